"""The messages for a class or a method that doesn't parse. Each says what to write instead."""

from smilang.syntax import lexer
from smilang.syntax.causes import bad_token, class_never_closed
from smilang.syntax.characters import COMMENTS, is_foreign_comment
from smilang.syntax.cursor import TokenCursor
from smilang.syntax.errors import CompileError
from smilang.syntax.habits import advice_on_word, class_form
from smilang.syntax.lexer import Token

_VARIABLE_KEYWORDS = ["instanceVariableNames:", "slots:"]


def refuse_pharo_class(cursor):
    # type: (TokenCursor) -> None
    """Raise an error if the statement at the cursor defines a class as Pharo does, by a message with a symbol."""
    superclass = cursor.token
    if superclass.kind != lexer.NAME or not superclass.text[0].isupper():
        return
    selector = cursor.after(superclass)
    if selector.text != "subclass:" and selector.text != "<<":
        return
    name = cursor.after(selector)
    if name.kind != lexer.SYMBOL:
        return
    following = cursor.after(name)
    if selector.text == "<<" and following.text != "slots:" and following.text != "package:":
        return  # an ordinary send, such as `Transcript << #done`
    form = class_form(superclass.text, name.text[1:].strip("'"), _pharo_variables(cursor, following))
    if following.kind == lexer.OPEN_BRACKET:
        raise cursor.error_at(name, "a class's name has no `#`; write %s" % form)
    raise cursor.error_at(selector, "a class is not made by a message, as it is in Pharo; write %s" % form)


def _pharo_variables(cursor, keyword):
    # type: (TokenCursor, Token) -> str
    """The names in `instanceVariableNames: 'a b'` or `slots: { #a. #b }`, with a space between each two."""
    if keyword.text not in _VARIABLE_KEYWORDS:
        return ""
    token = cursor.after(keyword)
    text = token.text if token.kind == lexer.STRING else ""
    while token.kind in (lexer.OPEN_BRACE, lexer.SYMBOL, lexer.PERIOD):
        text += token.text
        token = cursor.after(token)
    names = []  # type: list[str]
    start = 0
    while start < len(text):
        end = lexer.name_end(text, start)
        if end > start:
            assert start >= 0 and end >= 0
            names.append(text[start:end])
        start = end + 1
    return " ".join(names)


def operator_as_function(cursor):
    # type: (TokenCursor) -> CompileError
    operator = "||" if cursor.operator_last(cursor.token) is not cursor.token else cursor.token.text
    if cursor.in_tonel:
        message = "the operator `%s` can't be defined in a Tonel file, whose methods become functions; use a keyword"
        return cursor.error_at(cursor.token, message % operator)
    message = "the operator `%s` can't be defined outside a class; put it in one: `Name extend [ %s other [ ... ] ]`"
    return cursor.error_at(cursor.token, message % (operator, operator))


def variables_in_extend(cursor, bar):
    # type: (TokenCursor, Token) -> CompileError
    message = "an `extend` adds only methods; declare variables in a class of your own: %s"
    return cursor.error_at(bar, message % class_form("Object", "Name", ""))


def bad_class_side(cursor):
    # type: (TokenCursor) -> CompileError
    """The cursor is at `Name class` inside a class, and either the name is another's or no method follows."""
    token, name = cursor.token, cursor.class_name
    following = cursor.after(cursor.after(token))
    if following.kind == lexer.END and token.text == name:
        return CompileError(cursor.source, token.start, token.end, _class_side_forms(name), True)
    if token.text == name:
        return cursor.error_at(token, _class_side_forms(name))
    if following.text != ">>" and following.kind != lexer.OPEN_BRACKET:
        return not_a_method(cursor)
    message = "this is inside %s, so write `%s class`" % (name, name)
    if token.text[0].isupper():
        message += "; or move it to `%s extend [ ... ]`" % token.text
    return cursor.error_at(token, message)


def _class_side_forms(name):
    # type: (str) -> str
    return "the class side is written `%s class >> pattern [ ... ]`, or `%s class [ | variables | ... ]`" % (name, name)


