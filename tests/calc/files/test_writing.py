from pathlib import Path

import pytest

from calc.files.atomic_write import write_whole


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path, monkeypatch):
    path = tmp_path / "report.txt"
    path.write_text("old")

    def fill_the_disk(partial, content):
        partial.write_text("ne")
        raise OSError("full")

    monkeypatch.setattr(Path, "write_bytes", fill_the_disk)
    with pytest.raises(OSError, match="full"):
        write_whole(path, b"new")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_a_link_and_a_private_mode_survive(tmp_path):
    target, link = tmp_path / "report.txt", tmp_path / "latest.txt"
    target.touch(0o600)
    link.symlink_to(target)
    write_whole(link, b"new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )
