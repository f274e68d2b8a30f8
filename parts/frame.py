"""A welded frame: straight bars between named nodes, with supports and loads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from parts.materials import Material
from parts.sections import Section
from parts.vectors import GRAVITY, Array, Z

FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
SUPPORT_KINDS = {"fixed": FREEDOMS, "pinned": ("x", "y", "z"), "roller": ("y", "z")}


@dataclass(frozen=True, eq=False)
class Bar:
    """One length of stock. Its centroid runs from `origin` along local x.

    `stations` says how far along each of its nodes is, in rising order from zero. A node need not
    lie on the centroid: the gap is the member's offset.
    """

    name: str
    section: Section
    material: Material
    origin: Array
    axes: Array  # rows: local x, y and z
    stations: Mapping[str, float]

    @property
    def direction(self) -> Array:
        return np.asarray(self.axes[0])

    @property
    def length(self) -> float:
        return max(self.stations.values())

    @property
    def ends(self) -> tuple[str, str]:
        nodes = list(self.stations)
        return nodes[0], nodes[-1]

    @property
    def upright(self) -> bool:
        """Within 15° of the vertical."""
        return abs(float(self.direction[2])) > 0.966

    @cached_property
    def solid_section(self) -> Section:
        """The section as the solid model has it, with square corners."""
        return self.section.squared()

    def point(self, x: float) -> Array:
        return self.origin + x * self.direction

    def place(self, x: float, points: Array) -> Array:
        """Where points (y, z) of the section at `x` are in space."""
        return np.asarray(self.point(x) + points @ self.axes[1:])

    def outline(self, x: float) -> Array:
        """The corners of the solid's section at `x`, in space."""
        return self.place(x, self.solid_section.loops()[0])

    def along(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ self.direction)

    def outward(self, node: str) -> Array:
        """The direction out of the bar's end at `node`."""
        return -self.direction if node == self.ends[0] else self.direction


@dataclass(frozen=True, eq=False)
class Support:
    held: tuple[str, ...]
    settlement: Array = field(default_factory=lambda: np.zeros(3))
    welded: bool = False  # all round, to something rigid

    @property
    def indices(self) -> list[int]:
        return [index for index, name in enumerate(FREEDOMS) if name in self.held]


@dataclass(frozen=True, eq=False)
class NodeLoad:
    node: str
    wrench: Array


@dataclass(frozen=True, eq=False)
class PointLoad:
    """A wrench at `point`: on the bar's centroid, or on its top face if it is a machine's foot."""

    bar: str
    point: Array
    wrench: Array
    machine: str | None = None


@dataclass(frozen=True, eq=False)
class LineLoad:
    """A uniform force per length along a bar's centroid, between two of its nodes."""

    bar: str
    start: str
    end: str
    per_length: Array


Load = NodeLoad | PointLoad | LineLoad


@dataclass(frozen=True, eq=False)
class Machine:
    """A machine on four feet, at the corners of its footprint."""

    name: str
    mass: float
    centre: Array  # of the footprint, on the face it stands on
    footprint: tuple[float, float]
    centre_height: float  # of its mass, above that face
    drive: Array = field(
        default_factory=lambda: np.zeros(6)
    )  # torque and belt pull, about `centre`

    def feet(self) -> Array:
        corners = np.array([[-1, -1, 0], [1, -1, 0], [1, 1, 0], [-1, 1, 0]])
        return np.asarray(self.centre + corners * np.array([*self.footprint, 0]) / 2)


@dataclass(frozen=True, eq=False)
class Frame:
    """Where bars meet, one that runs through stays whole; otherwise the first listed does."""

    nodes: Mapping[str, Array]
    bars: tuple[Bar, ...]
    supports: Mapping[str, Support]
    loads: tuple[Load, ...] = ()
    self_weight: bool = True
    machines: tuple[Machine, ...] = ()  # for the drawing; their weight is already in `loads`

    def bar(self, name: str) -> Bar:
        return next(bar for bar in self.bars if bar.name == name)

    def bars_at(self, node: str) -> list[Bar]:
        """The bars that meet at a node, the uncut one first."""
        return sorted(
            (bar for bar in self.bars if node in bar.stations), key=lambda bar: node in bar.ends
        )

    def weight_per_length(self, bar: Bar) -> Array:
        density = (bar.material.density or 0.0) if self.self_weight else 0.0
        return np.asarray(-Z * density * GRAVITY * bar.section.properties.area)

    def with_sections(self, change: Callable[[Section], Section]) -> "Frame":
        bars = tuple(replace(bar, section=change(bar.section)) for bar in self.bars)
        return replace(self, bars=bars)

    @property
    def size(self) -> float:
        """The diagonal of the box round the nodes."""
        return float(np.linalg.norm(np.ptp(np.array(list(self.nodes.values())), axis=0)))
