"""Advice on text that doesn't parse.

The parser says only what it expected. This looks at the tokens around that place for what the writer probably meant.
"""

from smilang.advice import causes, classes, dialects, habits
from smilang.advice.surroundings import Surroundings, name_before, text_before
from smilang.syntax import errors, lexer
from smilang.syntax.cursor import Unexpected
from smilang.syntax.errors import CompileError
from smilang.syntax.lexer import Token

_MISSING_PERIOD = "a period is missing before %s: end the previous statement with `.`"
_INDEXING = "index an array with `a at: 1`, and store with `a at: 1 put: x`"


def advised(error):
    # type: (CompileError) -> CompileError
    """The error to show. The parser's moves to its likely cause, and says what to write. Others are unchanged."""
    if not isinstance(error, Unexpected):
        return error
    near = Surroundings(error.cursor)
    try:
        _check_causes(near, error.expected)
    except CompileError as cause:
        return cause
    place, message = _on_expected(near, error.expected)
    return CompileError(error.source, place.start, place.end, message or error.message, near.is_at_end())


def _check_causes(near, expected):
    # type: (Surroundings, str) -> None
    """Raises the error for anything that explains the trouble better than the token itself can."""
    dialects.check_chunks(near)
    causes.check_tokens(near)
    if expected == errors.VALUE:
        _check_before_value(near)
    causes.check_brackets(near)
    if expected == errors.METHOD:
        if not near.is_balanced():
            raise causes.never_closed(near, near.cursor.openers[-1], True)
    elif expected in [errors.VALUE, errors.PERIOD, errors.MESSAGE, errors.END_AFTER_RETURN]:
        dialects.check_headings(near)
        causes.check_definitions(near)
        dialects.check_words(near)


def _check_before_value(near):
    # type: (Surroundings) -> None
    previous = near.previous
    message = habits.on_operator(previous.text, name_before(near.source, previous.start))
    if message:
        raise near.error_at(previous, message)
    quote = near.source.text.find('"', max(previous.end, 0), max(near.token.start, 0))
    if quote >= 0 and not _starts_statement(near):
        unfinished = near.is_at_end() and len(near.cursor.openers) > 0
        raise CompileError(near.source, quote, quote + 1, habits.STRINGS, unfinished)


def _starts_statement(near):
    # type: (Surroundings) -> bool
    return near.previous.kind not in (lexer.OPERATOR, lexer.KEYWORD, lexer.ASSIGN, lexer.CARET)


def _on_expected(near, expected):
    # type: (Surroundings, str) -> tuple[Token, str]
    """The place to mark, and the message, which is "" if the parser's own will do."""
    token, previous = near.token, near.previous
    if expected == errors.METHOD:
        return token, classes.on_member(near)
    if habits.starts_comment(token.text):
        return token, habits.COMMENTS
    if previous.kind == lexer.SEMICOLON:
        return previous, habits.SEMICOLONS
    if token.kind == lexer.SEMICOLON:
        return token, habits.SEMICOLONS
    if expected == errors.VALUE:
        return _on_missing_value(near)
    if expected == errors.PERIOD:
        return _on_missing_period(near)
    if expected == errors.END_AFTER_RETURN:
        return token, "this statement can never run, since it follows a `^`; move it up, or remove it"
    if expected == errors.FUNCTION_NAME and token.kind == lexer.KEYWORD:
        return previous, "as an argument, a call with keywords needs parentheses: `(call %s ...)`" % token.text
    if expected == errors.END_OF_PARAMETERS:
        return token, habits.BLOCK_PARAMETERS
    if expected == errors.END_OF_VARIABLES:
        return token, "variables stand between two bars, with only spaces, and are assigned later: `| a b | a := 1`"
    if expected == errors.LITERAL:
        return token, "#( ) holds only literals and names, with spaces between; to evaluate elements, write { a. b }"
    return token, ""


