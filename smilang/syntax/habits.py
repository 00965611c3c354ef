"""Words and operators that newcomers bring from other languages, and what SmiLang has instead."""

_UPDATING_OPERATORS = {"+=": "+", "-=": "-", "*=": "*", "/=": "/", "//=": "//", "%=": "\\\\", "++": "+", "--": "-"}


def class_form(superclass, name, variables):
    # type: (str, str, str) -> str
    """How to define this class, for a message to quote."""
    return "`%s subclass: %s [ | %s | pattern [ ... ] ]`" % (superclass, name, variables or "variables")


_ADVICE = {
    word: advice
    for words, advice in [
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
        ("struct", "define a class as " + class_form("Object", "Name", "")),
        ("this", "the receiver of a method is `self`"),
        ("import include require", "the built-ins are always there, and `--load PATH` reads your other files"),
        ("True", "write `true`"),
        ("False", "write `false`"),
        ("None null NULL undefined", "write `nil`"),
    ]
    for word in words.split()
}

# SmiLang has these words too, but after a receiver.
_MISPLACED = {
    "class": "`class` starts no definition; define a class as " + class_form("Object", "Name", ""),
    "extend": "`extend` follows the class's name: `Name extend [ pattern [ ... ] ]`",
    "new": "`new` follows the class's name: `Name new`",
}


def advice_on_word(word):
    # type: (str) -> str
    """A whole message, or "" for a word that is no such habit."""
    if word not in _ADVICE:
        return _MISPLACED.get(word, "")
    return "SmiLang has no `%s`; %s" % (word, _ADVICE[word])


def advice_on_operator(operator, variable):
    # type: (str, str) -> str
    """A whole message if the operator updates a variable in other languages, as `+=` does, else ""."""
    if operator not in _UPDATING_OPERATORS:
        return ""
    amount = "..." if operator.endswith("=") else "1"
    message = "SmiLang has no `%s`; write `%s := %s %s %s`"
    return message % (operator, variable, variable, _UPDATING_OPERATORS[operator], amount)
