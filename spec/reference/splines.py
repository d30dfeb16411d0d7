"""Writes splines.lua: spline spaces of high degree, with tiny pieces, under tension, periodic or invalid."""

from math import pi

from layout import begin, row, strings
from oracle import ONE, cycloidal, pair, poly, text, trig
from spline_oracle import bsplines


def tension(rate):
    return poly(1) + [(0, rate, 0, ""), (0, -rate, 0, "")]


MUNTZ = [ONE] + [("pow", power) for power in (0.5, 1, 1.5)]
MIXED = [poly(3), cycloidal(4), tension(4), cycloidal(3), poly(4)]
TINY = [0, 1, 2, 2.00000001, 3, 4]

# The name, the breaks, the spaces, the smoothness, and that at the seam.
SPACES = [
    ("cubic", [0, 1, 2.5, 3, 5], [poly(3)] * 4, [2, 1, 2], None),
    ("jump", [0, 1, 2, 3], [poly(2)] * 3, [-1, 0], None),
    ("multi-degree", [0, 1, 2, 3.5, 4], [poly(2), poly(5), poly(3), poly(4)], [2, 2, 3], None),
    ("line, circle, catenary", [0, 1, 2.5, 4], [poly(1), trig(1), tension(1)], [1, 1], None),
    ("polynomial degree 20", [0, 1, 2, 3, 4, 5, 6], [poly(20)] * 6, [19] * 5, None),
    ("cycloidal degree 20", [0, 1, 2, 3, 4, 5, 6], [cycloidal(20)] * 6, [19] * 5, None),
    ("one tiny piece", TINY, [poly(8)] * 5, [7] * 4, None),
    ("one tiny cycloidal piece", TINY, [cycloidal(5)] * 5, [4] * 4, None),
    ("tiny pieces at the seam", [1, 1 + 1e-9, 2, 3 - 1e-9, 3], [poly(4)] * 4, [1, 3, 1], 3),
    ("tension 700", [0, 1, 2, 3, 4], [tension(rate) for rate in (1, 700, 10, 700)], [2, 2, 2], None),
    ("muntz", [0.5, 1, 2, 4], [MUNTZ] * 3, [2, 2], None),
    ("damped waves", [-1, 0, 2, 3], [[ONE] + pair(1, a=0.25)] * 3, [1, 1], None),
    ("periodic circle", [k * pi / 2 for k in range(5)], [trig(1)] * 4, [1, 1, 1], 1),
    ("periodic mixed", [0, 1, 2.2, 3, 4.5, 5], MIXED, [2, 2, 2, 2], 2),
    ("periodic, two cubics", [0, 1, 3], [poly(3)] * 2, [2], 2),
    ("periodic, wound twice", [0, 0.5, 1.25], [cycloidal(5)] * 2, [4], 4),
    ("periodic, no knot at the seam", [0, 1, 2, 3.5], [poly(2)] * 3, [1, 1], 2),
    ("long cycloidal pieces", [0, 4, 8, 12], [cycloidal(3)] * 3, [2, 2], None),
    ("quadratic then circle, too long", [0, 1, 3.5], [poly(2), trig(1)], [2], None),
    ("quadratic then circle", [0, 1, 3.3], [poly(2), trig(1)], [2], None),
]


def numbers(values):
    return "{ " + ", ".join(map(repr, values)) + " }"


def print_case(name, breaks, spaces, smoothness, periodic):
    print(f'  {{\n    name = "{name}",\n    breaks = {numbers(breaks)},\n    spaces = {{')
    for space in spaces:
        print(f"      {strings(map(text, space))},")
    print(f"    }},\n    smoothness = {numbers(smoothness)},")
    if periodic is not None:
        print(f"    periodic = {periodic},")
    places = [a + (b - a) * fraction for a, b in zip(breaks, breaks[1:]) for fraction in (0, 0.37)]
    places.append(breaks[-1])
    digits = 900 if "tension" in name else 400  # e^700 alone has 304
    values = bsplines(breaks, spaces, smoothness, periodic, places, 0, digits)
    if values.problems:
        print("    invalid = true,\n  },")
        return
    slopes = bsplines(breaks, spaces, smoothness, periodic, places, 1, digits)
    print("    samples = {")
    for u, value, slope in zip(places, values.values, slopes.values):
        print(f"      {{ u = {u!r}, values = {row(value)}, slopes = {row(slope)} }},")
    print("    },\n  },")


begin("splines.py", "Values and first derivatives of all B-splines; `invalid` where no basis exists.")
for case in SPACES:
    print_case(*case)
print("}")
