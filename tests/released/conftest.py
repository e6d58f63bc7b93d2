import shutil
from pathlib import Path

import pytest


@pytest.fixture
def files(tmp_path):
    """A copy of what the release made."""
    return shutil.copytree(Path(__file__).with_name("files"), tmp_path / "files")
