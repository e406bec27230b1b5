import os

import pytest

from vcmproof import InputError
from vcmproof.writing.whole_files import replacing


def test_an_interrupted_write_leaves_the_old_file(write):
    path = write("old")

    def write_half():
        with replacing(path) as file:
            file.write(b"new")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    assert (path.read_text(), list(path.parent.iterdir())) == ("old", [path])


def test_a_link_and_the_mode_survive(write):
    path = write("old")
    path.chmod(0o640)
    (link := path.with_name("link")).symlink_to(path)
    with replacing(link) as file:
        file.write(b"new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o640,
    )


def test_a_read_only_file_is_not_replaced(write, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)  # Modes alone do not stop the superuser.
    with pytest.raises(InputError, match="Permission denied"), replacing(write("old")):
        pass


@pytest.mark.parametrize("name", ["", "missing/file", "table.csv/file"])
def test_an_unwritable_path_fails_before_the_work(name, write):
    with pytest.raises(InputError, match="cannot write"), replacing(write("").parent / name):
        pytest.fail("the block ran")
