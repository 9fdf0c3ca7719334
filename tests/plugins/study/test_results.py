import pytest

from budgetcut_study._results import Results

TEXT = "{graphs: square.csv, budgets: [2, 9]}"


def test_a_torn_line_is_run_again(study):
    study.run(TEXT)
    first, second = study.rows()
    study.output.write_bytes(study.output.read_bytes()[:-4])
    assert "1 of 2 runs are in" in study.run(TEXT).err
    assert study.rows()[0] == first
    assert study.column("id") == [first["id"], second["id"]]


def test_the_lock_outlasts_a_rewrite_and_a_refused_command(study):
    first = Results(study.output)
    first.replace([])
    for _ in range(2):
        assert "another run-study is writing to it" in study.run(TEXT).err
    first.close()
    assert study.run(TEXT).status == 0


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
