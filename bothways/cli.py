"""The command line."""

import io
import sys
from collections import Counter
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from bothways import api
from bothways.case.problems import CaseError
from bothways.output import as_json
from bothways.report.compose import summary
from bothways.report.terminal import progress_display, show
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
    statuses = []
    results: list[object] = []
    for case, folder in zip(cases, _folders(cases, out), strict=True):
        folder_used = folder if out or not json else None
        try:
            with progress_display(Console(stderr=True)) as progress:
                result = api.check(
                    case,
                    hand_only=hand_only,
                    engine=engine,
                    out=folder_used,
                    report=report,
                    language=language,
                    progress=progress,
                )
        except CaseError as error:
            print(error, file=sys.stderr)
            statuses.append(BAD_INPUT)
            results.append(None)
            continue
        statuses.append(result.exit_status)
        results.append(result.to_dict())
        show(summary(result), Console(stderr=json))
        if folder_used:
            print(f"Report: {folder / 'report.html'}", file=sys.stderr if json else sys.stdout)
    if json and (len(cases) > 1 or results[0]):
        sys.stdout.write(as_json(results if len(cases) > 1 else results[0]))
    raise typer.Exit(max(statuses, key=_WORST_LAST.index))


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
