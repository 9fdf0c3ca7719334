import json

import pytest

import budgetcut as bc
from budgetcut.config import Node
from budgetcut_study._folders import shortener
from budgetcut_study._sweeps import Setting, step_names

TEXT = "{graphs: square.csv, budgets: [2, 9]}"


def test_a_torn_line_is_run_again(study):
    study.run(TEXT)
    first, second = study.rows()
    study.output.write_bytes(study.output.read_bytes()[:-4])
    assert "1 of 2 runs are in" in study.run(TEXT).err
    assert study.rows()[0] == first
    assert study.column("id") == [first["id"], second["id"]]


def test_a_whole_last_row_needs_no_line_end(study):
    study.run(TEXT)
    before = study.rows()
    study.output.write_bytes(study.output.read_bytes().rstrip())
    study.run(TEXT)
    assert study.rows() == before


def test_a_grown_study_keeps_its_rows(study):
    study.run(TEXT)
    before = study.rows()
    assert study.run("{graphs: [square.csv, square.csv], budgets: [2, 5, 9.0]}").status == 0
    assert study.rows()[0::2] == before


def test_rows_of_a_changed_study_go_only_on_request(study):
    study.run(TEXT)
    saved = study.output.read_bytes()
    for changed in ("budgets: 2", "budgets: [2, 9], time_limit: 5", "budgets: [2, 9], cost: 1"):
        assert study.run(f"{{graphs: square.csv, {changed}}}").status == 2
    study.write("square.csv", "source,target,weight,cost\na,b,7,1\n")
    assert "no longer hold 2 of these rows, such as auto on square.csv" in study.run(TEXT).err
    assert study.output.read_bytes() == saved
    assert study.run(TEXT, "--prune").status == 0
    assert study.column("weight") == ["7", "7"]


@pytest.mark.parametrize("content", ["graph", "my,data\n1,2\n"])
def test_another_file_is_never_overwritten(study, content):
    study.output.write_text(content)
    assert "holds no study's results" in study.run(TEXT, "--prune").err
    assert study.output.read_text() == content


def test_the_rows_of_another_study_are_never_pruned(study):
    study.run(TEXT)
    study.output.write_text(saved := study.output.read_text().replace("study.yaml", "other.yaml"))
    done = study.run("{graphs: square.csv, budgets: 5}", "--prune")
    assert "holds the results of other.yaml" in done.err
    assert study.output.read_text() == saved
    # A study that was only renamed has all of its rows.
    assert "2 of 2 runs are in" in study.run(TEXT).err
    assert study.column("study") == ["study.yaml"] * 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b",3\n", b",4\n", "line 2: format 4 needs a later budgetcut"),
        (b"format\n", b"format,remark\n", "the column 'remark' would be lost"),
        (b"square", b"squ\xe4re", "line 2: the row is damaged"),
    ],
)
def test_what_cannot_be_kept_whole_is_refused(study, old, new, message):
    study.run(TEXT)
    study.output.write_bytes(saved := study.output.read_bytes().replace(old, new))
    assert message in study.run(TEXT, "--prune").err
    assert study.output.read_bytes() == saved


def test_a_glob_passes_over_the_results(study):
    for _ in range(2):
        assert study.run("{graphs: '*.csv', budgets: 9}").status == 0
    assert study.column("graph") == ["square.csv"]


def test_no_absolute_path_is_written(study):
    for name in ("my maps", "old"):
        (study.folder / name).mkdir()
        study.write(f"{name}/g.csv", "source,target,weight,cost\na,b,1,1\n")
    study.write("my maps/p.yaml", "[pieces]")
    graphs, pipeline = study.folder / "*" / "g.csv", study.folder / "my maps" / "p.yaml"
    text = json.dumps({"graphs": str(graphs), "budgets": 1, "pipelines": str(pipeline)})
    study.run(text, "--plot", study.folder / "profile.svg")
    assert study.column("graph") == ["my maps/g.csv", "old/g.csv"]
    assert study.column("error")[0].startswith("my maps/p.yaml, line 1: ")
    for name in ("results.csv", "profile.svg"):
        assert study.folder.parent.name not in (study.folder / name).read_text()
    assert "2 of 2 runs are in" in study.run(text).err


