"""The scikit-fem engine: pure Python, for machines with no compiler."""

import logging
from typing import Any

import numpy as np
import skfem

from fea.quadrature import FOUR_POINTS, Rule, rule_for
from meshes.mesh import FACES
from parts.vectors import Array, Indices

logging.getLogger("skfem").setLevel(logging.ERROR)

_VOIGT = np.array([[0, 3, 4], [3, 1, 5], [4, 5, 2]])
_STRAINS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))


class Body:
    def __init__(self, points: Array, cells: Indices) -> None:
        self._points, self._cells = points, cells
        self._mesh = _curved_mesh(points, cells)
        self._rule = rule_for(points[cells])

    def stiffness_blocks(self, elasticity: Array) -> tuple[Indices, Indices, Array]:
        # Products of the scalar gradients are several times quicker than a vector-valued form.
        basis = self._basis(self._rule)
        slopes = _gradients(basis).transpose(2, 3, 0, 1).reshape(*basis.dx.shape, 30)
        products = (slopes * basis.dx[..., None]).transpose(0, 2, 1) @ slopes
        tensor = elasticity[_VOIGT[:, :, None, None], _VOIGT]
        blocks = np.tensordot(products.reshape(-1, 10, 3, 10, 3), tensor, axes=([2, 4], [1, 3]))
        rows, columns = np.repeat(self._cells, 10, axis=1), np.tile(self._cells, 10)
        return rows.ravel(), columns.ravel(), blocks.reshape(-1, 3, 3)

    def volume_shares(self) -> Array:
        basis = self._basis(self._rule)
        return np.asarray(np.einsum("ncp,cp->cn", _values(basis), basis.dx))

    def face_products(self, rows: Indices) -> Array:
        # Each face is given a cell of its own, so that faces inside the body are boundaries too.
        count, sides = len(rows), FACES[rows % 4]
        nodes = self._points[self._cells[rows // 4]].reshape(-1, 3)
        mesh = _curved_mesh(nodes, np.arange(10 * count).reshape(count, 10))
        known = [sorted(corners) for corners in mesh.refdom.facets]
        facets = mesh.t2f[[known.index(sorted(side[:3])) for side in sides], np.arange(count)]
        basis = skfem.FacetBasis(mesh, skfem.ElementTetP2(), facets=facets, intorder=8)
        values = _values(basis)[sides, np.arange(count)[:, None]]
        return np.asarray(np.einsum("fip,fjp,fp->fij", values, values, basis.dx))

    def strains(self, displacements: Array) -> Array:
        slopes = _gradients(self._basis(FOUR_POINTS))
        gradient = np.einsum("cni,njcp->ijcp", displacements[self._cells], slopes, optimize=True)
        return np.stack([gradient[i, j] + (i != j) * gradient[j, i] for i, j in _STRAINS], axis=2)

    def _basis(self, rule: Rule) -> Any:
        return skfem.Basis(
            self._mesh, skfem.ElementTetP2(), quadrature=(rule.points.T, rule.weights)
        )


def _curved_mesh(points: Array, cells: Indices) -> Any:
    """scikit-fem orders a cell's nodes as we do."""
    return skfem.MeshTet2(np.ascontiguousarray(points.T), np.ascontiguousarray(cells.T))


def _values(basis: Any) -> Array:
    return np.array([np.asarray(function[0]) for function in basis.basis])


def _gradients(basis: Any) -> Array:
    """Nodes × directions × cells × points."""
    return np.array([function[0].grad for function in basis.basis])
