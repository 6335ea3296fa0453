"""`python -m sharkpop` is the `sharkpop` command."""

import sys

from sharkpop.cli import main

sys.exit(main())
