import bz2
import io
import zipfile

import pytest

import budgetcut as bc
from reading_support import edges, read

TABLE = "u,v,weight\na,b,2\n"


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize(
    "files",
    [
        {"g.csv": TABLE},
        {"g/": "", "g/g.csv": TABLE, "__MACOSX/g/._g.csv": "x", "g/.DS_Store": "x"},
        {"README.txt": "x y", "g.csv.bz2": bz2.compress(TABLE.encode(), 1)},
        {"g.txt": "About g", "g.edges": "a b 2\n"},
    ],
)
def test_a_zip_archive_of_one_graph(tmp_path, files):
    assert edges(read(tmp_path, zipped(files), "g.zip")) == [("a", "b", 2, 1)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (zipped({"a.csv": TABLE, "b.csv": TABLE}), r"holds 2 files \('a.csv', 'b.csv'\); unpack"),
        (zipped({"README": "x"}), "holds no graph"),
        (zipped({"a.csv": TABLE + "b,c,x\n"}), r"g\.zip/a\.csv, line 3"),
        (zipped({"a.csv": TABLE})[:-30], "cut short"),
    ],
    ids=["several", "none", "bad row", "cut short"],
)
def test_any_other_archive_is_refused(tmp_path, content, message):
    with pytest.raises(bc.InputError, match=message):
        read(tmp_path, content, "g.zip")
