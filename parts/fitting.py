"""Cut a frame's bars to fit, as a workshop would.

At each node one bar stays whole. The others are offered up in turn, and each is coped so that it
stops wherever it first meets those already there. Two bars that meet alone at a shallow bend, or
end to end, are mitred instead.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from parts.contact import contacts
from parts.convex import TOUCH, Convex, Plane, Solid
from parts.frame import Bar, Frame
from parts.shapes import Round
from parts.vectors import Array, across, norm, unit

_MITRE = -0.17  # cosine of the angle between two bars beyond which they are mitred (100°)
_ROUND_MARGIN = 2.0  # mm of host beyond a round bar, which would else meet its end at a point


@dataclass(frozen=True, eq=False)
class Cope:
    """What is cut from a bar to clear `host`: that bar, and all that lies behind it."""

    host: "CutBar"
    shadows: tuple[Convex, ...]


@dataclass(frozen=True, eq=False)
class CutBar:
    """A bar sawn at two planes and then coped."""

    bar: Bar
    ends: tuple[Plane, Plane]
    copes: tuple[Cope, ...] = ()

    @cached_property
    def bore(self) -> Convex | None:
        bore = self.bar.solid_section.bore()
        return None if bore is None else self._prism(bore)

    @cached_property
    def solid(self) -> Solid:
        blocks = tuple(self._prism(block) for block in self.bar.solid_section.blocks())
        shadows = tuple(shadow for cope in self.copes for shadow in cope.shadows)
        return Solid(blocks, shadows + ((self.bore,) if self.bore else ()))

    def rim(self, end: int) -> Array:
        """How far along the bar the saw crosses each corner of the section."""
        bar = self.bar
        return bar.along(self.ends[end].hit(outline(bar, 0.0), bar.direction))

    @property
    def span(self) -> tuple[float, float]:
        """The stock to be sawn off, along the bar."""
        return float(self.rim(0).min()), float(self.rim(1).max())

    def ending(self, node: str, plane: Plane, copes: tuple[Cope, ...] = ()) -> "CutBar":
        ends = (plane, self.ends[1]) if node == self.bar.ends[0] else (self.ends[0], plane)
        return replace(self, ends=ends, copes=self.copes + copes)

    def _prism(self, polygon: Array) -> Convex:
        return Convex.prism(self.bar.place(0.0, polygon), self.bar.direction, self.ends)


def outline(bar: Bar, x: float) -> Array:
    """The corners of the solid's section at `x`, in space."""
    return bar.place(x, bar.solid_section.loops()[0])


def cut_to_fit(frame: Frame) -> dict[str, CutBar]:
    """Every bar must have a shape."""
    cut = {
        bar.name: CutBar(bar, (_square(bar, bar.ends[0]), _square(bar, bar.ends[1])))
        for bar in frame.bars
    }
    for node in frame.nodes:
        meeting = [cut[bar.name] for bar in frame.bars_at(node)]
        if len(meeting) > 1:
            cut |= {each.bar.name: each for each in _fit(meeting, node)}
    return cut


def _fit(meeting: list[CutBar], node: str) -> list[CutBar]:
    first, *others = meeting
    if node in first.bar.ends:
        outward = first.bar.outward(node)
        if len(others) == 1 and outward @ others[0].bar.outward(node) < _MITRE:
            return _mitre(first, others[0], node)
        beyond = max(_cover(first.bar, other.bar, node) for other in others)
        first = first.ending(node, _square(first.bar, node, beyond))
    placed = [first]
    for other in others:
        placed.append(_cope(other, placed, node))
    return placed


def _square(bar: Bar, node: str, beyond: float = 0.0) -> Plane:
    outward = bar.outward(node)
    return Plane.through(bar.point(bar.stations[node]) + beyond * outward, outward)


def _mitre(first: CutBar, second: CutBar, node: str) -> list[CutBar]:
    point = first.bar.point(first.bar.stations[node])
    normal = unit(first.bar.outward(node) - second.bar.outward(node))
    return [
        first.ending(node, Plane.through(point, normal)),
        second.ending(node, Plane.through(point, -normal)),
    ]


def _cover(host: Bar, guest: Bar, node: str) -> float:
    """How far the host must run past its end node for all of the guest to land on it."""
    outward, arriving = host.outward(node), guest.outward(node)
    if outward @ arriving < -0.75:  # it arrives nearly end on, and lands on the end face
        return 0.0
    end, facing = host.point(host.stations[node]), unit(across(arriving, outward))
    near = float((outline(host, host.stations[node]) @ facing).min())
    planes = (Plane(facing, near), Plane.through(end, facing))
    landing = np.vstack([plane.hit(outline(guest, 0.0), arriving) for plane in planes])
    margin = _ROUND_MARGIN if isinstance(guest.section.shape, Round) else 0.0
    return max(float(((landing - end) @ outward).max()) + margin, 0.0)


def _cope(guest: CutBar, hosts: list[CutBar], node: str) -> CutBar:
    """Push an over-long bar into its hosts, then saw it off at the deepest point that bears."""
    bar, outward = guest.bar, guest.bar.outward(node)
    slope = max(norm(across(outward, hosts[0].bar.direction)), 0.2)
    reach = 2 * (bar.section.size + max(host.bar.section.size for host in hosts)) / slope
    step = 3 * reach * outward
    copes = tuple(
        Cope(
            replace(host, copes=()),
            tuple(_with_clearance(block, bar).shadow(step) for block in host.solid.blocks),
        )
        for host in hosts
    )
    trial = guest.ending(node, _square(bar, node, reach), copes)
    depths = [
        depth
        for host in hosts
        for contact in contacts(trial.solid, host.solid)
        if contact.normal @ outward < -1e-6
        for depth in _depths(contact.loops[0], bar, host.bar, node)
    ]
    return guest.ending(node, _square(bar, node, max(depths, default=0.0)), copes)


def _depths(points: Array, bar: Bar, host: Bar, node: str) -> list[float]:
    depths = (points - bar.point(bar.stations[node])) @ bar.outward(node)
    on_flat = not isinstance(host.section.shape, Round)
    if on_flat and isinstance(bar.section.shape, Round) and np.ptp(depths) > 1e-3:
        depths += 0.01 * bar.section.size  # the circle reaches a little past its facets
    return list(depths)


def _with_clearance(block: Convex, guest: Bar) -> Convex:
    """Thicken a host's flange to the wall that lies flush with it.

    A 5 mm wall coped exactly to a 4 mm flange would keep a 1 mm tongue, which no one would weld.
    """
    wall = guest.section.shape.thickness if guest.section.shape else 0.0
    for normal, offset in zip(block.normals, block.offsets, strict=True):
        depths = offset - block.corners @ normal
        edge_on = abs(normal @ guest.direction) < 1e-7
        flush = abs((outline(guest, 0.0) @ normal).max() - offset) < TOUCH
        if edge_on and flush and depths.max() + TOUCH < wall < 2 * depths.max():
            deeper = block.corners - np.outer(depths * (wall / depths.max() - 1), normal)
            return Convex.around(deeper, block.normals)
    return block
