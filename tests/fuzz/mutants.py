"""Sources that are a few slips away from the cases'."""

import functools
import re

from smilang.compiler.namespace import PUBLIC
from tests.fuzz.dice import EDGES
from tests.support.casefile import cases_in

_TOKEN = re.compile(r"\s+|\w+:?|:=|.", re.DOTALL)
_SELECTORS = sorted(PUBLIC)
_MARKS = [*"[](){}|.;:^#'\"$-\\\n\t\r\0é−", ":=", "#(", ">>", "16r", "1e", "\udcff", "\ufeff"]
_WORDS = "call self nil true thisContext Array Transcript Generator Continuation Error".split()


@functools.cache
def _originals():
    cases = cases_in("language") + cases_in("contexts")
    return [_TOKEN.findall(case.source.decode()) for case in cases]


def generate(dice):
    tokens = list(dice.pick(*_originals())) or [""]
    for _ in range(dice.pick(1, 1, 1, 2, 3, 6)):
        swappable = [index for index, token in enumerate(tokens) if _is_word(token) or token in PUBLIC]
        if swappable and dice.below(4) > 0:
            at = dice.pick(*swappable)
            tokens[at] = _lookalike(dice, tokens, at)
        else:
            at = dice.below(len(tokens))
            tokens[at] = _slip(dice, tokens[at])
    return "".join(tokens)


def _lookalike(dice, tokens, at):
    """A token that may well still compile."""
    token = tokens[at]
    if token.isdigit():
        return dice.pick(str(dice.pick(*EDGES)), dice.pick(*_WORDS[2:]), "[ 1 ]", "'s'", "#()")
    if token in PUBLIC:
        return dice.pick(*[each for each in _SELECTORS if _shape(each) == _shape(token)])
    return dice.pick(*[each for each in tokens if _is_word(each)], *_WORDS[2:], "1")


def _is_word(token):
    return token.isalnum() and token not in PUBLIC and token != "call"


def _shape(token):
    return token[:1].isalpha(), token.count(":")


def _slip(dice, token):
    other = dice.pick(*_originals()) or [""]
    start = dice.below(len(other))
    pasted = "".join(other[start : start + dice.between(1, 12)])
    mark = dice.pick(*_MARKS)
    return dice.pick("", token + token, token[:-1], mark, token + mark, dice.pick(*_WORDS), f"{token} {pasted}")
