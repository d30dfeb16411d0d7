"""Writes curves.lua. A function of a space is its own interpolant, which gives its control points."""

from math import pi

import mpmath
from layout import begin, row, strings
from mpmath import lu_solve, matrix, mp, mpf
from oracle import ONE, Space, cycloidal, pair, poly, text, trig

mp.dps = 200

# A name, the coordinates, the range, the space, and perhaps a denominator.
CURVES = [
    ("cycloid", ["u - sin(u)", "1 - cos(u)"], (0, 5), cycloidal(3)),
    ("helix", ["2*cos(u)", "2*sin(u)", "u/4"], (1, 4), cycloidal(3)),
    ("logarithmic spiral", ["exp(u/8)*cos(u)", "exp(u/8)*sin(u)"], (0, 2), [ONE] + pair(1, a=0.125)),
    ("Archimedean spiral", ["u*cos(u)", "u*sin(u)"], (0, 3), trig(1) + pair(1, p=1)),
    ("astroid", ["cos(u)^3", "sin(u)^3"], (0, 1.5), trig(1) + pair(3)),
    ("catenary", ["u", "2*cosh(u/2)"], (-3, 3), poly(1) + pair(0.5, ("sinh", "cosh"))),
    ("phase shift", ["cos(u + 0.3)", "sin(2*u - 1)"], (0, 2), trig(2)),
    ("identity", ["sin(u)^2 + cos(u)^2 + u", "u^2"], (0, 1), poly(2)),
    (
        "rates that round apart",
        ["cos(0.1*u)*cos(0.2*u)", "sin(0.3*u)"],
        (0, 6),
        [ONE] + pair(0.1) + pair(0.3),
    ),
    ("far from the origin", ["u - 1000", "(u - 1000)^8"], (1000, 1001), poly(8)),
    ("powers", ["sqrt(u)", "u^1.5"], (1, 4), [ONE, ("pow", 0.5), ("pow", 1.5)]),
    ("witch of Agnesi", ["u*(1 + u^2)", "1"], (-0.5, 0.5), poly(3), "1 + u^2"),
    ("figure 1", ["(sin(u) + cos(u))/sqrt(2)", "1.5*cos(2*u)"], (0, pi / 2), trig(4), "5/8 - sin(2*u)/2"),
]


def coefficients(formula, space):
    def value(u):
        return mpf(eval(formula.replace("^", "**"), dict(vars(mpmath), u=u)))

    nodes = mpmath.linspace(space.alpha, space.beta, space.n + 1)
    found = lu_solve(matrix([space.b(u) for u in nodes]), matrix([value(u) for u in nodes]))
    between = (nodes[0] + nodes[1]) / 2
    assert (
        abs(mpmath.fdot(found, space.b(between)) - value(between)) < 1e-15
    ), f"{formula} is not in the space"
    return list(found)


begin("curves.py", "Control points and weights of one arc, in the smallest space that serves.")
for name, coordinates, (alpha, beta), basis, *denominator in CURVES:
    space = Space(basis, alpha, beta)
    weights = coefficients(denominator[0] if denominator else "1", space)
    print(f'  {{\n    name = "{name}",\n    coordinates = {strings(coordinates)},')
    print(f"    u = {{ {alpha!r}, {beta!r} }},\n    space = {strings(map(text, basis))},")
    if denominator:
        print(f'    denominator = "{denominator[0]}",\n    weights = {row(weights)},')
    print("    points = {")
    for weight, *point in zip(weights, *(coefficients(formula, space) for formula in coordinates)):
        print("      { " + ", ".join(repr(float(mpmath.chop(x / weight, 1e-40))) for x in point) + " },")
    print("    },\n  },")
print("}")
