"""Small helpers for points, directions and wrenches (a force and a moment as six numbers)."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

X, Y, Z = np.eye(3)
GRAVITY = 9806.65  # mm/s², along -z


def norm(vector: Array) -> float:
    return float(np.linalg.norm(vector))


def unit(vector: Array) -> Array:
    return vector / norm(vector)


def across(vector: Array, axis: Array) -> Array:
    """The part of `vector` at right angles to the unit vector `axis`."""
    return vector - float(vector @ axis) * axis


def skew(vector: Array) -> Array:
    """The matrix that takes `other` to `vector × other`."""
    x, y, z = vector
    return np.array([[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]])


def carry(arm: Array) -> Array:
    """The 6×6 matrix that takes a rigid motion to the point `arm` further on.

    Its transpose brings a wrench that acts there back to the starting point.
    """
    matrix = np.eye(6)
    matrix[:3, 3:] = -skew(arm)
    return matrix


def wrench_of(force: Array, moment: Array | None = None) -> Array:
    return np.concatenate([force, np.zeros(3) if moment is None else moment])


def resultant(points: Array, forces: Array, about: Array) -> Array:
    """The wrench about a point of forces that act at `points`."""
    return wrench_of(forces.sum(axis=0), np.cross(points - about, forces).sum(axis=0))
