import bz2
import csv
import gzip
import io
import lzma
import pickle
import random
import subprocess
import sys
import unicodedata

import pytest

import budgetcut as bc
from budgetcut.reading import Cells
from reading_support import edges, read, records

HEADER = "source,target,weight,cost\n"
BODY = "a,b,1200.5,3\nb,Zürich,2,0.25\nZürich,a,4,1500\n"
CLEAN = HEADER + BODY
EDGES = [("a", "b", 1200.5, 3), ("b", "Zürich", 2, 0.25), ("Zürich", "a", 4, 1500)]
GERMAN = CLEAN.replace(",", ";").replace(".", ",")

AS_SAVED = {
    "clean": CLEAN,
    **{f"separator {mark!r}": CLEAN.replace(",", mark) for mark in (*";\t| ", ", ", " , ", "   ")},
    **{f"line end {end!r}": CLEAN.replace("\n", end) for end in ("\r\n", "\r", ",\n", "\n\n")},
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    **{packer.__name__: packer.compress(CLEAN.encode()) for packer in (gzip, bz2, lzma)},
    **{ends: f"{ends},weight,cost\n{BODY}" for ends in ("From,To", "u,v", "bus0,bus1")},
    "decimal commas": GERMAN,
    "thousands points": GERMAN.replace("1200", "1.200").replace("1500", "1.500"),
    "thousands spaces": GERMAN.replace("1200", "1\u00a0200"),
    "thousands commas": CLEAN.replace("1200.5", '"1,200.5"').replace("1500", '"1,500"'),
    "quoted decimal commas": CLEAN.replace("1200.5", '"1200,5"').replace("0.25", '"0,25"'),
    "separate accents": unicodedata.normalize("NFD", CLEAN),
    "title": "Lines from north to south\nExported,today\n\n" + CLEAN,
    "separator line": "sep=;\n" + GERMAN,
    "comments": "# about\n" + CLEAN + "# a,b,1,1\n#end\n",
    "commented header": "# " + CLEAN,
    "units": HEADER + ",,MW,EUR\n" + BODY,
    "units in the header": "SOURCE,Target ,Weight (MW),cost [€]\n" + BODY,
    "totals": CLEAN + "Total,,1206.5,1503.25\n,,,\n",
    "a note below": CLEAN + "\nExported on Monday\n",
    "two files joined": CLEAN.replace("\nb,", f"\n{HEADER}b,"),
    "row numbers from R": HEADER.replace(",", " ")
    + "".join(f"{k} {row}\n".replace(",", " ") for k, row in enumerate(BODY.split(), 1)),
    "no header, spaces and decimal commas": "a b 1200,5 3\nb Zürich 2 0,25\nZürich a 4,0 1500\n",
    "no header": BODY,
    "no header, a title": "My network\n" + BODY.replace(",", "\t"),
    "no last line end": CLEAN.strip(),
}


@pytest.mark.parametrize("content", AS_SAVED.values(), ids=AS_SAVED)
def test_a_table_as_people_save_it_reads_like_a_clean_one(tmp_path, content):
    assert edges(read(tmp_path, content)) == EDGES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + "a,b,1,1\n\nb,c,-2,1\n", r"g.csv, line 4, column 'weight': -2 is negative"),
        (HEADER + "a,b,1,NaN\n", r"line 2, column 'cost': 'NaN' is not a number"),
        (HEADER + "a,b,1,1\nb,c,1\nc,d,1,n/a\n", r"line 3, .* 2 of 3 edges; --missing-cost"),
        (HEADER + "a,,1,1\n", r"line 2: column 'target' is empty"),
        (HEADER + "a,b,1,5,3\nb,c,1,1\n", r"line 2: has 5 cells"),
        (HEADER + 'a,b,1,1\n"b,c,1,1\nc,d,1,1\n', r"line 3: a quote opens"),
        (HEADER + 'a,b,"1,234",1\n', r"'1,234' may mark decimals or thousands; pass --decimal"),
        ("source;target;weight\na;b;1.5\nb;c;2,5\n", r"line 3, column 'weight'"),
        ("left,right,weight\na,b,1\n", r"--endpoints A,B"),
        ("a,b\nc,d\n", r"--no-header"),
        ("0,a,b,1,2\n1,b,c,1,2\n", r"5 columns and no header"),
        ("source,target,weight,weight\na,b,1,2\n", r"both 'weight \(3\)' and 'weight \(4\)'"),
        ("A,B,weight\nA,C,1\n", r"--endpoints A,B"),
        (HEADER, "holds no edges"),
        (" \n", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        (gzip.compress(CLEAN.encode())[:-12], "cut short"),
    ],
)
def test_a_bad_or_ambiguous_table_gets_its_cause_and_place(tmp_path, content, message):
    with pytest.raises(bc.InputError, match=message):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("content", "options", "edge"),
    [
        ('u,v,weight\na,b,"1,234"\n', {"decimal": "comma"}, ("a", "b", 1.234, 1)),
        ('u,v,weight\na,b,"1,234"\n', {"decimal": "point"}, ("a", "b", 1234, 1)),
        ("left,right,cost\na,b,2\n", {"endpoints": "Right,left"}, ("b", "a", 1, 2)),
        ("0,a,b,5,2\n", {"endpoints": "2,3", "weight": "column4"}, ("a", "b", 5, 1)),
        ("a,b\n", {"header": False}, ("a", "b", 1, 1)),
        ("u:v\na:b\n", {"separator": ":"}, ("a", "b", 1, 1)),
        ("u,v\nЯ,b\n".encode("cp1251"), {"encoding": "cp1251"}, ("Я", "b", 1, 1)),
        ("u,v,km\na,b,7\n", {"weight": "KM", "cost": "0.5"}, ("a", "b", 7, 0.5)),
        (
            "u,v,2020\nx,b,7\n",
            {"weight": "2020", "cost": 2020, "header": True},
            ("x", "b", 7, 2020),
        ),
        (HEADER + "a,b,,\n", {"missing_weight": 2, "missing_cost": "inf"}, ("a", "b", 2, 1e999)),
    ],
)
def test_options_settle_what_the_file_leaves_open(tmp_path, content, options, edge):
    assert edges(read(tmp_path, content, **options)) == [edge]


