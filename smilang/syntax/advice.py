"""The messages for text that doesn't parse.

The grammar calls one of these functions where it is stuck. Each looks at the tokens around the
cursor for what the writer probably meant, and answers an error that says what to write instead.
"""

from smilang.syntax import lexer
from smilang.syntax.characters import COMMENTS, illegal_character
from smilang.syntax.cursor import Cursor  # noqa: F401
from smilang.syntax.errors import CompileError
from smilang.syntax.habits import advice_on_word
from smilang.syntax.lexer import Token  # noqa: F401
from smilang.syntax.nodes import Name  # noqa: F401
from smilang.syntax.source import Source  # noqa: F401

UPDATING_OPERATORS = {"+=": "+", "-=": "-", "*=": "*", "/=": "/", "//=": "//", "%=": "\\\\", "++": "+", "--": "-"}

_CLOSER_TEXTS = {lexer.CLOSE_PAREN: ")", lexer.CLOSE_BRACKET: "]", lexer.CLOSE_BRACE: "}"}
_STRINGS = "double quotes make a comment; a string goes between single quotes: 'like this'"
_SEMICOLONS = "end a statement with a period; `;` only sends another message to the same receiver"
_BLOCK_PARAMETERS = "a block's parameters each have a colon, and `|` ends them: `[ :a :b | a + b ]`"
_ARGUMENTS = "arguments follow keywords, not parentheses: write `call f: x`, and define it as `f: x [ ^ x ]`"


# Where the grammar is stuck


def expected(cursor, what):
    # type: (Cursor, str) -> CompileError
    return _stuck(cursor, cursor.token, "expected %s, but found %s" % (what, _describe(cursor.token)))


def missing_operand(cursor):
    # type: (Cursor) -> CompileError
    token, previous = cursor.token, cursor.previous
    starts_statement = previous.kind not in (lexer.OPERATOR, lexer.KEYWORD, lexer.ASSIGN, lexer.CARET)
    if token.kind == lexer.OPERATOR:
        message = _operator_as_operand(token.text, starts_statement)
        if message:
            return _stuck(cursor, token, message)
    if not starts_statement and token.kind != lexer.UNCLOSED:
        quote = _comment_after(cursor, previous)
        if quote >= 0:
            return CompileError(cursor.source, quote, quote + 1, _STRINGS, _is_at_end(cursor))
    if token.kind == lexer.CARET:
        return _stuck(cursor, token, "`^` can only start a statement, in a function, a script or a block `[ ^ x ]`")
    if token.kind == lexer.COLON:
        return _stuck(cursor, token, _BLOCK_PARAMETERS)
    if token.kind == lexer.SEMICOLON and starts_statement:
        return _stuck(cursor, token, _SEMICOLONS)
    if token.kind == lexer.BAR and starts_statement:
        message = "declare all the temporaries in one `| a b |`, at the start of their function or block"
        return _stuck(cursor, token, message)
    if token.kind == lexer.KEYWORD and starts_statement:
        return _keyword_without_receiver(cursor)
    if token.kind == lexer.CLOSE_PAREN and previous.kind == lexer.OPEN_PAREN:
        return cursor.error_at(previous, "these parentheses are empty; an empty array is #()")
    if previous.kind == lexer.CARET:
        return _stuck(cursor, previous, "`^` needs a value to return; write `^ nil` if there is none")
    if not starts_statement:
        return _stuck(cursor, previous, "`%s` needs a value after it, but found %s" % (previous.text, _describe(token)))
    return expected(cursor, "a value")


