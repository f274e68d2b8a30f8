"""A frame together with what it is to be held to: the keys that `[frame]` and `[stand]` share."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from bothways.case.common import PartTable
from bothways.case.fields import ElectrodeField, Size, read_number
from parts.errors import InputError
from parts.frame import Frame
from parts.materials import ELECTRODES
from parts.stand import Stand
from parts.units import LENGTH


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


class Criteria(PartTable):
    electrode: ElectrodeField = ELECTRODES["E60XX"]
    leg: Size | None = None
    deflection_limit: Annotated[DeflectionLimit, PlainValidator(_deflection_limit)] = (
        DeflectionLimit()
    )
    self_weight: bool = True
    examine: list[str] | None = None


@dataclass(frozen=True, eq=False)
class FrameJob:
    frame: Frame
    criteria: Criteria
    stand: Stand | None = None
