"""Words and operators that newcomers bring from other languages, and what SmiLang has instead."""

BLOCK_PARAMETERS = "a block's parameters each have a colon, and `|` ends them: `[ :a :b | a + b ]`"
COMMENTS = 'a comment goes between double quotes: "like this"'
SEMICOLONS = "end a statement with a period; `;` only sends another message to the same receiver"
STRINGS = "double quotes make a comment; a string goes between single quotes: 'like this'"
CHUNKS = (
    "SmiLang does not read files in chunks, which end with `!` as in a file-out; end a statement with a period, "
    "and put methods in their class: `Object subclass: Name [ pattern [ ... ] ]`"
)

_UPDATING_OPERATORS = {"+=": "+", "-=": "-", "*=": "*", "/=": "/", "//=": "//", "%=": "\\\\", "++": "+", "--": "-"}


def class_form(superclass="Object", name="Name", variables=""):
    # type: (str, str, str) -> str
    """How to define this class, for a message to quote."""
    return "`%s subclass: %s [ | %s | pattern [ ... ] ]`" % (superclass, name, variables or "variables")


def by_word(rows):
    # type: (list[tuple[str, str]]) -> dict[str, str]
    """Each row has some words, with white space between, and the advice for all of them."""
    return {word: advice for words, advice in rows for word in words.split()}


_WORDS = by_word(
    [
        ("def function func fn fun", "define a function as `name [ ^ 1 ]` or `add: a to: b [ ^ a + b ]`"),
        ("return", "return a value with `^ value`"),
        ("if else elif then switch", "write `x > 0 ifTrue: [ ... ] ifFalse: [ ... ]`"),
        ("while", "write `[ x > 0 ] whileTrue: [ ... ]`"),
        ("for foreach range", "write `1 to: 10 do: [ :i | ... ]` or `items do: [ :each | ... ]`"),
        ("break continue", "leave a loop with `^ value`, or by its condition"),
        ("print println printf puts echo console", "print with `value printNl` or `'text' displayNl`"),
        ("int long void", "there are no types: a variable is declared `| x |`, and a function `name [ ^ 1 ]`"),
        ("var let const", "declare a variable with `| x |`, then assign it with `x := 1`"),
        ("lambda", "write a block: `[ :x | x + 1 ]`"),
        ("len", "write `items size`"),
        ("try except catch", "write `[ ... ] on: Error do: [ :e | ... ]`"),
        ("raise throw", "write `Error signal: 'why'`"),
        ("class struct", "define a class as " + class_form()),
        ("extend", "add to a class with `Name extend [ pattern [ ... ] ]`"),
        ("new", "make an object with `Name new`"),
        ("this", "the receiver of a method is `self`"),
        ("import include require", "the built-ins are always there, and `--load PATH` reads your other files"),
        ("True False", "write `true` and `false`"),
        ("None null NULL undefined", "write `nil`"),
    ]
)

SELECTORS = by_word(
    [
        ("!= <>", "write `~=` for 'is not equal to'"),
        ("===", "write `==` for identity, or `=` for equality"),
        ("=< =>", "write `<=` and `>=`"),
        ("&& and", "write `a and: [ b ]`"),
        ("|| or", "write `a or: [ b ]`"),
        ("**", "write `raisedTo:`"),
        ("!", CHUNKS),
        ("length len", "write `size`"),
        ("print println", "write `printNl`"),
        ("toString", "write `printString` or `asString`"),
        ("ifTrue ifFalse else: ifTrue:else:", "write `ifTrue: [ ... ] ifFalse: [ ... ]`, with the colons"),
        ("extend", "an `extend` needs its methods in brackets: `Name extend [ pattern [ ... ] ]`"),
    ]
)


def on_word(word):
    # type: (str) -> str
    """A whole message, or "" for a word that is no such habit."""
    return "`%s` has no such meaning in SmiLang; %s" % (word, _WORDS[word]) if word in _WORDS else ""


def on_operator(operator, variable):
    # type: (str, str) -> str
    """A whole message if the operator updates a variable in other languages, as `+=` does, else ""."""
    if operator not in _UPDATING_OPERATORS:
        return ""
    amount = "..." if operator.endswith("=") else "1"
    message = "SmiLang has no `%s`; write `%s := %s %s %s`"
    return message % (operator, variable, variable, _UPDATING_OPERATORS[operator], amount)


def starts_comment(operator):
    # type: (str) -> bool
    return operator.startswith("//") or operator.startswith("/*") or operator.startswith("--")
