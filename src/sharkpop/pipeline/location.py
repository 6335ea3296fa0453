"""Where the Snakefile, the rules and the bundled study are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "bundle" if (_PACKAGE / "bundle").is_dir() else _PACKAGE.parents[1]
"""Inside an installed wheel, or else the checkout."""


def printed_values() -> list[Path]:
    return sorted((ROOT / "resources" / "published").glob("*.yaml"))


def copied_code() -> list[Path]:
    """What the report links to, and so keeps a copy of."""
    return [
        *sorted(ROOT.glob("workflow/rules/*.smk")),
        *sorted(ROOT.glob("workflow/scripts/*.py")),
        *printed_values(),
    ]
