"""`[frame.NAME]`: nodes, members, supports and loads."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from bothways.case.common import WrenchTable
from bothways.case.fields import (
    Length,
    MaterialField,
    Point,
    SectionField,
    SupportField,
    quantity,
    vector,
)
from bothways.case.tables import Context, Table, read_table
from bothways.frames.job import Criteria, FrameJob
from parts import units
from parts.errors import InputError, Key, suggestion
from parts.frame import Frame, LineLoad, Load, NodeLoad, PointLoad
from parts.framing import Member, Route, make_bars
from parts.mechanism import refuse_mechanism
from parts.vectors import Array, unit


class MemberTable(Table):
    name: str | None = None
    start: str = Field(alias="from")
    to: str
    section: SectionField
    material: MaterialField | None = None
    up: Annotated[Array, vector(units.RATIO)] | None = None
    roll: Annotated[float, quantity(units.ANGLE)] = 0.0


class LoadTable(WrenchTable):
    node: str | None = None
    member: str | None = None
    at: Length | None = None
    per_length: Annotated[Array, vector(units.LINE_FORCE)] | None = None

    @model_validator(mode="after")
    def _is_one_kind_of_load(self) -> Self:
        at_a_point = not self.is_empty
        if (self.node is None) == (self.member is None):
            raise InputError("Say where the load acts: give either node or member.")
        if at_a_point == (self.per_length is not None):
            raise InputError("Give force, moment or mass for a point load, or else per_length.")
        if self.node is not None and (self.at is not None or not at_a_point):
            raise InputError("at and per_length go with a member, not with a node.")
        if self.member is not None and at_a_point != (self.at is not None):
            raise InputError(
                "A point load on a member needs at, its distance from the member's start. "
                "per_length covers the whole member and takes no at."
            )
        return self


class FrameTable(Criteria):
    material: MaterialField | None = None
    nodes: dict[str, Point] = Field(min_length=1)
    members: list[MemberTable] = Field(min_length=1)
    supports: dict[str, SupportField] = Field(default_factory=dict)
    loads: list[LoadTable] = Field(default_factory=list)


def read_frame(raw: object, context: Context) -> FrameJob:
    table = read_table(FrameTable, raw, context)
    bars, routes = make_bars(table.nodes, _members(table))
    for node in table.supports:
        _check_node(table, node, ("supports", node))
        meeting = [bar for bar in bars if node in bar.stations]
        if table.supports[node].welded and (len(meeting) > 1 or node not in meeting[0].ends):
            message = "welded is for a support where one member ends. Check this one as a [weld]."
            raise InputError(message, ("supports", node))
    loads = [
        load
        for index, each in enumerate(table.loads)
        for load in _loads(table, routes, each, ("loads", index))
    ]
    frame = Frame(table.nodes, bars, table.supports, tuple(loads), table.self_weight)
    refuse_mechanism(frame)
    return FrameJob(frame, table)


def _members(table: FrameTable) -> list[Member]:
    members: dict[str, Member] = {}
    for index, each in enumerate(table.members):
        name, material = each.name or f"{each.start}-{each.to}", each.material or table.material
        if material is None:
            message = 'No material is given. Add one to the frame, such as material = "St 37".'
            raise InputError(message, ("members", index))
        if name in members:
            message = f'There are two members called "{name}". Remove or rename one.'
            raise InputError(message, ("members", index))
        members[name] = Member(
            name, each.start, each.to, each.section, material, each.up, each.roll
        )
    return list(members.values())


def _check_node(table: FrameTable, node: str, key: Key) -> None:
    if node not in table.nodes:
        raise InputError(f'There is no node "{node}". {suggestion(node, table.nodes)}', key)


def _loads(table: FrameTable, routes: dict[str, Route], load: LoadTable, key: Key) -> list[Load]:
    if load.node is not None:
        _check_node(table, load.node, (*key, "node"))
        return [NodeLoad(load.node, load.wrench)]
    if load.member not in routes:
        mend = suggestion(str(load.member), routes)
        raise InputError(f'There is no member "{load.member}". {mend}', (*key, "member"))
    route = routes[load.member]
    if load.per_length is not None:
        return [LineLoad(bar, start, end, load.per_length) for bar, start, end in route]
    return [_point_load(table.nodes, route, load, (*key, "at"))]


def _point_load(nodes: dict[str, Array], route: Route, load: LoadTable, key: Key) -> Load:
    at, origin = load.at or 0.0, nodes[route[0][1]]
    for bar, start, end in route:
        near, far = math.dist(origin, nodes[start]), math.dist(origin, nodes[end])
        for node, distance in ((start, near), (end, far)):
            if abs(at - distance) < 1e-6:
                return NodeLoad(node, load.wrench)
        if near < at < far:
            return PointLoad(bar, origin + at * unit(nodes[end] - origin), load.wrench)
    raise InputError(f"{at:g} mm is off {load.member}. Give a distance from 0 to {far:g} mm.", key)
