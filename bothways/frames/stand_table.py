"""`[stand.NAME]`: a four-legged stand and the machines on it."""

from typing import Annotated, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from bothways.case.fields import (
    Mass,
    MaterialField,
    Size,
    StockField,
    SupportField,
    quantity,
    vector,
)
from bothways.case.tables import Context, Table, read_table
from bothways.frames.job import Criteria, FrameJob
from parts import units
from parts.errors import InputError, Key
from parts.frame import SUPPORT_KINDS, Machine, Support
from parts.mechanism import refuse_mechanism
from parts.sections import Section
from parts.stand import CrossMembers, Level, Stand, frame_of
from parts.vectors import Array


class CrossTable(Table):
    section: StockField | None = None
    at: list[Size] | None = Field(None, min_length=1)
    count: int | None = Field(None, ge=0, le=50)

    @model_validator(mode="after")
    def _is_placed_one_way(self) -> Self:
        if self.at is not None and self.count is not None:
            raise InputError("Give at or count, not both.")
        return self


def _as_tables(raw: object) -> object:
    """A count, a section, a list of places and one table are all short for a list of tables."""
    if isinstance(raw, list):
        return raw if all(isinstance(each, dict) for each in raw) else [{"at": raw}]
    if isinstance(raw, dict):
        return [raw]
    return [{"section" if isinstance(raw, str) else "count": raw}]


CrossField = Annotated[list[CrossTable], BeforeValidator(_as_tables)]


class ShelfTable(Table):
    height: Size
    rails: StockField | None = None
    cross_members: CrossField | None = None


class MachineTable(Table):
    name: str | None = None
    mass: Mass
    footprint: Annotated[Array, vector(units.LENGTH, "along the width, along the depth")]
    at: Annotated[Array, vector(units.LENGTH, "x, y")] | None = None
    centre_height: Annotated[float, quantity(units.LENGTH, "not negative")] | None = None
    shelf: int | None = None


class StandTable(Criteria):
    width: Size
    depth: Size
    height: Size
    material: MaterialField
    legs: StockField
    rails: StockField | None = None
    cross_members: CrossField | None = None
    shelves: list[ShelfTable] = Field(default_factory=list)
    feet: SupportField = Support(SUPPORT_KINDS["pinned"])
    machines: list[MachineTable] = Field(default_factory=list)
    side_load: Annotated[Array, vector(units.RATIO, "along x, along y")] | None = None


def read_stand(raw: object, context: Context) -> FrameJob:
    table = read_table(StandTable, raw, context)
    rails = table.rails or table.legs
    levels = [_level("top", table.height, rails, table.cross_members, ())] + [
        _level(
            f"shelf{i + 1}", each.height, each.rails or rails, each.cross_members, ("shelves", i)
        )
        for i, each in enumerate(table.shelves)
    ]
    machines = tuple(_machine(table, index) for index in range(len(table.machines)))
    side_load = _side_load(table)
    stand = Stand(
        table.width, table.depth, table.legs, table.material, tuple(levels), table.feet,
        machines, side_load, table.self_weight,
    )  # fmt: skip
    frame = frame_of(stand)
    try:
        refuse_mechanism(frame)
    except InputError as error:
        raise InputError(f'{error} Feet on a floor are "pinned".', ("feet",)) from None
    return FrameJob(frame, table, side_load)


def _level(
    name: str, height: float, rails: Section, cross: list[CrossTable] | None, key: Key
) -> Level:
    groups = [
        CrossMembers(each.section or rails, tuple(each.at) if each.at else None, each.count)
        for each in cross or []
    ]
    # Those put under the feet come last, so that they are added only where still needed.
    groups.sort(key=lambda each: each.at is None and each.count is None)
    return Level(
        name, height, rails, tuple([CrossMembers(rails)] if cross is None else groups), key
    )


def _side_load(table: StandTable) -> tuple[float, float]:
    x, y = (0.0, 0.0) if table.side_load is None else table.side_load.tolist()
    if max(abs(x), abs(y)) > 5:
        message = "This is a fraction of each machine's weight, such as [0.1, 0], not a force."
        raise InputError(message, ("side_load",))
    return x, y


def _machine(table: StandTable, index: int) -> Machine:
    given, key = table.machines[index], ("machines", index)
    if given.footprint.min() < 1:
        raise InputError("Both sides must be at least 1 mm. Check the unit.", (*key, "footprint"))
    if given.shelf is not None and not 1 <= given.shelf <= len(table.shelves):
        message = (
            f"There is no shelf {given.shelf}. Shelves count from 1; leave it out for the top."
        )
        raise InputError(message, (*key, "shelf"))
    if given.centre_height is None and any(_side_load(table)):
        message = (
            "With a side_load, give centre_height: how high its centre of mass is above its feet."
        )
        raise InputError(message, key)
    height = table.shelves[given.shelf - 1].height if given.shelf else table.height
    x, y = (table.width / 2, table.depth / 2) if given.at is None else given.at
    name, (length, width) = given.name or f"machine {index + 1}", given.footprint.tolist()
    centre = np.array([x, y, height])
    return Machine(name, given.mass, centre, (length, width), given.centre_height or 0.0)
