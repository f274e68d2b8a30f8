"""Pictures of a solid's mesh, and of a field on it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from PIL import Image

from bothways.report.colours import OVER, STEEL, rgb, viridis
from bothways.report.document import Figure
from bothways.report.paper import DOTS, Box, Paper
from bothways.report.raster import EYE, Raster, View, facing, rasterise
from bothways.report.scales import Scale
from bothways.report.style import Style, trimmed
from bothways.report.surface import Surface
from bothways.series import Series
from fea.solution import Mode, Solution
from meshes.mesh import FACE_QUARTERS
from parts.language import tr
from parts.units import FREQUENCY, LENGTH, STRESS
from parts.vectors import Array

_ROOM = np.array([200.0, 135.0])  # mm of paper for a picture, beside a colour bar
_STEPS = 254  # of colour along a scale
# Each node of a six-node face, as weights of the face's corners.
_ON_FACE = np.array([[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [0, 1, 1], [1, 0, 1]]) / 2


@dataclass(frozen=True, eq=False)
class Sight:
    """A surface from one side. It is rasterised once, and can then be coloured in several ways."""

    surface: Surface
    raster: Raster

    @classmethod
    def of(
        cls, surface: Surface, eye: Array = EYE, moves: Array | float = 0.0, room: Array = _ROOM
    ) -> "Sight":
        """As large as fits the `room` on paper."""
        points, axes = surface.points + moves, facing(eye)
        scale = DOTS / float(max(np.ptp(axes[:2] @ points.T, axis=1) / room))
        return cls(surface, rasterise(points, surface.triangles, View.of(points, axes, scale)))

    @property
    def size(self) -> Array:
        """On paper."""
        return np.array(self.raster.view.shape[::-1]) / DOTS

    def meshed(self, colours: Mapping[str, str], darkness: float = 0.6) -> Image.Image:
        """With its elements' edges. A body that is not given a colour is steel."""
        own = [colours.get(name, STEEL) for name in self.surface.nodes]
        palette = sorted(set(own))
        light, pixels = self.raster.light(0.35), self.raster.pixels
        light[pixels] = light[pixels] * (1 - darkness * self._on_edges())
        tints = np.array([palette.index(each) for each in own])
        return self.raster.tinted(light, palette, tints[self.surface.bodies].repeat(4))

    def field(self, shares: Array) -> Image.Image:
        """`shares` of the scale are at the vertices. Above 1 is red."""
        raster = self.raster
        seen = raster.interpolate(shares[self.surface.triangles.take(raster.drawn, 1)])
        picks = (seen * (_STEPS - 0.01)).clip(0, _STEPS).astype(int)
        return raster.coloured(raster.light(0.25), np.vstack([viridis(_STEPS), rgb([OVER])]), picks)

    def _on_edges(self) -> Array:
        """For each pixel, how much of it lies on an edge that is a pixel wide."""
        faces, quarters = np.divmod(self.raster.drawn, 4)
        screen = self.raster.view.on_screen(self.surface.points)
        x, y = screen[:2].take(self.surface.faces[faces, :3].T, 1)
        dx, dy = x[[1, 2, 0]] - x[[2, 0, 1]], y[[1, 2, 0]] - y[[2, 0, 1]]
        heights = np.abs(dx[0] * dy[1] - dy[0] * dx[1]) / (np.sqrt(dx * dx + dy * dy) + 1e-9)
        shares = _ON_FACE[FACE_QUARTERS].T.take(quarters, 2)
        gaps = np.minimum.reduce([self.raster.interpolate(e) for e in shares * heights[:, None]])
        return np.clip(1 - gaps, 0, 1)


def mesh_picture(sight: Sight, caption: str, colours: Mapping[str, str] | None = None) -> Figure:
    paper = Paper()
    paper.image(sight.meshed(colours or {}), Box(0, 0, *sight.size))
    return paper.figure(caption)


