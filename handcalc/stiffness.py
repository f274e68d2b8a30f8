"""The stiffness method for a rigid-jointed space frame.

Members bend over the full distance between nodes. Where a centroid misses its node, a rigid link
spans the offset.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from handcalc.beam_element import BeamElement, compliance
from parts.errors import InputError
from parts.frame import Bar, Frame, LineLoad, NodeLoad, PointLoad
from parts.vectors import Array, Indices, Mask, carry, norm, wrench_of

RigidZones = Mapping[tuple[str, str], float]  # by bar and node: how far from it the bar is rigid


@dataclass(frozen=True, eq=False)
class Span:
    """The part of a bar between two neighbouring nodes."""

    bar: Bar
    nodes: tuple[str, str]
    element: BeamElement
    to_local: Array  # 12×12: from the nodes' global motions to the element's own

    @property
    def start(self) -> float:
        return self.bar.stations[self.nodes[0]]


@dataclass(frozen=True, eq=False)
class FrameSolution:
    frame: Frame
    spans: tuple[Span, ...]
    motions: dict[str, Array]  # three displacements, then three rotations
    reactions: dict[str, Array]

    def spans_of(self, bar: Bar) -> list[Span]:
        return [span for span in self.spans if span.bar.name == bar.name]

    def end_motions(self, span: Span) -> Array:
        return np.asarray(span.to_local @ np.concatenate([self.motions[n] for n in span.nodes]))

    def displacements(self, bar: Bar, xs: Array) -> Array:
        """Of the centroid, in global axes."""
        rows = np.zeros((len(xs), 3))
        for span, here in self._shared_out(bar, xs):
            local = span.element.motions_along(self.end_motions(span), xs[here] - span.start)
            rows[here] = local[:, :3] @ bar.axes
        return rows

    def section_forces(self, bar: Bar, xs: Array) -> Array:
        """(N, Vy, Vz, T, My, Mz) in the bar's own axes; tension is positive."""
        rows = np.zeros((len(xs), 6))
        for span, here in self._shared_out(bar, xs):
            rows[here] = span.element.section_forces(self.end_motions(span), xs[here] - span.start)
        return rows

    def end_force(self, bar: Bar, node: str) -> Array:
        """What a node exerts on the bar that ends there: a global wrench about the node."""
        span = next(span for span in self.spans_of(bar) if node in span.nodes)
        forces = span.to_local.T @ span.element.end_forces(self.end_motions(span))
        return np.asarray(forces.reshape(2, 6)[span.nodes.index(node)])

    def _shared_out(self, bar: Bar, xs: Array) -> list[tuple[Span, Mask]]:
        spans = self.spans_of(bar)
        index = np.searchsorted([span.start for span in spans[1:]], xs)
        return [(span, index == number) for number, span in enumerate(spans)]


def solve(frame: Frame, shear: bool = True, rigid: RigidZones | None = None) -> FrameSolution:
    """The frame must not be a mechanism.

    Without `shear`, members neither shear nor twist under a load that misses the shear centre.
    """
    spans = tuple(span for bar in frame.bars for span in _spans(frame, bar, shear, rigid or {}))
    rows = {node: 6 * index + np.arange(6) for index, node in enumerate(frame.nodes)}
    stiffness, loads = _assemble(frame, spans, rows)
    motions, free = np.zeros(len(loads)), np.ones(len(loads), dtype=bool)
    for node, support in frame.supports.items():
        held = rows[node][support.indices]
        motions[held], free[held] = wrench_of(support.settlement)[support.indices], False
    if free.any():
        rest = (loads - stiffness @ motions)[free]
        motions[free] = np.linalg.solve(stiffness[np.ix_(free, free)], rest)
    reactions = np.where(free, 0.0, stiffness @ motions - loads)
    _check_balance(frame, loads.reshape(-1, 6), reactions.reshape(-1, 6))
    return FrameSolution(
        frame,
        spans,
        {node: motions[rows[node]] for node in frame.nodes},
        {node: reactions[rows[node]] for node in frame.supports},
    )


def _assemble(
    frame: Frame, spans: tuple[Span, ...], rows: dict[str, Indices]
) -> tuple[Array, Array]:
    size = 6 * len(frame.nodes)
    stiffness, loads = np.zeros((size, size)), np.zeros(size)
    for span in spans:
        both = np.concatenate([rows[node] for node in span.nodes])
        stiffness[np.ix_(both, both)] += span.to_local.T @ span.element.stiffness @ span.to_local
        loads[both] -= span.to_local.T @ span.element.fixed_end_forces
    for load in frame.loads:
        if isinstance(load, NodeLoad):
            loads[rows[load.node]] += load.wrench
    return stiffness, loads


def _spans(frame: Frame, bar: Bar, shear: bool, rigid: RigidZones) -> list[Span]:
    turn = np.kron(np.eye(2), bar.axes)
    slices = compliance(bar.section, bar.material, shear)
    points = [_on_centroid(bar, load) for load in point_loads(frame, bar)]
    spans = []
    for (first, start), (second, end) in pairwise(bar.stations.items()):
        here = tuple((x - start, turn @ wrench) for x, wrench in points if x <= end)
        points = [(x, wrench) for x, wrench in points if x > end]
        per_length = bar.axes @ uniform_load(frame, bar, (start + end) / 2)
        to_local = np.zeros((12, 12))
        to_local[:6, :6] = turn @ carry(bar.point(start) - frame.nodes[first])
        to_local[6:, 6:] = turn @ carry(bar.point(end) - frame.nodes[second])
        near, far = (min(rigid.get((bar.name, n), 0.0), (end - start) / 3) for n in (first, second))
        element = BeamElement(end - start, slices, here, per_length, (near, far))
        spans.append(Span(bar, (first, second), element, to_local))
    return spans


def point_loads(frame: Frame, bar: Bar) -> list[PointLoad]:
    return [load for load in frame.loads if isinstance(load, PointLoad) and load.bar == bar.name]


def uniform_load(frame: Frame, bar: Bar, x: float) -> Array:
    """The force per length at `x`, own weight included."""
    total = frame.weight_per_length(bar)
    for load in frame.loads:
        if isinstance(load, LineLoad) and load.bar == bar.name:
            start, end = sorted((bar.stations[load.start], bar.stations[load.end]))
            total = total + load.per_length * (start < x < end)
    return total


def _on_centroid(bar: Bar, load: PointLoad) -> tuple[float, Array]:
    x = min(max(float(bar.along(load.point)), 0.0), bar.length)
    return x, carry(load.point - bar.point(x)).T @ load.wrench


def _check_balance(frame: Frame, loads: Array, reactions: Array) -> None:
    """Round-off swamps the answer when some members are vastly stiffer than others."""
    points = np.array(list(frame.nodes.values()))
    scale = np.repeat([1.0, 1 / frame.size], 3)
    arms = points - points.mean(axis=0)
    total = np.sum([carry(a).T @ w for a, w in zip(arms, loads + reactions, strict=True)], axis=0)
    size = np.abs(loads * scale).sum() + np.abs(reactions * scale).sum()
    if not norm(total * scale) <= 1e-4 * size + 1e-6:
        raise InputError(
            "The stiffness equations cannot be solved accurately: the reactions do not balance "
            "the loads. Look for nodes almost on top of each other, or a slip in a section's size."
        )
