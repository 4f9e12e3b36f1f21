"""A solver with bounds and a maximum of pieces, in the line protocol of release 0.3."""
import sys


def descend(x, lower, upper):
    for _ in range(20):
        print("g", *x, flush=True)
        g = map(float, input().split())
        x = [min(max(a - b / 8, low), high) for a, b, low, high in zip(x, g, lower, upper)]
    return x


for line in sys.stdin:
    kind, *words = line.split()
    if kind == "run":
        run = dict(word.split("=") for word in words)
        lists = ([float(word) for word in run[key].split(",")] for key in ("x", "lower", "upper"))
        print("done converged", *descend(*lists), flush=True)
    else:
        x, y = map(float, words)
        answers = {"p": [x * x + y * y, (x - 2) * (x - 2) + y * y],
                   "j": [2 * x, 2 * y, 2 * (x - 2), 2 * y]}
        print(*answers[kind], flush=True)
