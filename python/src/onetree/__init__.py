"""Certified lower bounds and proved shortest tours for the travelling salesman problem.

>>> import onetree
>>> onetree.solve(points=[(0, 0), (3, 0), (3, 4), (0, 4)]).length
14

Cities count from 0. The work is done by the TypeScript library, in helper processes that start when they are needed
and end with Python.
"""

from importlib.metadata import version

from ._calls import METHODS, compare, lower_bound, solve, tour_length, verify
from ._errors import InputError, InputWarning, WorkerError
from ._instance import Instance, read
from ._many import BoundRow, Row, bound_many, solve_many
from ._options import Constraint, Point, Progress
from ._pool import close
from ._results import Bound, Solution, Verdict
from ._trees import Tree, constrained_tree, weight_table

__version__ = version("onetree")

__all__ = [
    "METHODS",
    "Bound",
    "BoundRow",
    "Constraint",
    "InputError",
    "InputWarning",
    "Instance",
    "Point",
    "Progress",
    "Row",
    "Solution",
    "Tree",
    "Verdict",
    "WorkerError",
    "bound_many",
    "close",
    "compare",
    "constrained_tree",
    "lower_bound",
    "read",
    "solve",
    "solve_many",
    "tour_length",
    "verify",
    "weight_table",
]
