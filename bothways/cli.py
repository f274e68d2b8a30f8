"""The command line."""

import io
import sys
from collections import Counter
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console

from bothways import api
from bothways.case.problems import CaseError
from bothways.output import as_json
from bothways.report.compose import summary
from bothways.report.terminal import progress_display, show
from bothways.results import Result
from bothways.shipped import copy_case, shipped_cases, title_of

BAD_INPUT = 2
_WORST_LAST = (0, 1, 3, BAD_INPUT)

app = typer.Typer(
    help="Check machine parts twice: by the textbook hand method and by finite elements.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)


@app.command()
def check(
    cases: Annotated[list[Path], typer.Argument(metavar="CASE...", help="TOML case files.")],
    hand_only: Annotated[bool, typer.Option("--hand-only", help="Skip the solid model.")] = False,
    engine: Annotated[
        str | None, typer.Option(metavar="sfepy|skfem", help="By default SfePy, if installed.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where to write; by default CASE-report.")
    ] = None,
    json: Annotated[
        bool, typer.Option("--json", help="Print the result as JSON; write files only with --out.")
    ] = False,
    report: Annotated[str, typer.Option(metavar="html", help="The report's format.")] = "html",
    language: Annotated[str, typer.Option(metavar="en", help="The report's language.")] = "en",
) -> None:
    """Check each case, print the verdict, and write report.html and result.json.

    Exit status: 0 every check holds; 1 a check fails; 2 bad input; 3 the solid was not finished.
    """
    options = {"hand_only": hand_only, "engine": engine, "report": report, "language": language}
    results = [
        _check_one(case, folder if out or not json else None, json, options)
        for case, folder in zip(cases, _folders(cases, out), strict=True)
    ]
    dicts = [result and result.to_dict() for result in results]
    if json and (len(cases) > 1 or results[0]):
        sys.stdout.write(as_json(dicts if len(cases) > 1 else dicts[0]))
    statuses = [result.exit_status if result else BAD_INPUT for result in results]
    raise typer.Exit(max(statuses, key=_WORST_LAST.index))


def _check_one(case: Path, out: Path | None, quiet: bool, options: dict[str, Any]) -> Result | None:
    """If `quiet`, standard output is left to the caller."""
    try:
        with progress_display(Console(stderr=True)) as progress:
            result = api.check(case, out=out, progress=progress, **options)
    except CaseError as error:
        print(error, file=sys.stderr)
        return None
    show(summary(result), Console(stderr=quiet))
    if out:
        print(f"Report: {out / 'report.html'}", file=sys.stderr if quiet else sys.stdout)
    return result


@app.command()
def new(
    example: Annotated[str | None, typer.Argument(help="The shipped case to copy.")] = None,
) -> None:
    """List the shipped cases, or copy one here to edit."""
    if example is None:
        for name, path in shipped_cases().items():
            print(f"{name:<14}{title_of(path)}")
        return
    try:
        copy = copy_case(example, Path())
    except CaseError as error:
        print(error, file=sys.stderr)
        raise typer.Exit(BAD_INPUT) from None
    print(f"Wrote {copy}. Edit it, then run: bothways check {copy}")


def _folders(cases: list[Path], out: Path | None) -> list[Path]:
    """One for each case, even where two files have the same name."""
    if out and len(cases) == 1:
        return [out]
    seen: Counter[str] = Counter()
    folders = []
    for case in cases:
        seen[case.stem] += 1
        name = case.stem if seen[case.stem] == 1 else f"{case.stem}-{seen[case.stem]}"
        folders.append(out / name if out else Path(f"{name}-report"))
    return folders


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old Windows console has no "²"
    app(prog_name="bothways")
