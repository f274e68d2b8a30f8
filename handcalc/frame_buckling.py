"""The factor on a frame's loads at which it buckles elastically, by the geometric stiffness."""

import numpy as np

from handcalc.beam_element import BeamElement
from handcalc.stiffness import FrameSolution, Span
from parts.vectors import Array

_PIECES = 4  # to a span; a pinned column's load is then 0.05 % high


def buckling_factor(solution: FrameSolution) -> float:
    """Flexural buckling under the axial forces. Infinite if nothing is compressed."""
    from scipy import linalg  # slow to import

    frame, inner = solution.frame, 6 * (_PIECES - 1)
    rows = {node: 6 * index + np.arange(6) for index, node in enumerate(frame.nodes)}
    size = 6 * len(rows) + inner * len(solution.spans)
    elastic, geometric = np.zeros((2, size, size))
    for index, span in enumerate(solution.spans):
        own = 6 * len(rows) + inner * index + np.arange(inner)
        every = np.concatenate([rows[span.nodes[0]], own, rows[span.nodes[1]]])
        for whole, part in zip((elastic, geometric), _span_matrices(solution, span), strict=True):
            whole[np.ix_(every, every)] += part
    held = [row for node, support in frame.supports.items() for row in rows[node][support.indices]]
    free = np.ix_(*[np.setdiff1d(np.arange(size), held)] * 2)
    last = len(free[0]) - 1
    softening = linalg.eigvalsh(-geometric[free], elastic[free], subset_by_index=[last, last])[0]
    return float(1 / softening) if softening > 1e-9 else np.inf


def _span_matrices(solution: FrameSolution, span: Span) -> list[Array]:
    length, size = span.element.length / _PIECES, 6 * (_PIECES + 1)
    piece = BeamElement(length, span.element.compliance, (), np.zeros(3))
    middles = (np.arange(_PIECES) + 0.5) * length
    tensions = span.element.section_forces(solution.end_motions(span), middles)[:, 0]
    elastic, geometric = np.zeros((2, size, size))
    for index, tension in enumerate(tensions):
        here = slice(6 * index, 6 * index + 12)
        elastic[here, here] += piece.stiffness
        geometric[here, here] += tension * _geometric(length)
    turn = np.eye(size)
    turn[:6, :6], turn[-6:, -6:] = span.to_local[:6, :6], span.to_local[6:, 6:]
    return [turn.T @ each @ turn for each in (elastic, geometric)]


def _geometric(L: float) -> Array:
    """Per unit tension, from the cubic shapes (McGuire, Gallagher and Ziemian)."""
    plane = np.array(
        [[36, 3 * L, -36, 3 * L], [3 * L, 4 * L * L, -3 * L, -L * L],
         [-36, -3 * L, 36, -3 * L], [3 * L, -L * L, -3 * L, 4 * L * L]]
    ) / (30 * L)  # fmt: skip
    matrix, flip = np.zeros((12, 12)), np.array([1, -1, 1, -1])
    matrix[np.ix_(*[[1, 5, 7, 11]] * 2)] = plane
    matrix[np.ix_(*[[2, 4, 8, 10]] * 2)] = plane * np.outer(flip, flip)
    return matrix
