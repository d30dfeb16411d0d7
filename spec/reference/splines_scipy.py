"""Writes splines_scipy.lua: B-splines, NURBS, interpolation and least squares as SciPy finds them."""

import numpy as np
from layout import begin
from scipy.interpolate import BSpline, make_interp_spline, make_lsq_spline

random = np.random.default_rng(1)


def lua(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {lua(item)}" for key, item in value.items()) + " }"
    if isinstance(value, (bool, int)):
        return str(value).lower()
    return "{ " + ", ".join(map(lua, value)) + " }" if np.ndim(value) else repr(float(value))


def print_case(name, options, function, start, end):
    print(f'  {{\n    name = "{name}",\n    options = {lua(options)},\n    samples = {{')
    for u in np.linspace(start, end, 12)[:-1]:
        print(f"      {lua(dict(u=u, point=function(u)))},")
    print("    },\n  },")


def points(count):
    return random.uniform(-1, 1, (count, 2)).round(3)


def rising(count):
    return np.cumsum(random.uniform(0.2, 1, count)).round(3)


begin("splines_scipy.py", "Options of vl.spline, and points of the curve that SciPy makes of them.")

for name, degree, knots in [
    ("clamped", 3, [0, 0, 0, 0, 1, 1, 2.5, 4, 4, 4, 4]),
    ("unclamped", 4, list(rising(13))),
    ("with B-splines that vanish", 2, [0, 1, 2, 2, 3, 4, 4, 5, 6]),
    ("with a jump", 1, [0, 0, 1, 1, 2, 3, 3]),
]:
    net = points(len(knots) - degree - 1)
    options = dict(points=net, degree=degree, knots=knots)
    print_case(name, options, BSpline(knots, net, degree), knots[degree], knots[-degree - 1])

knots, net, weights = [0, 0, 0, 0, 1, 2, 3, 3, 3, 3], points(6), random.uniform(0.3, 3, 6).round(2)
above, below = BSpline(knots, net * weights[:, None], 3), BSpline(knots, weights, 3)
print_case("rational", dict(points=net, weights=weights, knots=knots), lambda u: above(u) / below(u), 0, 3)

at, data = rising(9), points(9)
for degree in (1, 2, 3, 5):
    options = dict(through=data, parameters=at, degree=degree)
    print_case(f"through, degree {degree}", options, make_interp_spline(at, data, degree), at[0], at[-1])

ends = points(2)
spline = make_interp_spline(at, data, bc_type=([(1, ends[0])], [(1, ends[1])]))
print_case("with tangents", dict(through=data, parameters=at, tangents=ends), spline, at[0], at[-1])

data[-1] = data[0]
for degree in (3, 5):
    spline = make_interp_spline(at, data, degree, bc_type="periodic")
    options = dict(through=data, parameters=at, closed=True, degree=degree)
    print_case(f"closed, degree {degree}", options, spline, at[0], at[-1])

at, data = rising(30), points(30)
knots = [at[0]] * 4 + [4, 7, 7, 12] + [at[-1]] * 4
spline = make_lsq_spline(at, data, knots)
print_case("least squares", dict(near=data, parameters=at, knots=knots), spline, at[0], at[-1])
print("}")
