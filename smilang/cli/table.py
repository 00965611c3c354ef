"""Every command and every option, a row for each. The parser and `--help` are made from the rows, and a test checks
`docs/commands.md` against them.
"""

from smilang.cli.rows import Choice, Command, JitParameters, Number, Option, PageSize, Size, Text
from smilang.running import settings

_DEFAULT = settings.Settings()

COMMANDS = [
    Command("run", "FILE [ARG...]", "run the script, or else main; the word run can be left out"),
    Command("dis", "FILE", "list the instructions"),
    Command("trace", "FILE", "print each instruction as it runs, and its frame"),
    Command("debug", "FILE", "the debugger"),
    Command("view", "FILE -o PAGE.html", "write the run as a web page to step through", needs_python=True),
    Command("explain", "FILE", "run it, then say what the JIT did"),
    Command("compare", "FILE", "time it with the JIT and without", needs_python=True),
    Command("examples", "DIR", "write the examples there", needs_python=True),
    Command("course", "start|check|view|grade DIR", "the exercises: see `smilang course --help`", needs_python=True),
    Command("som", "FILE [ARG...]", "run a program of SOM; it can follow dis, trace, debug, view or explain"),
]

CODE = Text("-e", "CODE", "run CODE in place of a FILE, and print its last statement's value")
ENTRY = Text("--entry", "NAME", "run this function: --entry add:to: 3 2; dis: list it", needs="the name of a function")
ENGINE = Choice("--engine", "NAME", "jit in smilang-c, else stack", settings.ENGINES, two_for="view")
CLOSURES = Choice("--closures", "SCHEME", "how blocks share variables", settings.CLOSURE_SCHEMES, two_for="view")
LOOKUP = Choice("--lookup", "CACHE", "how an interpreter caches method lookups", settings.LOOKUPS)
LOAD = Text("--load", "PATH", "also read the definitions of a file, or of the .smi and .som files in a folder")
CLASS_PATH = Text("-cp", "PATHS", "the folders of its classes, with `:` between them", "som")
PAGE_SIZE = PageSize("--page-size", "SLOTS", "32 or more (default %d); 0 is one unbroken stack" % _DEFAULT.page_size)
PAGES = Number("--pages", "N", "pages in the pool: 2 or more (default %d)" % _DEFAULT.pages, least=2, most=1 << 40)
ON_FULL = Choice("--on-full", "POLICY", "what to do when the pool has no page left", settings.FULL_POOL_POLICIES)
NO_HOT_SPLIT = Option("--no-hot-split", "", "never move frames to a new page")
MAX_STACK = Size("--max-stack", "SIZE", "with K, M or G (default: 1G native, 16M untranslated)")
JIT = JitParameters("--jit", "PARAMS", "off, or RPython's own, such as threshold=1,trace_eagerness=1")
PLAIN = Option("--plain", "", "run the plain instructions that dis lists, without tuning")
STATS = Option("--stats", "", "write counters to standard error")
TUNED = Option("--tuned", "", "list the instructions after tuning", "dis")
FRAMES = Option("--frames", "", "add each function's arguments, temporaries and frame size", "dis")
TREE = Option("--tree", "", "print the syntax tree instead", "dis")
JSON = Option("--json", "", "write JSON: a line for each event, or one object", "trace explain")
TRACE = Number("--trace", "N", "list the optimised operations of that trace", "explain", least=1, most=1 << 30)
RECORDING = Option("--recording", "", "print the raw notes that the report is made from", "explain")
STEPS = Number("--steps", "N", "stop after N instructions", "trace view")
OUTPUT = Text("-o", "PAGE", "the page to write", "view explain", needs="the name of the page to write")
HELP = Option("--help", "", "show this; so does -h")
VERSION = Option("--version", "", "the version, whether the JIT is in, and the collector")

OPTIONS = Option.in_order


def _help():
    # type: () -> str
    lines = ["SmiLang: a small Smalltalk-like language, and the call stacks that can run it.", "", "usage:"]
    lines += ["  smilang %-33s %s" % (each.name + " " + each.operands, each.meaning) for each in COMMANDS]
    lines += ["  %-41s %s" % ("smilang", "a REPL on a terminal; otherwise run standard input"), ""]
    lines += ["FILE may be - for standard input. Options may stand anywhere, as --name value or --name=value.", ""]
    lines += ["  %-19s %s" % (each.name + " " + each.value, each.help()) for each in OPTIONS]
    lines += ["", "Exit codes: 1 an unhandled error, 2 wrong usage, 3 a CompileError, 130 Ctrl-C.", ""]
    return "\n".join(lines)


HELP_TEXT = _help()