def after_expression(cursor):
    # type: (Cursor) -> CompileError
    """An expression is complete, and the next token neither goes on with it nor ends it."""
    token, previous = cursor.token, cursor.previous
    if token.kind == lexer.SEMICOLON:
        return _stuck(cursor, token, _SEMICOLONS)
    if token.kind == lexer.ASSIGN:
        return _misplaced_assignment(cursor)
    if token.kind == lexer.COLON:
        if previous.kind == lexer.NAME:
            return _stuck(cursor, token, "a keyword's colon touches its name: write `%s:`" % previous.text)
        return _stuck(cursor, token, "a colon belongs to a keyword, `at: 1`, or to a block's parameter, `[ :x | x ]`")
    if token.kind == lexer.PERIOD:
        message = "this `(` is not closed before the period; parentheses hold one expression"
        return _stuck(cursor, cursor.openers[-1], message)
    if token.starts_line:
        return _missing_period(cursor, token)
    if token.kind == lexer.OPEN_PAREN and previous.kind == lexer.NAME:
        if cursor.after(token).kind == lexer.CLOSE_PAREN:
            message = "there is no `()`: write `call %s` for a function, or `x %s` for a message"
            return _stuck(cursor, token, message % (previous.text, previous.text))
        return _stuck(cursor, token, _ARGUMENTS)
    if token.kind == lexer.OPEN_BRACKET and token.start == previous.end:
        return _stuck(cursor, token, "index an array with `a at: 1`, and store with `a at: 1 put: x`")
    if token.kind == lexer.OPEN_BRACE and previous.kind in (lexer.NAME, lexer.CLOSE_PAREN):
        return _stuck(cursor, token, "braces make an array; a function's body or a block goes between `[` and `]`")
    if token.kind == lexer.CARET:
        return _stuck(cursor, token, "`^` starts a statement, so a period goes before it; for xor, use `bitXor:`")
    if token.kind == lexer.STRING and previous.kind == lexer.STRING:
        return _stuck(cursor, token, "join two strings with a comma: 'a' , 'b'")
    if previous.kind == lexer.NAME and previous is not cursor.line_first:
        message = "a period or an operator is missing before %s; if it is an argument, write `%s:` with a colon"
        return _stuck(cursor, token, message % (_describe(token), previous.text))
    return _stuck(cursor, token, "a period, an operator or a keyword is missing before %s" % _describe(token))


def after_semicolon(cursor):
    # type: (Cursor) -> CompileError
    return _stuck(cursor, cursor.previous, _SEMICOLONS)


def after_call(cursor):
    # type: (Cursor) -> CompileError
    token = cursor.token
    if token.kind == lexer.KEYWORD:
        message = "as an argument, a call with keywords needs parentheses: `(call %s ...)`" % token.text
        return _stuck(cursor, cursor.previous, message)
    if cursor.previous.kind == lexer.SEMICOLON:
        return after_semicolon(cursor)
    return _stuck(cursor, cursor.previous, "`call` needs a function's name: `call name` or `call key: argument`")


def after_block_parameters(cursor):
    # type: (Cursor) -> CompileError
    return _stuck(cursor, cursor.token, _BLOCK_PARAMETERS)


def in_temporaries(cursor):
    # type: (Cursor) -> CompileError
    if cursor.token.text == ",":
        return _stuck(cursor, cursor.token, "only spaces separate temporaries: `| a b |`")
    return _stuck(cursor, cursor.token, "temporaries are names between two bars, assigned later: `| a b | a := 1`")


def in_literal_array(cursor):
    # type: (Cursor) -> CompileError
    if cursor.token.text == ",":
        return _stuck(cursor, cursor.token, "only spaces separate the elements of a literal array: #(1 2 3)")
    if cursor.token.kind == lexer.PERIOD and not _is_balanced(cursor):
        return _never_closed(cursor)
    message = "#( ) holds only integers, strings, true, false, nil and arrays; to evaluate elements, write { a. b }"
    return _stuck(cursor, cursor.token, message)


def statement_after_return(cursor):
    # type: (Cursor) -> CompileError
    token = cursor.token
    if _is_foreign_comment(token.text):
        return cursor.error_at(token, COMMENTS)
    return _stuck(cursor, token, "this statement can never run, since it follows a `^`; move it up, or remove it")


def updating_operator(cursor):
    # type: (Cursor) -> CompileError
    operator = cursor.token.text
    name = cursor.previous.text if cursor.previous.kind == lexer.NAME else "x"
    amount = "..." if operator.endswith("=") else "1"
    message = "SmiLang has no `%s`; write `%s := %s %s %s`"
    return _stuck(cursor, cursor.token, message % (operator, name, name, UPDATING_OPERATORS[operator], amount))


