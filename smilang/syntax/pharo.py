"""What to write in place of the selectors and classes that Pharo has and SmiLang lacks."""


def _table(rows):
    # type: (list[tuple[str, str]]) -> dict[str, str]
    return {name: advice for names, advice in rows for name in names.split()}


_NO_RANDOM = "there are no random numbers, so compute some: `seed := seed * 75 + 74 \\\\ 65537`"
_NO_READ_STREAM = "keep an index, or use a generator: `Generator on: [ :g | items do: [ :each | g yield: each ] ]`"
_NO_SORTED = "send `sorted` or `sorted:` to any collection"
_NO_BAG = "count with a Dictionary, or with `occurrencesOf:`"

SELECTORS = _table(
    [
        ("asSortedCollection asSortedCollection:", _NO_SORTED),
        ("asBag", _NO_BAG),
        ("atRandom shuffled", _NO_RANDOM),
        ("readStream", _NO_READ_STREAM),
        ("writeStream", "write `WriteStream on: String new`"),
        ("format:", "join the parts with commas: `'n is ' , n printString`"),
        ("split: splitOn:", "write `text substrings: separators`, which leaves out empty pieces"),
        ("joinUsing:", "write `separator join: parts`"),
        ("trim trimmed", "write `trimBoth`"),
        ("reduce: fold:", "write `inject:into:`"),
        ("anyOne", "write `first`"),
        ("indexOf:ifAbsent:", "write `indexOf:`, which answers 0 if it is absent"),
        ("keyAtValue:", "search the `associations` with `detect:`"),
        ("round:", "write `roundTo: 0.01`, or `printShowingDecimalPlaces: 2`"),
        ("tan", "write `x sin / x cos`"),
        ("log log:", "write `x ln / base ln`"),
        ("className", "write `class name`"),
        ("species", "write `class`"),
        ("shallowCopy deepCopy", "write `copy`, and copy the parts in a method `postCopy`"),
        ("crShow: showln: traceCr crTrace inspect", "write `displayNl` or `printNl`"),
        ("halt", "run the program with `smilang debug`, and set a breakpoint"),
        ("fork", "there are no processes, but generators can take turns"),
        ("timeToRun millisecondsToRun:", "subtract two readings of `Time microsecondClock`"),
    ]
)

CLASSES = _table(
    [
        ("SmallInteger LargePositiveInteger LargeNegativeInteger", "every integer is an `Integer`, of 64 bits"),
        ("Fraction ScaledDecimal", "use a Float, or define the class"),
        ("Magnitude", "use `Object`, and define `<=` for sorting"),
        ("SortedCollection", _NO_SORTED),
        ("Bag", _NO_BAG),
        ("IdentityDictionary OrderedDictionary", "use `Dictionary`, which keeps the order of insertion"),
        ("IdentitySet", "use `Set`"),
        ("ByteArray", "use `Array`"),
        ("LinkedList", "use `OrderedCollection`"),
        ("ReadStream", _NO_READ_STREAM),
        ("Random", _NO_RANDOM),
        ("ArithmeticError", "handle `ZeroDivide , Overflow , InexactDivision`"),
    ]
)
