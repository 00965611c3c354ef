"""The common selectors and classes that Pharo has and SmiLang lacks, and what to write where that is short."""

from smilang.advice.habits import by_word

_WITHOUT_ADVICE = """
    addAllFirst: addAllLast: anyOne asDate asFraction asTime assert at:at: at:at:put: atAll: atWrap: become: bitInvert
    capitalized caseOf: collect:as: combinations: copyFrom: copyUpTo: cull:cull:cull: difference: findFirst: findLast:
    findString: flattened fractionPart includesAnyOf: includesSubstring:at: indexOfSubCollection: instVarNamed:
    intersection: isPrime joinUsing: keyAtValue: match: new:streamContents: nextInto: overlappingPairsDo: padLeftTo:
    pairsDo: permutationsDo: print:on: reciprocal removeAll: replaceAll:with: signal:in: sort:to: splitOn:do:
    storeString subclasses sum:ifEmpty: trimLeft trimRight truncateTo: with:withAll:
"""

_LACKED = by_word(
    [
        (_WITHOUT_ADVICE, ""),
        ("collect:thenSelect: collect:thenDo: select:thenDo: reject:thenCollect:", "send the two in turn"),
        ("at:update: at:update:initial:", "read with `at:` or `at:ifAbsent:`, and store with `at:put:`"),
        ("with:with:with:with:with: with:with:with:with:with:with:", "an array is also written `{ a. b. c. d. e }`"),
        ("reverse", "`reversed` answers a copy in the opposite order"),
        ("shuffle shuffleBy:", "`shuffled` answers a copy in a random order"),
        ("isDictionary", "ask with `isKindOf:`"),
        ("trim trimmed", "write `trimBoth`"),
        ("reduce: fold:", "`inject:into:` does that, given a first value"),
        ("indexOf:ifAbsent:", "`indexOf:` answers 0 if it is absent"),
        ("round:", "for two places, write `roundTo: 0.01` or `printShowingDecimalPlaces: 2`"),
        ("tan", "write `x sin / x cos`"),
        ("log log:", "write `x ln / base ln`"),
        ("className", "write `class name`"),
        ("shallowCopy deepCopy", "`copy` is shallow, and a method `postCopy` can copy the parts"),
        ("crShow: traceCr crTrace inspect", "print with `displayNl` or `printNl`"),
        ("halt", "run the program with `smilang debug`, and set a breakpoint"),
        ("fork forkAt:", "there are no processes, but generators can take turns"),
        ("timeToRun millisecondsToRun:", "subtract two readings of `Time microsecondClock`"),
        ("Array2D Date Duration Heap Process ReadWriteStream Rectangle Semaphore IdentityDictionary IdentitySet", ""),
        ("SmallInteger LargePositiveInteger LargeNegativeInteger", "every integer is an `Integer`, of 64 bits"),
        ("Fraction ScaledDecimal", "use a Float, or define the class"),
        ("Magnitude", "use `Object`, and define `<=` for sorting"),
        ("OrderedDictionary", "a `Dictionary` keeps the order of insertion"),
        ("ByteArray", "use `Array`"),
        ("LinkedList Stack", "use `OrderedCollection`"),
        ("ArithmeticError", "handle `ZeroDivide , Overflow , InexactDivision`"),
    ]
)


def on_lacked(name):
    # type: (str) -> str
    """The advice for one of those selectors or classes, and "" for any other."""
    if name not in _LACKED:
        return ""
    return "Pharo has it, but SmiLang does not" + ("; " + _LACKED[name] if _LACKED[name] else "")