@pytest.mark.parametrize(
    ("text", "short"),
    [
        ("/a/b c/x.csv+/a/y.csv", "x.csv+y.csv"),
        (r"cannot open 'C:\\Users\\me\\x.csv'", "cannot open 'x.csv'"),
        ("ip ip.write=/a/m.lp", "ip ip.write=m.lp"),
        ("../a (1)/b/x.csv in MW/km / 2", "../a (1)/b/x.csv in MW/km / 2"),
    ],
)
def test_only_absolute_paths_are_shortened(text, short):
    assert shortener([text])(text) == short


@pytest.mark.parametrize("plugin", ["steps.py", "lab_steps"])
def test_rows_are_tied_to_the_code_of_the_plugins_that_made_them(study, monkeypatch, plugin):
    code, file = (study.folder / "steps.py").read_text(), plugin.removesuffix(".py") + ".py"
    monkeypatch.syspath_prepend(study.folder)
    study.write(file, code)
    study.write("registry.yaml", f"plugins: [{plugin}]")
    study.run(text := "{graphs: square.csv, budgets: 9, pipelines: [bnb, test.stars]}")
    baseline = study.rows()[0]
    study.write(file, code.replace("offer([vertex])", "offer([3])"))
    assert "no longer hold 1 of these rows, such as test.stars" in study.run(text).err
    study.run(text, "--prune")
    assert (study.rows()[0], study.column("weight")) == (baseline, ["3", "8"])


def test_a_plugin_with_a_reader_is_part_of_every_row(study):
    code = "import budgetcut as bc\n@bc.hookimpl\ndef budgetcut_readers(): return %s"
    study.write("steps.py", code % "{}")
    study.run(TEXT)
    study.write("steps.py", code % "dict()")
    assert "no longer hold 2 of these rows" in study.run(TEXT).err


def test_rows_outlast_the_steps_of_a_bundled_pipeline(study, monkeypatch):
    text = (
        "{graphs: square.csv, budgets: %s, pipelines: [ip, {use: ip, sweep: {ip: {covers: on}}}]}"
    )
    study.run(text % "9")
    before = study.rows()
    monkeypatch.setattr(bc.Registry, "definition", lambda *_: Node.of(["bnb"], "later"))
    assert study.run(text % "9").status == 0
    study.run(text % "[9, 2]")
    assert study.rows()[:2] == before
    assert study.column("status")[2:] == ["optimal", "failed"]
    assert "unknown step of this pipeline 'ip'" in study.column("error")[3]


def test_a_sweep_reaches_into_rounds():
    def steps(tabu):
        return [{"rounds": [tabu, "bnb"], "when": {"sense": "max"}}, tabu]

    written = Node.of(steps("tabu"), "")
    assert list(step_names(written)) == ["tabu", "bnb", "tabu"]
    swept = Setting("tabu", "effort", Node(2, "")).applied(written)
    assert swept.plain() == steps({"use": "tabu", "with": {"effort": 2}})


def test_a_damaged_row_is_named(study):
    study.run(TEXT)
    study.output.write_text(study.output.read_text().replace("optimal,3,", "optimal,x,"))
    assert "results.csv, line 3: the row is damaged" in study.run(TEXT).err


def test_an_unwritable_output_is_found_first(study):
    study.output = study.folder / "missing" / "results.csv"
    done = study.run(TEXT)
    assert done.status == 2
    assert "cannot be written" in done.err


def test_an_included_pipeline_is_swept_and_is_part_of_the_id(study):
    text = """
        graphs: [{generator: torus, side: 4}]
        budgets: inf
        pipelines: [{name: outer, steps: [{include: inner}], sweep: {tabu: {effort: [1, 2]}}}]
    """
    study.write("registry.yaml", "pipelines: {inner: [tabu, {include: auto-minimum}]}")
    assert study.run(text).status == study.run(text).status == 0
    assert study.column("pipeline") == ["outer tabu.effort=1", "outer tabu.effort=2"]
    assert study.column("status") == ["optimal", "optimal"]
    study.write("registry.yaml", "pipelines: {inner: [tabu, bnb]}")
    assert "no longer hold 2 of these rows" in study.run(text).err
