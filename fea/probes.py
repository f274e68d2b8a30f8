"""Read displacements and stresses at points inside a body."""

from dataclasses import dataclass

import numpy as np

from fea.problem import SolveError
from fea.solution import Solution
from meshes.tet10 import barycentric, shape_slopes, shapes
from parts.vectors import Array, Indices

_OUTSIDE = 0.5  # of a cell; a point further out than this is not in the body at all


@dataclass(frozen=True, eq=False)
class Samples:
    displacements: Array
    stresses: Array


class Probe:
    def __init__(self, solution: Solution, body: str) -> None:
        self._solution, self._body = solution, body
        self._cells = solution.mesh.bodies[body]
        nodes = solution.mesh.points[self._cells]
        self._low, self._high = nodes.min(axis=1), nodes.max(axis=1)
        self._origins = nodes[:, 0]
        self._inverses = np.linalg.inv(nodes[:, 1:4] - nodes[:, :1])

    def at(self, points: Array) -> Samples:
        """Quickest for points that are close together, such as those of one cross-section."""
        cells, places = self._locate(points)
        fields, weights = self._solution.bodies[self._body], shapes(places)[:, None]
        displacements = weights @ self._solution.displacements[cells]
        return Samples(displacements[:, 0], (weights @ fields.stresses[fields.rows(cells)])[:, 0])

    def _locate(self, points: Array) -> tuple[Indices, Array]:
        slack = 0.1 * (self._high - self._low)
        overlap = (self._low - slack <= points.max(axis=0)) & (
            self._high + slack >= points.min(axis=0)
        )
        near = np.flatnonzero(overlap.all(axis=1))
        offsets = points[:, None] - self._origins[near]
        places = np.einsum("pcx,cxr->pcr", offsets, self._inverses[near])
        depth = barycentric(places.reshape(-1, 3)).min(axis=1).reshape(len(points), len(near))
        if not len(near) or depth.max(axis=1).min() < -_OUTSIDE:
            raise SolveError(f"A point to be read lies outside the mesh of {self._body}.")
        best = depth.argmax(axis=1)
        cells = self._cells[near[best]]
        start = places[np.arange(len(points)), best]
        return cells, _on_curved(self._solution.mesh.points[cells], points, start)


def _on_curved(nodes: Array, points: Array, places: Array) -> Array:
    """Newton's method, from where the points would be if the cells were straight."""
    start = places
    for _ in range(8):
        miss = points - (shapes(places)[:, None] @ nodes)[:, 0]
        if np.abs(miss).max() < 1e-9:
            break
        jacobians = nodes.transpose(0, 2, 1) @ shape_slopes(places)
        places = places + (np.linalg.pinv(jacobians) @ miss[..., None])[..., 0]
        places = np.clip(places, start - _OUTSIDE, start + _OUTSIDE)
    return places
