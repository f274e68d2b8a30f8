"""Mesh, solve and read a frame, again and again until the figures that decide it settle."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from bothways.comparison import CONVERGED
from bothways.frames.solid.problem import flat_sections, set_up
from bothways.frames.solid.reading import SolidReading, read
from bothways.frames.solid.refinement import LEVELS, expected_unknowns, sizing
from fea.engines import EngineName
from fea.problem import SolveError
from fea.solution import Solution
from fea.solve import solve
from meshes.child import make_mesh
from meshes.mesh import Mesh, MeshError
from meshes.sizing import Sizing
from parts.weldment import Weldment

MOST_UNKNOWNS = 1_200_000  # about 7 GB
_USUAL_MESHES = 3
_SETTLED_DEFLECTION = 0.03
_REFINE_BELOW = 280_000  # unknowns; the next mesh has some 1.6 times as many, and should fit 3 GB


@dataclass(frozen=True, eq=False)
class SolidAnalysis:
    """`error` says why the series stopped before it could measure a mesh error."""

    readings: tuple[SolidReading, ...] = ()
    finest: Solution | None = None
    warnings: tuple[str, ...] = ()
    error: str | None = None


def analyse(
    weldment: Weldment, engine: EngineName, mesh_size: float | None, progress: Callable[[str], None]
) -> SolidAnalysis:
    if reason := _obstacle(weldment, mesh_size):
        return SolidAnalysis(error=reason)
    readings: list[SolidReading] = []
    finest, stopped = None, None
    for number, level in enumerate(LEVELS[:1] if mesh_size else LEVELS, start=1):
        last = readings[-1] if readings else None
        sizes = Sizing(mesh_size) if mesh_size else sizing(weldment, level, last)
        try:
            solution = _solve(weldment, sizes, engine, f"Mesh {number}", progress)
            readings.append(read(weldment, solution))
        except (MeshError, SolveError) as error:
            stopped = f"Mesh {number}: {error}"
        except MemoryError:
            stopped = f"Mesh {number} needs more memory than there is. Set a coarse mesh_size."
        if stopped:
            break
        finest = solution
        if _is_enough(readings):
            break
    warnings = [f"Mesher: {each}" for each in finest.mesh.warnings] if finest else []
    if stopped and len(readings) > 1:
        warnings.append(f"Refinement stopped early. {stopped}")
    return SolidAnalysis(
        tuple(readings), finest, tuple(warnings), stopped if len(readings) < 2 else None
    )


def _obstacle(weldment: Weldment, mesh_size: float | None) -> str | None:
    if weldment.faults:
        return " ".join(weldment.faults)
    if any(bar.material.poisson > 0.45 for bar in weldment.frame.bars):
        return "These elements lock at a Poisson's ratio above 0.45. Check poisson, or G."
    if mesh_size and expected_unknowns(weldment, mesh_size) > MOST_UNKNOWNS:
        fits = mesh_size
        while expected_unknowns(weldment, fits) > MOST_UNKNOWNS:
            fits *= 1.1
        return (
            f"mesh_size = {mesh_size:g} mm would need more than {MOST_UNKNOWNS} unknowns. "
            f"Use {1.1 * fits:.2g} mm or more, or leave it out."
        )
    return None


def _solve(
    weldment: Weldment,
    sizes: Sizing,
    engine: EngineName,
    name: str,
    progress: Callable[[str], None],
) -> Solution:
    progress(f"{name}: meshing")
    mesh = make_mesh("meshes.frame_solid:build", (weldment, flat_sections(weldment)), sizes)
    if mesh.unknowns > MOST_UNKNOWNS:
        raise MeshError(f"It has more than {MOST_UNKNOWNS} unknowns. Set a coarser mesh_size.")
    _check_joints(weldment, mesh)
    progress(f"{name}: solving for {mesh.unknowns} unknowns")
    return solve(set_up(weldment, mesh), engine)


def _check_joints(weldment: Weldment, mesh: Mesh) -> None:
    """Gmsh cut the bars by itself; its contact faces must be the ones the welds were traced on."""
    for joint in weldment.joints:
        faces = np.vstack([mesh.interface(joint.bar.name, host.name) for host in joint.hosts])
        area = float(np.linalg.norm(mesh.area_vectors(faces), axis=1).sum())
        if abs(area / joint.contact_area - 1) > (0.15 if joint.is_faceted else 0.005):
            raise MeshError(
                f"At joint {joint.name}, {joint.bar.name} bears on {area:.0f} mm² in the solid but "
                f"on {joint.contact_area:.0f} mm² as drawn. Move or turn the member a little."
            )


def _is_enough(readings: list[SolidReading]) -> bool:
    if len(readings) < 2:
        return False
    before, last = readings[-2:]
    if last.unknowns > _REFINE_BELOW:
        return True
    if len(readings) < _USUAL_MESHES:
        return False
    changes = [(before.deflection, last.deflection, _SETTLED_DEFLECTION)]
    if last.joints:
        worst = max(last.joints, key=lambda name: last.joints[name].worst.force)
        changes.append(
            (before.joints[worst].worst.force, last.joints[worst].worst.force, CONVERGED)
        )
    return all(abs(old - new) <= limit * new + 1e-9 for old, new, limit in changes)
