import os
from pathlib import Path

import pytest

from vcmproof import InputError
from vcmproof.files.writing.whole_files import is_standard_output, make_folder, replacing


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


@pytest.mark.parametrize("name", ["out/", "out/.", "table.csv/", ".", ".."])
def test_a_folder_is_no_file(name, write, monkeypatch):
    monkeypatch.chdir((old := write("old")).parent)
    with pytest.raises(InputError, match="names a folder"), replacing(name):
        pass
    assert (old.read_text(), list(old.parent.iterdir())) == ("old", [old])


@pytest.mark.parametrize("name", ["/dev/fd/{}", "link", "folder/{}"])
def test_a_stream_is_appended_to(name, write, monkeypatch):
    monkeypatch.chdir((log := write("old ")).parent)
    with log.open("ab") as stream:
        Path("folder").symlink_to("/dev/fd")
        Path("link").symlink_to(f"folder/{stream.fileno()}")
        with replacing(path := name.format(stream.fileno())) as file:
            file.write(b"new ")
        assert not is_standard_output(path)
        stream.write(b"later")
    assert log.read_text() == "old new later"


def test_a_stream_for_reading_is_refused_and_its_file_kept(write):
    with (old := write("old")).open() as stream:
        name = f"/dev/fd/{stream.fileno()}"
        with pytest.raises(InputError, match="cannot write"), replacing(name):
            pytest.fail("the block ran")
    assert old.read_text() == "old"


@pytest.mark.parametrize("name", ["-", "/dev/stdout", "/dev/fd/1", "/dev/stderr"])
def test_standard_streams(name, capfd):
    with replacing(name) as file:
        file.write(b"new")
    is_output = name != "/dev/stderr"
    assert capfd.readouterr() == (("new", "") if is_output else ("", "new"))
    assert is_standard_output(name) == is_output


@pytest.mark.parametrize("name", ["./-", Path("-"), "1"])
def test_files_with_the_names_of_streams(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with replacing(name) as file:
        file.write(b"new")
    assert (Path(name).read_text(), is_standard_output(name)) == ("new", False)


def test_standard_output_is_no_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match="names standard output"):
        make_folder("-")
    assert not list(tmp_path.iterdir())
    assert make_folder("./-").is_dir()
