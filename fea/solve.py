"""Solve a static problem, and check that the answer is in equilibrium."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from fea.assembly import Part, mean_motion, upper_stiffness
from fea.cholesky import Cholesky
from fea.engines import EngineName, load_engine
from fea.problem import PatchLoad, Problem, SolveError, Support
from fea.solution import BodyFields, Solution, nodal_stresses
from meshes.mesh import Mesh
from parts.vectors import Array, Indices, resultant, wrench_of

BALANCE = 1e-6  # the largest imbalance accepted; round-off leaves about 1e-10
_SPRING = 1e4  # times the solid's own stiffness at a node; each pass gains about that factor
_MOST_PASSES = 12


@dataclass(frozen=True, eq=False)
class _Constraint:
    """`rows @ displacements = targets`, over the whole mesh's unknowns."""

    rows: sparse.csr_array
    targets: Array


def solve(problem: Problem, engine: EngineName) -> Solution:
    mesh, body = problem.mesh, load_engine(engine)
    parts = {name: Part.of(mesh, name, problem.materials[name], body) for name in mesh.bodies}
    outside = _loads(problem, parts)
    held = {
        name: _constraint(mesh, parts[support.patch.body], support)
        for name, support in problem.supports.items()
    }
    displacements, support_forces = _equilibrium(list(parts.values()), held, mesh, outside)
    reactions = {}
    for name, support in problem.supports.items():
        outside[support.patch.body] += support_forces[name][parts[support.patch.body].nodes]
        reactions[name] = resultant(mesh.points, support_forces[name], support.patch.point)
    fields = {
        name: _fields(problem, name, part, displacements, outside[name])
        for name, part in parts.items()
    }
    imbalance = _imbalance(mesh, parts, outside, displacements)
    if not imbalance <= BALANCE:
        raise SolveError(
            f"The solid's reactions miss its loads by {imbalance:.1e} of their size, so its "
            "results were discarded. Look for a part that is barely held, or try another mesh_size."
        )
    return Solution(mesh, displacements, fields, reactions, imbalance)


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


def _constraint(mesh: Mesh, part: Part, support: Support) -> _Constraint:
    if support.clamped:
        nodes = np.unique(mesh.faces(support.patch.body)[support.patch.rows])
        return _Constraint(_picker(nodes, mesh), np.tile(support.settlement, len(nodes)))
    nodes, fit = mean_motion(mesh, part, support.patch)
    rows, targets = fit[list(support.held)], wrench_of(support.settlement)[list(support.held)]
    sizes = np.abs(rows).sum(axis=1)  # puts slides and turns on one footing
    spread = sparse.csr_array(rows / sizes[:, None]) @ _picker(nodes, mesh)
    return _Constraint(spread, targets / sizes)


def _picker(nodes: Indices, mesh: Mesh) -> sparse.csr_array:
    unknowns = (3 * nodes[:, None] + np.arange(3)).ravel().astype(np.int32)
    places = np.arange(len(unknowns), dtype=np.int32), unknowns
    return sparse.csr_array((np.ones(len(unknowns)), places), (len(unknowns), mesh.unknowns))


def _equilibrium(
    parts: list[Part], held: dict[str, _Constraint], mesh: Mesh, loads: dict[str, Array]
) -> tuple[Array, dict[str, Array]]:
    """Displacements, and each support's nodal forces.

    Supports enter as stiff springs, which keeps the matrix positive definite. Passes of the
    augmented Lagrangian method then take the springs' give, and the round-off, out of the answer.
    """
    if not held:
        raise SolveError("The solid is free to move: it has no supports.")
    rows = sparse.vstack([each.rows for each in held.values()], format="csr")
    targets = np.concatenate([each.targets for each in held.values()])
    spring = _SPRING * max(float(np.median(part.stiffness.diagonal())) for part in parts)
    factor = Cholesky(upper_stiffness(parts, len(mesh.points)) + spring * (rows.T @ rows).tocsr())
    displacements, pulls = np.zeros_like(mesh.points), np.zeros(len(targets))
    for _ in range(_MOST_PASSES):
        rest = (rows.T @ (pulls + spring * (targets - rows @ displacements.ravel()))).reshape(-1, 3)
        for part, forces in zip(parts, loads.values(), strict=True):
            rest[part.nodes] += forces - part.elastic_forces(displacements)
        step = factor.solve(rest.ravel()).reshape(-1, 3)
        displacements += step
        pulls += spring * (targets - rows @ displacements.ravel())
        if np.abs(step).max() <= 1e-8 * np.abs(displacements).max():
            break
    else:
        if np.abs(step).max() > BALANCE * np.abs(displacements).max():
            raise SolveError("The solid's displacements did not settle: it is barely held.")
    shares = np.split(pulls, np.cumsum([len(each.targets) for each in held.values()])[:-1])
    return displacements, {
        name: (each.rows.T @ share).reshape(-1, 3)
        for (name, each), share in zip(held.items(), shares, strict=True)
    }


def _fields(
    problem: Problem, name: str, part: Part, displacements: Array, outside: Array
) -> BodyFields:
    stresses = part.body.strains(displacements[part.nodes]) @ problem.materials[name].matrix
    corners = problem.mesh.points[problem.mesh.bodies[name][:, :4]]
    volumes = np.linalg.det(corners[:, 1:] - corners[:, :1])
    bond = part.elastic_forces(displacements) - outside
    return BodyFields(part.nodes, nodal_stresses(stresses, part.cells, volumes), bond)


def _imbalance(
    mesh: Mesh, parts: dict[str, Part], outside: dict[str, Array], displacements: Array
) -> float:
    """Loads and reactions together must have no resultant force or moment."""
    forces = np.vstack([outside[name] for name in parts])
    points = np.vstack([mesh.points[part.nodes] for part in parts.values()])
    total = resultant(points, forces, points.mean(axis=0))
    total[3:] /= np.linalg.norm(np.ptp(points, axis=0))
    # A settlement can move a body without loading it; round-off is then all there is to compare.
    stiffest = max(float(np.median(part.stiffness.diagonal())) for part in parts.values())
    size = np.linalg.norm(forces, axis=1).sum() + 1e-5 * stiffest * np.abs(displacements).max()
    return float(np.linalg.norm(total) / size) if size else 0.0
