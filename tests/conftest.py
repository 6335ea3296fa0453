import os

os.environ.setdefault("OMP_NUM_THREADS", "1")

import shutil  # noqa: E402

import numpy as np  # noqa: E402
import pytest  # noqa: E402
from support import ROOT, snakemake  # noqa: E402


@pytest.fixture
def rng():
    return np.random.default_rng(2015)


@pytest.fixture(scope="session")
def bundled(tmp_path_factory):
    """The bundled study, run once. Tests that use it belong to the xdist group of this name."""
    folder = tmp_path_factory.mktemp("bundled")
    shutil.copytree(ROOT / "config", folder / "config")
    snakemake(folder)
    return folder
