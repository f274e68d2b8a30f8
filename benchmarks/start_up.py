"""`--hand-only` on the CVT stand against importing PyNite, and where its time goes.

    python benchmarks/start_up.py [REPEATS]

The runs take turns, and each figure is the best of its repeats. The stages therefore add up to a
little less than the whole run.
"""

import sys
import tempfile
from pathlib import Path

from timing import HEADING, Timed, timed

_HERE = Path(__file__).resolve().parent
_CHECK = "check", str(_HERE.parent / "cases" / "cvt-frame.toml"), "--hand-only"
_PYNITE, _JSON = "`import Pynite`", "`--hand-only --json`"
_BARE, _STAGES = "starting and ending Python", "stages"


def main(repeats: int = 7) -> None:
    with tempfile.TemporaryDirectory() as folder:
        compared = {
            _PYNITE: ("-c", "import Pynite"),
            _JSON: ("-m", "bothways", *_CHECK, "--json"),
            "`--hand-only`, with the report": ("-m", "bothways", *_CHECK, "--out", folder),
        }
        parts = {
            _BARE: ("-c", "pass"),
            _STAGES: (str(_HERE / "start_up_stages.py"), *_CHECK, "--json"),
        }
        rounds = [
            {name: timed(sys.executable, *each) for name, each in (compared | parts).items()}
            for _ in range(repeats)
        ]
    best = {name: min((each[name] for each in rounds), key=lambda r: r.wall) for name in rounds[0]}
    pynite = best[_PYNITE].wall
    print(f"| run | {HEADING} | of PyNite's time |\n|---{'|--:' * 5}|")
    for name in compared:
        print(f"| {name} | {best[name]} | {best[name].wall / pynite:.2f} |")
    _print_stages({_BARE: best[_BARE].wall} | _least([each[_STAGES] for each in rounds]), pynite)


def _least(runs: list[Timed]) -> dict[str, float]:
    return {stage: min(run.stages()[stage] for run in runs) for stage in runs[0].stages()}


def _print_stages(stages: dict[str, float], pynite: float) -> None:
    print(f"\n| stage of {_JSON} | seconds | so far, of PyNite's time |\n|---|--:|--:|")
    so_far = 0.0
    for name, seconds in stages.items():
        so_far += seconds
        print(f"| {name} | {seconds:.3f} | {so_far / pynite:.2f} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
