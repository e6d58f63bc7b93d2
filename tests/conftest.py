"""What all tests share."""

from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

import plugin  # noqa: F401 - before timbercheck, so that the API runs the same modules that the tests import

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def shared():
    """The folder beside the project with other people's files, which are not ours to ship."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "models").is_dir():
        pytest.skip("no folder of real exports and schemas beside the project")
    return folder
