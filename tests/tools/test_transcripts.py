"""What the manual shows of the commands is what they print."""

import re
import shlex

import pytest

from tests.tools.driving import ROOT, Driven
from tests.tools.test_debugger import PROMPT as DEBUG_PROMPT
from tests.tools.test_repl import MORE, PROMPT, start


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(f"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.mark.parametrize("block", blocks("commands.md", "console") + blocks("trace.md", "console"))
def test_command(block, smilang):
    line, _, shown = block.partition("\n")
    outcome = smilang(*shlex.split(line)[2:])
    assert outcome.out + outcome.err == shown


class TestSessions(Driven):
    def test_debugger(self, command):
        shown = blocks("debugger.md", "text")[0]
        typed = [line[len(DEBUG_PROMPT) :] for line in shown.splitlines() if line.startswith(DEBUG_PROMPT.strip())]
        name = command.save(blocks("debugger.md", "smalltalk")[0], "fact.smi")
        assert command.run("debug", name, given="\n".join(typed)).out.replace(" \n", "\n") == shown

    def test_repl(self, command):
        repl = start(command)
        for exchange in blocks("repl.md", "text")[0].split(PROMPT)[1:]:
            *opening, last = exchange.split("\n" + MORE)
            for line in opening:
                repl.ask(line, MORE)
            line, _, shown = last.partition("\n")
            assert repl.ask(line) == shown
