"""Making a class, and the built-in classes that the VM itself has to know. The library declares the others."""

from smilang.values.value import CLASS, NO_WORD, OBJECT, Class, Field

MOST_WORDS = 12


def new_class(name, superclass, is_built_in, variables, class_variables, numeric):
    # type: (str, Class, bool, list[str], list[str], list[str]) -> Class
    """The `numeric` variables get a word, where a number needs no box. Any variable can hold any value."""
    fields, words = superclass.fields[:], superclass.word_count
    for variable in variables:
        has_word = variable in numeric and words < MOST_WORDS
        fields = fields + [Field(variable, len(fields), words if has_word else NO_WORD)]
        words += int(has_word)
    made = Class(name, superclass, is_built_in, fields)
    _declare_own_fields(made, superclass)
    _add_metaclass(made, superclass.metaclass, class_variables)
    return made


def _declare_own_fields(made, superclass):
    # type: (Class, Class) -> None
    for index in range(len(superclass.fields), len(made.fields)):
        made.fields[index].declare_in(made)


def _add_metaclass(made, above, variables):
    # type: (Class, Class, list[str]) -> None
    fields = above.fields + [Field(variables[i], len(above.fields) + i, NO_WORD) for i in range(len(variables))]
    metaclass = made.metaclass = Class(made.name + " class", above, made.is_built_in, fields)
    metaclass.metaclass, metaclass.instance, metaclass.is_sealed = CLASS, made, True
    _declare_own_fields(metaclass, above)


def _built_in(name, superclass, sealed=False, hidden=False, variables=""):
    # type: (str, Class, bool, bool, str) -> Class
    made = BUILT_IN_CLASSES[name] = new_class(name, superclass, True, variables.split(), [], [])
    made.is_sealed = sealed
    made.is_hidden = made.metaclass.is_hidden = hidden
    return made


_add_metaclass(OBJECT, CLASS, [])
_add_metaclass(CLASS, OBJECT.metaclass, [])
CLASS.is_sealed = True
BUILT_IN_CLASSES = {"Object": OBJECT, "Class": CLASS}

UNDEFINED_OBJECT = _built_in("UndefinedObject", OBJECT, sealed=True)
BOOLEAN = _built_in("Boolean", OBJECT, sealed=True)
CHARACTER = _built_in("Character", OBJECT, sealed=True)
SYMBOL = _built_in("Symbol", OBJECT, sealed=True)
NUMBER = _built_in("Number", OBJECT, sealed=True)
INTEGER = _built_in("Integer", NUMBER, sealed=True)
FLOAT = _built_in("Float", NUMBER, sealed=True)

VALUABLE = _built_in("Valuable", OBJECT, hidden=True)
BLOCK_CLOSURE = _built_in("BlockClosure", VALUABLE, sealed=True)
CONTINUATION = _built_in("Continuation", VALUABLE, sealed=True)
CONTEXT = _built_in("Context", OBJECT, sealed=True)
GENERATOR = _built_in("Generator", OBJECT, sealed=True)

COLLECTION = _built_in("Collection", OBJECT)
SEQUENCE = _built_in("Sequence", COLLECTION, hidden=True)
ARRAY = _built_in("Array", SEQUENCE, sealed=True)
INTERVAL = _built_in("Interval", SEQUENCE, sealed=True)
STRING = _built_in("String", SEQUENCE, sealed=True)

HASH_TABLE = _built_in("HashTable", OBJECT, sealed=True, hidden=True)
STREAM = _built_in("Stream", OBJECT, hidden=True)
TRANSCRIPT_STREAM = _built_in("TranscriptStream", STREAM, sealed=True)
MESSAGE = _built_in("Message", OBJECT, variables="selector arguments")

EXCEPTION = _built_in("Exception", OBJECT, variables="messageText cause signaller catcher")
EXCEPTION_SET = _built_in("ExceptionSet", OBJECT, sealed=True)
NOTIFICATION = _built_in("Notification", EXCEPTION)
WARNING = _built_in("Warning", EXCEPTION)
ERROR = _built_in("Error", EXCEPTION)
TYPE_ERROR = _built_in("TypeError", ERROR)
MESSAGE_NOT_UNDERSTOOD = _built_in("MessageNotUnderstood", TYPE_ERROR, variables="message receiver")
WRONG_ARGUMENT_COUNT = _built_in("WrongArgumentCount", ERROR)
OVERFLOW = _built_in("Overflow", ERROR)
ZERO_DIVIDE = _built_in("ZeroDivide", ERROR)
INEXACT_DIVISION = _built_in("InexactDivision", ERROR)
SUBSCRIPT_OUT_OF_BOUNDS = _built_in("SubscriptOutOfBounds", ERROR)
NOT_FOUND = _built_in("NotFound", ERROR)
KEY_NOT_FOUND = _built_in("KeyNotFound", NOT_FOUND)
BLOCK_CANNOT_RETURN = _built_in("BlockCannotReturn", ERROR)
ILLEGAL_RESUME = _built_in("IllegalResume", ERROR)
STACK_OVERFLOW = _built_in("StackOverflow", ERROR)
OUT_OF_MEMORY = _built_in("OutOfMemory", ERROR)
UNSUPPORTED = _built_in("Unsupported", ERROR)
