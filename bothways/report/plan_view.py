"""A group of welds or bolts seen from +z, in the reader's units."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from bothways.report.colours import GREY, HAND, INK, STEEL
from bothways.report.style import Style
from parts.language import tr
from parts.units import LENGTH
from parts.vectors import Array


@dataclass(frozen=True, eq=False)
class PlanView:
    axes: Axes
    style: Style

    def __post_init__(self) -> None:
        self.axes.set_aspect("equal", adjustable="datalim")
        self.axes.set(
            xlabel=self.style.heading("x", LENGTH), ylabel=self.style.heading("y", LENGTH)
        )
        self.axes.margins(0.12)
        self.axes.grid(True)
        self.axes.set_axisbelow(True)

    def flat(self, points: Array) -> Array:
        return points[..., :2] * self.style.shown(1.0, LENGTH)

    def outline(self, corners: Array, filled: bool = True) -> None:
        self.axes.add_patch(Polygon(self.flat(corners), fc=STEEL if filled else "white", ec=GREY))

    def centroid(self, point: Array) -> None:
        self.axes.plot(
            *self.flat(point), "+", color=INK, ms=11, mew=1.5, label=tr("centroid"), zorder=5
        )

    def arrows(self, points: Array, vectors: Array, longest: float, label: str) -> None:
        """The in-plane part of each vector, the largest drawn `longest` mm long."""
        if (size := np.linalg.norm(vectors[:, :2], axis=1).max()) > 1e-9:
            steps = self.flat(vectors * longest / size)
            look: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1, "width": 0.003}
            self.axes.quiver(
                *self.flat(points).T, *steps.T, color=HAND, label=label, zorder=4, **look
            )
            self.axes.plot(*(self.flat(points) + steps).T, alpha=0)  # makes room for them
