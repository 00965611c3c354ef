"""What rlib's floats and folders promise, checked through targetfloats.py. A subclass says how to start that."""

import decimal
import math
import random
import re
import struct

import pytest

from tests.processes import run

INF, NAN = math.inf, math.nan
EDGES = [0.0, -0.0, 0.1, 1e15, 1e16, 1e23, 1e-4, 1e-5, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308]


def bits(x):
    return struct.unpack("q", struct.pack("d", x))[0]


def random_doubles(count):
    """Half have any bits, and half are of the sizes that print without an exponent."""
    dice = random.Random(11)
    anything = [struct.unpack("d", dice.randbytes(8))[0] for _ in range(count // 2)]
    everyday = [dice.uniform(-1, 1) * 10 ** dice.randint(-5, 17) for _ in range(count // 2)]
    return EDGES + everyday + [x for x in anything if math.isfinite(x)]


def as_cpython_prints(x):
    return re.sub(r"(\.\d+)?e\+?(-?)0*", lambda found: f"{found[1] or '.0'}e{found[2]}", repr(x))


class FloatChecks:
    count = 100_000  # of random doubles

    @pytest.fixture
    def ask(self, probe, tmp_path):
        def answers(requests):
            (tmp_path / "requests").write_text("\n".join("\t".join(map(str, words)) for words in requests), "utf-8")
            outcome = run(*probe, tmp_path / "requests")
            assert (outcome.status, outcome.err) == (0, "")
            return outcome.out.splitlines()

        return answers

    def test_printing_and_parsing_agree_with_cpython(self, ask):
        doubles = random_doubles(self.count)
        texts = [as_cpython_prints(x) for x in doubles]
        long_texts = [f"{x:.{index % 30 + 1}e}" for index, x in enumerate(doubles)] + ["1.0e999", "1.0e-999"]
        requests = [("shortest", bits(x)) for x in doubles] + [("parse", text) for text in texts + long_texts]
        assert ask(requests) == texts + [str(bits(float(text))) for text in texts + long_texts]

    def test_where_the_exponent_starts(self, ask):
        texts = ["1000000000000000.0", "1.0e16", "0.0001", "1.0e-5", "-1.25e100", "-0.0"]
        assert ask(("shortest", bits(float(text))) for text in texts) == texts

    def test_places_round_the_exact_value_with_halves_away_from_zero(self, ask):
        known = {
            (0.125, 2): "0.13",
            (-2.5, 0): "-3",
            (1.005, 2): "1.00",
            (99.96, 1): "100.0",
            (-0.001, 2): "0.00",
            (12.5, -1): "13",
            (0.5, 2000): "0.5" + "0" * 1999,
            (NAN, 2): "Float nan",
        }
        exactly = decimal.Context(prec=2000, rounding=decimal.ROUND_HALF_UP)
        for index, x in enumerate(map(abs, random_doubles(self.count // 10))):
            rounded = exactly.quantize(decimal.Decimal(x), decimal.Decimal(10) ** -(index % 20))
            known[x, index % 20] = f"{rounded:f}"
        assert ask(("with_places", bits(x), places) for x, places in known) == list(known.values())

    def test_the_functions_answer_as_c_does(self, ask):
        nan, up, down = "Float nan", "Float infinity", "Float negativeInfinity"
        known = [
            ("sqrt", [2.25, -0.0, -1.0, INF, NAN], ["1.5", "-0.0", nan, up, nan]),
            ("sin", [0.0, math.pi / 2, INF], ["0.0", "1.0", nan]),
            ("cos", [0.0, math.pi, -INF], ["1.0", "-1.0", nan]),
            ("exp", [0.0, 1000.0, -1000.0, NAN], ["1.0", up, "0.0", nan]),
            ("log", [math.e, 0.0, -1.0, INF, NAN], ["1.0", down, nan, up, nan]),
            ("floor", [-1.5, 0.5, -0.0, 1e300, -INF, NAN], ["-2.0", "0.0", "-0.0", "1.0e300", down, nan]),
            ("ceil", [1.5, -0.5, 0.0, INF], ["2.0", "-0.0", "0.0", up]),
            ("pow", [(2.0, -2.0), (-8.0, 0.5), (0.0, -1.0), (-0.0, -1.0), (NAN, 0.0)], ["0.25", nan, up, down, "1.0"]),
            ("pow", [(10.0, 999.0), (-10.0, 999.0), (-10.0, 1000.0)], [up, down, up]),
            ("fmod", [(-7.5, 2.0), (1.0, 0.0), (INF, 2.0), (3.0, INF)], ["-1.5", nan, nan, "3.0"]),
        ]
        requests = [
            (name, *map(bits, x if isinstance(x, tuple) else [x])) for name, arguments, _ in known for x in arguments
        ]
        assert ask(requests) == [answer for _, _, answers in known for answer in answers]

    def test_every_nan_that_a_function_makes_has_the_same_bits(self, ask):
        assert ask([("nans", bits(-1.0))]) == [" ".join([str(bits(NAN))] * 5)]

    def test_folders(self, ask, tmp_path):
        folder = tmp_path / "é"
        (folder / "b").mkdir(parents=True)
        for name in ["é", "a", "Z"]:
            (folder / name).touch()
        (folder / "link").symlink_to("b")
        (folder / "loop").symlink_to("loop")
        known = {
            ("entries", folder): "Z a b link loop é",
            ("entries", folder / "b"): "",
            ("entries", folder / "a"): "Not a directory",
            ("entries", f"{folder}\0"): "No such file or directory",
            ("is_folder", folder / "link"): "yes",
            ("is_folder", folder / "a"): "no",
            ("is_folder", folder / "loop"): "no",
            ("is_folder", folder / "missing"): "no",
            ("is_folder", folder / ("x" * 300)): "File name too long",
            ("same", folder / "link" / ".." / "a", folder / "a"): "yes",
            ("same", folder / "Z", folder / "a"): "no",
            ("same", folder / "missing", folder): "No such file or directory",
        }
        assert ask(known) == list(known.values())
