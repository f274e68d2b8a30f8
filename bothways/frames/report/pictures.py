"""Pictures of the solid: its mesh, its deflection, its stress and its worst joint."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize

from bothways.frames.both_ways import BothWays
from bothways.frames.checks import clear_stress
from bothways.frames.report.sketch import EYE
from bothways.report.document import Figure
from bothways.report.figures import HAND, INK, SOLID, STEEL, canvas, picture
from bothways.report.raster import Raster, View, rasterise
from bothways.report.skin import Skin, place_image
from bothways.report.style import Style, trimmed
from fea.solution import Solution
from parts.units import LENGTH, STRESS
from parts.vectors import Array, Z, unit
from parts.weldment import Joint

_BODIES = np.array([[1.0, 0.93, 0.72], STEEL, [0.76, 0.9, 0.82]])


def solid_pictures(
    work: BothWays, solution: Solution, joint: Joint | None, style: Style
) -> list[Figure]:
    skin = Skin.of(solution, [bar.name for bar in work.frame.bars])
    raster = rasterise(skin.points, View.of(skin.points.reshape(-1, 3), EYE))
    return [
        _mesh(skin, raster),
        *([_joint(work, solution, joint)] if joint else []),
        _deflection(work, skin, style),
        _stress(work, skin, raster, style),
    ]


def _height(raster: Raster) -> float:
    rows, columns = raster.view.shape
    return float(np.clip(8.4 * rows / columns, 2.6, 6.8))


def _mesh(skin: Skin, raster: Raster) -> Figure:
    with canvas(_height(raster)) as figure:
        colours = np.tile(STEEL, (len(raster.pixels), 1))
        place_image(figure.subplots(), raster, raster.image(colours, 0.35, skin.edges(raster, 0.7)))
        return picture(
            figure, "The finest mesh: long elements along the bars, small ones at welds."
        )


def _deflection(work: BothWays, skin: Skin, style: Style) -> Figure:
    sizes = np.linalg.norm(skin.displacements, axis=2)
    factor = float(f"{0.04 * work.frame.size / max(sizes.max(), 1e-9):.1g}")
    moved = skin.points + factor * skin.displacements
    raster = rasterise(moved, View.of(moved.reshape(-1, 3), EYE))
    caption = (
        f"Displacement, drawn {trimmed(factor)} times its size. A flange's tip can move further "
        "than the section's centroid, which is what the tables report."
    )
    shown = raster.interpolate(sizes) * style.shown(1.0, LENGTH)
    top = style.shown(float(sizes.max()), LENGTH)
    return _field(raster, shown, top, style.heading("Displacement", LENGTH), caption)


def _stress(work: BothWays, skin: Skin, raster: Raster, style: Style) -> Figure:
    clear = max(clear_stress(work, bar).fe or 0.0 for bar in work.frame.bars)
    top = style.shown(clear or float(np.median(skin.stresses)), STRESS)
    caption = (
        "Von Mises stress. The scale ends at the largest stress clear of joints and loads. Red is "
        "above that; at sharp inside corners it is singular, and no verdict rests on it."
    )
    shown = raster.interpolate(skin.stresses) * style.shown(1.0, STRESS)
    return _field(raster, shown, top, style.heading("Von Mises stress", STRESS), caption, True)


def _field(
    raster: Raster, values: Array, top: float, label: str, caption: str, capped: bool = False
) -> Figure:
    colours = colormaps["viridis"].with_extremes(over="#e0202a" if capped else None)
    scale = ScalarMappable(Normalize(0, top or 1.0), colours)
    with canvas(_height(raster)) as figure:
        axes = figure.subplots()
        place_image(axes, raster, raster.image(scale.to_rgba(values)[:, :3], 0.25))
        figure.colorbar(
            scale, ax=axes, label=label, shrink=0.75, extend="max" if capped else "neither"
        )
        return picture(figure, caption)


def _joint(work: BothWays, solution: Solution, joint: Joint) -> Figure:
    names = [
        joint.bar.name,
        *(b.name for b in work.frame.bars_at(joint.node) if b is not joint.bar),
    ]
    skin = Skin.of(solution, names)
    centre, reach = joint.points.mean(axis=0), 1.3 * max(bar.section.size for bar in joint.bars)
    inward = -joint.bar.outward(joint.node)
    side = joint.bar.axes[1] if joint.bar.upright else unit(np.cross(Z, inward))
    with canvas(4.6) as figure:
        for axes, sign in zip(figure.subplots(1, 2), (1, -1), strict=True):
            eye = unit(0.7 * inward + sign * side) + 0.5 * sign * Z
            square = View.of(centre[None], eye).axes[:2] * reach
            view = View.of(np.vstack([centre + square, centre - square]), eye, 0.0, 950)
            raster = rasterise(skin.points, view)
            colours = _BODIES[np.minimum(skin.bodies, 2)][raster.triangles]
            place_image(axes, raster, raster.image(colours, 0.3, 0.6 * skin.edges(raster, 0.8)))
            _draw_weld(axes, raster, joint)
            worst = view.flat(work.readings[-1].joints[joint.name].worst.point)
            axes.plot(*worst, "o", mfc="none", mec=INK, mew=2, ms=20, label="worst stretch")
        handles = {line.get_label(): line for line in axes.lines if str(line.get_label())[0] != "_"}
        figure.legend(handles.values(), map(str, handles), loc="outside lower center", ncols=3)
        caption = f"Joint {joint.name} from two sides. The end of {joint.bar.name} is cream."
        return picture(figure, caption)


def _draw_weld(axes: Axes, raster: Raster, joint: Joint) -> None:
    for path in joint.paths:
        for seam, flush in enumerate(path.flush):
            points = np.linspace(path.points[seam], path.points[seam + 1], 60)
            flat = raster.view.flat(points)
            flat[raster.hides(points, 0.8)] = np.nan
            colour, label = (HAND, "flush seam") if flush else (SOLID, "fillet")
            axes.plot(*flat.T, color=colour, lw=3, ls=(0, (2, 0.7)) if flush else "-", label=label)
