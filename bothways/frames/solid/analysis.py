"""Mesh, solve and read a frame."""

from collections.abc import Callable

import numpy as np

from bothways.comparison import CONVERGED
from bothways.frames.solid.problem import flat_sections, set_up
from bothways.frames.solid.reading import SolidReading, read
from bothways.frames.solid.refinement import LEVELS, expected_unknowns, sizing
from bothways.series import Plan, Series, locking, refine, within
from fea.engines import EngineName
from meshes.mesh import Mesh, MeshError
from parts.weldment import Weldment

_SETTLED_DEFLECTION = 0.03


def analyse(
    weldment: Weldment, engine: EngineName, mesh_size: float | None, progress: Callable[[str], None]
) -> Series[SolidReading]:
    materials = [bar.material for bar in weldment.frame.bars]
    if reason := " ".join(weldment.faults) or locking(materials):
        return Series(error=reason)
    plan: Plan[SolidReading] = Plan(
        "meshes.frame_solid:build",
        (weldment, flat_sections(weldment)),
        sizing=lambda index, last: sizing(weldment, LEVELS[index], last),
        solve=lambda mesh, solve: solve(set_up(weldment, _checked(weldment, mesh))),
        read=lambda solution: read(weldment, solution),
        settled=_settled,
        unknowns=lambda size: expected_unknowns(weldment, size),
    )
    return refine(plan, engine, mesh_size, progress)


def _checked(weldment: Weldment, mesh: Mesh) -> Mesh:
    """Gmsh cut the bars by itself; its contact faces must be the ones the welds were traced on."""
    for joint in (each for each in weldment.joints if each.hosts):
        faces = np.vstack([mesh.interface(joint.bar.name, host.name) for host in joint.hosts])
        area = float(np.linalg.norm(mesh.area_vectors(faces), axis=1).sum())
        if abs(area / joint.contact_area - 1) > (0.15 if joint.is_faceted else 0.005):
            raise MeshError(
                f"At joint {joint.name}, {joint.bar.name} bears on {area:.0f} mm² in the solid but "
                f"on {joint.contact_area:.0f} mm² as drawn. Move or turn the member a little."
            )
    return mesh


def _settled(before: SolidReading, last: SolidReading) -> bool:
    worst = sorted(last.joints, key=lambda name: last.joints[name].worst.force)[-1:]
    return within(before.deflection, last.deflection, _SETTLED_DEFLECTION) and all(
        within(before.joints[name].worst.force, last.joints[name].worst.force, CONVERGED)
        for name in worst
    )