def not_a_method(cursor):
    # type: (TokenCursor) -> CompileError
    """A method should start at the cursor, but no pattern with a body does."""
    error = bad_token(cursor)
    if error is not None:
        return error
    first = cursor.token
    message = _foreign_member(cursor)
    if message:
        return cursor.error_at(first, message)
    error = class_never_closed(cursor)
    if error is not None:
        return error
    if cursor.starts_class(first):
        return cursor.error_at(first, "a class can't be defined inside another; move it out of %s" % cursor.class_name)
    return cursor.error_at(first, _broken_method(cursor))


def _broken_method(cursor):
    # type: (TokenCursor) -> str
    """The message for the text at the cursor, chosen by how much of it reads as a pattern."""
    first, body = cursor.token, "= ( ... )" if cursor.in_som else "[ ... ]"
    last = cursor.pattern_last(first)
    following = cursor.after(first if last is None else last)
    if first.kind == lexer.KEYWORD and (last is None or (following.kind == lexer.NAME and not following.starts_line)):
        return "each keyword of a method has one argument's name after it: `at: index put: value %s`" % body
    if first.kind == lexer.OPERATOR and last is None:
        return "an operator's method has one argument's name after it: `%s other %s`" % (first.text, body)
    if last is not None:
        pattern = cursor.source.between(first.start, last.end).replace("\n", " ")
        if following.kind == lexer.ASSIGN:
            return "a class holds only variables and methods; assign `%s` in `initialize %s`" % (last.text, body)
        if following.kind == lexer.OPEN_PAREN and not cursor.in_som:
            return "a method's arguments follow keywords, not parentheses: `size [ ... ]` or `at: index [ ... ]`"
        if last is first and following.kind == lexer.NAME and cursor.after(following).text == body[0]:
            return "a keyword ends in a colon: write `%s: %s %s`" % (pattern, following.text, body)
        if following.starts_line or following.is_closer() or following.text in ["^", "|", "=", "(", "[", "{"]:
            return "a method needs its body after its pattern: `%s %s`" % (pattern, body)
    return "a class holds variables, `| a b |`, and methods, `name %s`; a statement belongs in a method" % body


def _foreign_member(cursor):
    # type: (TokenCursor) -> str
    """The message for what another language or dialect allows in a class, or ""."""
    first, name = cursor.token, cursor.class_name
    second = cursor.after(first)
    if is_foreign_comment(first.text) and not (cursor.in_som and first.text.startswith("--")):
        return COMMENTS
    if cursor.in_som:
        return "the line before the class side has four dashes or more" if first.text.startswith("--") else ""
    if first.text == "<" and second.kind == lexer.KEYWORD:
        return 'SmiLang has no pragmas; remove this one, or make it a comment: "like this"'
    if first.text in _VARIABLE_KEYWORDS or first.text == "classVariableNames:":
        return "declare instance variables as `| a b |`, and class-side ones as `%s class [ | a b | ]`" % name
    if first.is_word("self") and cursor.starts_definition(first):
        return "a method's pattern doesn't name its receiver; leave out `self`"
    if first.is_word(name) and second.text == ">>":
        return "inside its class, a method starts with its pattern; leave out `%s >>`" % name
    if first.kind == lexer.NAME and first.text[0].isupper() and second.text == ">>":
        return "this is inside %s; a method of %s goes in `%s extend [ ... ]`" % (name, first.text, first.text)
    if first.is_word(name) and second.is_word("class"):
        return "this is the class side already; leave out `%s class`" % name
    if (first.is_word("class") or first.is_word("static")) and second.kind != lexer.END:
        return _class_side_forms(name)
    if first.kind == lexer.NAME and second.kind == lexer.NAME and advice_on_word(first.text):
        return "leave out `%s`: a class holds variables, `| a b |`, and methods, `name [ ^ 1 ]`" % first.text
    return ""


def no_som_body(cursor):
    # type: (TokenCursor) -> CompileError
    """The cursor is after the `=` of a method in a .som file."""
    if cursor.token.is_word("primitive"):
        return cursor.error_at(
            cursor.token, "SmiLang has none of SOM's primitives; write the method's body: `= ( ... )`"
        )
    return cursor.error_at(cursor.token, "in a .som file, a method's body stands in parentheses: `pattern = ( ... )`")
