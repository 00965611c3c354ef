"""What to say about a name that means nothing where it stands."""

from smilang.compiler.hierarchy import built_in_class_names
from smilang.compiler.namespace import PUBLIC, Namespace
from smilang.compiler.undeclared import is_global
from smilang.syntax import pharo
from smilang.syntax.spelling import nearest
from smilang.syntax.words import RESERVED
from smilang.values.strings import is_operator
from smilang.values.value import Class

# Selectors of other languages.
_INSTEAD = {
    "!=": "write `~=` for 'is not equal to'",
    "<>": "write `~=` for 'is not equal to'",
    "===": "write `==` for identity, or `=` for equality",
    "=<": "write `<=`",
    "=>": "write `>=`",
    "&&": "write `a and: [ b ]`",
    "||": "write `a or: [ b ]`",
    "**": "write `raisedTo:`",
    "and": "write `a and: [ b ]`",
    "or": "write `a or: [ b ]`",
    "length": "write `size`",
    "len": "write `size`",
    "print": "write `printNl`",
    "println": "write `printNl`",
    "toString": "write `printString` or `asString`",
    "ifTrue": "write `ifTrue: [ ... ]`, with the colon",
    "ifFalse": "write `ifFalse: [ ... ]`, with the colon",
}


def on_variable(name, visible, namespace, owner):
    # type: (str, list[str], Namespace, Class | None) -> str
    """`owner` is the class of the method that the name is in, if it is in one."""
    if name in namespace.functions:
        return "`%s` is a function, not a variable; write `call %s`" % (name, name)
    known = visible + list(RESERVED.keys()) + list(namespace.globals.keys()) + list(namespace.classes.keys())
    if owner is not None:
        instance = owner.instance
        if namespace.field_named(owner.metaclass if instance is None else instance, name) is not None:
            sides = ("a class-side", "an instance's") if instance is None else ("an instance", "a class-side")
            return "`%s` is %s variable, which %s method can't see; send a message for it" % (name, sides[0], sides[1])
        if name in namespace.definers:
            return "`%s` is a method, not a variable; write `self %s`" % (name, name)
        known += [field.name for field in namespace.fields_of(owner)]
    if name in pharo.CLASSES:
        return "`%s` is not declared, and SmiLang has no such class; %s" % (name, pharo.CLASSES[name])
    near = nearest(name, known + built_in_class_names() if is_global(name) else known)
    if near != "":
        return "`%s` is not declared; did you mean `%s`?" % (name, near)
    if is_global(name):
        return "`%s` is not declared; define that class, or assign the global in the script: `%s := ...`" % (name, name)
    if owner is not None:
        return "`%s` is not declared; declare it with `| %s |`, in this method or in its class" % (name, name)
    return "`%s` is not declared; declare it with `| %s |` before its first use" % (name, name)


def on_script_variable(name, in_method):
    # type: (str, bool) -> str
    bare = name.lstrip("_")
    capitalized = bare[0].upper() + bare[1:] if bare != "" and bare[0].isalpha() else "Name"
    return (
        "`%s` is the script's variable, which a %s can't see; pass it as an argument, or make it a global: `%s := ...`"
        " with no declaration"
    ) % (name, "method" if in_method else "function", capitalized)


def on_function(selector, namespace):
    # type: (str, Namespace) -> str
    opening = "there is no function `%s`" % selector
    if namespace.understands(selector):
        return "%s; `%s` takes a receiver, so write one in place of `call`" % (opening, selector)
    head = _known_head(selector, list(namespace.functions.keys()))
    if head != "":
        return "%s; to call `%s` first, put that call in parentheses" % (opening, head)
    near = nearest(selector, list(namespace.functions.keys()))
    if near != "":
        return "%s; did you mean `%s`?" % (opening, near)
    return "%s; define it with `%s [ ... ]`" % (opening, ": x ".join(selector.split(":")).strip())


def on_selector(selector, namespace, owner):
    # type: (str, Namespace, Class | None) -> str
    opening = "unknown selector `%s`" % selector
    if selector in namespace.functions:
        return "%s; that function is called as `call %s`, and a period may be missing before it" % (opening, selector)
    if selector in _INSTEAD:
        return "%s; %s" % (opening, _INSTEAD[selector])
    variable = selector.rstrip(":")
    if namespace.has_field(variable):
        method = "%s [ ^ %s ]" % (selector, variable)
        if selector != variable:
            method = "%s value [ %s := value ]" % (selector, variable)
        return "%s; only methods can see the variable `%s`, so give its class one: `%s`" % (opening, variable, method)
    if selector in pharo.SELECTORS:
        return "%s; %s" % (opening, pharo.SELECTORS[selector])
    known = list(namespace.receiver_functions.keys()) + list(namespace.definers.keys()) + list(PUBLIC.keys())
    near = nearest(selector, known)
    if near != "":
        return "%s; did you mean `%s`?" % (opening, near)
    head = _known_head(selector, known)
    if head != "":
        return "%s; keywords in a row make one selector, so use parentheses or a period after `%s`" % (opening, head)
    if is_operator(selector):
        return "%s; a class can define it, as `%s other [ ... ]`" % (opening, selector)
    if owner is not None or len(namespace.classes) > 0:
        return "%s; no class has a method of that name, so define one" % opening
    return "%s; a program can define one, as `self name [ ... ]`" % opening


def _known_head(selector, known):
    # type: (str, list[str]) -> str
    """The longest known selector that is this one's first few keywords."""
    head = ""
    for candidate in known:
        if candidate.endswith(":") and selector.startswith(candidate) and len(candidate) > len(head):
            head = candidate
    return head
