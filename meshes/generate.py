"""Mesh a Gmsh model with curved 10-node tetrahedra. For the child process only."""

import contextlib
import re
from collections.abc import Callable
from typing import Any

import gmsh
import numpy as np

from meshes.bonding import bond_by_faces
from meshes.curving import untangled
from meshes.mesh import Mesh
from meshes.model import Model
from meshes.sizing import Refinement, Sizing
from parts.vectors import Indices

_TET10 = 11
_FROM_GMSH = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,  # more would make the mesh vary from run to run
    "Geometry.ToleranceBoolean": 1e-4,  # mm; faces meant to be flush differ by round-off
}
_ATTEMPTS: tuple[dict[str, float], ...] = (
    {},
    {"Mesh.Algorithm": 5, "Mesh.MeshSizeFactor": 0.93},
    {"Mesh.Algorithm": 1, "Mesh.MeshSizeFactor": 0.8},
)


def generate(build: Callable[[Any], Model], part: object, sizing: Sizing) -> Mesh:
    """Where Gmsh fails, another way of meshing the same solid often succeeds."""
    for attempt in _ATTEMPTS[:-1]:
        with contextlib.suppress(Exception):  # Gmsh raises nothing more particular
            return _generate(build, part, sizing, attempt)
    return _generate(build, part, sizing, _ATTEMPTS[-1])


def _generate(
    build: Callable[[Any], Model],
    part: object,
    sizing: Sizing,
    options: dict[str, float],
) -> Mesh:
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for name, value in (_OPTIONS | options).items():
            gmsh.option.setNumber(name, value)
        gmsh.logger.start()
        model = build(part)
        _set_sizes(sizing)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(2)
        return untangled(_merged(bond_by_faces(_collect(model), model.apart), model))
    finally:
        gmsh.logger.stop()
        gmsh.finalize()


def _set_sizes(sizing: Sizing) -> None:
    marks = [
        [gmsh.model.occ.addPoint(*point) for point in each.points] for each in sizing.refinements
    ]
    gmsh.model.occ.synchronize()
    options = {
        "MeshSizeMax": sizing.largest,
        "MeshSizeFromCurvature": sizing.per_circle,
        "MinimumCirclePoints": sizing.per_circle,
        # Else every wall's short edges would shrink the elements along the whole bar.
        "MeshSizeExtendFromBoundary": 0,
        "MeshSizeFromPoints": 0,
        "LcIntegrationPrecision": 1e-4,
    }
    for name, value in options.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    fields = [
        _field(each, tags, sizing) for each, tags in zip(sizing.refinements, marks, strict=True)
    ]
    if fields:
        smallest = gmsh.model.mesh.field.add("Min")
        gmsh.model.mesh.field.setNumbers(smallest, "FieldsList", fields)
        gmsh.model.mesh.field.setAsBackgroundMesh(smallest)


def _field(refinement: Refinement, points: list[int], sizing: Sizing) -> int:
    field = gmsh.model.mesh.field
    distance, size = field.add("Distance"), field.add("Threshold")
    field.setNumbers(distance, "PointsList", points)
    smallest = min(refinement.size, 0.999 * sizing.largest)
    settings = {
        "InField": distance,
        "SizeMin": smallest,
        "SizeMax": sizing.largest,
        "DistMin": refinement.radius,
        "DistMax": refinement.radius + (sizing.largest - smallest) / sizing.growth,
    }
    for name, value in settings.items():
        field.setNumber(size, name, value)
    return int(size)


def _collect(model: Model) -> Mesh:
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    points = np.zeros((int(tags.max()) + 1, 3))
    points[tags] = coordinates.reshape(-1, 3)
    bodies = {
        name: np.vstack([_cells(name, tag) for tag in own]) for name, own in model.volumes.items()
    }
    return Mesh(points, bodies, _warnings())


def _merged(mesh: Mesh, model: Model) -> Mesh:
    bodies = dict(mesh.bodies)
    for name, into in model.merged.items():
        bodies[into] = np.vstack([bodies[into], bodies.pop(name)])
    return Mesh(mesh.points, bodies, mesh.warnings)


def _warnings() -> tuple[str, ...]:
    """Each one once, less those about distorted cells: `untangled` mends and counts them."""
    lines = [
        line.removeprefix("Warning: ") for line in gmsh.logger.get() if line.startswith("Warning")
    ]
    lines = [
        re.sub(r"^\d+ ill-shaped", "Some ill-shaped", line)
        for line in lines
        if "distortion" not in line
    ]
    return tuple(dict.fromkeys(" ".join(dict.fromkeys(line.split())) for line in lines))


def _cells(name: str, volume: int) -> Indices:
    nodes = gmsh.model.mesh.getElementsByType(_TET10, volume)[1]
    if not len(nodes):
        raise RuntimeError(f"Gmsh left {name} empty.")
    return np.asarray(nodes.reshape(-1, 10)[:, _FROM_GMSH], dtype=np.intp)
