"""Hold a frame's deflection and its members against their limits. The worse way governs."""

from collections.abc import Mapping

from bothways.comparison import Check, Value
from bothways.frames.both_ways import BothWays
from bothways.frames.stations import stations
from handcalc.columns import critical_load
from handcalc.member_stress import ALLOWABLE, forces_along
from parts.frame import Bar
from parts.sections import Section
from parts.units import FORCE, LENGTH, STRESS, Dimension

Outcome = Check | str  # a check, or why it was not made

BEYOND_SCOPE = {
    "sway": "Buckling of the whole frame, lateral-torsional and local buckling are not checked.",
    "vibration": "Vibration, impact and fatigue are not checked: the loads are taken as steady.",
    "fixings": "Bolts, foot plates, tipping, and walls bending under a foot are not checked.",
}


def frame_checks(work: BothWays, values: Mapping[str, Value]) -> dict[str, Outcome]:
    outcomes: dict[str, Outcome] = {"deflection": _deflection(work, values["max_deflection"])}
    for bar in work.frame.bars:
        outcomes[f"member.{bar.name}.stress"] = _stress(work, bar)
        if buckling := _buckling(work, bar):
            outcomes[f"member.{bar.name}.buckling"] = buckling
    return outcomes


def worse_way(
    group: str, place: str, dimension: Dimension, hand: float, solid: float, limit: float
) -> Check:
    demand = float(max(hand, solid))
    return Check(group, place, dimension, demand, limit, "solid" if solid > hand else "hand")


def corner_allowance(analysed: Section, given: Section) -> float:
    """How much stiffer the section analysed is than the stock, with its rounded corners."""
    ours, sold = analysed.properties.principal, given.as_sold().properties.principal
    return max(1.0, ours[0] / sold[0], ours[1] / sold[1])


def allowances(*bars: Bar) -> tuple[float, float]:
    """For the hand method and for the solid. They depend on the sections alone."""
    return (
        max(corner_allowance(bar.section, bar.section) for bar in bars),
        max(corner_allowance(bar.solid_section, bar.section) for bar in bars),
    )


def _deflection(work: BothWays, value: Value) -> Check:
    by_hand, in_solid = allowances(*work.frame.bars)
    hand, solid = work.hand.deflection.size * by_hand, value.fe_at_most * in_solid
    limit = work.job.criteria.deflection_limit.of(work.frame)
    return worse_way("Deflection", work.hand.deflection.bar.name, LENGTH, hand, solid, limit)


def _stress(work: BothWays, bar: Bar) -> Outcome:
    if not bar.section.shape:
        return "The section has no shape, so its stresses are unknown."
    if not bar.material.yield_strength:
        return "The material has no yield strength."
    by_hand, in_solid = allowances(bar)
    hand = work.hand.stresses[bar.name].equivalent * by_hand
    solid = clear_stress(work, bar).fe_at_most * in_solid
    limit = ALLOWABLE(S_y=bar.material.yield_strength, n=work.job.criteria.safety_factor)
    return worse_way("Member stress", bar.name, STRESS, hand, solid, limit.value)


def clear_stress(work: BothWays, bar: Bar) -> Value:
    """The solid's largest von Mises stress clear of joints and loads, where none is singular."""
    if not (work.weldment and work.readings):
        return Value(STRESS, None)
    clear = stations(work.weldment, bar).clear
    peaks = [r.bars[bar.name].equivalent_stress[clear].max(initial=0.0) for r in work.readings]
    return Value(STRESS, None, tuple(map(float, peaks)))


def compression(work: BothWays, bar: Bar) -> float:
    return max(-float(forces_along(work.hand.solution, bar)[1][:, 0].min()), 0.0)


def _buckling(work: BothWays, bar: Bar) -> Check | None:
    if (load := compression(work, bar)) < 1e-3:
        return None
    limit = critical_load(work.frame, bar)[-1].value / work.job.criteria.safety_factor
    return Check("Member buckling", bar.name, FORCE, load * allowances(bar)[0], limit, "hand")
