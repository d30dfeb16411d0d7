"""The peers in Python. Usage: peers.py JOB [SIZE]. Prints the median seconds of one pass."""

import statistics
import sys
import time

import numpy as np


def basis(dimension):
    from scipy.interpolate import BPoly

    functions = BPoly(np.eye(dimension)[:, None, :], [0.0, 2.0])
    return lambda: functions(np.linspace(0, 2, 100000))


def klein():
    def grid():
        u = np.linspace(0, 2 * np.pi, 1000)[:, None]
        v = np.linspace(0, 2 * np.pi, 1000)[None, :]
        c, s, once, twice = np.cos(u / 2), np.sin(u / 2), np.sin(v), np.sin(2 * v)
        radius = 3 + c * once - s * twice
        return radius * np.cos(u), radius * np.sin(u), s * once + c * twice

    return grid


def spiral_data():
    steps = np.arange(10000)
    t = (steps + 0.4 * np.sin(steps)) / 100
    return t, np.stack([t * np.cos(t), t * np.sin(t)], -1)


def interpolate():
    from scipy.interpolate import make_interp_spline

    t, points = spiral_data()
    return lambda: make_interp_spline(t, points, 3)


def spline():
    curve = interpolate()()
    return lambda: curve(np.linspace(curve.t[0], curve.t[-1], 1000000))


job = globals()[sys.argv[1]](*map(int, sys.argv[2:]))
seconds = []
while len(seconds) < 21 and sum(seconds) < 1:
    start = time.process_time()
    job()
    seconds.append(time.process_time() - start)
print(statistics.median(seconds))