def _on_missing_value(near):
    # type: (Surroundings) -> tuple[Token, str]
    token, previous, following = near.token, near.previous, near.cursor.after(near.token)
    if token.kind == lexer.PERIOD and following.kind == lexer.NUMBER and following.start == token.end:
        return token, "a float has a digit before its point: write 0.5, not .5"
    if token.text == "-":
        return token, "`-` is a sign only directly before a digit; write `x negated`"
    if token.text == "!":
        return token, "SmiLang has no `!`; write `x not`"
    if token.text == "<" and following.kind == lexer.KEYWORD:
        return token, classes.PRAGMAS
    if token.kind == lexer.CARET:
        return token, "`^` can only start a statement, in a function, a method, a script or a block `[ ^ x ]`"
    if token.kind == lexer.COLON:
        return token, habits.BLOCK_PARAMETERS
    if previous.kind == lexer.CARET:
        return previous, "`^` needs a value to return; write `^ nil` if there is none"
    if not _starts_statement(near):
        return previous, "`%s` needs a value after it, but found %s" % (previous.text, token.describe())
    if token.kind == lexer.BAR:
        return token, "declare all the temporaries in one `| a b |`, at the start of their function, method or block"
    if token.kind == lexer.KEYWORD:
        other = "remove the period if the statement goes on"
        if previous.kind != lexer.PERIOD:
            other = "if this is a definition, put its body in `[ ]`"
        return token, "`%s` has no receiver; put one before it, or `call` for a function, or %s" % (token.text, other)
    return token, ""


def _on_missing_period(near):
    # type: (Surroundings) -> tuple[Token, str]
    """An expression is complete, and the next token neither goes on with it nor ends it."""
    token, previous = near.token, near.previous
    follows_name = previous.kind == lexer.NAME
    if token.kind == lexer.ASSIGN:
        return _on_assignment(near)
    if token.kind == lexer.COLON and follows_name:
        return token, "a keyword's colon touches its name: write `%s:`" % previous.text
    if token.kind == lexer.PERIOD:
        return near.cursor.openers[-1], "this `(` is not closed before the period; parentheses hold one expression"
    if token.starts_line and follows_name and near.cursor.is_in_column_1(previous) and not near.cursor.openers:
        hint = ", or if `%s` is a function, put its body in `[ ]`" % previous.text
        return token, _MISSING_PERIOD % token.describe() + hint
    if token.starts_line:
        return token, _MISSING_PERIOD % token.describe()
    if token.kind == lexer.OPEN_PAREN and follows_name and token.start == previous.end:
        return token, "arguments follow keywords, not parentheses: write `call f: x`, or with none, `call f`"
    if token.kind == lexer.OPEN_BRACKET and not near.ends_in_selector() and near.cursor.is_subscript(token):
        return token, _INDEXING
    if token.kind == lexer.CARET:
        return token, "`^` returns, so a period goes before it; a power is `raisedTo:`, and xor is `bitXor:`"
    if token.kind == lexer.STRING and previous.kind == lexer.STRING:
        return token, "join two strings with a comma: 'a' , 'b'"
    hint = "; if it is an argument, write `%s:` with a colon" % previous.text if near.ends_in_selector() else ""
    return token, "a period, an operator or a keyword is missing before %s%s" % (token.describe(), hint)


def _on_assignment(near):
    # type: (Surroundings) -> tuple[Token, str]
    target = near.previous
    before = text_before(near.source, target.start)
    if target.kind != lexer.NAME:
        return near.token, "only a variable can be assigned; " + _INDEXING
    if before.endswith(";"):
        return target, habits.SEMICOLONS
    if before.endswith("|"):
        return target, "temporaries come first, or in a script after a period; parameters are `[ :x | ... ]`"
    if len(near.line) > 1 and near.line[-2].kind in (lexer.KEYWORD, lexer.OPERATOR):
        return target, "as an argument, an assignment needs parentheses: `(%s := ...)`" % target.text
    return target, _MISSING_PERIOD % target.describe()
