"""The oracle's results as Lua."""

from mpmath import mpf
from oracle import Space, text


def begin(generator, contents):
    print(f"-- {contents}\n-- Written by {generator}.\n-- stylua: ignore\nreturn {{")


def row(numbers):
    """What is 40 orders below the largest is a zero of the oracle."""
    numbers = list(numbers)
    noise = max(abs(x) for x in numbers) * mpf(10) ** -40
    return "{ " + ", ".join(repr(float(x)) if abs(x) > noise else "0" for x in numbers) + " }"


def strings(texts):
    return "{ " + ", ".join(f'"{item}"' for item in texts) + " }"


def print_space(name, basis, interval, fractions, spell=text):
    """`fractions` has, for each order of derivative, the places to sample in the interval."""
    alpha, beta = interval
    space = Space(basis, alpha, beta)
    print(f'  {{\n    name = "{name}",\n    functions = {strings(map(spell, basis))},')
    print(f"    u = {{ {alpha!r}, {beta!r} }},\n    samples = {{")
    for order, places in enumerate(fractions):
        for fraction in places:
            u = beta if fraction == 1 else alpha + (beta - alpha) * fraction
            print(f"      {{ u = {u!r}, order = {order}, values = {row(space.b(u, order))} }},")
    print("    },\n    matrix = {")
    for i in range(len(basis)):
        print(f"      {row(space.T[i, :])},")
    print("    },\n  },")
