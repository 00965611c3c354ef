"""Causes that can stop the grammar anywhere, often far from the token at which it stops.

A missing quote or bracket, a stray character or another language's keyword explains an error
better than anything that could be said about the token itself, so `stuck` looks for those first.
"""

from smilang.syntax import lexer
from smilang.syntax.characters import illegal_character
from smilang.syntax.cursor import Cursor
from smilang.syntax.errors import CompileError
from smilang.syntax.habits import advice_on_word, class_form
from smilang.syntax.lexer import Token
from smilang.syntax.source import Source

_CLOSER_TEXTS = {lexer.CLOSE_PAREN: ")", lexer.CLOSE_BRACKET: "]", lexer.CLOSE_BRACE: "}"}


def stuck(cursor, place, message):
    # type: (Cursor, Token, str) -> CompileError
    """The error `message` at `place`, unless something nearby explains the trouble better."""
    error = _runaway_string(cursor)
    if error is None:
        error = bad_token(cursor)
    if error is None:
        error = _bad_bracket(cursor)
    if error is None:
        error = _misplaced_class(cursor)
    if error is None:
        error = _misplaced_definition(cursor)
    if error is None:
        error = _foreign_word(cursor)
    if error is None:
        error = _foreign_line(cursor)
    if error is None:
        error = CompileError(cursor.source, place.start, place.end, message, is_at_end(cursor))
    return error


def _runaway_string(cursor):
    # type: (Cursor) -> CompileError | None
    """A string that lacks its closing quote ends at the next string's opening one, and so on through the file.

    Only the last quote then looks unclosed, so blame the first string that spans lines.
    """
    for token in line_so_far(cursor):
        if token.kind == lexer.STRING and "\n" in token.text and _has_unclosed_quote(cursor):
            message = "this string seems to lack its closing quote: it runs on to line %d"
            is_open = cursor.token.kind == lexer.UNCLOSED
            last_line = cursor.source.line_at(token.end - 1)
            return CompileError(cursor.source, token.start, token.start + 1, message % last_line, is_open)
    return None


def bad_token(cursor):
    # type: (Cursor) -> CompileError | None
    token = cursor.token
    if token.kind == lexer.ILLEGAL:
        return illegal_character(cursor.source, token)
    if token.kind != lexer.UNCLOSED:
        return None
    if token.text == '"':
        message = 'this comment is never closed; add its `"`'
    else:
        message = "this string is never closed; add its `'` (a quote inside a string is doubled: 'it''s')"
    return CompileError(cursor.source, token.start, token.end, message, True)


def _bad_bracket(cursor):
    # type: (Cursor) -> CompileError | None
    token = cursor.token
    if token.kind == lexer.END and cursor.openers:
        return never_closed(cursor)
    if not token.is_closer():
        return None
    if not cursor.openers:
        return cursor.error_at(token, "this `%s` closes nothing; remove it, or add its opening bracket" % token.text)
    innermost = cursor.openers[-1]
    if lexer.CLOSER_OF[innermost.kind] == token.kind:
        return None
    for opener in cursor.openers:
        if lexer.CLOSER_OF[opener.kind] == token.kind:
            return never_closed(cursor)
    message = "this `%s` doesn't match the `%s` on line %d, which `%s` closes"
    closer = _CLOSER_TEXTS[lexer.CLOSER_OF[innermost.kind]]
    return cursor.error_at(
        token, message % (token.text, innermost.text, cursor.source.line_at(innermost.start), closer)
    )


def _misplaced_class(cursor):
    # type: (Cursor) -> CompileError | None
    """The text is stuck in the likes of `Object subclass: Name [`, where no class can start."""
    for first in line_so_far(cursor) + [cursor.token]:
        if cursor.starts_class(first) and first.text != "class" and _is_in_class_heading(cursor, first):
            if cursor.openers and not is_balanced(cursor):
                return never_closed(cursor)
            if cursor.openers:
                return cursor.error_at(first, "a class can't be defined inside brackets; move it out")
            if cursor.in_booklet:
                return cursor.error_at(first, "a file with a class needs brackets around each body: `main [ ^ 1 ]`")
            return cursor.error_at(first, "a period is missing before this class: end the previous statement with `.`")
    return None


def _is_in_class_heading(cursor, first):
    # type: (Cursor, Token) -> bool
    """Whether the cursor has yet to pass the `[` of the class that starts at `first`."""
    return "[" not in cursor.source.between(first.start, cursor.token.start)


def _misplaced_definition(cursor):
    # type: (Cursor) -> CompileError | None
    """The line reads as `pattern [`, but what came before it has not ended."""
    first = cursor.token if cursor.token.starts_line else cursor.line_first
    if cursor.class_name:
        return _misplaced_method(cursor, first)
    if first.kind == lexer.OPERATOR or first.kind == lexer.BAR:
        return None
    last = cursor.pattern_last(first)
    if last is None or last.end < cursor.previous.end or advice_on_word(first.text):
        return None
    bracket = cursor.after(last)
    if bracket.kind != lexer.OPEN_BRACKET or cursor.is_subscript(bracket):
        return None
    if not cursor.openers:
        if cursor.source.byte_before(first.start) == "." or cursor.token is first:
            return cursor.error_at(first, "give every function brackets around its body, or none of them")
        return cursor.error_at(first, "a period is missing before this definition: end the previous statement with `.`")
    if not is_balanced(cursor):
        return never_closed(cursor)
    return cursor.error_at(first, "a function can't be defined inside brackets; move it out, or use a block")


