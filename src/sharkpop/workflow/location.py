"""Where the Snakefile, the rules and the bundled study are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
ROOT = _PACKAGE / "bundle" if (_PACKAGE / "bundle").is_dir() else _PACKAGE.parents[1]
"""Inside an installed wheel, or else the checkout."""
