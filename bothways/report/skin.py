"""The outside of a solved mesh, ready to draw."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from bothways.report.raster import Raster
from fea.solution import Solution, von_mises
from meshes.mesh import FACE_QUARTERS
from parts.vectors import Array, Indices

# Each node of a six-node face, as weights of the face's corners.
_ON_FACE = np.array([[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [0, 1, 1], [1, 0, 1]]) / 2


@dataclass(frozen=True, eq=False)
class Skin:
    """Four flat triangles to a face; every array is triangles × corners × ..."""

    points: Array
    displacements: Array
    stresses: Array  # von Mises
    bodies: Indices  # for each triangle, an index into the names it was made from

    @classmethod
    def of(cls, solution: Solution, names: Sequence[str]) -> "Skin":
        mesh = solution.mesh
        nodes = [mesh.faces(n)[mesh.skin(n)][:, FACE_QUARTERS].reshape(-1, 3) for n in names]
        fields = [solution.bodies[name] for name in names]
        stresses = [von_mises(f.stresses)[f.rows(n)] for f, n in zip(fields, nodes, strict=True)]
        bodies = np.repeat(np.arange(len(names)), [len(each) for each in nodes])
        every = np.vstack(nodes)
        return cls(mesh.points[every], solution.displacements[every], np.vstack(stresses), bodies)

    def edges(self, raster: Raster, width: float) -> Array:
        """For each pixel, how much of it lies on an element's edge, `width` pixels wide."""
        screen = raster.view.on_screen(self.points)[..., :2].reshape(-1, 4, 3, 2)
        corners = screen[:, [0, 1, 2], [0, 1, 2]]
        sides = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
        twice_area = np.abs(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0])
        heights = twice_area[:, None] / (np.linalg.norm(sides, axis=2) + 1e-9)
        shares = raster.interpolate(np.tile(_ON_FACE[FACE_QUARTERS], (len(corners), 1, 1)))
        gaps = (shares * heights[raster.triangles // 4]).min(axis=1)
        return np.clip(width / 2 + 0.5 - gaps, 0, 1)


def place_image(axes: Axes, raster: Raster, image: Array) -> None:
    """The axes' coordinates become those of `View.flat`."""
    pixels = (255 * np.clip(image, 0, 1)).astype(np.uint8)
    axes.imshow(pixels, origin="lower", extent=raster.view.extent)
    axes.set_axis_off()
    axes.autoscale(False)
