"""The choices that make a machine. `docs/commands.md` says what each means."""

from smilang.activations.world import GLOBAL_CACHE, INLINE_CACHES, NO_CACHE
from smilang.compiler.linking import Language, Options
from smilang.compiler.scopes import COPYING, OUTER_CONTEXTS, VECTORS
from smilang.rlib import build
from smilang.rlib.objectmodel import we_are_translated

ENGINES = ["jit", "stack", "context", "ast"]
CLOSURE_SCHEMES = ["copying", "vectors"]
LOOKUPS = ["inline", "global", "none"]
FULL_POOL_POLICIES = ["serialize", "overflow"]
SMALLEST_PAGE_SIZE = 32


class Settings(object):
    def __init__(self):
        # type: () -> None
        self.engine = "jit" if build.HAS_JIT else "stack"
        self.closures = "copying"
        self.lookup = "inline"
        self.page_size = 4096
        self.pages = 1024
        self.on_full = "serialize"
        self.hot_split = True
        self.max_stack = 1 << 30 if we_are_translated() else 16 << 20  # bytes
        self.tuned = True
        self.counted = False
        self.language = None  # type: Language | None  # None for SmiLang

    def compiler_options(self):
        # type: () -> Options
        options = Options()
        if self.engine == "context":
            options.scheme = OUTER_CONTEXTS
        else:
            options.scheme = VECTORS if self.closures == "vectors" else COPYING
        options.caching = {"inline": INLINE_CACHES, "global": GLOBAL_CACHE}.get(self.lookup, NO_CACHE)
        options.tuned = self.tuned
        options.counted = self.counted
        options.language = self.language
        return options
