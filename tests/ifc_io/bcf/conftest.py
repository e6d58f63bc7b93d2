import pytest

from ifc_io.bcf.read import read_previous
from tests.ifc_io.bcf.reports import write_bcf


@pytest.fixture(params=["2.1", "3.0"])
def version(request):
    return request.param


@pytest.fixture
def read(tmp_path):
    def read(data):
        path = tmp_path / "previous.bcf"
        path.write_bytes(data)
        return read_previous(path)

    return read


@pytest.fixture
def again(read):
    """The BCF of a report, merged into an earlier one."""
    return lambda data, report, **options: write_bcf(report, previous=read(data), **options).data
