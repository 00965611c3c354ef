"""What to say when a value has no method for a selector."""

from smilang.activations.world import World
from smilang.rlib import jit
from smilang.syntax.spelling import nearest
from smilang.values.classes import COLLECTION, UNDEFINED_OBJECT
from smilang.values.layouts import Instance
from smilang.values.printing import brief
from smilang.values.simple import NIL
from smilang.values.value import Class, Value

# What the selectors of the language before objects expect. A built-in value that lacks one gets a plain TypeError.
_EXPECTED = {
    selector: expected
    for expected, selectors in [
        ("a number", "+ - * // \\\\ / quo: rem: negated abs min: max: between:and:"),
        ("a number, a string or a character", "< > <= >="),
        ("an integer", "bitAnd: bitOr: bitXor: bitShift: even odd to: to:by:"),
        ("true or false", "not"),
        ("true, false or an integer", "& |"),
        ("a block, written [ ... ]", "value: value:value: value:value:value: value:value:value:value: numArgs"),
        ("a block, written [ ... ]", "valueWithArguments: on:do: ensure: ifCurtailed:"),
        ("a collection", "size isEmpty notEmpty first last asArray do: reverseDo: withIndexDo: collect: select:"),
        ("a collection", "reject: inject:into: detect: detect:ifNone: anySatisfy: allSatisfy: includes:"),
        ("an array, a string or another sequence", ","),
        ("an array, another sequence or a Dictionary", "at:"),
        ("an array, an OrderedCollection or a Dictionary", "at:put:"),
        ("Array, OrderedCollection, Set or Dictionary", "new:"),
        ("Array", "new:withAll:"),
        ("Transcript", "showCr:"),
        ("Transcript or a WriteStream", "show: print: cr tab space"),
        ("a kind of error, such as ZeroDivide", "signal:"),
        ("an error", "messageText kind return: retry pass resume:"),
        ("a class or a context", "name"),
        ("a context", "sender home isDead tempNamed: tempNamed:put: pc pc: sender:"),
        ("Generator or WriteStream", "on:"),
        ("a generator", "yield: next atEnd"),
        ("Continuation", "currentDo:"),
    ]
    for selector in selectors.split()
}

_OF_COLLECTIONS = {each: None for each in _EXPECTED if _EXPECTED[each].startswith(("a collection", "an array"))}

_NOT_ASSIGNED = "; a variable is nil until it is assigned, so give it a value first"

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


@jit.elidable  # The table never changes, so a trace need not search it.
def type_error_for(klass, selector, is_built_in):
    # type: (Class, str, bool) -> str
    """The template of the plain TypeError, or "" if the receiver is to be sent `doesNotUnderstand:`."""
    if is_built_in and selector.startswith("_"):
        return "$0 cannot take $1"
    if not klass.is_built_in or selector not in _EXPECTED:
        return ""
    template = "$0 expects %s, not $1" % _EXPECTED[selector]
    if (klass.name, selector) in _INSTEAD:
        return template + _INSTEAD[klass.name, selector]
    if klass is UNDEFINED_OBJECT:
        return template + _NOT_ASSIGNED
    if klass.instance is not None and klass.instance.inherits_from(COLLECTION) and selector in _OF_COLLECTIONS:
        return template + "; that is the class, so send it `new` first"
    return template


@jit.dont_look_inside  # A trace would gain nothing from the details.
def why_not_understood(world, receiver, selector):
    # type: (World, Value, str) -> str
    klass = receiver.class_of()
    opening = "%s does not understand `%s`" % (brief(receiver), selector)
    if isinstance(receiver, Class) and world.find_method(receiver, selector, False) is not None:
        return "%s, but its instances do; write `%s new %s`" % (opening, receiver.name, selector)
    if isinstance(receiver, Instance) and world.find_method(klass.metaclass, selector, False) is not None:
        return "%s, but its class does; write `%s %s`" % (opening, klass.name, selector)
    if receiver is NIL:
        return opening + _NOT_ASSIGNED
    if klass.is_built_in and (klass.name, selector) in _INSTEAD:
        return opening + _INSTEAD[klass.name, selector]
    near = nearest(selector, _selectors_of(world, klass))
    return opening if near == "" else "%s; did you mean `%s`?" % (opening, near)


def _selectors_of(world, klass):
    # type: (World, Class | None) -> list[str]
    found = []  # type: list[str]
    while klass is not None:
        for table in [world.methods, world.built_ins]:
            if klass in table.classes:
                found.extend([selector for selector in table.classes[klass] if not selector.startswith("_")])
        klass = klass.superclass
    return found
