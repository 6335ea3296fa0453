"""The `sharkpop` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

from sharkpop.errors import InputError
from sharkpop.pipeline.location import printed_values
from sharkpop.pipeline.messages import in_plain_words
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
        usage="sharkpop run [folder] [--slurm] [--snakemake-output] [Snakemake's options]",
        description="Run the study in a folder (default: this one).",
        epilog="Other options go to Snakemake, such as --cores 1 or --dry-run.",
        allow_abbrev=False,
    )
    for command in (init, check):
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
    papers = [file.stem for file in printed_values()]
    start.add_argument("--paper", choices=papers, help="write a study from this paper's printed inputs")
    run.add_argument("--slurm", action="store_true", help="send the jobs to a Slurm cluster")
    run.add_argument("--snakemake-output", action="store_true", help="show all that Snakemake prints")
    run.add_argument("--directory", "-d", type=Path, help="the folder; other words are then files to make")
    verify = commands.add_parser("verify", help="say whether a folder of results is whole and finished")
    why = commands.add_parser("why", help="follow a species' verdict back to the raw files")
    for command in (verify, why):
        command.add_argument("folder", type=Path, help="a study's folder, or a results folder")
    why.add_argument("species", help="as in verdict.csv")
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
        print(in_plain_words(error) if isinstance(error, OSError) else error, file=sys.stderr)
    except KeyboardInterrupt:
        print("Stopped. The same command carries on from here.", file=sys.stderr)
    return 1


def _do(args: argparse.Namespace, rest: list[str]) -> int:
    """Each command imports its own work, so that none waits for another's libraries."""
    if args.command == "run":
        from sharkpop.commands.run import folder_among, run_study

        folder, options = (args.directory, rest) if args.directory else folder_among(rest)
        return run_study(folder, options, args.slurm, args.snakemake_output)
    if args.command == "init":
        from sharkpop.commands.init import copy_example, start_paper, start_study

        if args.paper:
            print(start_paper(args.folder, args.paper))
        else:
            print(copy_example(args.folder) if args.example else start_study(args.folder, args.files))
    elif args.command == "check":
        from sharkpop.commands.check import check_study

        print(check_study(args.folder))
    else:
        said, whole = _audit(args)
        print(said)
        return int(not whole)
    return 0


def _audit(args: argparse.Namespace) -> tuple[str, bool]:
    if args.command == "verify":
        from sharkpop.audit.verify import verify

        return verify(args.folder)
    if args.command == "why":
        from sharkpop.audit.why import explain

        return explain(args.folder, args.species)
    from sharkpop.audit.diff import describe_changes

    return describe_changes(args.old, args.new)
