"""The command line, parsed by the rows of table.py."""

from smilang.cli import table
from smilang.cli.rows import Choice, Number, Option
from smilang.rlib import folders
from smilang.running.settings import Settings
from smilang.running.usage import UsageError, looks_like_integer

_COMMANDS = {each.name: each for each in table.COMMANDS}
_OPTIONS = {each.name: each for each in table.OPTIONS}
_OPTIONS["-h"] = table.HELP
_COURSE_COMMANDS = _COMMANDS["course"].operands.split()[0].split("|")


class Request(object):
    """`path` is None unless a FILE was given. Of an option that was given twice, the last value counts."""

    def __init__(self):
        # type: () -> None
        self.command = "run"
        self.is_som = False  # whether the program is SOM's, as in `smilang som FILE` and `smilang trace som FILE`
        self.path = None  # type: str | None
        self.words = []  # type: list[str]  # the program's own arguments
        self.given = []  # type: list[tuple[Option, str]]
        self.settings = Settings()

    def texts(self, option):
        # type: (Option) -> list[str]
        return [text for each, text in self.given if each is option]

    def has(self, option):
        # type: (Option) -> bool
        return len(self.texts(option)) > 0

    def text(self, option, default=""):
        # type: (Option, str) -> str
        return self.texts(option)[-1] if self.has(option) else default

    def number(self, option, default):
        # type: (Number, int) -> int
        return option.read(self.text(option)) if self.has(option) else default

    def choices(self, option, default):
        # type: (Choice, str) -> list[str]
        return self.text(option, default).split(",")

    def needs_python(self):
        # type: () -> bool
        return _COMMANDS[self.command].needs_python or self.has(table.OUTPUT)

    def arguments_for(self, command, leaving_out):
        # type: (str, list[Option]) -> list[str]
        """The arguments that give the same program and options to a command of another build."""
        kept = [(option, text) for option, text in self.given if option not in leaving_out]
        options = [option.name if option.value == "" else option.name + "=" + text for option, text in kept]
        words = [command, "som"] if self.is_som else [command]
        return words + options + ["--"] + ([] if self.path is None else [self.path]) + self.words


def asks_for_course(arguments):
    # type: (list[str]) -> bool
    """The course has options of its own, so it must be the first word. A program in a file `course` still runs."""
    if len(arguments) == 0 or arguments[0] != "course":
        return False
    return (len(arguments) > 1 and arguments[1] in _COURSE_COMMANDS) or not folders.is_file("course")


def parse_arguments(arguments):
    # type: (list[str]) -> Request
    request = Request()
    if asks_for_course(arguments):
        request.command = "course"
        return request
    waiting, takes_options, is_first_word = arguments[:], True, True
    waiting.reverse()
    while len(waiting) > 0:
        argument = waiting.pop()
        if takes_options and argument == "--":
            takes_options = False
        elif takes_options and argument.startswith("-") and argument != "-" and not looks_like_integer(argument):
            request.given.append(_read_option(argument, waiting))
        elif argument == "som" and len(request.words) == 0 and not (request.is_som or request.has(table.CODE)):
            request.is_som, is_first_word = True, False
        elif is_first_word and argument in _COMMANDS and argument not in ["course", "som"]:
            request.command, is_first_word = argument, False
        else:
            request.words.append(argument)
            takes_options = takes_options and not request.is_som  # What follows a SOM program's FILE is its own.
            is_first_word = False
    if not request.has(table.HELP) and not request.has(table.VERSION):
        _check_options(request)
        _take_path(request, not is_first_word)
        _choose_settings(request, request.settings)
    return request


def _read_option(argument, waiting):
    # type: (str, list[str]) -> tuple[Option, str]
    parts = argument.split("=", 1)
    if parts[0] not in _OPTIONS:
        raise UsageError("unknown option `%s`; see --help" % parts[0])
    option = _OPTIONS[parts[0]]
    if option.value == "":
        if len(parts) > 1:
            raise UsageError("%s takes no value" % option.name)
        return option, ""
    if len(parts) == 1 and len(waiting) == 0:
        raise UsageError("%s needs a value; see --help" % option.name)
    return option, parts[1] if len(parts) > 1 else waiting.pop()


def _check_options(request):
    # type: (Request) -> None
    for option, text in request.given:
        option.check(text, request.command)
        is_for_som = request.is_som and "som" in option.only_for
        if len(option.only_for) > 0 and request.command not in option.only_for and not is_for_som:
            raise UsageError("%s is only for %s" % (option.name, " and ".join(option.only_for)))
    if request.has(table.TREE) and (request.has(table.TUNED) or request.has(table.FRAMES)):
        raise UsageError("--tree shows the program before it is compiled, so it goes with neither --tuned nor --frames")
    forms = [each.name for each in [table.JSON, table.TRACE, table.RECORDING, table.OUTPUT] if request.has(each)]
    if request.command == "explain" and len(forms) > 1:
        raise UsageError("%s and %s each choose the form of the report; give one" % (forms[0], forms[1]))
    if request.command not in ["run", "compare"] and "ast" in request.choices(table.ENGINE, ""):
        raise UsageError("%s needs instructions, and the ast engine has none; choose another" % request.command)


def _take_path(request, has_words):
    # type: (Request, bool) -> None
    words = request.words
    if len(words) > 1 and words[0] == "course" and words[1] in _COURSE_COMMANDS:
        raise UsageError("course must be the first word, with its options after it; see `smilang course --help`")
    if request.has(table.CODE):
        return
    if len(words) > 0:
        request.path = words.pop(0)
    elif request.command == "dis" and request.has(table.ENTRY):
        request.given.append((table.CODE, ""))  # A built-in can be listed without a program.
    elif has_words:
        operand = _COMMANDS[request.command].operands.split(" ")[0]
        raise UsageError("%s needs a %s; see --help" % ("som" if request.is_som else request.command, operand))


def _choose_settings(request, settings):
    # type: (Request, Settings) -> None
    settings.engine = request.choices(table.ENGINE, settings.engine)[0]
    settings.closures = request.choices(table.CLOSURES, settings.closures)[0]
    settings.lookup = request.text(table.LOOKUP, settings.lookup)
    settings.page_size = request.number(table.PAGE_SIZE, settings.page_size)
    settings.pages = request.number(table.PAGES, settings.pages)
    settings.on_full = request.text(table.ON_FULL, settings.on_full)
    settings.hot_split = not request.has(table.NO_HOT_SPLIT)
    settings.max_stack = request.number(table.MAX_STACK, settings.max_stack)
    settings.tuned = not request.has(table.PLAIN)
    settings.counted = request.has(table.STATS)
