"""Read displacements and stresses at points inside a body."""

from dataclasses import dataclass

import numpy as np

from fea.problem import SolveError
from fea.solution import Solution
from meshes.tet10 import barycentric, is_curved, shape_slopes, shapes
from parts.vectors import Array, Indices

_CANDIDATES = 12  # in a thin curved wall, the straight cell that fits best is often the wrong one
_NEWTON_STEPS = 5
_OUTSIDE = 0.2  # of a cell's size; a point further out than this is not in the body at all


@dataclass(frozen=True, eq=False)
class Samples:
    displacements: Array
    stresses: Array


class Probe:
    def __init__(self, solution: Solution, body: str) -> None:
        self._solution, self._body = solution, body
        self._cells = solution.mesh.bodies[body]
        nodes = solution.mesh.points[self._cells]
        slack = 0.1 * np.ptp(nodes, axis=1).max(axis=1, keepdims=True)
        self._low, self._high = nodes.min(axis=1) - slack, nodes.max(axis=1) + slack
        self._curved = bool(is_curved(nodes).any())
        self._origins = nodes[:, 0]
        self._edges = nodes[:, 1:4] - nodes[:, :1]
        self._inverses = np.linalg.inv(self._edges)

    def at(self, points: Array) -> Samples:
        """Quickest for points that are close together, such as those of one cross-section."""
        cells, places = self._locate(points)
        fields, weights = self._solution.bodies[self._body], shapes(places)[:, None]
        displacements = weights @ self._solution.displacements[cells]
        return Samples(displacements[:, 0], (weights @ fields.stresses[fields.rows(cells)])[:, 0])

    def _locate(self, points: Array) -> tuple[Indices, Array]:
        """A point just outside the faceted surface is read at the nearest place inside."""
        cells, places = self._candidates(points)
        nodes = self._solution.mesh.points[cells.reshape(-1, 10)]
        targets = np.repeat(points, cells.shape[1], axis=0)
        for _ in range(_NEWTON_STEPS if self._curved else 0):
            jacobians = nodes.transpose(0, 2, 1) @ shape_slopes(places)
            step = np.linalg.solve(jacobians, _miss(nodes, places, targets)[..., None])
            places = _inside(places + step[..., 0])
        gaps = np.linalg.norm(_miss(nodes, places, targets), axis=1).reshape(cells.shape[:2])
        best = np.arange(len(points)) * cells.shape[1] + gaps.argmin(axis=1)
        if (gaps.ravel()[best] > _OUTSIDE * np.ptp(nodes[best], axis=1).max(axis=1)).any():
            raise SolveError(f"A point to be read lies outside the mesh of {self._body}.")
        return cells.reshape(-1, 10)[best], places[best]

    def _candidates(self, points: Array) -> tuple[Indices, Array]:
        """The cells each point would be nearest to if they were straight, and where in them."""
        low, high = points.min(axis=0), points.max(axis=0)
        near = np.flatnonzero(((self._low <= high) & (self._high >= low)).all(axis=1))
        if not len(near):
            raise SolveError(f"A point to be read lies outside the mesh of {self._body}.")
        offsets = points[:, None] - self._origins[near]
        places = np.einsum("pcx,cxr->pcr", offsets, self._inverses[near], optimize=True)
        places = _inside(places.reshape(-1, 3)).reshape(places.shape)
        misses = offsets - np.einsum("pcr,crx->pcx", places, self._edges[near], optimize=True)
        likely = np.argsort(np.square(misses).sum(axis=2), axis=1)
        likely = likely[:, : _CANDIDATES if self._curved else 1]
        chosen = np.take_along_axis(places, likely[..., None], axis=1)
        return self._cells[near[likely]], chosen.reshape(-1, 3)


def _miss(nodes: Array, places: Array, targets: Array) -> Array:
    return targets - (shapes(places)[:, None] @ nodes)[:, 0]


def _inside(places: Array) -> Array:
    shares = np.maximum(barycentric(places), 0.0)
    return shares[:, 1:] / shares.sum(axis=1, keepdims=True)
