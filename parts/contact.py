"""The faces over which one solid touches another."""

from dataclasses import dataclass

import numpy as np
import shapely

from parts.convex import TOUCH, Plane, Solid
from parts.vectors import Array

_SLIVER = 1e-3  # mm; narrower than this is round-off, not contact


@dataclass(frozen=True, eq=False)
class Contact:
    """A flat patch of the host's surface. `normal` points from the host into the other solid."""

    loops: tuple[Array, ...]
    normal: Array
    area: float


def contacts(solid: Solid, host: Solid) -> list[Contact]:
    """The parts of the host's surface that have `solid` against them or around them."""
    low, high = np.maximum(solid.box[0], host.box[0]), np.minimum(solid.box[1], host.box[1])
    if (low > high + TOUCH).any():
        return []
    centre, half = (low + high) / 2, np.abs(high - low) / 2
    near = [
        plane
        for plane in host.planes()
        if abs(plane.height(centre)) <= half @ np.abs(plane.normal) + TOUCH
    ]
    return [contact for plane in near for contact in _on_plane(solid, host, plane)]


def _on_plane(solid: Solid, host: Solid, plane: Plane) -> list[Contact]:
    shared = solid.slice(plane, +1)
    if not shared.is_empty:
        shared = shared.intersection(host.slice(plane, -1))
    if shared.area < _SLIVER:
        return []
    for step in (-_SLIVER, _SLIVER):
        shared = shared.buffer(step, join_style="mitre", mitre_limit=1000)
    return [
        Contact(_loops(polygon, plane), plane.normal, polygon.area)
        for polygon in shapely.get_parts(shared.simplify(_SLIVER))
        if polygon.area > _SLIVER
    ]


def _loops(polygon: shapely.Polygon, plane: Plane) -> tuple[Array, ...]:
    rings = [polygon.exterior, *polygon.interiors]
    return tuple(plane.lift(np.array(ring.coords)[:-1]) for ring in rings)
