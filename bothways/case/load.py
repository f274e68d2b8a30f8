"""Read a whole case, handing each part to its study."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import Field

from bothways.case.files import CaseInput, read_tables
from bothways.case.problems import Problem, Problems, Source
from bothways.case.tables import Context, Table, read_table
from bothways.studies import Study, load_study, study_names
from parts.errors import InputError, suggestion
from parts.units import System

FORMAT = 1
_PLANNED = (
    "shaft",
    "coupling",
    "key",
    "bearing",
    "belt",
    "screw",
    "clutch",
)


class _Heading(Table):
    format: int = FORMAT
    title: str | None = None
    units: System | None = None
    decimal: Literal[".", ","] | None = None
    claims: dict[str, Any] = Field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Part:
    kind: str
    name: str
    study: Study[Any]
    job: object

    @property
    def label(self) -> str:
        return f"{self.kind}.{self.name}"


@dataclass(frozen=True, eq=False)
class Case:
    title: str
    source: Source
    context: Context
    parts: tuple[Part, ...]
    claims: dict[str, object]


def load_case(case: CaseInput) -> Case:
    """Raises `CaseError`, listing all that is wrong with the parts at once."""
    tables, source = read_tables(case)
    try:
        heading = _heading({key: tables.pop(key) for key in _Heading.model_fields if key in tables})
        context = Context(heading.units, heading.decimal)
        parts = _parts(tables, context)
    except Problems as found:
        raise source.error(found.problems) from None
    title = heading.title or Path(source.name).stem
    return Case(title, source, context, parts, _flattened(heading.claims))


def _heading(table: dict[str, Any]) -> _Heading:
    heading = read_table(_Heading, table, Context())
    if heading.format != FORMAT:
        message = (
            f"This version reads format {FORMAT} only. Upgrade Bothways, or correct the number."
        )
        raise Problems([Problem(("format",), message)])
    return heading


def _parts(tables: dict[str, Any], context: Context) -> tuple[Part, ...]:
    parts, problems = [], []
    for kind, named in tables.items():
        if message := _kind_problem(kind, named):
            problems.append(Problem((kind,), message))
            continue
        study = load_study(kind)
        for name, table in named.items():
            try:
                parts.append(Part(kind, name, study, study.read(table, context)))
            except Problems as found:
                problems += [each.under(kind, name) for each in found.problems]
            except InputError as error:
                problems.append(Problem((kind, name, *error.key), str(error)))
    if not parts and not problems:
        problems.append(
            Problem((), "There is nothing to check. Add a part, such as [stand.table].")
        )
    if problems:
        raise Problems(problems)
    return tuple(parts)


def _kind_problem(kind: str, named: object) -> str | None:
    kinds = study_names()
    if kind in kinds:
        if isinstance(named, dict) and all(isinstance(each, dict) for each in named.values()):
            return None
        return f"Each {kind} needs a name in its heading, such as [{kind}.main]."
    if kind in _PLANNED:
        return f"This version cannot check a [{kind}]. It checks: {', '.join(kinds)}."
    return f"Unknown key. {suggestion(kind, [*_Heading.model_fields, *kinds])}"


def _flattened(table: dict[str, Any]) -> dict[str, object]:
    """A claim's dotted name means the same with or without quotes round it."""
    flat: dict[str, object] = {}
    for key, value in table.items():
        inner = _flattened(value) if isinstance(value, dict) else {"": value}
        flat |= {f"{key}.{name}".removesuffix("."): each for name, each in inner.items()}
    return flat
