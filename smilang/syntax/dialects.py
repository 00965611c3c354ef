"""Text that doesn't parse because it is written in another language, or in another dialect of Smalltalk.

Each public function answers an error that says what to write instead, or None if it sees no such text.
"""

from smilang.syntax import lexer
from smilang.syntax.cursor import TokenCursor
from smilang.syntax.errors import CompileError
from smilang.syntax.habits import advice_on_word, class_form
from smilang.syntax.lexer import Token
from smilang.syntax.surroundings import ends_in_selector, is_before_bracket, starts_som_method

_BETWEEN_BLOCKS = ["then", "else", "elif", "catch", "except", "while"]  # other languages' words that follow a value


def foreign_line(cursor):
    # type: (TokenCursor) -> CompileError | None
    """The line starts the way that one in another language does."""
    first = cursor.line_first
    if first.kind != lexer.NAME:
        return None
    second = cursor.after(first)
    if second.text == "=" and cursor.previous.kind == lexer.SEMICOLON:
        return cursor.error_at(second, "`=` compares; assign with `%s := ...`, and end with a period" % first.text)
    return None


def foreign_definition(cursor):
    # type: (TokenCursor) -> CompileError | None
    if cursor.in_tonel or cursor.class_name:
        return None
    for first in [cursor.statement_first, cursor.line_first]:
        message = _foreign_heading(cursor, first)
        if message:
            return cursor.error_at(first, message)
    return None


def _foreign_heading(cursor, first):
    # type: (TokenCursor, Token) -> str
    """If a class or a method starts at `first` as it would in another dialect, what to write instead. Else ""."""
    if first.kind != lexer.NAME or not first.text[0].isupper() or not is_before_bracket(cursor, first):
        return ""
    name, second = first.text, cursor.after(first)
    third = cursor.after(second)
    if second.text == "=" and first.start == lexer.scan(cursor.source.text, 0, cursor.limit).start:
        if _starts_som_body(cursor, cursor.after(third) if third.kind == lexer.NAME else third):
            return "SOM's syntax is read only from a file named *.som; or write " + class_form("Object", name, "")
    if cursor.openers:
        return ""
    if second.text == ">>" and third.kind in (lexer.NAME, lexer.KEYWORD, lexer.OPERATOR, lexer.BAR):
        return "a method goes inside its class, or in an extension: `%s extend [ pattern [ ... ] ]`" % name
    if second.is_word("class") and (third.text == ">>" or third.text == "[" or third.is_word("extend")):
        message = "the class side goes inside its class, or in `%s extend [ %s class >> pattern [ ... ] ]`"
        return message % (name, name)
    if second.text == "subclass:":
        return "define a class as " + class_form(name, third.text if third.kind == lexer.NAME else "Name", "")
    if second.text in ["subclass", "extends", "extend", "extend:"]:
        return "define a class as %s, and add to one with `Name extend [ ... ]`" % class_form("Super", "Name", "")
    return ""


def _starts_som_body(cursor, parenthesis):
    # type: (TokenCursor, Token) -> bool
    """Whether SOM's `( | variables |` or `( pattern = (` starts at this token, or else an empty `( )`."""
    if parenthesis.kind != lexer.OPEN_PAREN:
        return False
    first = cursor.after(parenthesis)
    return first.kind == lexer.BAR or first.kind == lexer.CLOSE_PAREN or starts_som_method(cursor, first)


def foreign_word(cursor):
    # type: (TokenCursor) -> CompileError | None
    """Another language's keyword is near the cursor. A program may use it as a name, so check that it doesn't."""
    suspects = [cursor.statement_first] if cursor.statement_first.is_word("class") and not cursor.openers else []
    if cursor.line_first.kind == lexer.NAME:
        suspects.append(cursor.line_first)
    # After a value a name is a selector, and `x class` or `e return` is no habit.
    if cursor.previous.kind == lexer.NAME and (cursor.previous.text in _BETWEEN_BLOCKS or not ends_in_selector(cursor)):
        suspects.append(cursor.previous)
    if cursor.token.kind == lexer.KEYWORD:
        suspects.append(cursor.token)
    for suspect in suspects:
        message = advice_on_word(suspect.text.rstrip(":"))
        if message and not _is_programs_own(cursor, suspect.text):
            return cursor.error_at(suspect, message)
    return None


def _is_programs_own(cursor, word):
    # type: (TokenCursor, str) -> bool
    """Whether the word is anywhere assigned, or used as a parameter, an argument or a function."""
    before = lexer.scan(cursor.source.text, 0, cursor.limit, cursor.in_som)
    while before.kind != lexer.END:
        token = cursor.after(before)
        if before.text == word and token.kind == lexer.ASSIGN:
            return True
        if token.text == word and not token.starts_line:
            if before.kind == lexer.COLON or before.kind == lexer.KEYWORD or before.is_word("call"):
                return True
        before = token
    return False