def test_misspelt_columns_and_files_get_the_nearest_match(tmp_path):
    with pytest.raises(bc.InputError, match="unknown cost column 'lenght'; did you mean 'length'"):
        read(tmp_path, "u,v,length\na,b,1\n", cost="lenght")
    with pytest.raises(bc.InputError, match=r"gg\.csv: no such file; did you mean 'g\.csv'"):
        bc.read_graph(tmp_path / "gg.csv")


def test_names_are_text(tmp_path):
    names = ("1", "01", "1.0", "NA", "#tag", "source", "target", "a long name", 'say "x"')
    rows = "".join(f"{name},{names[0]},1,1\n" for name in names)
    assert read(tmp_path, HEADER + rows).names == names


def test_vertices_called_u_and_v_make_no_header(tmp_path):
    assert read(tmp_path, "u,v,1,2\nv,w,1,2\n").m == 2
    assert read(tmp_path, "s,u\nu,v\nv,s\n").m == 3
    assert read(tmp_path, "s,u,red\nu,v,blue\nv,s,red\n").m == 3


def test_an_edge_keeps_its_line_and_its_attributes(tmp_path):
    content = 'u,v,weight,km,row,id,note\n\na,b,9,1.50,x,007,"two\nlines"\nb,c,8,2,,8,\n'
    graph = read(tmp_path, content, weight="km")
    same = {"cost": 1}
    expected = [
        {"source": "a", "target": "b", "weight": 1.5, "row": 3, "input_weight": 9, "km": 1.5}
        | {"input_row": "x", "id": "007", "note": "two\nlines", **same},
        {"source": "b", "target": "c", "weight": 2, "row": 5, "input_weight": 8, "km": 2}
        | {"id": "8", **same},
    ]
    assert records(graph) == records(pickle.loads(pickle.dumps(graph))) == expected


def test_guesses_and_pieces_get_notices(tmp_path, caplog):
    read(tmp_path, CLEAN)
    assert not caplog.text
    read(tmp_path, "u,v,km,kind\na,b,1,x\nc,d,2,y\n")
    assert "each edge counts 1; numeric columns for --weight or --cost: 'km'\n" in caplog.text
    assert "in 2 pieces" in caplog.text
    assert edges(read(tmp_path, "u;v;weight\na;b;1.500\n")) == [("a", "b", 1.5, 1)]
    assert "if they mark thousands, pass --decimal comma" in caplog.text


def test_standard_input_and_open_files(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(CLEAN.encode()))))
    assert edges(bc.read_graph("-")) == edges(bc.read_graph(io.StringIO(CLEAN))) == EDGES


def test_a_small_table_imports_no_large_library(tmp_path):
    (tmp_path / "g.csv").write_bytes(CLEAN.encode())
    code = "import sys, budgetcut; budgetcut.read_graph('g.csv'); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    assert not {"pandas", "networkx", "scipy", "openpyxl", "budgetcut_formats"} & set(loaded)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_cells_are_what_the_csv_module_wrote(separator, quoting):
    dice = random.Random(0)

    def cell():
        return "".join(dice.choices('ab é",;\t\n', k=dice.randint(0, 12))).strip(" \t")

    rows = [[*(cell() for _ in range(dice.randint(0, 4))), "x"] for _ in range(2000)]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting).writerows(rows)
    cells = Cells.split(text.getvalue().encode(), separator)
    assert [cells.row(index) for index in range(len(cells))] == rows
    names, u, _ = cells.ends(0, 0)
    assert [names[number] for number in u] == [row[0] for row in rows]
    assert len(names) == len(set(names))
