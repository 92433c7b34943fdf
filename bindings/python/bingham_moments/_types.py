"""The results, the exceptions, and the types of the keywords."""

from typing import Literal, NamedTuple, Optional, Union

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Axes = tuple[int, int]
Errors = Literal["raise", "nan"]
Notation = Literal["full", "packed", "voigt", "mandel"]
Out = Union[Array, tuple[Optional[Array]], None]
ThreeOut = Optional[tuple[Optional[Array], Optional[Array], Optional[Array]]]


class Moments(NamedTuple):
    """log Z, and the moments of order 2 and 4."""

    log_z: Array
    second: Array
    fourth: Array


class Potential(NamedTuple):
    """The Ball-Majumdar potential, its gradient and its Hessian."""

    psi: Array
    B: Array
    H: Array


class ReducedPotential(NamedTuple):
    """The Ball-Majumdar potential, the independent components of B, and their Jacobian."""

    psi: Array
    b: Array
    jacobian: Array


class PointError(ValueError):
    """A point has no result. `index` is its place among the broadcast points."""

    def __init__(self, index: tuple[int, ...], cause: str) -> None:
        super().__init__(index, cause)
        self.index = index

    def __str__(self) -> str:
        return f"point {self.index}: {self.args[1]}" if self.index else str(self.args[1])


class NotPhysicalError(PointError):
    """No distribution has this second moment."""


# Tracebacks and pickles then use the public names.
for _class in (Moments, Potential, ReducedPotential, PointError, NotPhysicalError):
    _class.__module__ = "bingham_moments"
