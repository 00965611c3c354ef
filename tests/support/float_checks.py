"""SmiLang programs on floats, whose answers are compared with CPython's. The fixture `smilang` runs them."""

import decimal
import math
import random
import re
import struct

import pytest

EDGES = [0.0, -0.0, 0.1, 1e15, 1e16, 1e23, 1e-4, 1e-5, 5e-324, 2.2250738585072014e-308, 1.7976931348623157e308]
NAN, UP, DOWN = "Float nan", "Float infinity", "Float negativeInfinity"


def random_doubles(count):
    """Half have any bits, and half are of the sizes that print without an exponent."""
    dice = random.Random(11)
    anything = [struct.unpack("d", dice.randbytes(8))[0] for _ in range(count)]
    everyday = [dice.uniform(-1, 1) * 10 ** dice.randint(-5, 17) for _ in range(count // 2)]
    return EDGES + everyday + [x for x in anything if math.isfinite(x)][: count // 2]


def as_cpython_prints(x):
    return re.sub(r"(\.\d+)?e\+?(-?)0*", lambda found: f"{found[1] or '.0'}e{found[2]}", repr(x))


def with_digits(x, count):
    return f"{x:.{count}e}".replace("+", "")


class FloatChecks:
    count = 100_000  # of random doubles

    @pytest.fixture
    def output(self, smilang, tmp_path):
        def lines_of(source, given=()):
            (tmp_path / "floats.smi").write_text(source)
            outcome = smilang(tmp_path / "floats.smi", given="".join(f"{line}\n" for line in given).encode())
            assert (outcome.status, outcome.err) == (0, "")
            return outcome.out.splitlines()

        return lines_of

    def test_as_number_and_print_string_agree_with_cpython(self, output):
        """Each double is read from its shortest text, and from one with up to 30 digits, which has to be rounded."""
        doubles = random_doubles(self.count)
        texts = [as_cpython_prints(x) for x in doubles] + ["1.0e-999"]
        texts += [with_digits(x, index % 30 + 1) for index, x in enumerate(doubles)]
        texts = [text for text in texts if math.isfinite(float(text))]
        echo = "[ (line := Stdin nextLine) notNil ] whileTrue: [ line asNumber printNl ]"
        assert output(echo, texts) == [as_cpython_prints(float(text)) for text in texts]

    def test_literals_agree_with_cpython(self, output):
        doubles = random_doubles(self.count)
        source = f"#({' '.join(with_digits(x, 16) for x in doubles)}) do: [ :each | each printNl ]"
        assert output(source) == [as_cpython_prints(x) for x in doubles]

    def test_where_the_exponent_starts(self, output):
        texts = ["1000000000000000.0", "1.0e16", "0.0001", "1.0e-5", "-1.25e100", "-0.0"]
        assert output(".\n".join(f"{text} printNl" for text in texts)) == texts

    def test_places_round_the_exact_value_with_halves_away_from_zero(self, output):
        known = {
            (0.125, 2): "0.13",
            (-2.5, 0): "-3",
            (1.005, 2): "1.00",
            (99.96, 1): "100.0",
            (-0.001, 2): "0.00",
            (12.5, -1): "13",
            (0.5, 2000): "0.5" + "0" * 1999,
        }
        exactly = decimal.Context(prec=2000, rounding=decimal.ROUND_HALF_UP)
        for index, x in enumerate(map(abs, random_doubles(self.count // 10))):
            rounded = exactly.quantize(decimal.Decimal(x), decimal.Decimal(10) ** -(index % 20))
            known[x, index % 20] = f"{rounded:f}"
        pairs = " ".join(f"({as_cpython_prints(x)} {places})" for x, places in known)
        source = f"#({pairs}) do: [ :each | (each first printShowingDecimalPlaces: each last) displayNl ]"
        assert output(source) == list(known.values())

    def test_the_functions_answer_as_c_does(self, output):
        known = [
            ("{} sqrt", [2.25, -0.0, -1.0, UP, NAN], ["1.5", "-0.0", NAN, UP, NAN]),
            ("{} sin", [0.0, math.pi / 2, UP], ["0.0", "1.0", NAN]),
            ("{} cos", [0.0, math.pi, DOWN], ["1.0", "-1.0", NAN]),
            ("{} exp", [0.0, 1000.0, -1000.0, NAN], ["1.0", UP, "0.0", NAN]),
            ("{} ln", [math.e, 0.0, -1.0, UP, NAN], ["1.0", DOWN, NAN, UP, NAN]),
            ("-10.0 raisedTo: {}", [-2.0, 0.5, 999.0, 1000.0], ["0.01", NAN, DOWN, UP]),
            ("{} raisedTo: 0.0", [NAN], ["1.0"]),
            ("{} rem: 2.0", [-7.5, 3.0], ["-1.5", "1.0"]),
            ("{} printShowingDecimalPlaces: 2", [NAN], [f"'{NAN}'"]),
        ]
        source = ".\n".join(f"({text.format(x)}) printNl" for text, arguments, _ in known for x in arguments)
        assert output(source) == [answer for _, _, answers in known for answer in answers]

    def test_every_nan_that_a_function_makes_has_the_same_bits(self, output):
        nans = "-1.0 sqrt. -1.0 ln. -1.0 raisedTo: 0.5. Float infinity sin"
        assert output(f"{{ {nans} }} do: [ :each | (each == Float nan) printNl ]") == ["true"] * 4
