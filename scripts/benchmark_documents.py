"""The section of BENCHMARKS.md on the evaluation counts that the five documents print."""
from __future__ import annotations

import json
import re

from workshop import Workshop, figures

WHOLE, VERDICT = ".*", r"Borne out on .*"

# For each claim: what it is about, what is printed, and the part of our measurement to quote.
CLAIMS = {
    "hj-rosenbrock": ("Hooke–Jeeves on Rosenbrock's function", "166 evaluations", r"\d+"),
    "hj-eason-fenton": ("On Eason and Fenton's function", "55 evaluations", r"\d+"),
    "best-known-counts": ("The best methods on those two", "204 and 92", WHOLE),
    "hj-sensitivity": ("Hooke–Jeeves against that 204", "faster", r"[^;]*"),
    "hj-modification": ("A moving base against a fixed one", "faster", r"medians .*"),
    "hj-single-step": ("One trial step against repeated ones", "faster", VERDICT),
    "coordinate-coupling": ("Coordinate descent on coupled variables", "poor", VERDICT),
    "nm-coefficients": ("Nelder–Mead's advised coefficients, on five problems", "the best",
                        r"the advice on .*"),
    "nm-example": ("Nelder–Mead on a quadratic", "32 evaluations", r"\d+"),
    "maxquad-steps": ("Polyakova's method on maxquad", "85, 38, 19, 11 steps", r"[\d, ]*\d"),
    "maxquad-divergence": ("The same with M = 9", "no convergence", WHOLE),
    "silin-count": ("Silin's method on a quadratic", "(m + 1)(m + 2)/2 evaluations", r"[^;]*"),
    "silin-gradient-saving": ("Silin's algorithm 3 against 2", "cheaper", VERDICT),
    "golden-vs-dichotomy": ("Golden section's error over dichotomy's", "0.87 an evaluation",
                            r"(?<=a factor of )\S+"),
    "golden-vs-halving": ("Golden section against halving", "8.1 against 11.25", WHOLE)}


def sections(shop: Workshop) -> list[str]:
    folder = shop.scratch / "documents"
    found = {claim["id"]: claim
             for claim in json.loads(shop.run("reproduce", "--json", "--plot", folder))}
    cells = []
    for name, (subject, printed, pattern) in CLAIMS.items():
        claim = found[name]
        measured = re.findall(pattern, claim["measured"])[0].replace("Borne", "borne")
        cells.append(f"**{subject}** ({claim['source']})<br>Printed: {printed}. Measured: "
                     f"{measured} (`{claim['outcome']}`).<br>"
                     + shop.keep(folder, name))
    return ["## The evaluation counts that the documents print",
            "`minbench reproduce` measures what [the five documents](docs/reproduce.md) behind the "
            "classical methods print. That page defines the outcomes, and has the conditions, the "
            "worked examples and the convergence laws.",
            figures(cells, 2)]