def _misplaced_method(cursor, first):
    # type: (Cursor, Token) -> CompileError | None
    """The line that starts at `first` reads as a method, but the method before it has not ended."""
    pattern = first
    if first.is_word(cursor.class_name) and cursor.after(first).is_word("class"):
        pattern = cursor.after(first)
        if cursor.after(pattern).text == ">>":
            pattern = cursor.after(cursor.after(pattern))
    if cursor.in_som or not cursor.is_in_body() or advice_on_word(first.text):
        return None
    last = cursor.pattern_last(pattern)
    if last is None or last.end < cursor.previous.end or not cursor.starts_definition(pattern):
        return None
    if not is_balanced(cursor):
        return never_closed(cursor)
    return cursor.error_at(first, "a method can't be defined inside another; move it out, or use a block")


def _foreign_line(cursor):
    # type: (Cursor) -> CompileError | None
    """The line starts the way that one in another language does."""
    first = cursor.line_first
    if first.kind != lexer.NAME:
        return None
    second = cursor.after(first)
    if second.text == "=" and cursor.previous.kind == lexer.SEMICOLON:
        return cursor.error_at(second, "`=` compares; assign with `%s := ...`, and end with a period" % first.text)
    if cursor.openers or cursor.in_tonel or cursor.in_som or not first.text[0].isupper():
        return None
    message = _foreign_heading(cursor, first.text, second)
    return cursor.error_at(first, message) if message else None


def _foreign_heading(cursor, name, second):
    # type: (Cursor, str, Token) -> str
    """The message for a line that starts a class or a method as another dialect does, or "".

    The line starts with `name`, which has a capital, and goes on with the token `second`.
    """
    third = cursor.after(second)
    if second.text == ">>":
        return "a method goes inside its class, or in an extension: `%s extend [ pattern [ ... ] ]`" % name
    if second.is_word("class") and (third.text == ">>" or third.text == "[" or third.is_word("extend")):
        message = "a class-side method goes inside its class, or in `%s extend [ %s class >> pattern [ ... ] ]`"
        return message % (name, name)
    if second.text == "subclass:":
        return "define a class as " + class_form(name, third.text if third.kind == lexer.NAME else "Name", "")
    if second.is_word("subclass") or second.text == "extends" or second.text == "extend:":
        return "define a class as %s, and add methods to one with `Name extend [ ... ]`" % class_form(
            "Super", "Name", ""
        )
    if second.text == "=" and (third.text == "(" or (third.kind == lexer.NAME and cursor.after(third).text == "(")):
        return "SOM's syntax is read only from a file whose name ends in .som; or write " + class_form(
            "Object", name, ""
        )
    return ""


def _foreign_word(cursor):
    # type: (Cursor) -> CompileError | None
    """Another language's keyword is near the cursor. A program may use it as a name, so check that it doesn't."""
    suspects = [token for token in [cursor.line_first, cursor.previous] if token.kind == lexer.NAME]
    if cursor.token.kind == lexer.KEYWORD:
        suspects.append(cursor.token)
    for suspect in suspects:
        message = advice_on_word(suspect.text.rstrip(":"))
        if message and not _is_programs_own(cursor, suspect.text):
            return cursor.error_at(suspect, message)
    return None


def never_closed(cursor):
    # type: (Cursor) -> CompileError
    opener = cursor.openers[-1]
    message = "this `%s` is never closed; add its `%s`" % (opener.text, _CLOSER_TEXTS[lexer.CLOSER_OF[opener.kind]])
    return CompileError(cursor.source, opener.start, opener.end, message, is_at_end(cursor))


def class_never_closed(cursor):
    # type: (Cursor) -> CompileError | None
    """Between two methods, text that is no method may be what follows a class that lacks its closing bracket."""
    if not cursor.openers or is_balanced(cursor):
        return None
    error = never_closed(cursor)
    last = cursor.pattern_last(cursor.token)
    if last is not None and cursor.after(last).kind == lexer.END:  # the method's body may be on the REPL's next line
        error.unfinished = True
    return error


# Looking around


def is_at_end(cursor):
    # type: (Cursor) -> bool
    return cursor.token.start == len(cursor.source.text)


def name_before(source, offset):
    # type: (Source, int) -> str
    """The name that ends at `offset` or at the spaces before it. If there is none, "x", to stand in an example."""
    end = offset
    while end > 0 and source.text[end - 1] == " ":
        end -= 1
    start = end
    while start > 0 and lexer.name_end(source.text[start - 1], 0) == 1:
        start -= 1
    return source.between(start, end) if start < end and not "0" <= source.text[start] <= "9" else "x"


def line_so_far(cursor):
    # type: (Cursor) -> list[Token]
    """The tokens from `line_first` to `previous`."""
    tokens = []  # type: list[Token]
    token = cursor.line_first
    while token.kind != lexer.END and token.start < cursor.token.start:
        tokens.append(token)
        token = cursor.after(token)
    return tokens


def is_balanced(cursor):
    # type: (Cursor) -> bool
    """Whether the rest of the text has a closing bracket for each that is open."""
    depth = len(cursor.openers)
    token = cursor.token
    while token.kind != lexer.END and depth > 0:
        if token.kind in lexer.CLOSER_OF:
            depth += 1
        elif token.is_closer():
            depth -= 1
        token = cursor.after(token)
    return depth == 0


def _has_unclosed_quote(cursor):
    # type: (Cursor) -> bool
    token = cursor.token
    while token.kind != lexer.END and token.kind != lexer.UNCLOSED:
        token = cursor.after(token)
    return token.text == "'"


def _is_programs_own(cursor, word):
    # type: (Cursor, str) -> bool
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
