"""Solve a static problem, and check that the answer is in equilibrium."""

import numpy as np

from fea.assembly import Part, mean_motion
from fea.engines import EngineName, load_engine
from fea.equilibrium import equilibrium
from fea.problem import PatchLoad, Problem, SolveError
from fea.restraints import held, sprung
from fea.solution import BodyFields, Solution, nodal_stresses
from meshes.mesh import Mesh
from parts.vectors import Array, resultant

BALANCE = 1e-6  # the largest imbalance accepted; round-off leaves about 1e-10


def solve(problem: Problem, engine: EngineName) -> Solution:
    mesh, body = problem.mesh, load_engine(engine)
    parts = {name: Part.of(mesh, name, problem.materials[name], body) for name in mesh.bodies}
    outside, loads = _loads(problem, parts), np.zeros_like(mesh.points)
    for name, part in parts.items():
        loads[part.nodes] += outside[name]
    supports = [held(mesh, parts[each.patch.body], each) for each in problem.supports.values()]
    springs = {n: sprung(mesh, parts[each.patch.body], each) for n, each in problem.springs.items()}
    displacements, forces = equilibrium([*parts.values()], loads, supports, [*springs.values()])
    forces += [spring.forces(displacements) for spring in springs.values()]
    reactions, bearings, applied = {}, {}, float(np.linalg.norm(loads, axis=1).sum())
    for (name, restraint), own in zip(problem.restraints.items(), forces, strict=True):
        patch = restraint.patch
        outside[patch.body] += own[parts[patch.body].nodes]
        reactions[name] = resultant(mesh.points, own, patch.point)
        bearings[name] = patch, own[np.unique(mesh.faces(patch.body)[patch.rows])]
    imbalance = _imbalance(mesh, parts, outside, displacements, applied)
    if not imbalance <= BALANCE:
        raise SolveError(
            f"The solid's reactions miss its loads by {imbalance:.1e} of their size, so its "
            "results were discarded. Look for a part that is barely held, or try another mesh_size."
        )
    fields = {n: _fields(problem, n, part, displacements, outside[n]) for n, part in parts.items()}
    travels = {name: spring.rows @ displacements.ravel() for name, spring in springs.items()}
    return Solution(mesh, displacements, fields, reactions, bearings, travels, imbalance)


def _loads(problem: Problem, parts: dict[str, Part]) -> dict[str, Array]:
    """Nodal forces, kept by body so that each body can be taken as a free body later."""
    forces = {name: np.zeros((len(part.nodes), 3)) for name, part in parts.items()}
    for load in problem.loads:
        if isinstance(load, PatchLoad):
            name = load.patch.body
            nodes, fit = mean_motion(problem.mesh, parts[name], load.patch)
            rows = np.searchsorted(parts[name].nodes, nodes)
            forces[name][rows] += (load.wrench @ fit).reshape(-1, 3)
        else:
            forces[load.body] += parts[load.body].volume_forces(load)
    return forces


def _fields(
    problem: Problem, name: str, part: Part, displacements: Array, outside: Array
) -> BodyFields:
    stresses = part.body.strains(displacements[part.nodes]) @ problem.materials[name].matrix
    corners = problem.mesh.points[problem.mesh.bodies[name][:, :4]]
    volumes = np.linalg.det(corners[:, 1:] - corners[:, :1])
    bond = part.elastic_forces(displacements) - outside
    return BodyFields(part.nodes, nodal_stresses(stresses, part.cells, volumes), bond)


def _imbalance(
    mesh: Mesh,
    parts: dict[str, Part],
    outside: dict[str, Array],
    displacements: Array,
    applied: float,
) -> float:
    """Loads and reactions together must have no resultant force or moment."""
    forces = np.vstack([outside[name] for name in parts])
    points = np.vstack([mesh.points[part.nodes] for part in parts.values()])
    total = resultant(points, forces, points.mean(axis=0))
    total[3:] /= np.linalg.norm(np.ptp(points, axis=0))
    # A settlement can move a body without loading it; round-off is then all there is to compare.
    stiffest = min(part.nodal_stiffness for part in parts.values())
    size = (
        max(np.linalg.norm(forces, axis=1).sum(), applied)
        + 1e-5 * stiffest * np.abs(displacements).max()
    )
    return float(np.linalg.norm(total) / size) if size else 0.0
