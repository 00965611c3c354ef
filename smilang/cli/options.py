"""The command line, parsed."""

from smilang.cli import values
from smilang.rlib import folders
from smilang.running import settings
from smilang.running.usage import UsageError, integer_option, looks_like_integer

_COURSE_COMMANDS = ["start", "check", "view"]
COMMANDS = ["run", "dis", "trace", "debug", "view", "explain"]
_SWITCHES = [
    "--help",
    "-h",
    "--version",
    "--stats",
    "--no-hot-split",
    "--plain",
    "--tuned",
    "--frames",
    "--tree",
    "--json",
    "--recording",
]
_WITH_A_VALUE = [
    "-e",
    "-o",
    "--entry",
    "--engine",
    "--closures",
    "--lookup",
    "--load",
    "--page-size",
    "--pages",
    "--on-full",
    "--max-stack",
    "--jit",
    "--steps",
    "--trace",
]
_ONLY_FOR = {
    "--tuned": ["dis"],
    "--frames": ["dis"],
    "--tree": ["dis"],
    "--json": ["trace", "explain"],
    "--trace": ["explain"],
    "--recording": ["explain"],
    "--steps": ["trace", "view"],
    "-o": ["view", "explain"],
}


class Request(object):
    """`path` and `code` are None unless they were given. `steps` is -1 unless it was."""

    def __init__(self):
        # type: () -> None
        self.command = "run"
        self.path = None  # type: str | None
        self.code = None  # type: str | None
        self.words = []  # type: list[str]  # the program's own arguments
        self.loaded = []  # type: list[str]
        self.entry = ""
        self.settings = settings.Settings()
        self.engines = []  # type: list[str]  # as given; only `view` takes two
        self.jit_parameters = ""
        self.lists_tuned = False
        self.lists_frames = False
        self.lists_tree = False
        self.json = False
        self.steps = -1
        self.page_path = ""
        self.trace_number = 0
        self.wants_recording = False
        self.arguments = []  # type: list[str]  # as given, but for `-o PAGE`
        self.wants_help = False
        self.wants_version = False


def asks_for_course(arguments):
    # type: (list[str]) -> bool
    """The course has options of its own, so it must be the first word. A program in a file `course` still runs."""
    if len(arguments) == 0 or arguments[0] != "course":
        return False
    return (len(arguments) > 1 and arguments[1] in _COURSE_COMMANDS) or not folders.is_file("course")


def parse_arguments(arguments):
    # type: (list[str]) -> Request
    if asks_for_course(arguments):  # `__main__` would have taken it, so this is a binary or Python 2.
        raise UsageError("course needs Python 3; run it as `python3 -m smilang course ...`")
    request = Request()
    words, given = [], []  # type: (list[str], list[str])
    waiting = arguments[:]
    waiting.reverse()
    while len(waiting) > 0:
        start, argument = len(arguments) - len(waiting), waiting.pop()
        if argument == "--":
            while len(waiting) > 0:
                words.append(waiting.pop())
        elif argument == "-" or not argument.startswith("-") or looks_like_integer(argument):
            words.append(argument)
        else:
            given.append(_read_option(request, argument, waiting))
        if argument.split("=")[0] != "-o":
            request.arguments += [arguments[index] for index in range(start, len(arguments) - len(waiting))]
    if not request.wants_help and not request.wants_version:
        _read_words(request, words)
        _check_fit(request, given)
    return request


def _read_option(request, argument, waiting):
    # type: (Request, str, list[str]) -> str
    parts = argument.split("=", 1)
    name = parts[0]
    if name in _SWITCHES:
        if len(parts) > 1:
            raise UsageError("%s takes no value" % name)
        _set_switch(request, name)
    elif name in _WITH_A_VALUE:
        if len(parts) == 1 and len(waiting) == 0:
            raise UsageError("%s needs a value; see --help" % name)
        _set_value(request, name, parts[1] if len(parts) > 1 else waiting.pop())
    else:
        raise UsageError("unknown option `%s`; see --help" % name)
    return name


