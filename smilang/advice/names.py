"""Advice on a name or a selector that means nothing where it stands. Each `on_` function answers a whole message.

Some are mistakes that happen to parse: `return x` reads as a message to a variable `return`, and two lines with no
period between them as one chain of messages.
"""

from smilang.advice import habits, pharo
from smilang.advice.spelling import nearest, nearest_selector
from smilang.advice.surroundings import name_before, text_before
from smilang.syntax import lexer, nodes
from smilang.syntax.source import Source
from smilang.values.value import Class

_STRING_SELECTORS = ["printNl", "displayNl", "printString", "displayString", "size", "isEmpty", "notEmpty"]
_WORDS = ["self", "thisContext", "true", "false", "nil", "Transcript"]


class Vocabulary(object):
    """The names that do mean something. `owner` is the class of the method that the mistake is in, if it is in one."""

    def __init__(self, source, owner):
        # type: (Source, Class | None) -> None
        self.source = source
        self.owner = owner
        self.variables = []  # type: list[str]  # those in scope, with the globals and the owner's
        self.script_variables = []  # type: list[str]  # if they are out of scope
        self.fields = []  # type: list[str]  # of all the program's classes
        self.classes = []  # type: list[str]
        self.functions = []  # type: list[str]
        self.methods = []  # type: list[str]  # the program's own
        self.selectors = []  # type: list[str]  # all that can be sent


def on_variable(node, known):
    # type: (nodes.Name, Vocabulary) -> str
    name, owner = node.name, known.owner
    if name in known.script_variables:
        bare = name.lstrip("_")
        capitalized = bare[0].upper() + bare[1:] if bare != "" and bare[0].isalpha() else "Name"
        return (
            "`%s` is the script's variable, which a %s can't see; pass it as an argument, or make it a global: "
            "`%s := ...` with no declaration"
        ) % (name, "function" if owner is None else "method", capitalized)
    if name in known.functions:
        return "`%s` is a function, not a variable; write `call %s`" % (name, name)
    if owner is not None:
        instance = owner.instance
        if name in [field.name for field in (owner.metaclass if instance is None else instance).fields]:
            sides = ("a class-side", "an instance's") if instance is None else ("an instance", "a class-side")
            return "`%s` is %s variable, which %s method can't see; send a message for it" % (name, sides[0], sides[1])
        if name in known.methods:
            return "`%s` is a method, not a variable; write `self %s`" % (name, name)
    return _on_accident(node, known.source) or "`%s` is not declared; %s" % (name, _how_to_declare(name, known))


def _on_accident(node, source):
    # type: (nodes.Name, Source) -> str
    name, before = node.name, text_before(source, node.start)
    following = lexer.scan(source.text, node.end, len(source.text))
    if name == "self":
        advice = "here, write `Error signal:`" if following.text == "error:" else "for a function, write `call name`"
        return "`self` exists only in a method or a receiver function; " + advice
    if name == "super":
        return "`super` is the receiver only in a method of a class; a function has none"
    if before.endswith('"') and name in _STRING_SELECTORS:
        return habits.STRINGS
    if before.endswith(" subclass:"):
        return "a class needs its brackets, even if they are empty: " + habits.class_form("Object", name)
    if following.text == "=" and (before == "" or before[-1] in ".|]"):
        return "`%s` is not declared, and `=` only compares; write `| %s | %s := ...`" % (name, name, name)
    while following.kind == lexer.NAME:
        following = lexer.scan(source.text, following.end, len(source.text))
    if before.endswith("[") and following.kind == lexer.BAR:
        return habits.BLOCK_PARAMETERS
    return habits.on_word(name)


def _how_to_declare(name, known):
    # type: (str, Vocabulary) -> str
    if name[0].isupper():
        otherwise = "define that class, or assign the global in the script: `%s := ...`" % name
        return pharo.on_lacked(name) or _or_near(nearest(name, known.variables + known.classes + _WORDS), otherwise)
    where = " before its first use" if known.owner is None else ", in this method or in its class"
    return _or_near(nearest(name, known.variables + _WORDS), "declare it with `| %s |`%s" % (name, where))


