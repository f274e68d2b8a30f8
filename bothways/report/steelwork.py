"""Bars and plates as they are sawn, and views of them on paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from bothways.report.paper import DOTS, Box
from bothways.report.raster import Raster, View, rasterise
from parts.convex import Plane
from parts.polygon import rectangle
from parts.sections import Section
from parts.vectors import Array, Indices, Mask


def steel(section: Section, start: Array, axes: Array, ends: tuple[Plane, Plane]) -> Array:
    """A bar, as triangles × corners × 3. `axes` is along it, then its width and height."""
    polygons, bore = section.blocks(), section.bore()
    if bore is not None and len(bore) == len(outside := polygons[0]):
        after = [np.roll(each, -1, axis=0) for each in (outside, bore)]
        polygons = list(np.stack([outside, *after, bore], axis=1))
    outlines = (start + each @ axes[1:] for each in polygons)
    return np.vstack([_prism(*(end.hit(each, axes[0]) for end in ends)) for each in outlines])


def plate(box: Array) -> Array:
    """`box` is its lowest and its highest corner."""
    outline = rectangle(*box[:, :2].ravel())
    return _prism(*(np.column_stack([outline, np.full(4, z)]) for z in box[:, 2]))


def _prism(first: Array, last: Array) -> Array:
    """Between two convex outlines. Its triangles are anticlockwise from outside."""
    triangles = np.vstack([first, last])[_prism_corners(len(first))]
    return triangles if np.linalg.det(triangles - first[0]).sum() > 0 else triangles[:, ::-1]


@cache
def _prism_corners(count: int) -> Indices:
    sides = [(a, (a + 1) % count) for a in range(count)]
    return np.array(
        [(0, b, a) for a, b in sides[1:-1]]
        + [(count, count + a, count + b) for a, b in sides[1:-1]]
        + [(a, b, count + b) for a, b in sides]
        + [(a, count + b, count + a) for a, b in sides]
    )


@dataclass(frozen=True, eq=False)
class Placed:
    """A view of some pieces, where it lies on the paper."""

    raster: Raster
    pieces: Indices  # the one that each triangle is of
    scale: float  # mm of paper to a mm of steel
    origin: Array

    @classmethod
    def of(cls, pieces: Sequence[Array], axes: Array, scale: float, origin: Array) -> "Placed":
        """Earlier pieces are drawn a hair nearer, and so hide what is coped from the later."""
        owners = np.repeat(np.arange(len(pieces)), [len(each) for each in pieces])
        points = (np.vstack(pieces) - 0.01 * owners[:, None, None] * axes[2]).reshape(-1, 3)
        triangles = np.arange(len(points)).reshape(-1, 3).T
        raster = rasterise(points, triangles, View.of(points, axes, DOTS * scale))
        return cls(raster, owners, scale, origin)

    @property
    def box(self) -> Box:
        extent = self.raster.view.extent
        return Box.about(extent.middle * self.scale + self.origin, *extent.size * self.scale / 2)

    def flat(self, points: Array) -> Array:
        return self.raster.view.flat(points) * self.scale + self.origin

    def hides(self, points: Array) -> Mask:
        return self.raster.hides(points, 0.4 / self.scale)

    def middle_of(self, piece: int) -> Array | None:
        """A place on the paper where it is seen, if there is one."""
        raster, box = self.raster, self.box
        pixels = raster.pixels[::7][self.pieces[raster.triangles[::7]] == piece]  # enough to judge
        if not len(pixels):
            return None
        seen = np.array(np.divmod(pixels, raster.view.shape[1])[::-1])
        seen = seen * self.scale / raster.view.scale + [[box.left], [box.bottom]]
        ordered = np.sort(seen)
        gaps = np.hypot(*seen - ordered[:, len(pixels) // 2, None])
        if gaps.min() > 3:  # something stands on its middle
            gaps = np.hypot(*seen - ordered[:, len(pixels) // 7, None])
        return seen[:, gaps.argmin()]

    def along(self, line: Array) -> Array:
        """Points close enough together to find where a line goes out of sight."""
        lengths = np.linalg.norm(np.diff(line, axis=0), axis=1)
        corners = np.append(0, lengths.cumsum())
        places = np.sort(np.append(corners, np.arange(0, corners[-1], 0.3 / self.scale)))
        return np.column_stack([np.interp(places, corners, each) for each in line.T])
