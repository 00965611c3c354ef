"""The messages for text that doesn't parse.

The parser calls one of these functions when the next token fits no rule of the grammar: it is stuck. Each looks at
the tokens around the cursor for what the writer probably meant, and answers an error that says what to write instead.
"""

from smilang.syntax import lexer
from smilang.syntax.causes import never_closed, stuck
from smilang.syntax.characters import COMMENTS, is_foreign_comment
from smilang.syntax.cursor import TokenCursor
from smilang.syntax.errors import CompileError
from smilang.syntax.habits import advice_on_operator
from smilang.syntax.lexer import Token
from smilang.syntax.surroundings import ends_in_selector, is_at_end, is_balanced, line_so_far, name_before

STRINGS = "double quotes make a comment; a string goes between single quotes: 'like this'"
SEMICOLONS = "end a statement with a period; `;` only sends another message to the same receiver"
BLOCK_PARAMETERS = "a block's parameters each have a colon, and `|` ends them: `[ :a :b | a + b ]`"
_ARGUMENTS = "arguments follow keywords, not parentheses: write `call f: x`, and define it as `f: x [ ^ x ]`"


# Where the grammar is stuck


def expected(cursor, what):
    # type: (TokenCursor, str) -> CompileError
    return stuck(cursor, cursor.token, "expected %s, but found %s" % (what, _describe(cursor.token)))


def missing_operand(cursor):
    # type: (TokenCursor) -> CompileError
    token, previous = cursor.token, cursor.previous
    starts_statement = previous.kind not in (lexer.OPERATOR, lexer.KEYWORD, lexer.ASSIGN, lexer.CARET)
    message = advice_on_operator(previous.text, name_before(cursor.source, previous.start))
    if message:
        return cursor.error_at(previous, message)
    if token.kind == lexer.PERIOD and not starts_statement and cursor.after(token).kind == lexer.NUMBER:
        if cursor.after(token).start == token.end:
            return stuck(cursor, token, "a float has a digit before its point: write 0.5, not .5")
    if token.kind == lexer.OPERATOR:
        message = _operator_as_operand(token.text, starts_statement)
        if message:
            return stuck(cursor, token, message)
    if not starts_statement and token.kind != lexer.UNCLOSED:
        quote = _comment_after(cursor, previous)
        if quote >= 0:
            return CompileError(cursor.source, quote, quote + 1, STRINGS, is_at_end(cursor) and len(cursor.openers) > 0)
    if token.kind == lexer.CARET:
        return stuck(
            cursor, token, "`^` can only start a statement, in a function, a method, a script or a block `[ ^ x ]`"
        )
    if token.kind == lexer.COLON:
        return stuck(cursor, token, BLOCK_PARAMETERS)
    if token.kind == lexer.SEMICOLON and starts_statement:
        return stuck(cursor, token, SEMICOLONS)
    if token.kind == lexer.BAR and starts_statement:
        message = "declare all the temporaries in one `| a b |`, at the start of their function, method or block"
        return stuck(cursor, token, message)
    if token.kind == lexer.KEYWORD and starts_statement:
        return _keyword_without_receiver(cursor)
    if token.kind == lexer.CLOSE_PAREN and previous.kind == lexer.OPEN_PAREN:
        return cursor.error_at(previous, "these parentheses are empty; an empty array is #()")
    if previous.kind == lexer.CARET:
        return stuck(cursor, previous, "`^` needs a value to return; write `^ nil` if there is none")
    if not starts_statement:
        return stuck(cursor, previous, "`%s` needs a value after it, but found %s" % (previous.text, _describe(token)))
    return expected(cursor, "a value")


def after_expression(cursor):
    # type: (TokenCursor) -> CompileError
    """An expression is complete, and the next token neither goes on with it nor ends it."""
    token, previous = cursor.token, cursor.previous
    if token.kind == lexer.SEMICOLON:
        return stuck(cursor, token, SEMICOLONS)
    if token.kind == lexer.ASSIGN:
        return _misplaced_assignment(cursor)
    if token.kind == lexer.COLON:
        if previous.kind == lexer.NAME:
            return stuck(cursor, token, "a keyword's colon touches its name: write `%s:`" % previous.text)
        return stuck(cursor, token, "a colon belongs to a keyword, `at: 1`, or to a block's parameter, `[ :x | x ]`")
    if token.kind == lexer.PERIOD:
        message = "this `(` is not closed before the period; parentheses hold one expression"
        return stuck(cursor, cursor.openers[-1], message)
    if token.starts_line:
        return _missing_period(cursor, token)
    if token.kind == lexer.OPEN_PAREN and previous.kind == lexer.NAME:
        if cursor.after(token).kind == lexer.CLOSE_PAREN:
            message = "there is no `()`: write `call %s` for a function, or `x %s` for a message"
            return stuck(cursor, token, message % (previous.text, previous.text))
        return stuck(cursor, token, _ARGUMENTS)
    if token.kind == lexer.OPEN_BRACKET and not ends_in_selector(cursor) and cursor.is_subscript(token):
        return stuck(cursor, token, "index an array with `a at: 1`, and store with `a at: 1 put: x`")
    if token.kind == lexer.OPEN_BRACE and previous.kind in (lexer.NAME, lexer.CLOSE_PAREN):
        return stuck(cursor, token, "braces make an array; a function's body or a block goes between `[` and `]`")
    if token.kind == lexer.CARET:
        return stuck(cursor, token, "`^` starts a statement, so a period goes before it; for xor, use `bitXor:`")
    if token.kind == lexer.STRING and previous.kind == lexer.STRING:
        return stuck(cursor, token, "join two strings with a comma: 'a' , 'b'")
    if ends_in_selector(cursor):
        message = "a period or an operator is missing before %s; if it is an argument, write `%s:` with a colon"
        return stuck(cursor, token, message % (_describe(token), previous.text))
    return stuck(cursor, token, "a period, an operator or a keyword is missing before %s" % _describe(token))


