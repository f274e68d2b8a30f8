"""What the results take for granted."""

from bothways.frames.both_ways import BothWays
from bothways.frames.checks import allowances
from bothways.frames.stations import FOOT_RADIUS
from bothways.report.document import Block, Bullets, Heading
from bothways.report.style import Style, percent, trimmed
from parts.units import LENGTH


def assumptions(work: BothWays, style: Style) -> list[Block]:
    return [
        Heading("Assumptions"),
        Bullets("Marked as assumed in the case", work.job.criteria.assumed),
        Bullets("Loads and limits", _loads_and_limits(work, style)),
        Bullets("The models", _models(work, style)),
    ]


def _loads_and_limits(work: BothWays, style: Style) -> list[str]:
    criteria, frame = work.job.criteria, work.frame

    def origin(key: str) -> str:
        return "" if key in criteria.model_fields_set else f" This is the default; set {key}."

    limit = criteria.deflection_limit
    share = (
        ""
        if limit.length
        else f", the longest span (an overhang counts double) over {limit.ratio:g}"
    )
    held = {", ".join(support.held) for support in frame.supports.values()}
    items = [
        f"Loads are steady, and raised only as the case says; the frame's own weight is "
        f"{'counted' if frame.self_weight else 'left out'}.",
        f"The safety factor on yield and buckling is {trimmed(criteria.safety_factor)}."
        + origin("safety_factor"),
        f"The deflection limit is {style.quantity(limit.of(frame), LENGTH)}{share}."
        + origin("deflection_limit"),
        f"The supports hold: {'; or '.join(sorted(held))}.",
    ]
    if work.joints:
        items.append(f"The electrode is of class {criteria.electrode.name}." + origin("electrode"))
    if frame.machines and work.job.stand:
        x, y = (percent(each) for each in work.job.stand.side_load)
        pushed = f"pushed with {x} of its weight along x and {y} along y, at its centre of mass"
        items.append(
            "Each machine stands on four feet at the corners of its footprint, adds no stiffness, "
            f"and is {pushed if any(work.job.stand.side_load) else 'not pushed sideways'}."
        )
    return items


def _models(work: BothWays, style: Style) -> list[str]:
    by_hand, in_solid = allowances(*work.frame.bars)
    items = [
        "The material is linear elastic, deflections are small, and a joint is welded unless "
        "pinned."
    ]
    if max(by_hand, in_solid) > 1.0005:
        items.append(
            "Stock has rounded corners, which the solid leaves out; so does the hand method, "
            "except for tabled angles. To allow for it, the checks raise deflections and member "
            f"stresses by the ratio of second moments: up to {percent(by_hand - 1)} by hand and "
            f"{percent(in_solid - 1)} in the solid. The values themselves are not raised."
        )
    if work.joints:
        items += [
            "At each node one member stays whole and the rest are cut to fit it, with no gap. "
            "Welds are sound, full size to their ends, and free of residual stress.",
            "The smallest leg is that of AISC 360 Table J2.4 (SNI 1729) for the thinner part.",
        ]
    if work.frame.deck:
        items.append(
            "By hand the top plate passes its loads to the cross-members either side, and stiffens "
            "nothing. In the solid it is fused to every member under it."
        )
    if work.readings:
        items.append(
            "In the solid, members are fused over the faces where they touch, and there are no "
            "weld beads. Loads and supports bear on whole cross-sections"
            + (
                "; a machine's foot bears on the top face within "
                f"{style.quantity(FOOT_RADIUS, LENGTH)}."
                if work.frame.machines
                else "."
            )
        )
    return items
