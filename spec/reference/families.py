"""Writes families.lua: more spaces from the oracle, by family and dimension."""

import random

import oracle
from layout import begin, print_space
from mpmath import diff, ff, mp, mpf
from oracle import ONE, algebraic, cycloidal, hyp, pair, poly, trig

mp.dps = 500
plain_phi = oracle.phi


def phi(f, u, j=0):
    """Adds ('log', p): u^p log u, and ('pole', c): 1 / (c + u)."""
    if f[0] == "log":
        return diff(lambda p: ff(p, j) * mpf(u) ** (p - j), f[1])
    if f[0] == "pole":
        return ff(-1, j) / (f[1] + mpf(u)) ** (j + 1)
    return plain_phi(f, u, j)


def text(f):
    if f[0] == "log":
        return f"u^{f[1]}*log(u)"
    return f"1/({f[1]} + u)" if f[0] == "pole" else oracle.text(f)


def spaces():
    for size in (5, 17, 33):
        n = size - 1
        yield "polynomial", poly(n), (-1, 2.5)
        yield "trigonometric", trig(n // 2), (0.25, 3.25)
        yield "hyperbolic", hyp(n // 2), (-1, 2)
        yield "cycloidal", cycloidal(n), (1, 7)
        yield "exponential", [ONE] + [(0, (-1) ** k * k / 4, 0, "") for k in range(1, size)], (-2, 3)
        yield "Müntz", [ONE] + [("pow", 0.75 * k - 0.125) for k in range(1, size)], (0.01, 3)
    for n in (2, 4):
        yield "algebraic trigonometric", algebraic(n, ("sin", "cos")), (0, 2.5)
        yield "algebraic hyperbolic", algebraic(n, ("sinh", "cosh")), (0, 2.5)
    yield "logarithmic", poly(1) + [("log", 0)], (0.001, 5)
    yield "logarithmic", poly(1) + [("log", 1), ("pole", 1)], (1, 3)
    yield "logarithmic", poly(8) + [("log", p) for p in range(8)], (0.5, 4)
    yield "rational", poly(2) + [("pole", c) for c in range(1, 7)], (-0.9, 2)
    yield "high tension", poly(2) + pair(500, ("sinh", "cosh")), (0, 1)
    yield "far and short", cycloidal(16), (1e6, 1e6 + 1e-6)


oracle.phi = phi
random.seed(1)
begin("families.py", "Laid out as spaces.lua.")
for name, basis, interval in spaces():
    ends = [0, 1, 10 ** random.uniform(-4, -2), 1 - 10 ** random.uniform(-4, -2)]
    fractions = [ends + [random.random() for _ in range(count)] for count in (8, 2, 2)]
    print_space(name, basis, interval, fractions, text)
print("}")