def _set_switch(request, name):
    # type: (Request, str) -> None
    if name == "--stats":
        request.settings.counted = True
    elif name == "--no-hot-split":
        request.settings.hot_split = False
    elif name == "--plain":
        request.settings.tuned = False
    elif name == "--tuned":
        request.lists_tuned = True
    elif name == "--frames":
        request.lists_frames = True
    elif name == "--tree":
        request.lists_tree = True
    elif name == "--json":
        request.json = True
    elif name == "--recording":
        request.wants_recording = True
    elif name == "--version":
        request.wants_version = True
    else:
        request.wants_help = True


def _set_value(request, name, text):
    # type: (Request, str, str) -> None
    chosen = request.settings
    if name == "-e":
        request.code = text
    elif name == "-o":
        if text == "":
            raise UsageError("-o needs the name of the page to write")
        request.page_path = text
    elif name == "--entry":
        if text == "":
            raise UsageError("--entry needs the name of a function")
        request.entry = text
    elif name == "--engine":
        request.engines = [values.choice(name, engine, settings.ENGINES) for engine in text.split(",")]
        chosen.engine = request.engines[0]
    elif name == "--closures":
        chosen.closures = values.choice(name, text, settings.CLOSURE_SCHEMES)
    elif name == "--lookup":
        chosen.lookup = values.choice(name, text, settings.LOOKUPS)
    elif name == "--load":
        request.loaded.append(text)
    elif name == "--page-size":
        chosen.page_size = values.page_size(text)
    elif name == "--pages":
        chosen.pages = integer_option(name, text, settings.FEWEST_PAGES, 1 << 40)
    elif name == "--on-full":
        chosen.on_full = values.choice(name, text, settings.FULL_POOL_POLICIES)
    elif name == "--max-stack":
        chosen.max_stack = values.size(name, text)
    elif name == "--trace":
        request.trace_number = integer_option(name, text, 1, 1 << 30)
    elif name == "--jit":
        request.jit_parameters = values.jit_parameters(text)
    else:
        request.steps = integer_option(name, text, 0, 1 << 60)


def _read_words(request, words):
    # type: (Request, list[str]) -> None
    if len(words) > 1 and words[0] == "course" and words[1] in _COURSE_COMMANDS:
        raise UsageError("course must be the first word, with its options after it; see `smilang course --help`")
    if len(words) > 0 and words[0] in COMMANDS:
        request.command = words.pop(0)
        if len(words) == 0 and request.code is None and request.command == "dis" and request.entry != "":
            request.code = ""  # A built-in can be listed without a program.
        if len(words) == 0 and request.code is None:
            raise UsageError("%s needs a FILE; see --help" % request.command)
    if len(words) > 0 and request.code is None:
        request.path = words.pop(0)
    request.words = words


def _check_fit(request, given):
    # type: (Request, list[str]) -> None
    for name in given:
        if name in _ONLY_FOR and request.command not in _ONLY_FOR[name]:
            raise UsageError("%s is only for %s" % (name, " and ".join(_ONLY_FOR[name])))
    if request.lists_tree and (request.lists_tuned or request.lists_frames):
        raise UsageError("--tree shows the program before it is compiled, so it goes with neither --tuned nor --frames")
    forms = [name for name in ["--json", "--trace", "--recording", "-o"] if name in given]
    if request.command == "explain" and len(forms) > 1:
        raise UsageError("%s and %s each choose the form of the report; give one" % (forms[0], forms[1]))
    if len(request.engines) > (2 if request.command == "view" else 1):
        raise UsageError("--engine takes one engine, or two for view")
    if request.command != "run" and "ast" in request.engines:
        raise UsageError("%s needs instructions, and the ast engine has none; choose another" % request.command)
