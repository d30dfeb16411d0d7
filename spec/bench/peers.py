"""The peers in Python. Usage: peers.py basis DIMENSION | klein. Prints the median seconds of one pass."""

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


job = basis(int(sys.argv[2])) if sys.argv[1] == "basis" else klein()
seconds = []
while len(seconds) < 21 and sum(seconds) < 1:
    start = time.process_time()
    job()
    seconds.append(time.process_time() - start)
print(statistics.median(seconds))