def after_semicolon(cursor):
    # type: (TokenCursor) -> CompileError
    return stuck(cursor, cursor.previous, SEMICOLONS)


def after_call(cursor):
    # type: (TokenCursor) -> CompileError
    token = cursor.token
    if token.kind == lexer.KEYWORD:
        message = "as an argument, a call with keywords needs parentheses: `(call %s ...)`" % token.text
        return stuck(cursor, cursor.previous, message)
    if cursor.previous.kind == lexer.SEMICOLON:
        return after_semicolon(cursor)
    return stuck(cursor, cursor.previous, "`call` needs a function's name: `call name` or `call key: argument`")


def after_block_parameters(cursor):
    # type: (TokenCursor) -> CompileError
    return stuck(cursor, cursor.token, BLOCK_PARAMETERS)


def in_temporaries(cursor, bar):
    # type: (TokenCursor, Token) -> CompileError
    if cursor.token.kind == lexer.END:
        return stuck(cursor, bar, "this `|` is never closed; variables stand between two: `| a b |`")
    if cursor.token.text == ",":
        return stuck(cursor, cursor.token, "only spaces separate variables: `| a b |`")
    if cursor.class_name and not cursor.is_in_body():
        message = (
            "a class's variables are names between two bars, `| a b |`, and a method such as `initialize` sets them"
        )
        return cursor.error_at(cursor.token if cursor.token.kind == lexer.ASSIGN else bar, message)
    return stuck(cursor, cursor.token, "temporaries are names between two bars, assigned later: `| a b | a := 1`")


def in_literal_array(cursor):
    # type: (TokenCursor) -> CompileError
    if cursor.token.kind == lexer.PERIOD and not is_balanced(cursor):
        return never_closed(cursor)
    message = "#( ) holds only literals and names, with spaces between; to evaluate elements, write { a. b }"
    return stuck(cursor, cursor.token, message)


def statement_after_return(cursor):
    # type: (TokenCursor) -> CompileError
    token = cursor.token
    if is_foreign_comment(token.text):
        return cursor.error_at(token, COMMENTS)
    if cursor.openers and cursor.is_in_column_1(token) and not is_balanced(cursor):
        return never_closed(cursor)
    return stuck(cursor, token, "this statement can never run, since it follows a `^`; move it up, or remove it")


# Particular mistakes, for the functions above


def _operator_as_operand(operator, starts_statement):
    # type: (str, bool) -> str
    if is_foreign_comment(operator):
        return COMMENTS
    if operator == "-":
        return "`-` is a sign only directly before a digit; write `x negated`"
    if operator == "!":
        return "SmiLang has no `!`; write `x not`"
    if operator == "<" and starts_statement:
        return "`<` needs a value before it; SmiLang has no pragmas"
    return "`%s` needs a value before it" % operator if starts_statement else ""


def _keyword_without_receiver(cursor):
    # type: (TokenCursor) -> CompileError
    token = cursor.token
    message = "`%s` has no receiver; put one before it, or `call` for a function" % token.text
    if cursor.previous.kind == lexer.PERIOD:
        message += ", or remove the period if the statement goes on"
    elif not cursor.openers and cursor.pattern_last(token) is not None:
        message += "; a definition needs its body in `[ ]`"
    return stuck(cursor, token, message)


def _misplaced_assignment(cursor):
    # type: (TokenCursor) -> CompileError
    line = line_so_far(cursor)
    target = cursor.previous
    if target.kind != lexer.NAME:
        return stuck(cursor, cursor.token, "only a variable can be assigned; store in an array with `a at: 1 put: x`")
    before = line[-2].kind if len(line) > 1 else lexer.END
    if before == lexer.SEMICOLON:
        return stuck(cursor, line[-2], SEMICOLONS)
    if before == lexer.KEYWORD or before == lexer.OPERATOR:
        return stuck(cursor, target, "as an argument, an assignment needs parentheses: `(%s := ...)`" % target.text)
    return _missing_period(cursor, target)


def _missing_period(cursor, start):
    # type: (TokenCursor, Token) -> CompileError
    """`start` is where the next statement seems to begin."""
    before = cursor.source.byte_before(start.start)
    if before == ";":
        return stuck(cursor, start, SEMICOLONS)
    if before == "|":
        message = "temporaries come before the statements, or in a script after a period; parameters are `[ :x | ... ]`"
        return stuck(cursor, start, message)
    previous = cursor.previous
    follows_pattern = start is not previous and previous.kind == lexer.NAME and cursor.is_in_column_1(previous)
    if cursor.openers and (follows_pattern or cursor.openers[-1].kind == lexer.OPEN_PAREN):
        if not is_balanced(cursor):
            return never_closed(cursor)
    message = "a period is missing before %s: end the previous statement with `.`" % _describe(start)
    if follows_pattern and not cursor.openers:
        message += ", or if `%s` is a function, put its body in `[ ]`" % previous.text
    return stuck(cursor, start, message)


def _describe(token):
    # type: (Token) -> str
    if token.kind == lexer.END:
        return "nothing more"
    if token.kind == lexer.STRING:
        return "a string"
    return "`%s`" % token.text


def _comment_after(cursor, token):
    # type: (TokenCursor, Token) -> int
    """Where a comment opens between `token` and the cursor, or -1."""
    quote = cursor.source.between(token.end, cursor.token.start).find('"')
    return -1 if quote < 0 else token.end + quote