def displacement_picture(solution: Solution, remark: str, style: Style) -> Figure:
    surface = Surface.of(solution.mesh)
    moves = surface.at_vertices(solution.displacements)
    sizes = np.linalg.norm(moves, axis=1)
    largest = float(sizes.max())
    factor = magnification(surface.size, largest)
    sight, top = Sight.of(surface, moves=factor * moves), largest or 1.0
    paper, box = Paper(), Box(0, 0, *sight.size)
    paper.image(sight.field(sizes / top), box)
    _colour_bar(paper, box, style.shown(top, LENGTH), style.heading(tr("Displacement"), LENGTH))
    caption = tr("Displacement, drawn {factor} times its size.", factor=trimmed(factor))
    return paper.figure(f"{caption} {remark}".strip())


def stress_picture(
    sight: Sight, solution: Solution, top: float, top_is: str, style: Style
) -> Figure:
    stresses = sight.surface.stresses(solution)
    top = top or float(np.median(stresses)) or 1.0
    paper, box = Paper(), Box(0, 0, *sight.size)
    paper.image(sight.field(stresses / top), box)
    name = style.heading(tr("Von Mises stress"), STRESS)
    _colour_bar(paper, box, style.shown(top, STRESS), name, capped=True)
    caption = tr(
        "Von Mises stress. The scale ends at {top}. Red is above that; at sharp inside corners "
        "it is singular, and no verdict rests on it.",
        top=top_is,
    )
    return paper.figure(caption)


def mode_pictures(series: Series[Any], style: Style, count: int = 4) -> list[Figure]:
    """The first modes, two to a row; nothing, if the solid has none."""
    modes = series.modes[:count]
    if not (modes and series.modes_mesh):
        return []
    surface, paper = Surface.of(series.modes_mesh), Paper()
    shapes = [surface.at_vertices(mode.shape) for mode in modes]
    width = _ROOM[0] / min(len(modes), 2)
    room = np.array([width - 8, 74])
    sights = [Sight.of(surface, EYE, 0.05 * surface.size * shape, room) for shape in shapes]
    height = max(each.size[1] for each in sights) + 10
    for index, (mode, shape, sight) in enumerate(zip(modes, shapes, sights, strict=True)):
        x, top = width * (index % 2 + 0.5), -height * (index // 2)
        paper.text((x, top - 3), mode_name(index + 1, mode, style), 10.5, "centre")
        box = Box.about((x, top - height / 2 - 2), *sight.size / 2)
        paper.image(sight.field(np.linalg.norm(shape, axis=1)), box)
    every = Box(0, top - height, _ROOM[0], 0)
    _colour_bar(paper, every, 1.0, tr("Share of the largest movement"))
    return [paper.figure(tr("The solid's first modes of vibration, greatly enlarged."))]


def mode_name(number: int, mode: Mode, style: Style) -> str:
    frequency = style.quantity(mode.frequency, FREQUENCY)
    return tr("Mode {number}, {frequency}", number=number, frequency=frequency)


def magnification(size: float, largest: float) -> float:
    """A round factor at which the largest movement of a part can be seen."""
    return float(f"{0.04 * size / max(largest, 1e-9):.1g}")


def _colour_bar(paper: Paper, beside: Box, top: float, name: str, capped: bool = False) -> None:
    """From zero to `top`. If it is `capped`, a red point stands for what is above."""
    bar = Box.about((beside.right + 11, beside.middle[1]), 2.5, max(0.38 * beside.size[1], 22))
    paper.image(Image.fromarray(viridis(_STEPS)[:, None]), bar)
    paper.frame(bar, 0.8)
    if capped:
        paper.polygon([*bar.corners[2:], (bar.middle[0], bar.top + 5)], OVER, 0.8)
    Scale(name, 0, top, bar.bottom, bar.top, upright=True).draw_upright(paper, bar.right, side=1)
