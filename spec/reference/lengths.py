"""Writes lengths.lua. The design length is the critical length of the space of derivatives."""

from math import pi

from layout import begin, strings
from mpmath import mp
from oracle import ONE, critical_length, cycloidal, derivative_space, exp_trig, pair, text, trig

mp.dps = 200
SPACES = [trig(1), trig(2)] + [cycloidal(n) for n in (3, 4, 5, 7)]
SPACES += [cycloidal(3, 4), exp_trig(1 / (3 * pi)), [ONE] + pair(1, a=0.25)]
SPACES += [trig(1) + pair(1, p=1), trig(1) + pair(1, ("sinh", "cosh"))]

begin("lengths.py", "Critical and design lengths.")
for basis in SPACES:
    critical, design = (float(critical_length(span, 13)) for span in (basis, derivative_space(basis)))
    print(f"  {{ functions = {strings(map(text, basis))}, critical = {critical!r}, design = {design!r} }},")
print("}")
