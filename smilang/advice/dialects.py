"""Text that doesn't parse because it is written in another dialect of Smalltalk, or in another language.

Each `check_` function raises an error that says what to write instead, if it sees such text.
"""

from smilang.advice import habits
from smilang.advice.surroundings import Surroundings
from smilang.syntax import lexer
from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import Token

_BETWEEN_BLOCKS = ["then", "else", "elif", "catch", "except", "while"]  # other languages' words that follow a value


def check_chunks(near):
    # type: (Surroundings) -> None
    """A file-out holds comments without quotes, so this looks at its lines before anything looks at its tokens."""
    source = near.source
    for number in range(1, source.line_count() + 1):
        line, start = source.line_text(number), source.line_start(number)
        if line.startswith("!") and (" methodsFor:" in line or " commentStamp:" in line):
            raise CompileError(source, start, start + 1, habits.CHUNKS)
    for token in [near.previous, near.token]:
        if token.text == "!" and near.cursor.after(token).starts_line:
            raise near.error_at(token, habits.CHUNKS)


def check_headings(near):
    # type: (Surroundings) -> None
    for first in [near.outdented, near.line_first]:
        if first.kind == lexer.NAME and first.text[0].isupper() and near.is_in_heading(first):
            message = _on_heading(near, first)
            if message and not near.cursor.starts_class(first):
                raise near.error_at(first, message)


def _on_heading(near, first):
    # type: (Surroundings, Token) -> str
    """If a class or a method starts at `first` as it would in another dialect, what to write instead. Else ""."""
    name, second = first.text, near.cursor.after(first)
    third = near.cursor.after(second)
    if second.text == "=" and "(" in [third.text, near.cursor.after(third).text] and near.token.text in ["(", "|", "^"]:
        return "SOM's syntax is read only from a file named *.som; or write " + habits.class_form("Object", name)
    if near.cursor.openers:
        return ""
    if second.text == "{" and name in ["Extension", "Trait", "Package"]:
        return "of Tonel's files, SmiLang reads only a `Class`; add methods with `Name extend [ pattern [ ... ] ]`"
    if second.text == ">>" and third.kind != lexer.NUMBER:
        return "a method goes inside its class, or in an extension: `%s extend [ pattern [ ... ] ]`" % name
    if second.is_word("class") and third.text in [">>", "["]:
        return "the class side goes inside its class, or in `%s class extend [ pattern [ ... ] ]`" % name
    if second.text == "subclass:":
        subclass = third.text.lstrip("#").strip("'") if third.kind in (lexer.NAME, lexer.SYMBOL, lexer.STRING) else ""
        return "define a class as " + habits.class_form(name, subclass or "Name")
    if second.text in ["subclass", "extends", "extend", "extend:"]:
        return "define a class as %s, and add to one with `Name extend [ ... ]`" % habits.class_form("Super")
    return ""


def check_words(near):
    # type: (Surroundings) -> None
    """Another language's keyword is near. A name after a value is a selector, as in `x class` and `e return`."""
    suspects = [near.outdented] if near.outdented.is_word("class") else []
    suspects.extend(near.line[:1])
    if near.previous.text in _BETWEEN_BLOCKS or not near.ends_in_selector():
        suspects.append(near.previous)
    if near.token.kind == lexer.KEYWORD:
        suspects.append(near.token)
    for suspect in suspects:
        word = suspect.text.rstrip(":")
        if habits.on_word(word) and not _is_programs_own(near.source.text, word):
            raise near.error_at(suspect, habits.on_word(word))


def _is_programs_own(text, word):
    # type: (str, str) -> bool
    """Whether the word seems to be assigned anywhere, or to be a parameter or a function."""
    return word + " :=" in text or ":" + word in text or ": " + word + " " in text or "call " + word in text