def on_undeclared(source, name):
    # type: (Source, Name) -> str
    """For the compiler: a message if the name only parses as a variable by accident, else "".

    `return x` reads as a message to `return`, and `"hello" printNl` as a variable after a comment.
    """
    before = name.start - 1
    while before >= 0 and source.text[before] == " ":
        before -= 1
    if before >= 0 and source.text[before] == '"' and name.name in ("printNl", "displayNl", "printString", "size"):
        return _STRINGS
    return advice_on_word(name.name)


# One mistake each


def _operator_as_operand(operator, starts_statement):
    # type: (str, bool) -> str
    if _is_foreign_comment(operator):
        return COMMENTS
    if operator == "-":
        return "`-` is a sign only directly before a digit; write `x negated`"
    if operator == "!":
        return "SmiLang has no `!`; write `x not`"
    if operator == "<" and starts_statement:
        return "`<` needs a value before it; SmiLang has no pragmas"
    return ""


def _is_foreign_comment(text):
    # type: (str) -> bool
    return text.startswith("//") or text.startswith("/*") or text.startswith("--")


def _keyword_without_receiver(cursor):
    # type: (Cursor) -> CompileError
    token = cursor.token
    message = "`%s` has no receiver; put one before it, or `call` for a function" % token.text
    if cursor.previous.kind == lexer.PERIOD:
        message += ", or remove the period if the statement goes on"
    elif not cursor.openers and cursor.pattern_last(token) is not None:
        message += "; a definition needs its body in `[ ]`"
    return _stuck(cursor, token, message)


def _misplaced_assignment(cursor):
    # type: (Cursor) -> CompileError
    line = _line_so_far(cursor)
    target = cursor.previous
    if target.kind != lexer.NAME:
        return _stuck(cursor, cursor.token, "only a variable can be assigned; store in an array with `a at: 1 put: x`")
    before = line[-2].kind if len(line) > 1 else lexer.END
    if before == lexer.SEMICOLON:
        return _stuck(cursor, line[-2], _SEMICOLONS)
    if before == lexer.BAR and len(line) > 2 and line[-3].kind == lexer.NAME:
        message = "a period is missing before the temporaries, or a colon before a block's parameter: `[ :x | ... ]`"
        return _stuck(cursor, line[-2], message)
    if before in (lexer.KEYWORD, lexer.OPERATOR, lexer.BAR):
        return _stuck(cursor, target, "as an argument, an assignment needs parentheses: `(%s := ...)`" % target.text)
    return _missing_period(cursor, target)


def _missing_period(cursor, start):
    # type: (Cursor, Token) -> CompileError
    """`start` is where the next statement seems to begin."""
    if _byte_before(cursor.source, start) == ";":
        return _stuck(cursor, start, _SEMICOLONS)
    if cursor.openers and cursor.openers[-1].kind == lexer.OPEN_PAREN and not _is_balanced(cursor):
        return _stuck(cursor, cursor.openers[-1], _never_closed(cursor).message)
    return _stuck(cursor, start, "a period is missing before %s: end the previous statement with `.`" % _describe(start))


def _never_closed(cursor):
    # type: (Cursor) -> CompileError
    opener = cursor.openers[-1]
    message = "this `%s` is never closed; add its `%s`" % (opener.text, _CLOSER_TEXTS[lexer.CLOSER_OF[opener.kind]])
    return CompileError(cursor.source, opener.start, opener.end, message, _is_at_end(cursor))


# Causes that can stop the grammar anywhere


def _stuck(cursor, place, message):
    # type: (Cursor, Token, str) -> CompileError
    """The error `message` at `place`, unless something nearby explains the trouble better."""
    error = _runaway_string(cursor)
    if error is None:
        error = _bad_token(cursor)
    if error is None:
        error = _bad_bracket(cursor)
    if error is None:
        error = _misplaced_definition(cursor)
    if error is None:
        error = _foreign_word(cursor)
    if error is None:
        error = CompileError(cursor.source, place.start, place.end, message, _is_at_end(cursor))
    return error


