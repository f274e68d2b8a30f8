"""A frame together with what it is to be held to: the keys that `[frame]` and `[stand]` share."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from bothways.case.fields import ElectrodeField, Size, read_number
from bothways.case.tables import Table
from parts.errors import InputError
from parts.frame import Frame
from parts.materials import ELECTRODES
from parts.units import LENGTH, RATIO


@dataclass(frozen=True)
class DeflectionLimit:
    """A length, or the longest bar over a ratio."""

    length: float | None = None
    ratio: float = 360.0

    def of(self, frame: Frame) -> float:
        return self.length or max(bar.length for bar in frame.bars) / self.ratio


def _deflection_limit(raw: object, info: ValidationInfo) -> DeflectionLimit:
    if isinstance(raw, str) and (
        ratio := re.fullmatch(r"(?i)\s*(?:span|l)\s*/\s*([1-9]\d*)\s*", raw)
    ):
        return DeflectionLimit(ratio=float(ratio[1]))
    try:
        length = read_number(raw, LENGTH, info)
    except InputError as error:
        raise InputError(f'{error} A share of the span is written "span/500".') from None
    if length < 1e-9:
        raise InputError('The limit must be above zero, like "1 mm" or "span/500".')
    return DeflectionLimit(length)


def _safety_factor(raw: object, info: ValidationInfo) -> float:
    factor = read_number(raw, RATIO, info)
    if factor < 1:
        raise InputError(
            f"A safety factor of {raw} would allow yielding. Use 1 or more; 2 is usual."
        )
    return factor


class Criteria(Table):
    electrode: ElectrodeField = ELECTRODES["E60XX"]
    leg: Size | None = None
    safety_factor: Annotated[float, PlainValidator(_safety_factor)] = 2.0
    deflection_limit: Annotated[DeflectionLimit, PlainValidator(_deflection_limit)] = (
        DeflectionLimit()
    )
    self_weight: bool = True
    mesh_size: Size | None = None
    assumed: list[str] = []  # noqa: RUF012 (Pydantic copies defaults)


@dataclass(frozen=True, eq=False)
class FrameJob:
    frame: Frame
    criteria: Criteria
    side_load: tuple[float, float] | None = None  # of a stand
