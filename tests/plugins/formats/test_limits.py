import gzip
import io
import subprocess
import sys
import zipfile

import pytest

HUGE = 10**12
CAPPED = """
import resource, sys
import budgetcut as bc, openpyxl

with open("/proc/self/statm") as statm:
    cap = int(statm.read().split()[0]) * resource.getpagesize() + 2**28
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for path in sys.argv[1:]:
    try:
        print(bc.read_graph(path))
    except bc.InputError as error:
        print(error)
"""


def zipped(content, name="xl/sharedStrings.xml", method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        archive.writestr(name, content)
    return file.getvalue()


def ods(rows, columns, text="x"):
    cell = f'<table-cell number-columns-repeated="{columns}"><p>{text}</p></table-cell>'
    table = f'<table><table-row number-rows-repeated="{rows}">{cell}</table-row></table>'
    return zipped(f"<document-content>{table}</document-content>", "content.xml")


def past_the_limits():
    entities = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(12))
    doctype = f'<!DOCTYPE graphml [<!ENTITY e0 "x">{entities}]>'
    own_keys = ",".join(f'{{"u":0,"v":1,"k{k}":1}}' for k in range(20_000))
    return {
        "endless.csv.gz": (gzip.compress(b"a,b,1,1\n" * 2**18) * 2000, "unpacks past the limit"),
        "bomb.xlsx": (zipped(b" " * 2**26), "unpacks past the limit"),
        "bomb.zip": (zipped(b" " * 2**26, "g.csv"), "unpacks past the limit"),
        "twice.zip": (zipped(gzip.compress(b" " * 2**26), "g.csv.gz"), "unpacks past the limit"),
        "bzip2.zip": (zipped("a,b", "g.csv", zipfile.ZIP_BZIP2), "not packed the usual way"),
        "nested.zip": (zipped(zipped("a,b", "g.csv"), "g.zip"), "archives in archives"),
        "wide.ods": (ods(1, HUGE), "limit of 16384 columns"),
        "long.ods": (ods(HUGE, 100), "limit on rows and cells"),
        "wordy.ods": (ods(10**6, 4, "x" * 10**6), "limit on rows and cells"),
        "deep.ods": (zipped("<document-content>" + "<a>" * 10**5, "content.xml"), "nesting"),
        "entities.ods": (zipped(doctype, "content.xml"), "entities"),
        "dense.mtx": ("%%MatrixMarket matrix array real general\n999999 999999\n", "cut short"),
        "matrix.net": ("*Vertices 99999\n*Matrix\n0\n", "cut short"),
        "entities.xlsx": (zipped(doctype), "entities"),
        "entities.graphml": (doctype + '<graphml><node id="&e12;"/></graphml>', "entities"),
        "deep.gexf": ("<gexf>" + "<a>" * 10**5, "levels of nesting"),
        "deep.gml": ("graph [" + " a [" * 10**5, "levels of nesting"),
        "deep.json": ("[" * 10**5, "levels of nesting"),
        "less-deep.json": ("[" * 200 + "]" * 200, "levels of nesting"),
        "sparse.json": (f"[{own_keys}]", "limit on attributes"),
        "wide.csv": ("u,v" + ",x" * 10**5, "columns"),
        "exponent.csv": ("u,v,cost\na,b,1e999999999\n", "limit of 1000 digits"),
        "digits.json": (f'[{{"u":0,"v":1,"cost":{"9" * 10**6}}}]', "limit of 1000 digits"),
        "huge.txt": (f"{HUGE} 1\n1 2 1\n", "past the limit"),
        "huge.graph": (f"{HUGE} 1\n2\n1\n", "past the limit"),
        "huge.max": (f"p max {HUGE} 1\na 1 2 1\n", "past the limit"),
        "huge.net": (f"*Vertices {HUGE}\n", "past the limit"),
        "huge.mtx": (
            f"%%MatrixMarket matrix coordinate real general\n{HUGE} {HUGE} 0\n",
            "past the limit",
        ),
        "large.csv": (b"", "limit of 1 GB"),
    }


@pytest.mark.skipif(sys.platform != "linux", reason="caps the address space through /proc")
def test_input_past_a_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path):
    files = past_the_limits()
    for name, (content, _) in files.items():
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(2**31)
    output = subprocess.check_output(
        [sys.executable, "-c", CAPPED, *files], cwd=tmp_path, text=True
    )
    for (name, (_, message)), line in zip(files.items(), output.splitlines(), strict=True):
        assert line.startswith(name)
        assert message in line
