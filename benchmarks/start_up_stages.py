"""Run the command line on a frame, and print the seconds that each stage took. See start_up.py.

    python benchmarks/start_up_stages.py check CASE --hand-only --json

It imports next to nothing beforehand that a stage would otherwise pay for.
"""

import gc
import io
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from importlib import import_module

_IMPORTS = {
    "NumPy": "numpy numpy.polynomial numpy.typing",
    "Pydantic": "pydantic.main pydantic.fields pydantic.type_adapter importlib.metadata",
    "Typer": "typer",
    "Rich": "rich.console rich.progress rich.table",
    "Shapely": "shapely",
    "Bothways' own modules": "bothways.cli.checking bothways.frames.study",
}
_CALLS = {
    "reading the case": "bothways.api.load_case",
    "cutting the bars to fit, and tracing the welds": "bothways.frames.both_ways.build",
    "the stiffness method": "handcalc.stiffness.solve_each",
    "buckling": "handcalc.modes.buckling_factor",
    "natural frequencies": "handcalc.modes.frequencies",
    "stresses, weld forces, bolts and checks": "bothways.api.result_of",
    "options, the verdict table and JSON": "bothways.cli.main",
}

_seconds: dict[str, float] = {}


@contextmanager
def stage(name: str) -> Iterator[None]:
    """The time of any stage within it is left out."""
    start, counted = time.perf_counter(), sum(_seconds.values())
    try:
        yield
    finally:
        within = sum(_seconds.values()) - counted
        _seconds[name] = _seconds.get(name, 0.0) + time.perf_counter() - start - within


def main() -> None:
    gc.disable()  # as the command line does while it imports
    for library, modules in _IMPORTS.items():
        with stage(f"importing {library}"):
            for each in modules.split():
                import_module(each)
    for name, call in _CALLS.items():
        home, _, function = call.rpartition(".")
        module, _seconds[name] = import_module(home), 0.0
        setattr(module, function, stage(name)(getattr(module, function)))
    with redirect_stdout(io.StringIO()), suppress(SystemExit):
        import_module("bothways.cli").main()
    for name, seconds in _seconds.items():
        assert seconds, f"No call was timed for {name}."
        print(f"{name}\t{seconds}")


if __name__ == "__main__":
    main()
