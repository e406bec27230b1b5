import pytest

from tests.commands.atlas.failures import SIZE, contents
from vcmproof import atlas


@pytest.fixture(scope="session")
def unbroken(tmp_path_factory):
    folder = tmp_path_factory.mktemp("atlas")
    atlas(*SIZE, folder, jobs=1)
    return contents(folder)
