"""Places defences in a network within a budget, and proves the plan optimal.

    answer = standoff.solve(graph, start=[1], target=[20], power=9000, strength=2000, budget=8)
    answer.standoff, answer.status, answer.facilities, answer.route
    answer.save("report.html")

`solve`, `evaluate`, `curve`, `info` and `verify` do what the commands of the same names do, and each of
their flags is a keyword. NetworkX, pandas and GeoPandas are optional.
"""

from ._answer import Answer
from ._calls import curve, evaluate, info, solve, verify
from ._curve import Curve
from ._errors import InputError, InputWarning, KeywordError
from ._native import VERSION
from ._progress import Progress
from ._results import Info, Verdict

__version__ = VERSION
__all__ = [
    "Answer",
    "Curve",
    "Info",
    "InputError",
    "InputWarning",
    "KeywordError",
    "Progress",
    "Verdict",
    "curve",
    "evaluate",
    "info",
    "solve",
    "verify",
]
