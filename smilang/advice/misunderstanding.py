"""What to say when a value has no method for a selector."""

from smilang.activations.world import World
from smilang.advice import pharo
from smilang.advice.spelling import nearest_selector
from smilang.bytecode.code import VALUE_SELECTORS
from smilang.rlib import jit
from smilang.values.layouts import Instance
from smilang.values.printing import brief
from smilang.values.simple import NIL
from smilang.values.value import Class, Value

_OF_BLOCKS = VALUE_SELECTORS + ["valueWithArguments:", "on:do:", "ensure:", "ifCurtailed:"]

# What to write instead, for a selector that Pharo or another sort of collection would understand.
_INSTEAD = {
    (class_name, selector): "; " + advice
    for class_name, selectors, advice in [
        ("String", "+", "join strings with a comma"),
        ("String", "at:put:", "a string cannot be changed, so build another with `String streamContents:`"),
        ("String class", "new: new:withAll:", "a string cannot be changed, so start with `String new`"),
        ("String class", "cr tab space", "a string of one character is written `Character tab asString`"),
        ("Symbol", ", first last at: isEmpty notEmpty do:", "a symbol is no string, so send it `asString` first"),
        ("Association", "value:", "an association cannot be changed, so make another with `->`"),
        ("Smalltalk class", "at: at:put:", "a global is a name with a capital that the script assigns: `Total := 0`"),
        ("Dictionary", "remove: remove:ifAbsent:", "write `removeKey:`"),
        ("Array", "add: addFirst: addLast: addAll:", "an array keeps its size, so use an OrderedCollection"),
        ("Array", "remove: removeFirst removeLast", "an array keeps its size, so use an OrderedCollection"),
    ]
    for selector in selectors.split()
}


@jit.dont_look_inside  # A trace would gain nothing from the details.
def why_not_understood(world, receiver, selector):
    # type: (World, Value, str) -> str
    klass = receiver.class_of()
    opening = "%s does not understand `%s`" % (brief(receiver), selector)
    if isinstance(receiver, Class) and world.find_method(receiver, selector, False) is not None:
        advice = "" if receiver.is_sealed else "; write `%s new %s`" % (receiver.name, selector)
        return opening + ", but its instances do" + advice
    if isinstance(receiver, Instance) and world.find_method(klass.metaclass, selector, False) is not None:
        return "%s, but its class does; write `%s %s`" % (opening, klass.name, selector)
    if selector in ["x", "y", "r"] and klass.is_built_in and receiver is not NIL:  # Point has these.
        return "%s; if `%s` is a variable, a period is missing before it" % (opening, selector)
    if receiver is NIL:
        return opening + "; a variable is nil until it is assigned, so give it a value first"
    if klass.is_built_in and (klass.name, selector) in _INSTEAD:
        return opening + _INSTEAD[klass.name, selector]
    if klass.is_built_in and selector in _OF_BLOCKS:
        return opening + "; it stands where a block, written [ ... ], is expected"
    if klass.is_built_in and pharo.on_lacked(selector):
        return "%s; %s" % (opening, pharo.on_lacked(selector))
    near = nearest_selector(selector, _selectors_of(world, klass))
    return opening if near == "" else "%s; did you mean `%s`?" % (opening, near)


def _selectors_of(world, klass):
    # type: (World, Class | None) -> list[str]
    found = []  # type: list[str]
    while klass is not None:
        found.extend(world.selectors_of(klass))
        klass = klass.visible_superclass()
    return found
