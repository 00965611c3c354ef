"""How a Float is written."""

from smilang.rlib.floats import MOST_PLACES, all_places, is_finite, is_nan, repr_of


def shortest(x):
    # type: (float) -> str
    """The shortest text that reads back as `x`: 0.1, 3.0, 1.0e16, 1.0e-5 or Float nan."""
    if not is_finite(x):
        return "Float nan" if is_nan(x) else "Float infinity" if x > 0.0 else "Float negativeInfinity"
    parts = repr_of(x).split("e")  # Python writes the same digits, but as 1e+16 and 1e-05
    digits = parts[0] if "." in parts[0] else parts[0] + ".0"
    return digits if len(parts) == 1 else "%se%d" % (digits, int(parts[1]))


def with_places(x, places):
    # type: (float, int) -> str
    """`x` with that many decimal places, or as an integer for 0 or fewer. Halves round away from zero.

    The rounding starts from the double's exact value, so 0.125 gives 0.13, but 1.005, which is a little less, 1.00.
    """
    if not is_finite(x):
        return shortest(x)
    places = max(places, 0)
    parts = all_places(abs(x)).split(".")
    fraction = parts[1] + "0" * max(places + 1 - MOST_PLACES, 0)
    digits = parts[0] + fraction[:places]
    if fraction[places] >= "5":
        digits = _plus_one(digits)
    sign = "-" if x < 0.0 and digits.strip("0") else ""
    point = len(digits) - places
    assert point >= 0
    return sign + digits if places == 0 else "%s%s.%s" % (sign, digits[:point], digits[point:])


def _plus_one(digits):
    # type: (str) -> str
    head = digits.rstrip("9")
    zeros = "0" * (len(digits) - len(head))
    if not head:
        return "1" + zeros
    return head[:-1] + chr(ord(head[-1]) + 1) + zeros
