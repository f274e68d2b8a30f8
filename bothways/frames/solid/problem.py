"""Put a frame's supports and loads on its mesh."""

from collections import defaultdict

import numpy as np

from bothways.frames.stations import FOOT_RADIUS
from fea.problem import Elasticity, Patch, PatchLoad, Problem, SolveError, Support, VolumeLoad
from fea.quadrature import volumes_and_centres
from meshes.mesh import Mesh
from parts.convex import Plane
from parts.frame import Bar, LineLoad, NodeLoad, PointLoad
from parts.vectors import GRAVITY, Array, Z, carry, resultant, wrench_of
from parts.weldment import Weldment


def flat_sections(weldment: Weldment) -> dict[str, list[float]]:
    """By bar, the cross-sections that must be faces of the mesh, to take a load or a support."""
    frame = weldment.frame
    places: dict[str, set[float]] = defaultdict(set)
    nodes = set(frame.supports)
    for load in frame.loads:
        if isinstance(load, NodeLoad):
            nodes.add(load.node)
        elif isinstance(load, LineLoad):
            nodes |= {load.start, load.end}
            bar = frame.bar(load.bar)
            places[bar.name] |= {bar.stations[n] for n in {load.start, load.end} - set(bar.ends)}
        elif not load.machine:
            bar, x = _carrier(weldment, load)
            places[bar.name].add(x)
    for node in nodes:
        bar = frame.bars_at(node)[0]
        places[bar.name].add(bar.stations[node])
    return {
        name: sorted(x for x in xs if _end_at(weldment, frame.bar(name), x) is None)
        for name, xs in places.items()
    }


def node_plane(weldment: Weldment, node: str) -> tuple[Bar, Plane]:
    """The uncut bar at a node, and the plane of its section there."""
    bar = weldment.frame.bars_at(node)[0]
    return bar, _plane_at(weldment, bar, bar.stations[node])


def set_up(weldment: Weldment, mesh: Mesh) -> Problem:
    frame = weldment.frame
    materials = {bar.name: Elasticity(bar.material.E, bar.material.poisson) for bar in frame.bars}
    loads: list[PatchLoad | VolumeLoad] = [
        VolumeLoad(bar.name, -Z * GRAVITY * bar.material.density)
        for bar in frame.bars
        if frame.self_weight and bar.material.density
    ]
    for load in frame.loads:
        if isinstance(load, NodeLoad):
            loads.append(PatchLoad(_node_patch(weldment, mesh, load.node), load.wrench))
        elif isinstance(load, LineLoad):
            loads += _line_load(weldment, mesh, load)
        elif load.machine:
            loads.append(PatchLoad(_foot_patch(mesh, frame.bar(load.bar), load), load.wrench))
        else:
            bar, x = _carrier(weldment, load)
            loads.append(PatchLoad(_section_patch(weldment, mesh, bar, x, load.point), load.wrench))
    supports = {node: _support(weldment, mesh, node) for node in frame.supports}
    return Problem(mesh, materials, supports, tuple(loads))


def _support(weldment: Weldment, mesh: Mesh, node: str) -> Support:
    given, (bar, *others) = weldment.frame.supports[node], weldment.frame.bars_at(node)
    clamped = len(given.indices) == 6 and not others and node in bar.ends
    patch = _node_patch(weldment, mesh, node)
    return Support(patch, tuple(given.indices), clamped, given.settlement)


def _carrier(weldment: Weldment, load: PointLoad) -> tuple[Bar, float]:
    """The whole section nearest to a load; the load keeps its own line of action."""
    bar = weldment.frame.bar(load.bar)
    x, (start, end) = float(bar.along(load.point)), weldment.cut[bar.name].whole_span
    margin = bar.section.size / 20  # closer than this would leave a sliver between two sections
    for node, station in bar.stations.items():
        if abs(x - station) < margin and weldment.frame.bars_at(node)[0] is bar:
            return bar, station
    for other in weldment.frame.loads[: weldment.frame.loads.index(load)]:
        if not isinstance(other, PointLoad) or other.bar != bar.name:
            continue
        if abs(bar.along(other.point) - x) < margin:
            return _carrier(weldment, other)
    return bar, min(max(x, start + margin), end - margin)


def _end_at(weldment: Weldment, bar: Bar, x: float) -> Plane | None:
    ends = [end.plane for end in weldment.cut[bar.name].ends]
    return next((end for end in ends if abs(end.height(bar.point(x))) < 1e-4), None)


def _plane_at(weldment: Weldment, bar: Bar, x: float) -> Plane:
    return _end_at(weldment, bar, x) or Plane.through(bar.point(x), bar.direction)


def _node_patch(weldment: Weldment, mesh: Mesh, node: str) -> Patch:
    bar = weldment.frame.bars_at(node)[0]
    return _section_patch(weldment, mesh, bar, bar.stations[node], weldment.frame.nodes[node])


def _section_patch(weldment: Weldment, mesh: Mesh, bar: Bar, x: float, point: Array) -> Patch:
    on_plane = np.abs(_plane_at(weldment, bar, x).height(mesh.points)) < 1e-4
    rows = mesh.faces_among(bar.name, on_plane)
    if not len(rows):
        raise SolveError(f"The mesh of {bar.name} has no section {x:.0f} mm along to bear on.")
    return Patch(bar.name, rows, point)


def _foot_patch(mesh: Mesh, bar: Bar, load: PointLoad) -> Patch:
    rows = mesh.skin(load.bar)
    faces = mesh.faces(load.bar)[rows]
    areas = mesh.area_vectors(faces)
    centres = mesh.points[faces].mean(axis=1)
    facing_up = areas[:, 2] > 0.5 * np.linalg.norm(areas, axis=1)
    on_top = facing_up & (centres[:, 2] >= bar.origin[2])  # not a tube's floor
    gaps = np.where(on_top, np.linalg.norm(centres - load.point, axis=1), np.inf)
    return Patch(load.bar, rows[gaps <= gaps.min() + FOOT_RADIUS], load.point)


def _line_load(weldment: Weldment, mesh: Mesh, load: LineLoad) -> list[PatchLoad | VolumeLoad]:
    """Spread through the steel. What falls where steel was cut away goes to the nearer node."""
    frame, bar = weldment.frame, weldment.frame.bar(load.bar)
    first, last = sorted((load.start, load.end), key=bar.stations.__getitem__)
    start, end = bar.stations[first], bar.stations[last]
    volumes, centres = volumes_and_centres(mesh.points[mesh.bodies[bar.name]])
    xs = bar.along(centres)
    cells = np.flatnonzero((xs > start) & (xs < end))
    per_volume = load.per_length / bar.solid_section.properties.area
    middle = bar.point((start + end) / 2)
    spread = resultant(centres[cells], np.outer(volumes[cells], per_volume), middle)
    rest = wrench_of(load.per_length * (end - start)) - spread
    couple = np.cross(rest[3:], bar.direction) / (end - start)
    twist = (rest[3:] @ bar.direction) * bar.direction
    loads: list[PatchLoad | VolumeLoad] = [VolumeLoad(bar.name, per_volume, cells)]
    for node, x, sign in ((first, start, -1), (last, end, 1)):
        share = wrench_of(rest[:3] / 2 + sign * couple, twist / 2)
        at_node = carry(bar.point(x) - frame.nodes[node]).T @ share
        loads.append(PatchLoad(_node_patch(weldment, mesh, node), at_node))
    return loads
