"""A frame's buckling and resonance."""

import math
from collections.abc import Iterator, Mapping
from typing import Literal

from bothways.comparison import Check, Outcome, Value, compared
from bothways.frames.both_ways import BothWays
from bothways.frames.checks import allowances
from bothways.frames.feet import feet_checks
from parts.language import tr
from parts.units import FREQUENCY, RATIO

SEPARATION = 0.2  # the least gap between a natural frequency and a running speed, over the speed


def stability_values(work: BothWays) -> dict[str, Value]:
    values = {}
    factors = [each.buckling_factor for each in work.readings if each.buckling_factor]
    hand, like = (way.buckling_factor for way in (work.hand, work.as_meshed))
    if math.isfinite(hand) and math.isfinite(like):
        values["buckling_factor"] = compared(RATIO, hand, like, factors)
    elif factors:
        values["buckling_factor"] = compared(RATIO, None, None, factors)
    by_hand = work.vibration.by_hand
    as_meshed = work.vibration.as_meshed if work.readings else by_hand
    for index, (hand, like) in enumerate(zip(by_hand, as_meshed, strict=False)):
        solid = [each.frequencies[index] for each in work.readings if len(each.frequencies) > index]
        values[f"frequency.{index + 1}" if index else "first_frequency"] = compared(
            FREQUENCY, hand, like, solid
        )
    return values


def stability_checks(work: BothWays, values: Mapping[str, Value]) -> dict[str, Outcome]:
    outcomes = dict(_resonance(work)) | dict(feet_checks(work))
    if factor := values.get("buckling_factor"):
        outcomes["buckling"] = _buckling(work, factor)
    return outcomes


def _buckling(work: BothWays, factor: Value) -> Check:
    by_hand, in_solid = allowances(*work.frame.bars)
    hand = (factor.hand or math.inf) / by_hand
    solid = (factor.fe or math.inf) / (1 + (factor.mesh_error or 0.0)) / in_solid
    needed = work.job.criteria.safety_factor
    least, way = min(hand, solid), _nearer(hand, solid)
    return Check(tr("Buckling factor"), tr("whole frame"), RATIO, needed, least, way)


def _resonance(work: BothWays) -> Iterator[tuple[str, Outcome]]:
    """Rounded corners lower a frequency, so each is taken as the band from that up to its value."""
    in_solid = next((each.frequencies for each in reversed(work.readings) if each.frequencies), ())
    ways = list(zip((work.vibration.by_hand, in_solid), allowances(*work.frame.bars), strict=True))
    for name, speed in work.job.speeds.items():
        running, key = speed / 60, f"resonance.{name}"
        hand, solid = (
            min(
                (max(f / softer**0.5 / running - 1, 1 - f / running, 1e-3) for f in found),
                default=math.inf,
            )
            for found, softer in ways
        )
        if min(hand, solid) < SEPARATION or work.vibration.covers(running * (1 + SEPARATION)):
            gap, way = min(hand, solid), _nearer(hand, solid)
            yield key, Check(tr("Gap from resonance"), name, RATIO, SEPARATION, gap, way)
        else:
            yield key, tr("It has no mass, or the speed is above the frequencies that were found.")


def _nearer(hand: float, solid: float) -> Literal["hand", "solid"]:
    """The way that leaves the smaller margin."""
    return "solid" if solid < hand else "hand"
