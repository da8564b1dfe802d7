import gzip
import shutil
from pathlib import Path

import pytest

from bpgraph import Atlas

FIXTURES = Path(__file__).parent / "fixtures"


@pytest.fixture
def path(tmp_path):
    """A copy of the version 1 fixture: the network for 2, and all of `samples`."""
    copy = tmp_path / "stacks.db"
    copy.write_bytes(gzip.decompress((FIXTURES / "version1.db.gz").read_bytes()))
    return copy


@pytest.fixture
def atlas(path):
    with Atlas(path) as opened:
        yield opened


@pytest.fixture
def export(tmp_path):
    return Path(shutil.copy(FIXTURES / "version1.jsonl", tmp_path))
