"""Read a solved frame: deflections, reactions, member stresses and the force along each weld."""

from dataclasses import dataclass

import numpy as np

from bothways.frames.solid.problem import node_plane
from bothways.frames.stations import stations
from fea.cuts import Cut, cut_at_support, cut_between, force_per_length
from fea.probes import Probe
from fea.problem import SolveError
from fea.solution import Solution, stress_along, von_mises
from parts.frame import Bar
from parts.shapes import Round
from parts.vectors import Array, Indices, Mask, norm, resultant
from parts.weld_path import LineForce, Stretch, WeldPath, worst_stretch
from parts.weldment import Joint, Weldment


@dataclass(frozen=True, eq=False)
class BarReading:
    """At each of the bar's stations; the stresses are the largest round the section."""

    displacements: Array
    normal_stress: Array
    equivalent_stress: Array


@dataclass(frozen=True, eq=False)
class JointReading:
    wrench: Array  # what the weld exerts on the joint's bar, about the node
    along: tuple[LineForce, ...]
    worst: Stretch


@dataclass(frozen=True, eq=False)
class SolidReading:
    """All that is kept of one mesh."""

    displacements: dict[str, Array]
    reactions: dict[str, Array]
    bars: dict[str, BarReading]
    joints: dict[str, JointReading]

    @property
    def deflection(self) -> float:
        along_bars = [bar.displacements for bar in self.bars.values()]
        everywhere = np.vstack([*along_bars, *self.displacements.values()])
        return float(np.linalg.norm(everywhere, axis=1).max())


def read(weldment: Weldment, solution: Solution) -> SolidReading:
    frame = weldment.frame
    probes = {bar.name: Probe(solution, bar.name) for bar in frame.bars}
    displacements = {}
    for node in frame.nodes:
        bar, plane = node_plane(weldment, node)
        points, weights = _area_samples(bar)
        on_section = plane.hit(bar.place(0.0, points), bar.direction)
        displacements[node] = weights @ probes[bar.name].at(on_section).displacements
    return SolidReading(
        displacements,
        dict(solution.reactions),
        {bar.name: _read_bar(weldment, bar, probes[bar.name]) for bar in frame.bars},
        {joint.name: _read_joint(weldment, solution, joint) for joint in weldment.joints},
    )


def _read_bar(weldment: Weldment, bar: Bar, probe: Probe) -> BarReading:
    inner, weights = _area_samples(bar)
    points = np.vstack([inner, _skin_samples(bar)])
    samples = [probe.at(bar.place(x, points)) for x in stations(weldment, bar).xs]
    stresses = np.array([each.stresses[len(inner) :] for each in samples])
    return BarReading(
        np.array([weights @ each.displacements[: len(inner)] for each in samples]),
        np.abs(stress_along(stresses, bar.direction)).max(axis=1),
        von_mises(stresses).max(axis=1),
    )


def _area_samples(bar: Bar) -> tuple[Array, Array]:
    """Points and weights that average over the section, and so give its centroid's motion."""
    section = bar.solid_section
    outer, bore = section.loops()[0], section.bore()
    if bore is not None:
        return (outer + bore) / 2, np.full(len(outer), 1 / len(outer))
    if isinstance(section.shape, Round):
        return outer[::3] * 0.5**0.5, np.full(len(outer[::3]), 3 / len(outer))
    blocks = section.blocks()
    points = [block.mean(axis=0) + (block - block.mean(axis=0)) / 3**0.5 for block in blocks]
    areas = np.repeat([np.ptp(block, axis=0).prod() for block in blocks], 4)
    return np.vstack(points), areas / areas.sum()


def _skin_samples(bar: Bar) -> Array:
    """Corners and mid-sides of the outline, less any inside corner: that is singular in torsion."""
    loop = bar.solid_section.loops()[0]
    if isinstance(bar.section.shape, Round):
        return loop
    before, after = loop - np.roll(loop, 1, axis=0), np.roll(loop, -1, axis=0) - loop
    outside = before[:, 0] * after[:, 1] > before[:, 1] * after[:, 0]
    return np.vstack([loop[outside], loop + after / 2])


def _read_joint(weldment: Weldment, solution: Solution, joint: Joint) -> JointReading:
    if joint.hosts:
        cut = cut_between(solution, joint.bar.name, [host.name for host in joint.hosts])
    else:
        cut = cut_at_support(solution, joint.node)
    edges, path_of = _welded_edges(cut, joint)
    nodes, first = np.unique(edges, return_index=True)
    if not len(nodes):
        raise SolveError(f"In the mesh, {joint.bar.name} does not meet its weld at {joint.node}.")
    forces = cut.gathered_on(nodes)
    if norm(forces.sum(axis=0) - cut.forces.sum(axis=0)) > 1e-6 * np.abs(cut.forces).sum():
        raise SolveError(f"At joint {joint.name}, force passes where no weld can be laid.")
    owner, is_end = np.repeat(path_of, 3)[first], first % 3 < 2
    along = tuple(
        _along(path, cut.points[nodes[mine]], forces[mine], is_end[mine])
        for index, path in enumerate(joint.paths)
        if (mine := owner == index).any()
    )
    wrench = resultant(cut.points, cut.forces, weldment.frame.nodes[joint.node])
    return JointReading(wrench, along, worst_stretch(along, joint.stretch))


def _welded_edges(cut: Cut, joint: Joint) -> tuple[Indices, Indices]:
    """The edges of the cut's rim that lie on a weld, and which path each lies on."""
    edges = cut.rim()
    gaps = np.array([path.nearest(cut.points[edges[:, 2]])[1] for path in joint.paths])
    welded = gaps.min(axis=0) < (0.45 * joint.thickness if joint.is_faceted else 0.05)
    return edges[welded], gaps.argmin(axis=0)[welded]


def _along(path: WeldPath, points: Array, forces: Array, is_end: Mask) -> LineForce:
    distances = path.nearest(points)[0]
    inner = np.sort(distances[is_end])
    inner = inner[(np.diff(inner, prepend=0.0) > 0.05) & (inner < path.length - 0.05)]
    knots = np.concatenate([[0.0], inner, [path.length]])
    return LineForce(path, knots, force_per_length(distances, forces, knots, path.closed))
