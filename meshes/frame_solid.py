"""A weldment as Gmsh volumes: one body to a bar, fused where they touch. Child process only."""

from itertools import pairwise

import gmsh
import numpy as np

from parts.convex import Convex, Plane
from parts.cut_bar import CutBar
from parts.frame import Bar
from parts.shapes import Round
from parts.vectors import Array
from parts.weldment import Weldment

occ = gmsh.model.occ
Tags = list[tuple[int, int]]


def build(part: tuple[Weldment, dict[str, list[float]]]) -> dict[str, list[int]]:
    """`part` is the weldment and, by bar, where the mesh must have a flat cross-section."""
    weldment, sections = part
    solids = {name: _cut_bar(cut) for name, cut in weldment.cut.items()}
    tools = [
        (2, _section(weldment.frame.bar(name), x)) for name, xs in sections.items() for x in xs
    ]
    volumes = [tag for solid in solids.values() for tag in solid]
    pieces = [[tag] for tag in volumes]
    if len(volumes) + len(tools) > 1:
        pieces = occ.fragment(volumes, tools)[1]
    occ.synchronize()
    became = dict(zip(volumes, pieces, strict=False))
    bodies: dict[str, list[int]] = {}
    for name, solid in solids.items():
        taken = {tag for tags in bodies.values() for tag in tags}
        bodies[name] = [tag for each in solid for _, tag in became[each] if tag not in taken]
    loose = [
        face for face in gmsh.model.getEntities(2) if not len(gmsh.model.getAdjacencies(*face)[0])
    ]
    occ.remove(loose, recursive=True)
    return bodies


def _cut_bar(cut: CutBar) -> Tags:
    solid = _sawn(cut, filled=False)
    for end in cut.ends:
        tools = [_polyhedron(shadow) for shadow in end.shadows]
        for tool in tools + [tag for host in end.saddles for tag in _sawn(host, filled=True)]:
            solid = occ.cut(solid, [tool])[0]
    if not solid:
        raise RuntimeError(f"nothing is left of {cut.bar.name} once it is cut to fit.")
    keep = max(solid, key=lambda tag: occ.getMass(*tag))
    occ.remove([tag for tag in solid if tag != keep], recursive=True)  # offcuts
    return [keep]


def _sawn(cut: CutBar, filled: bool) -> Tags:
    """An end that will be cut again is left long, so that no cut just grazes its corner."""
    bar = cut.bar
    mitres = [end for end in cut.ends if abs(end.plane.normal @ bar.direction) < 1 - 1e-12]
    start, finish = (
        x + step * (end in mitres or end.is_buried)
        for x, step, end in zip(cut.span, (-1.0, 1.0), cut.ends, strict=True)
    )
    face = _section(bar, start, filled)
    made = occ.extrude([(2, face)], *((finish - start) * bar.direction))
    solid = [tag for tag in made if tag[0] == 3]
    for end in mitres:
        solid = occ.cut(solid, [_beyond(end.plane, bar)])[0]
    return solid


def _section(bar: Bar, x: float, filled: bool = False) -> int:
    shape = bar.section.shape
    if isinstance(shape, Round):
        diameters = [each for each in (shape.width, shape.bore_diameter) if each]
        loops = [_circle(bar, x, diameter / 2) for diameter in diameters]
    else:
        loops = [_polygon(bar.place(x, loop)) for loop in _anticlockwise(bar)]
    return int(occ.addPlaneSurface(loops[:1] if filled else loops))


def _anticlockwise(bar: Bar) -> list[Array]:
    """Gmsh wants a hole to run the same way as its outline."""
    outline, *holes = bar.solid_section.loops()
    return [outline, *(hole[::-1] for hole in holes)]


def _circle(bar: Bar, x: float, radius: float) -> int:
    # A seam on an axis would often coincide with a point where two round bars are tangent.
    seam = 0.8 * bar.axes[1] + 0.6 * bar.axes[2]
    circle = occ.addCircle(*bar.point(x), radius, zAxis=list(bar.direction), xAxis=list(seam))
    return int(occ.addCurveLoop([circle]))


def _polygon(corners: Array) -> int:
    points = [occ.addPoint(*corner) for corner in corners]
    lines = [occ.addLine(a, b) for a, b in zip(points, points[1:] + points[:1], strict=True)]
    return int(occ.addCurveLoop(lines))


def _polyhedron(convex: Convex) -> tuple[int, int]:
    points = [occ.addPoint(*corner) for corner in convex.corners]
    rims = [[frozenset(pair) for pair in pairwise([*face, face[0]])] for face in convex.faces()]
    edges = dict.fromkeys(edge for rim in rims for edge in rim)
    lines = {edge: occ.addLine(*(points[end] for end in edge)) for edge in edges}
    faces = [occ.addPlaneSurface([occ.addCurveLoop([lines[edge] for edge in rim])]) for rim in rims]
    return 3, int(occ.addVolume([occ.addSurfaceLoop(faces)]))


def _beyond(plane: Plane, bar: Bar) -> tuple[int, int]:
    """A block that holds all of the bar on the far side of a plane."""
    centre = plane.hit(bar.origin[None], bar.direction)[0]
    reach = 4 * bar.section.size
    square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) @ plane.axes
    face = occ.addPlaneSurface([_polygon(centre + reach * square)])
    made = occ.extrude([(2, face)], *(reach * plane.normal))
    return next(tag for tag in made if tag[0] == 3)
