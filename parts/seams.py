"""Trace the weld round a bar's end: the rim of its contact, wherever a welder can reach."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from parts.contact import Contact
from parts.convex import Plane
from parts.cut_bar import CutBar
from parts.vectors import Array, norm, unit
from parts.weld_path import WeldPath

_SAME = 0.02  # mm
_WIDEST_FILLET = 120  # degrees between the faces; EN 1993-1-8, 4.3.2.1


@dataclass(frozen=True)
class _Edge:
    start: int
    end: int
    host: str


def trace(guest: CutBar, touching: dict[CutBar, list[Contact]]) -> tuple[WeldPath, ...]:
    loops = [
        (host.bar.name, loop)
        for host, patches in touching.items()
        for patch in patches
        for loop in patch.loops
    ]
    points = np.vstack([loop for _, loop in loops])
    points = points[np.unique(_nearest(points, points))]
    edges = [edge for host, loop in loops for edge in _edges(points, loop, host)]
    # An edge between two patches of contact is buried; one inside a tube cannot be reached.
    count = Counter(frozenset((edge.start, edge.end)) for edge in edges)
    bars = [guest, *touching]
    rim = [
        edge
        for edge in edges
        if count[frozenset((edge.start, edge.end))] == 1
        and not _in_bore(bars, (points[edge.start] + points[edge.end]) / 2)
    ]
    return tuple(_path(points, chain, bars) for chain in _chains(rim))


def _nearest(points: Array, among: Array) -> list[int]:
    """For each point, the first of `among` that is at the same place."""
    gaps = np.linalg.norm(points[:, None] - among, axis=2)
    return list((gaps <= np.maximum(gaps.min(axis=1), _SAME)[:, None]).argmax(axis=1))


def _edges(points: Array, loop: Array, host: str) -> list[_Edge]:
    """A loop's edges, split wherever another loop has a corner on them."""
    corners = _nearest(loop, points)
    edges = []
    for start, end in pairwise([*corners, corners[0]]):
        if start == end:
            continue
        line = WeldPath(points[[start, end]])
        along, off = line.nearest(points)
        inner = np.flatnonzero((off < _SAME) & (along > _SAME) & (along < line.length - _SAME))
        stops = [start, *inner[np.argsort(along[inner])], end]
        edges += [_Edge(int(a), int(b), host) for a, b in pairwise(stops)]
    return edges


def _in_bore(bars: list[CutBar], point: Array) -> bool:
    return any(each.bore and each.bore.contains(point, _SAME) for each in bars)


def _chains(edges: list[_Edge]) -> list[list[_Edge]]:
    """Join edges end to end, beginning at loose ends where there are any."""
    left, chains = list(edges), []
    while left:
        degree = Counter(corner for edge in left for corner in (edge.start, edge.end))
        here = next((corner for corner in degree if degree[corner] % 2), left[0].start)
        chain = []
        while edge := next((each for each in left if here in (each.start, each.end)), None):
            left.remove(edge)
            chain.append(_Edge(here, edge.start + edge.end - here, edge.host))
            here = chain[-1].end
        chains.append(chain)
    return chains


def _path(points: Array, chain: list[_Edge], bars: list[CutBar]) -> WeldPath:
    corners = points[[chain[0].start, *(edge.end for edge in chain)]]
    flush = tuple(_open_angle(a, b, bars) > _WIDEST_FILLET for a, b in pairwise(corners))
    return WeldPath(corners, tuple(edge.host for edge in chain), flush)


def _open_angle(start: Array, end: Array, bars: list[CutBar]) -> float:
    """The degrees of open air round a seam: 90 in a square corner, 180 between level faces."""
    turn = np.radians(np.arange(2.5, 360, 5))
    axes = Plane(unit(end - start), 0.0).axes
    radius = min(0.1, norm(end - start) / 4)
    ring = (start + end) / 2 + radius * np.column_stack([np.cos(turn), np.sin(turn)]) @ axes
    filled = np.any([each.solid.contains(ring) for each in bars], axis=0)
    return 5.0 * int((~filled).sum())
