import pytest

SOUND = {"graphs": "square.csv", "budgets": "9"}


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("pipeline", "auto", "unknown key 'pipeline'; did you mean 'pipelines'?"),
        ("graphs", "sqare.csv", "unknown file 'sqare.csv'; did you mean 'square.csv'?"),
        ("graphs", "'*.gml'", "no file matches '*.gml'"),
        ("graphs", ".", "is not a file"),
        ("graphs", "[]", "expected at least one graph"),
        ("graphs", "[{file: }]", "expected a graph"),
        ("graphs", "[{genrator: torus, side: 3}]", "did you mean 'generator'?"),
        ("graphs", "[{generator: tours}]", "did you mean 'torus'?"),
        ("graphs", "[{generator: torus}]", "needs 'side'"),
        ("graphs", "[{generator: torus, side: 3, seed: 1}]", "did you mean 'seeds'?"),
        ("graphs", "[{generator: random, vertices: 4, edges: 7}]", "up to all pairs"),
        ("graphs", "[{generator: torus, side: 1000000}]", "passes the limit"),
        ("graphs", "[{file: square.csv, weight: wieght}]", "did you mean 'weight'?"),
        ("graphs", "[{file: square.csv, source: A, target: d}]", "did you mean 'a'?"),
        ("graphs", "[square.csv, {file: square.csv, cost: 1}]", "two graphs are named"),
        ("budgets", "-1", "negative"),
        ("budgets", "120%", "at most 100%"),
        ("budgets", "1e999999999", "passes the limit"),
        ("budgets", "[{papr: 1}]", "did you mean 'paper'?"),
        ("budgets", "[{paper: inf}]", "must be finite"),
        ("sense", "mx", "did you mean 'max'?"),
        ("min_side", "half", "'half' is not a number"),
        ("pipelines", "atuo", "did you mean 'auto'?"),
        ("pipelines", "[{name: x, steps: [test.star]}]", "did you mean 'test.stars'?"),
        ("pipelines", "[{steps: [bnb]}]", "needs a 'name'"),
        ("pipelines", "[auto, {name: auto, use: mine}]", "two pipelines are named 'auto'"),
        ("pipelines", "[{use: mine, sweep: {test.star: {limit: 1}}}]", "mean 'test.stars'?"),
        ("pipelines", "[{use: mine, sweep: {test.stars: {limt: 1}}}]", "did you mean 'limit'?"),
        ("pipelines", "[{use: mine, sweep: {test.stars: {limit: [1, x]}}}]", "a whole number"),
        ("seeds", "5..1", "a range such as 1..30"),
        ("seeds", "1..999999999999", "passes the limit"),
        ("time_limit", "soon", "'soon' is not a number"),
        ("memory_limit", "4", "a size such as"),
        ("threads", "0", "from 1 to 1024"),
        ("gap", "5", "a share up to 1"),
    ],
)
def test_a_mistake_gets_one_line_with_its_place(study, key, value, message):
    keys = SOUND | {key: value}
    done = study.run("\n".join(f"{key}: {value}" for key, value in keys.items()))
    [line] = done.err.splitlines()
    assert done.status == 2
    assert f"study.yaml, line {list(keys).index(key) + 1}: " in line
    assert message in line
    assert not study.output.exists()


def test_graphs_and_budgets_are_needed(study):
    assert "a study needs 'graphs:'" in study.run("").err
    assert "no 'budgets:'" in study.run("graphs: square.csv").err


def test_workers_and_a_scheduler_exclude_each_other(study):
    done = study.run(str(SOUND), "--workers", "2", "--scheduler", "unused")
    assert done.status == 2
    assert "cannot go with --scheduler" in done.err
