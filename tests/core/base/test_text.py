import sys

import pytest

from budgetcut.text import atomic_write, spreadsheet_text


def test_a_failed_write_leaves_the_old_file(tmp_path):
    target = tmp_path / "answer.json"
    target.write_text("old")

    def write_and_fail():
        with atomic_write(target) as draft:
            draft.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_and_fail()
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such permissions")
def test_replacing_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "answer.json", tmp_path / "link.json"
    target.touch(0o600)
    link.symlink_to(target)
    with atomic_write(link) as draft:
        draft.write_text("new")
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o600)


@pytest.mark.parametrize(
    ("text", "cell"), [("=1+1", "'=1+1"), ("-1+A1", "'-1+A1"), ("-1.5", "-1.5")]
)
def test_only_formulas_are_quoted(text, cell):
    assert spreadsheet_text(text) == cell
