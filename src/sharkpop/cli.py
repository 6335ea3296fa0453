"""The `sharkpop` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from sharkpop.errors import InputError
from sharkpop.version import __version__


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sharkpop", description="From shark fishery data to a verdict on vulnerability."
    )
    parser.add_argument("--version", action="version", version=f"sharkpop {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    init = commands.add_parser("init", help="start a study: a commented study file, and template tables")
    check = commands.add_parser("check", help="list every problem in a study's settings and files")
    run = commands.add_parser(
        "run",
        help="run a study",
        epilog="Other options go to Snakemake, such as --cores 1.",
        allow_abbrev=False,
    )
    for command in (init, check, run):
        command.add_argument(
            "folder", type=Path, nargs="?", default=Path(), help="the study's folder (default: this one)"
        )
    start = init.add_mutually_exclusive_group()
    start.add_argument(
        "files",
        type=Path,
        nargs="*",
        default=[],
        help="your own CSV or xlsx files, to propose their columns from",
    )
    start.add_argument(
        "--example", action="store_true", help="copy the bundled study, whose data are simulated"
    )
    run.add_argument("--slurm", action="store_true", help="send the jobs to a Slurm cluster")
    diff = commands.add_parser("diff", help="say what changed between two runs")
    for name in ("old", "new"):
        diff.add_argument(name, type=Path, help="a study's folder, or a results folder")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    args, rest = parser.parse_known_args(arguments)
    if rest and args.command != "run":
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console's code page may lack λ
    try:
        return _do(args, rest)
    except (InputError, OSError) as error:
        print(
            error if isinstance(error, InputError) else f"{error.filename}: {error.strerror}.",
            file=sys.stderr,
        )
    except KeyboardInterrupt:
        print("Stopped. The same command carries on from here.", file=sys.stderr)
    return 1


def _do(args: argparse.Namespace, rest: list[str]) -> int:
    """Each command imports its own work, so that none waits for another's libraries."""
    if args.command == "run":
        from sharkpop.commands.run import run_study

        return run_study(args.folder, rest, args.slurm)
    if args.command == "init":
        from sharkpop.commands.init import copy_example, start_study

        print(copy_example(args.folder) if args.example else start_study(args.folder, args.files))
    elif args.command == "check":
        from sharkpop.commands.check import check_study

        print(check_study(args.folder))
    else:
        from sharkpop.audit.diff import describe_changes

        print(describe_changes(args.old, args.new))
    return 0
