"""The JIT exercise, short of translating it."""

import subprocess
import sys

import course_jit
import toolchain
from smilang.course.chapters import CHAPTERS
from smilang.course.compiling import read_program
from smilang.course.jit_checking import words_for


def test_the_solution_is_rpython(lacking):
    try:
        toolchain.prepare()
    except toolchain.Missing as missing:
        lacking(str(missing))
    done = subprocess.run([sys.executable, course_jit.__file__, "--rtype-only"], capture_output=True, text=True)
    assert done.returncode == 0 and "the source is RPython" in done.stdout + done.stderr


def test_each_variant_lacks_something_else_and_keeps_the_answer():
    words = words_for(read_program(course_jit.PROGRAM, CHAPTERS["jit"], entry="turns:", integers=[40]))
    variants = course_jit.variants_of(course_jit.SOLUTION.read_text()).values()
    assert len(set(variants)) == 6
    for source in variants:
        module = {}
        exec(source, module)
        assert module["run"](words) == course_jit.answer_for(40)
