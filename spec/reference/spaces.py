"""Writes spaces.lua: the paper's examples, and spaces that are large, short, far or nearly singular."""

from math import pi

from layout import begin, print_space
from mpmath import mp
from oracle import ONE, algebraic, cycloidal, exp_trig, hyp, pair, poly, trig

mp.dps = 500
HYPERBOLIC = ("sinh", "cosh")

SPACES = [
    ("example 3.1", trig(2), (0, 1.3)),
    ("example 3.2", hyp(2), (0, 1.3)),
    ("example 3.3 trigonometric", algebraic(2, ("sin", "cos")), (0, 1.5)),
    ("example 3.3 hyperbolic", algebraic(2, HYPERBOLIC), (0, 1.5)),
    ("example 3.4", poly(5), (0, 1)),
    ("example 3.5", exp_trig(1 / (3 * pi)), (0, 5 * pi / 6)),
    ("example 3.6", cycloidal(4), (0, 3 * pi / 2)),
    ("line", poly(1), (-1, 3)),
    ("circle", trig(1), (0.5, 2.5)),
    ("not symmetric", [ONE] + pair(1, a=0.25), (-1, 1.5)),
    ("exponential", [(0, rate, 0, "") for rate in (0, 0.5, 1, 2.5, 4)], (-1, 2)),
    ("muntz", [ONE] + [("pow", power) for power in (0.5, 1, 1.75, 3.2)], (0.25, 4)),
    ("polynomial 33", poly(32), (0, 2)),
    ("trigonometric 33", trig(16), (0, 2)),
    ("hyperbolic 17", hyp(8), (0, 2)),
    ("cycloidal 16", cycloidal(15), (0, 2)),
    ("cycloidal 33", cycloidal(32), (0, 2)),
    ("cycloidal 65", cycloidal(64), (0, 2)),
    ("short trigonometric", trig(8), (0, 0.01)),
    ("short cycloidal", cycloidal(8), (0, 1e-6)),
    ("far polynomial", poly(8), (100, 102)),
    ("far cycloidal", cycloidal(4), (1000, 1003)),
    ("near frequencies", trig(1) + pair(1.000000001), (0, 2)),
    ("four near frequencies", trig(1) + pair(1.001) + pair(1.002) + pair(1.003), (0, 2)),
    ("tiny frequency", cycloidal(3, 1e-8), (0, 1)),
    ("high tension", poly(1) + pair(60, HYPERBOLIC), (0, 1)),
    ("nearly too long", cycloidal(4), (0, 6.28)),
]

begin("spaces.py", "Transformation matrices and B-basis values (order = derivative), at 500 digits.")
for name, basis, interval in SPACES:
    print_space(name, basis, interval, [(0, 0.003, 0.37, 0.5, 0.91, 1), (0, 0.37, 0.91), (0, 0.37, 0.91)])
print("}")
