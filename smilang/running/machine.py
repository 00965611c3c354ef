"""Puts a compiler and a bytecode engine together from the settings, and runs functions on it."""

from smilang.activations.counters import Counters
from smilang.activations.host import Finished, Host
from smilang.activations.limit import StackLimit
from smilang.bytecode.code import Function, Instruction
from smilang.compiler.linking import Linker, Options
from smilang.compiler.program import Compiler
from smilang.engines import dispatch
from smilang.engines.context.chain import ContextChain
from smilang.engines.context.frames import ContextFrames
from smilang.engines.frames import Frames
from smilang.engines.jit.format import FIRST_SLOT, PackedPages
from smilang.engines.jit.frames import JitFrames
from smilang.engines.stack.format import FramePages
from smilang.engines.stack.frames import StackFrames
from smilang.jit import driver
from smilang.jit.registers import FLOAT_REGISTERS, MOST_REGISTERS, registers_for
from smilang.running.settings import Settings
from smilang.stacks.pool import Pool
from smilang.syntax.nodes import Unit
from smilang.tuning import dispatch as tuned
from smilang.tuning.tuner import Tuner
from smilang.values.value import Value

_WORD = 8


def new_compiler(unit, options):
    # type: (Unit, Options) -> Compiler
    linker = Tuner(options) if options.tuned else Linker(options)
    compiler = Compiler(unit, linker) if options.language is None else options.language.new_compiler(unit, linker)
    assert isinstance(compiler, Compiler)
    return compiler


def new_frames(settings, host, counters, compiler):
    # type: (Settings, Host, Counters, Compiler) -> Frames
    """They can run what this compiler has compiled, and any later code that is as reflective."""
    if settings.engine == "context":
        return ContextFrames(ContextChain(host, StackLimit(settings.max_stack // _WORD), counters))
    is_jit = settings.engine == "jit"
    limit = StackLimit(settings.max_stack // (2 * _WORD if is_jit else _WORD))
    pool = Pool(settings.page_size, settings.pages, is_jit, settings.on_full == "serialize", counters)
    if is_jit:
        pages = PackedPages(host, limit, pool, FIRST_SLOT, compiler.linker.reflective, settings.hot_split)
        registers = registers_for(compiler.linker.functions, len(compiler.world.methods.classes) > 0)
        is_growing = compiler.options.in_workspace  # the REPL's later code is not known yet
        return JitFrames(pages, MOST_REGISTERS if is_growing else registers, FLOAT_REGISTERS)
    return StackFrames(FramePages(host, limit, pool, 0, compiler.linker.reflective, settings.hot_split))


def run(frames, function, arguments):
    # type: (Frames, Function, list[Value]) -> Value | None
    """Answers what the program returns, if anything. The host has been told of any failure."""
    instruction = frames.start(function, arguments)
    try:
        if isinstance(frames, JitFrames):
            driver.run(frames, instruction)
        elif isinstance(frames, StackFrames):
            dispatch.run(frames, instruction, tuned.arms)
        else:
            assert isinstance(frames, ContextFrames)
            dispatch.run(frames, instruction, tuned.arms)
    except Finished as finished:
        return finished.value
    raise AssertionError("the loops end only with Finished")


def step(frames, instruction):
    # type: (Frames, Instruction) -> Instruction
    """Run one instruction and answer the next, for the tools. Raises Finished at the end."""
    if isinstance(frames, JitFrames):
        return driver.step(frames, instruction)
    if isinstance(frames, StackFrames):
        return dispatch.step(frames, instruction, tuned.arms)
    assert isinstance(frames, ContextFrames)
    return dispatch.step(frames, instruction, tuned.arms)
