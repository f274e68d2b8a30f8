"""The command line. A command imports what it needs when it is run, so that `--help` is quick."""

import gc
import io
import signal
import sys

import typer

from bothways.cli import check, lesson, new, reference, sweep, verify

app = typer.Typer(
    help="Check machine parts twice: by the textbook hand method and by finite elements.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)
app.command()(check.check)
app.command()(sweep.sweep)
app.command()(lesson.lesson)
app.command()(new.new)
app.command("list")(reference.list_)
app.command()(reference.schema)
app.command()(verify.verify)


def main() -> None:
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # Python's own waits for a factorisation
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old Windows console has no "²"
    gc.disable()  # importing makes many objects and no garbage; `common.command` turns it on again
    app(prog_name="bothways")
