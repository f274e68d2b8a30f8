"""Bothways beside CalculiX and NGSolve on one mesh, and its whole jobs against CalculiX's time.

    python benchmarks/peers.py FOLDER [PYTHON_WITH_NGSOLVE]

It needs `ccx`. The mesh is kept in FOLDER. The runs take turns, and each row is the middle one of
three, with the range of its ratio to CalculiX in the same round.
"""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from timing import HEADING, Timed, timed

_HERE = Path(__file__).resolve().parent
_ONE_MESH = sys.executable, _HERE / "one_mesh.py"
_CHECK = sys.executable, "-m", "bothways", "check"
_STAND, _CVT = _HERE / "stand.toml", _HERE.parent / "cases" / "cvt-frame.toml"
_ROUNDS = 3


def solves(problem: Path, ngsolve: list[str]) -> dict[str, Timed]:
    """The output of each is the most that a corner moves."""
    calculix = timed("ccx", "-i", problem.stem, folder=problem.parent)
    moved = np.loadtxt(problem.with_suffix(".dat"), skiprows=3)[:, 1:]
    largest = np.abs(moved[np.load(problem.with_suffix(".npz"))["corners"]]).max()
    ours = timed(*_ONE_MESH, "solve", problem)
    unknowns, answer = ours.output.split()
    runs = {
        "CalculiX": replace(calculix, output=str(largest)),
        f"Bothways on SfePy, {unknowns} unknowns": replace(ours, output=answer),
    }
    for python in ngsolve:
        runs["NGSolve"] = timed(python, _HERE / "with_ngsolve.py", problem.with_suffix(".npz"))
    return runs


def whole_jobs() -> dict[str, Timed]:
    """Each of the first two starts with an empty cache, and fills it."""
    with tempfile.TemporaryDirectory() as scratch:
        out = "--out", f"{scratch}/out"
        jobs: dict[str, tuple[str | Path, ...]] = {
            "the whole check of that stand": (_STAND, *out),
            "the whole CVT job": (_CVT, *out),
            "the same in Indonesian, from the cache": (_CVT, *out, "--language", "id"),
            "the same with `--json` alone": (_CVT, "--json"),
        }
        return {
            name: replace(timed(*_CHECK, *job, BOTHWAYS_CACHE=f"{scratch}/cache"), output="")
            for name, job in jobs.items()
        }


def print_runs(rounds: list[dict[str, Timed]]) -> None:
    print(f"| run | {HEADING} | of CalculiX's time | largest displacement, mm |\n|---{'|--:' * 6}|")
    for name in rounds[0]:
        run = sorted((each[name] for each in rounds), key=lambda r: r.wall)[len(rounds) // 2]
        ratios = [each[name].wall / each["CalculiX"].wall for each in rounds]
        ratio = f"{np.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
        answer = run.output and f"{float(run.output):.6g}"
        print(f"| {name} | {run} | {'' if name == 'CalculiX' else ratio} | {answer} |", flush=True)


def print_stages() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        command = sys.executable, _HERE / "check_stages.py", "check", "--out", f"{scratch}/out"
        stand, cvt = (
            timed(*command, case, BOTHWAYS_CACHE=f"{scratch}/cache").stages()
            for case in (_STAND, _CVT)
        )
    print("\n| stage | the stand, seconds | the CVT job, seconds |\n|---|--:|--:|")
    for name in stand:
        print(f"| {name} | {stand[name]:.1f} | {cvt[name]:.1f} |")


def main() -> None:
    problem = Path(sys.argv[1]).resolve() / "stand-10.pickle"
    problem.parent.mkdir(parents=True, exist_ok=True)
    if not problem.exists():
        timed(*_ONE_MESH, "mesh", "10", problem)
    if not problem.with_suffix(".inp").exists():
        timed(*_ONE_MESH, "deck", problem)
    print_runs([solves(problem, sys.argv[2:]) | whole_jobs() for _ in range(_ROUNDS)])
    print_stages()


if __name__ == "__main__":
    main()