def on_class(name, classes):
    # type: (str, list[str]) -> str
    """Unlike the others, this is only the end of a message."""
    return pharo.on_lacked(name) or _or_near(nearest(name, classes), "define it, or name its file with --load")


def on_function(selector, known):
    # type: (str, Vocabulary) -> str
    head = _first_of_several(selector, known.functions, known.selectors)
    if selector in known.selectors and selector + ":" not in known.functions:
        advice = "`%s` takes a receiver, so write one in place of `call`" % selector
    elif head != "":
        advice = "to call `%s` first, put that call in parentheses" % head
    else:
        pattern = ": x ".join(selector.split(":")).strip()
        advice = _or_near(nearest_selector(selector, known.functions), "define it with `%s [ ... ]`" % pattern)
    return "there is no function `%s`; %s" % (selector, advice)


def on_selector(message, is_variable, known):
    # type: (nodes.Message, bool, Vocabulary) -> str
    """`is_variable` says that the selector is also the name of a variable in scope."""
    selector, source = message.selector, known.source
    before = text_before(source, message.start)
    starts_line = source.line_at(len(before)) < source.line_at(message.start)
    if is_variable and before.endswith(";"):
        return habits.SEMICOLONS
    if is_variable and (starts_line or selector not in known.fields):  # `self width` lacks a method, and not a period.
        return "a period is missing before the variable `%s`: end the previous statement with `.`" % selector
    receiver = name_before(source, message.start)
    if selector.startswith("subclass:"):
        form = habits.class_form(receiver, _text_of(message, 0) or "Name", _text_of(message, 1))
        return "a class is not made by a message, as it is in Pharo; write " + form
    if selector == "slots:" or selector == "package:":
        return "a class is not made by a message, as it is in Pharo; write " + habits.class_form()
    return habits.on_operator(selector, receiver) or "unknown selector `%s`; %s" % (selector, _instead(selector, known))


def _text_of(message, index):
    # type: (nodes.Message, int) -> str
    """What an argument of Pharo's `subclass: #Name instanceVariableNames: 'a b'` says, or ""."""
    argument = message.arguments[index] if index < len(message.arguments) else None
    if isinstance(argument, nodes.StringLiteral) and message.selector.startswith("subclass:instanceVariableNames:"):
        return argument.text.replace("\n", " ")
    return argument.text if isinstance(argument, nodes.SymbolLiteral) and index == 0 else ""


def _instead(selector, known):
    # type: (str, Vocabulary) -> str
    variable = selector.rstrip(":")
    if selector in known.functions:
        return "that function is called as `call %s`, and a period may be missing before it" % selector
    if variable in known.fields:
        method = "%s [ ^ %s ]" % (selector, variable)
        if selector != variable:
            method = "%s value [ %s := value ]" % (selector, variable)
        return "only methods can see the variable `%s`, so give its class one: `%s`" % (variable, method)
    if selector in habits.SELECTORS:
        return habits.SELECTORS[selector]
    head = _first_of_several(selector, known.selectors, known.selectors)
    if head != "":
        otherwise = "keywords in a row make one selector, so use parentheses or a period after `%s`" % head
    elif not selector[0].isalpha() and selector[0] != "_":
        return "a class can define it, as `%s other [ ... ]`" % selector
    elif len(known.methods) > 0:
        otherwise = "no class has a method of that name, so define one"
    else:
        otherwise = "a program can define one, as `self name [ ... ]`"
    return pharo.on_lacked(selector) or _or_near(nearest_selector(selector, known.selectors), otherwise)


def _or_near(near, otherwise):
    # type: (str, str) -> str
    return "did you mean `%s`?" % near if near != "" else otherwise


def _first_of_several(selector, firsts, others):
    # type: (str, list[str], list[str]) -> str
    """If the selector is one of `firsts` and then some of `others` in a row, the longest such first. Else ""."""
    first, rests = "", [""]  # `rests` are its endings that consist of `others`
    for cut in range(len(selector) - 1, 0, -1):
        head, rest = selector[:cut], selector[cut:]
        if head.endswith(":") and [each for each in others if rest.startswith(each) and rest[len(each) :] in rests]:
            rests.append(rest)
            if first == "" and head in firsts:
                first = head
    return first