def _runaway_string(cursor):
    # type: (Cursor) -> CompileError | None
    """One missing quote turns every later string inside out, and only the last looks unclosed."""
    for token in _line_so_far(cursor):
        if token.kind == lexer.STRING and "\n" in token.text and _has_unclosed_quote(cursor):
            message = "this string seems to lack its closing quote: it runs on to line %d"
            is_open = cursor.token.kind == lexer.UNCLOSED
            last_line = cursor.source.line_at(token.end - 1)
            return CompileError(cursor.source, token.start, token.start + 1, message % last_line, is_open)
    return None


def _bad_token(cursor):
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
        return _never_closed(cursor)
    if not token.is_closer():
        return None
    if not cursor.openers:
        return cursor.error_at(token, "this `%s` closes nothing; remove it, or add its opening bracket" % token.text)
    innermost = cursor.openers[-1]
    if lexer.CLOSER_OF[innermost.kind] == token.kind:
        return None
    for opener in cursor.openers:
        if lexer.CLOSER_OF[opener.kind] == token.kind:
            return _never_closed(cursor)
    message = "this `%s` doesn't match the `%s` on line %d, which `%s` closes"
    closer = _CLOSER_TEXTS[lexer.CLOSER_OF[innermost.kind]]
    return cursor.error_at(token, message % (token.text, innermost.text, cursor.source.line_at(innermost.start), closer))


def _misplaced_definition(cursor):
    # type: (Cursor) -> CompileError | None
    """The line reads as `pattern [`, but what came before it has not ended."""
    first = cursor.line_first
    last = cursor.pattern_last(first)
    if last is None or advice_on_word(first.text):
        return None
    bracket = cursor.after(last)
    if bracket.kind != lexer.OPEN_BRACKET or bracket.start == last.end or bracket.start < cursor.token.start:
        return None
    if not cursor.openers:
        if _byte_before(cursor.source, first) == "." or cursor.token is first:
            return cursor.error_at(first, "give every function brackets around its body, or none of them")
        return cursor.error_at(first, "a period is missing before this definition: end the previous statement with `.`")
    if not _is_balanced(cursor):
        return _never_closed(cursor)
    return cursor.error_at(first, "a function can't be defined inside brackets; move it out, or use a block")


def _foreign_word(cursor):
    # type: (Cursor) -> CompileError | None
    """Such words are free to be variables, so they are blamed only where the text goes wrong anyway."""
    first, token = cursor.line_first, cursor.token
    suspects = [cursor.previous] if token.starts_line else [first, cursor.previous]
    if token.kind == lexer.KEYWORD:
        suspects.append(token)
    for suspect in suspects:
        if suspect.kind == lexer.NAME or suspect is token:
            message = advice_on_word(suspect.text.rstrip(":"))
            if message and cursor.after(suspect).kind != lexer.ASSIGN:
                return cursor.error_at(suspect, message)
    return None


# Looking around


def _describe(token):
    # type: (Token) -> str
    if token.kind == lexer.END:
        return "nothing more"
    if token.kind == lexer.STRING:
        return "a string"
    return "`%s`" % token.text


def _is_at_end(cursor):
    # type: (Cursor) -> bool
    return cursor.token.start == len(cursor.source.text)


def _line_so_far(cursor):
    # type: (Cursor) -> list[Token]
    tokens = []  # type: list[Token]
    token = cursor.line_first
    while token.start < cursor.token.start:
        tokens.append(token)
        token = cursor.after(token)
    return tokens


def _byte_before(source, token):
    # type: (Source, Token) -> str
    """The last one that is not white space."""
    offset = token.start - 1
    while offset >= 0 and source.text[offset] in " \t\n":
        offset -= 1
    return source.text[offset] if offset >= 0 else " "


def _comment_after(cursor, token):
    # type: (Cursor, Token) -> int
    """Where a comment opens between `token` and the cursor, or -1."""
    quote = cursor.source.between(token.end, cursor.token.start).find('"')
    return -1 if quote < 0 else token.end + quote


def _is_balanced(cursor):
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
