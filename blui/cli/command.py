"""The `stanton` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from blui.cli import export_command, serving
from blui.cli.arguments import whole


def main(arguments: Sequence[str] | None = None) -> None:
    _make_output_safe_for_symbols()
    given = list(sys.argv[1:] if arguments is None else arguments)
    if not given or (given[0].startswith("-") and given[0] not in ("-h", "--help")):
        given.insert(0, "serve")
    options = _parser().parse_args(given)
    try:
        if options.command == "serve":
            serving.run(options)
        elif status := _run_to_its_end(options):
            sys.exit(status)
    except BrokenPipeError:  # the reader, such as `head`, has closed the pipe
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(130)


def _make_output_safe_for_symbols() -> None:
    """Files and pipes get UTF-8: Windows would give them a code page, which lacks Δ and ∞.

    A terminal keeps its own encoding, and shows an escape for a symbol that is not in it.
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _run_to_its_end(options: argparse.Namespace) -> int:
    from blmodels import InputError
    from blui.cli.case_commands import solve_file, sweep_file
    from blui.server.compiling import announced

    try:
        with announced():
            if options.command == "export":
                return export_command.run(options)
            if options.command == "solve":
                return solve_file(options.case, options.pin)
            return sweep_file(options.case, options.vary, options.workers, options.pin)
    except InputError as error:
        print(f"stanton: {' '.join(str(error).split())}", file=sys.stderr)
        return 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="stanton", description="A dashboard for boundary-layer heat transfer."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    serving.add_options(commands.add_parser("serve", help="run the dashboard (the default)"))
    solving = commands.add_parser("solve", help="solve a case file, and print its stations as CSV")
    sweeping = commands.add_parser("sweep", help="vary a case's inputs, and print totals as CSV")
    for command in (solving, sweeping):
        command.add_argument("case", metavar="CASE.toml")
        command.add_argument("--pin", metavar="NAME", help="take this pinned design of the file")
    sweeping.add_argument(
        "--vary",
        action="append",
        required=True,
        metavar="NAME=FROM:TO:COUNT",
        help="or NAME=A,B,C, as in roughness=0:2mm:11; repeat it for a grid",
    )
    sweeping.add_argument("--workers", type=whole(1, 1024), help="by default, one for each core")
    exporting = commands.add_parser("export", help="write pages that need no server")
    export_command.add_options(exporting)
    return parser
