"""Warnings about a frame: what makes its results less than they seem."""

from collections.abc import Iterator, Mapping

from bothways.comparison import Value
from bothways.frames.both_ways import BothWays
from bothways.report.style import Style
from parts.units import DENSITY, FORCE, LENGTH, STRESS

_SMALL_DEFLECTION = 1 / 50  # of the frame's size


def cautions(work: BothWays, values: Mapping[str, Value], style: Style) -> tuple[str, ...]:
    found = [*_of_input(work, style), *_of_response(work, style), *_of_solid(work, values)]
    return tuple(dict.fromkeys(found))


def _of_input(work: BothWays, style: Style) -> Iterator[str]:
    frame = work.frame
    for material in dict.fromkeys(bar.material for bar in frame.bars):
        if frame.self_weight and material.density is None:
            yield "A material has no density, so its own weight is left out. Give it one."
        if material.density and not 1e-10 < material.density < 2.5e-8:
            yield f"A density of {style.quantity(material.density, DENSITY)} is unlikely."
        if not 5e3 <= material.E <= 7e5:
            yield f"E = {style.quantity(material.E, STRESS)} is unlikely. Steel has 200 GPa."
        elif (material.yield_strength or 0.0) > material.E / 50:
            yield "The yield strength is unlikely for this E. Check its unit."
        if material.family == "hardenable steel" and work.joints:
            yield f"{material.name} hardens when welded: preheat it, or use a structural steel."
    if frame.size < 2 * max(bar.section.size for bar in frame.bars):
        yield f"The frame is only {style.quantity(frame.size, LENGTH)} across. Check the units."
    if not frame.loads and not any(each.settlement.any() for each in frame.supports.values()):
        yield "No load or machine is given, so it carries at most its own weight."
    for joint in work.joints:
        least = min(bar.solid_section.properties.area for bar in joint.bars)
        if joint.contact_area < least / 2:
            yield (
                f"At joint {joint.name}, under half of the section has anything to bear on, so the "
                "joint is not as rigid as the hand method takes it. Turn a member, or add a plate."
            )
    if work.weldment and not work.solid:
        yield from work.weldment.faults


def _of_response(work: BothWays, style: Style) -> Iterator[str]:
    if work.hand.deflection.size > _SMALL_DEFLECTION * work.frame.size:
        yield "The deflection is too large for linear theory, so no figure here can be relied on."
    for name, stress in work.hand.stresses.items():
        if stress.equivalent > (work.frame.bar(name).material.yield_strength or float("inf")):
            yield "Stresses pass the yield strength. The real frame would deflect further."
    for node, reaction in work.hand.solution.reactions.items():
        if work.job.side_load is not None and reaction[2] < -1e-6:
            pull = style.quantity(-reaction[2], FORCE)
            yield f"The floor must pull {node} down with {pull}: bolt it, or the stand will lift."


def _of_solid(work: BothWays, values: Mapping[str, Value]) -> Iterator[str]:
    if work.joints and not work.readings:
        yield (
            "The welds were sized by hand alone. The line method misses the force that gathers at "
            "a joint's corners, and the solid often needs twice its leg, or more."
        )
    if not work.weldment:
        yield "A section is given by its constants, so there is no solid: this is by hand alone."
    if len(work.readings) == 1:
        yield "There is only one mesh, so the solid's mesh error is unknown."
    if work.solid:
        yield from work.solid.warnings
    if values["max_deflection"].agreement == "unconverged":
        yield "The solid's deflection had not settled by the finest mesh."
