"""Find the displacements at which loads, supports and springs balance the solid.

Supports enter as stiff springs, which keeps the matrix positive definite. Passes of the augmented
Lagrangian method then take their give, and the round-off, out of the answer. The same passes are
Newton's method for one-way springs: the matrix is factorised again whenever some go slack or taut.
"""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fea.assembly import Part, upper_stiffness
from fea.cholesky import Cholesky
from fea.problem import SolveError
from fea.restraints import Held, Sprung
from parts.vectors import Array, Mask

_SUPPORT = 1e4  # times the solid's own stiffness at a node; each pass gains about that factor
_SLACK = 1e-7  # of a slack spring's stiffness is kept in the matrix, so that nothing floats away
_SETTLED, _ACCEPTED = 1e-8, 1e-6  # a pass's step, over the displacement


def equilibrium(
    parts: Sequence[Part], loads: Array, held: Sequence[Held], springs: Sequence[Sprung]
) -> tuple[Array, list[Array]]:
    """Displacements, and each support's forces on the mesh's nodes."""
    if not held and not springs:
        raise SolveError("The solid is free to move: it has no supports.")
    rows = sparse.vstack([sparse.csr_array((0, loads.size)), *(e.rows for e in held)], "csr")
    targets = np.concatenate([np.zeros(0), *(each.targets for each in held)])
    firm = _SUPPORT * max(part.nodal_stiffness for part in parts)
    matrix = upper_stiffness(list(parts), len(loads)) + firm * (rows.T @ rows).tocsr()
    displacements, pulls = np.zeros_like(loads), np.zeros(len(targets))
    slack = [np.zeros(len(each.stiffness), dtype=bool) for each in springs]
    factor = _factorised(matrix, springs, slack)
    for _ in range(60 if springs else 12):
        holding = rows.T @ (pulls + firm * (targets - rows @ displacements.ravel()))
        rest = loads + holding.reshape(-1, 3) - _resistance(parts, springs, displacements)
        step = factor.solve(rest.ravel()).reshape(-1, 3)
        displacements += step
        pulls += firm * (targets - rows @ displacements.ravel())
        # A load straight onto a support moves nothing, so its first give counts as well.
        reach = max(np.abs(displacements).max(), np.abs(loads).max() / firm)
        if np.abs(step).max() <= _SETTLED * reach:
            break
        now = [each.slack(displacements) for each in springs]
        if not all(map(np.array_equal, now, slack)):
            slack, factor = now, _factorised(matrix, springs, now)
    if np.abs(step).max() > _ACCEPTED * reach:
        raise SolveError("The solid's displacements did not settle: it is barely held.")
    shares = np.split(pulls, np.cumsum([len(each.targets) for each in held], dtype=int))
    return displacements, [
        (e.rows.T @ s).reshape(-1, 3) for e, s in zip(held, shares, strict=False)
    ]


def _resistance(parts: Sequence[Part], springs: Sequence[Sprung], displacements: Array) -> Array:
    forces = np.zeros_like(displacements)
    for part in parts:
        forces[part.nodes] += part.elastic_forces(displacements)
    for spring in springs:
        forces -= spring.forces(displacements)
    return forces


def _factorised(matrix: sparse.csr_array, springs: Sequence[Sprung], slack: list[Mask]) -> Cholesky:
    if not springs:
        return Cholesky(matrix)
    rows = sparse.vstack([each.rows for each in springs], "csr")
    stiffness = np.concatenate([each.stiffness for each in springs])
    stiffness *= np.where(np.concatenate(slack), _SLACK, 1.0)
    return Cholesky(matrix + (rows.T @ sparse.diags_array(stiffness) @ rows).tocsr())
