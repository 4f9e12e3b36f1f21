"""A solver and an objective that speak the line protocol of release 0.1, and nothing more."""
import sys


def ask(kind, x):
    print(kind, *x, flush=True)
    answer = input()
    return None if answer == "stop" else [float(word) for word in answer.split()]


def descend(x, tol):
    while True:
        f, g = ask("f", x), ask("g", x)
        if f is None or g is None:
            return ["budget"]
        if max(map(abs, g)) <= tol:
            return ["converged", *x]
        x = [a - b / 8 for a, b in zip(x, g)]
        print("iterate", *x, flush=True)


for line in sys.stdin:
    kind, *words = line.split()
    if kind == "run":
        run = dict(word.split("=") for word in words)
        start = [float(word) for word in run["x"].split(",")]
        assert len(start) == int(run["n"]) and int(run["budget"]) > 0 and int(run["seed"]) >= 0
        print("done", *descend(start, float(run["tol"])), flush=True)
    else:
        x, y = map(float, words)
        answers = {"f": [(x - 3) * (x - 3) + 2 * y * y], "g": [2 * (x - 3), 4 * y],
                   "h": [2, 0, 0, 4]}
        print(*answers[kind], flush=True)
