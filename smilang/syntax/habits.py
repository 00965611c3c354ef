"""Words that newcomers bring from other languages, and what SmiLang has instead."""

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
        ("class struct super Object", "there are no classes, only functions: `name [ ^ 1 ]`"),
        ("import include require", "a program is one file, and the built-ins are always there"),
        ("True", "write `true`"),
        ("False", "write `false`"),
        ("None null NULL undefined", "write `nil`"),
    ]
    for word in words.split()
}


def advice_on_word(word):
    # type: (str) -> str
    """A whole message, or "" for a word that is no such habit."""
    if word not in _ADVICE:
        return ""
    return "SmiLang has no `%s`; %s" % (word, _ADVICE[word])
