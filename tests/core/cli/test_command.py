import csv
import json
import os
import pty
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import budgetcut as bc
from budgetcut._cli.options import parameters

pytestmark = pytest.mark.usefixtures("workdir")

COMMAND = [sys.executable, "-c", "import sys, budgetcut._cli as c; sys.exit(c.main())"]
FAULTY = """
import time
import budgetcut as bc

class Raises:
    def solve(self, problem, search):
        print("chatter")
        search.offer([3])
        raise KeyError("oops")

class Sleeps:
    def solve(self, problem, search):
        search.offer([3])
        print("ready", flush=True)
        time.sleep(60)

class Waits:
    def solve(self, problem, search):
        search.offer([3])
        search.prove(2)
        print("ready", flush=True)
        while not search.stopped:
            time.sleep(0.01)

@bc.hookimpl
def budgetcut_solvers():
    return {"x.raises": Raises, "x.sleeps": Sleeps, "x.waits": Waits}
"""


@pytest.fixture
def faulty(workdir):
    (workdir / "faulty.py").write_text(FAULTY)
    (workdir / "registry.yaml").write_text("plugins: [faulty.py]")
    return ["ring.csv", "--budget", "6", "--registry", "registry.yaml"]


def test_the_default_answer_is_short_and_readable(cli):
    lines = cli("auto ring.csv --budget 6").out.splitlines()
    assert [" ".join(line.split()) for line in lines if not line.startswith("seconds")] == [
        "status optimal",
        "weight 4",
        "cost 6 of 6",
        "cut edges 2",
        "smaller side 2 of 4 vertices: a, d",
        "",
        "source target weight cost name row",
        "a b 1 5 L1 2",
        "c d 3 1 L3 4",
    ]


def test_a_long_answer_is_shortened(cli):
    rows = "".join(f"left{i},right{i},1,1\n" for i in range(500))
    Path("pairs.csv").write_text(f"source,target,weight,cost\n{rows}")
    out = cli("auto pairs.csv --budget inf --sense max").out
    assert "and 485 more" in out
    assert len(out) < 1500


def test_infeasible_is_an_answer_with_the_least_budget(cli):
    run = cli("auto ring.csv --budget 2")
    assert run.status == 0
    assert "minimum budget  3" in run.out


def test_no_answer_in_time_has_its_own_status(cli):
    run = cli("auto ring.csv --budget 6 --time-limit 0 --json")
    assert (run.status, run.json["status"], run.json["weight"]) == (3, "unknown", None)


def test_steps_that_ran_out_say_why(cli):
    run = cli("semidefinite ring.csv --budget 6 --sense max")
    assert run.status == 3
    assert "semidefinite: the mean degree is under 9" in run.out


def test_json_keeps_every_digit(cli):
    Path("fine.csv").write_text("source,target,weight,cost\na,b,123456789.123456789,0.1\n")
    answer = cli("auto fine.csv --budget 0.1 --json").json
    assert answer["weight"] == answer["edges"][0]["weight"] == "123456789.123456789"


def test_output_files_hold_the_whole_answer(cli):
    cli("auto ring.csv --budget 6 --source c --output cut.json")
    assert json.loads(Path("cut.json").read_text())["sides"] == [["b", "c"], ["a", "d"]]
    cli("auto ring.csv --budget 6 --source c --output cut.csv")
    rows = list(csv.DictReader(Path("cut.csv").read_text().splitlines()))
    assert (rows[0]["status"], rows[0]["weight"], rows[0]["bound"]) == ("optimal", "4", "4")
    assert [row["name"] for row in rows if row["record"] == "edge"] == ["L1", "L3"]
    assert {row["vertex"]: row["side"] for row in rows if row["vertex"]} == dict(
        zip("bcad", "0011", strict=True)
    )


def test_names_stay_text(cli):
    names = ["=1+1", "[red]", "@x", "\x1b[2J", "Köln"]
    rows = "".join(f"hub,{name},1,1,-cmd\n" for name in names)
    Path("odd.csv").write_text(f"source,target,weight,cost,=note\n{rows}", encoding="utf-8")
    out = cli("auto odd.csv --budget 9 --sense max --output cut.csv").out
    assert "[red]" in out
    assert "\\x1b[2J" in out
    assert "\x1b" not in out
    table = list(csv.reader(Path("cut.csv").read_text(encoding="utf-8-sig").splitlines()))
    cells = {cell for row in table for cell in row}
    assert {"'=1+1", "'@x", "'-cmd", "'=note", "Köln"} <= cells
    assert not any(cell.startswith(("=", "@", "-")) for cell in cells)


def test_a_pipeline_file_states_the_problem_and_flags_win(cli, workdir):
    (workdir / "jobs").mkdir()
    Path("jobs/job.yaml").write_text(
        "problem: {graph: ../ring.csv, budget: 6, source: a, target: [b], top: 2}\nsteps: [bnb]"
    )
    assert [cut["weight"] for cut in cli("jobs/job.yaml --json").json["cuts"]] == [4]
    answer = cli("jobs/job.yaml --json --budget 9 --target d --frontier").json
    assert [(p["cost"], p["weight"]) for p in answer["frontier"]] == [(3, 7), (6, 6), (7, 5)]


def test_yaml_keeps_the_spelling_of_names_and_numbers(cli):
    Path("g.csv").write_text("source,target,weight,cost\nNO,01,1,0.1\n01,1,5,0.2\n1,NO,2,0.2\n")
    Path("job.yaml").write_text(
        "problem:\n  graph: g.csv\n  budget: 3e-1\n  source: NO\n  target: 01\nsteps: bnb"
    )
    assert cli("job.yaml --json").json["sides"] == [["NO"], ["01", "1"]]


@pytest.mark.parametrize("pipeline", ["auto", "ip", "paper-ip"])
def test_flow_differs_from_the_cut(cli, pipeline):
    job = f"{pipeline} ring.csv --budget 9 --source a --target c --flow"
    answer = cli(job, "--json --output flow.csv --plot flow.svg").json
    assert (answer["status"], answer["value"], answer["cost"], answer["bound"]) == (
        "optimal",
        3,
        3,
        3,
    )
    assert "d c 3 3 1 L3 4" in " ".join(cli(job).out.split())
    assert "Flow 3, cost 3 of 9" in Path("flow.svg").read_text()


def test_terminals_by_attribute_and_from_a_file(cli):
    Path("nodes.csv").write_text("name,y,load\na,4,1\nb,3,\nc,2,1\nd,1,5\n")
    Path("south.txt").write_text("d\n")
    graph = "auto ring.csv --nodes nodes.csv --budget 9 --json"
    run = cli(graph, "--source-where y>=3 --target-file south.txt")
    assert run.json["sides"] == [["a", "b"], ["c", "d"]]
    assert "selects 2 of 4 vertices" in run.err
    assert "selects no vertex" in cli(graph, "--source-where y>9").error
    assert "both a source and a target" in cli(graph, "--source-where y>1 --target c").error
    balanced = "--min-side 2 --vertex-weight load"
    assert "1 of 4 vertices have no value" in cli(graph, balanced).error
    answer = cli(graph, balanced, "--missing-vertex-weight 0").json
    assert (answer["weight"], answer["side_weights"], answer["pieces"]) == (7, [2, 5], [1, 1])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("atuo ring.csv --budget 6", ["'atuo'", "did you mean 'auto'"]),
        ("auto ring.csv --budgit 6", ["--budgit", "--budget"]),
        ("auto ring.csv", ["no budget"]),
        ("auto --budget 6", ["no graph"]),
        ("--budget 6", ["no pipeline"]),
        ("auto gone.csv --budget 6", ["gone.csv"]),
        ("gone.yaml ring.csv --budget 6", ["gone.yaml", "No such file"]),
        ("ring.csv --budget 6", ["ring.csv", "pipeline comes first"]),
        ("auto ring.csv --budget -1", ["--budget", "negative"]),
        ("auto ring.csv --budget nan", ["--budget", "not a number"]),
        ("auto ring.csv --budget 1e999999999", ["--budget", "limit"]),
        ("auto ring.csv --budget 6 --sense mni", ["--sense", "did you mean 'min'"]),
        ("auto ring.csv --budget 6 --source A", ["--source", "'A'", "did you mean 'a'"]),
        ("auto ring.csv --budget 6 --weight wieght", ["'wieght'", "did you mean 'weight'"]),
        ("auto ring.csv --budget 6 --threads 0", ["threads", "from 1"]),
        ("auto ring.csv --budget 6 --top 0", ["top", "'ties'"]),
        ("auto ring.csv --budget 6 --top 2 --frontier", ["--frontier does not go with --top"]),
        ("auto ring.csv --budget 6 --min-side half", ["--min-side", "'half'"]),
        ("auto ring.csv --budget 6 --output no/cut.json", ["no/cut.json", "no folder"]),
        ("auto ring.csv --budget 6 --output cut.jsn", ["did you mean '.json'"]),
        ("auto ring.csv --budget 6 --output ring.csv", ["would replace an input"]),
        ("auto ring.csv --budget 6 --plot cut.csv", ["picture format"]),
        ("lagrangian ring.csv --budget 6 --sense max", ["'lagrangian' cannot handle"]),
    ],
)
def test_a_mistake_gets_one_line(cli, arguments, words):
    error = cli(arguments).error
    assert all(word in error for word in words), error


def test_a_mistake_under_problem_names_its_line(cli):
    Path("job.yaml").write_text("steps: [bnb]\nproblem:\n  budget: 6\n  source: aa\n")
    assert cli("job.yaml ring.csv").error.startswith("job.yaml, line 4: source: unknown vertex")
    Path("job.yaml").write_text("steps: [bnb]\nproblem:\n  budgte: 6\n")
    assert "line 3: unknown key 'budgte'; did you mean 'budget'" in cli("job.yaml ring.csv").error


def test_a_failed_step_is_named_and_the_best_cut_survives(cli, faulty):
    run = cli("x.raises --json --output cut.json", *faulty)
    assert run.status == 1
    assert run.err.splitlines()[-1] == "error: step 'x.raises' failed: KeyError: 'oops'"
    assert (run.json["status"], run.json["weight"]) == ("feasible", 7)
    assert json.loads(Path("cut.json").read_text())["steps"][0]["outcome"] == "failed"


@pytest.mark.parametrize(("step", "bound"), [("x.waits", 2), ("x.sleeps", 0)])
def test_ctrl_c_gives_the_best_cut_and_bound(faulty, step, bound):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, step, "--json", *faulty], **pipes) as process:
        assert process.stderr.readline() == "ready\n"
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=30)
    answer = json.loads(out)
    assert (process.returncode, err) == (130, "")
    assert (answer["status"], answer["weight"], answer["bound"]) == ("feasible", 7, bound)


def test_progress_shows_on_a_terminal_only(cli, faulty):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "TTY_COMPATIBLE": "1", "TTY_INTERACTIVE": "1"}
    command = [*COMMAND, "x.waits", "--time-limit", "30", *faulty]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=theirs, env=environment
    ) as process:
        os.close(theirs)
        shown = b""
        while b"gap 71.43%" not in shown:
            shown += os.read(ours, 1024)
        process.kill()
    os.close(ours)
    assert b"x.waits   best 7   bound 2" in shown
    assert cli("x.waits --time-limit 1.2", *faulty).err == "ready\n"


def test_list_shows_pipelines_steps_and_options(cli):
    out = cli("--list").out
    assert all(word in out for word in ("auto", "paper-bnb", "blocks", "subproblem: ", ".json"))
    assert re.search(r"\n  tabu .*\n.* with: .*\n +handles: .*rules", out)
    assert re.search(r"\n  priced-sets +Another name for connected-sets\.\n  \w", out)


def test_a_small_job_imports_no_heavy_library():
    script = "import sys, budgetcut._cli as c; c.main(); print(*sys.modules)"
    command = [sys.executable, "-c", script, "auto", "ring.csv", "--budget", "6"]
    loaded = set(subprocess.check_output(command, text=True).split())
    heavy = {"networkx", "pulp", "highspy", "rich", "matplotlib", "pandas", "scipy", "openpyxl"}
    assert "numpy" in loaded
    assert not heavy & loaded


@pytest.mark.parametrize("nothing", ["", "null", "''"])
@pytest.mark.parametrize(("key", "value"), [("source", "a"), ("sense", "max"), ("output", "a.csv")])
def test_an_empty_key_is_refused_unless_a_flag_fills_it(cli, key, value, nothing):
    Path("job.yaml").write_text(f"steps: [bnb]\nproblem:\n  budget: 9\n  {key}: {nothing}\n")
    assert cli("job.yaml ring.csv").error.startswith(f"job.yaml, line 4: {key} has no value")
    assert cli(f"job.yaml ring.csv --{key} {value}").status == 0


@pytest.mark.parametrize("flag", ["--source", "--target-where", "--sense", "--limit", "--output"])
def test_an_empty_flag_is_refused(cli, flag):
    assert cli(f"auto ring.csv --budget 9 {flag}=").error == f"{flag} is empty"


@pytest.mark.parametrize("question", ["", " --frontier", " --flow --source a --target c"])
def test_csv_has_no_private_column(cli, question):
    assert cli(f"auto ring.csv --budget 9 --output out.csv{question}").status == 0
    assert ",_" not in Path("out.csv").read_text().splitlines()[0]


def test_ctrl_c_during_the_imports_gives_no_traceback():
    script = """
import signal, sys
sys.addaudithook(lambda _, args: args[:1] == ("numpy",) and signal.raise_signal(signal.SIGINT))
import budgetcut._cli as c; sys.exit(c.main())
"""
    ended = subprocess.run([sys.executable, "-c", script, "--list"], capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (130, "error: interrupted\n")


def test_help_starts_with_the_common_flags_and_lists_each_once(cli):
    flags = re.findall(r"(?m)^  (--[\w-]+)", cli("--help").out)
    assert flags[:3] == ["--budget", "--weight", "--cost"]
    known = (option.opts[0] for option in parameters(bc.Registry()))
    assert sorted(flags) == sorted(flag for flag in known if flag.startswith("--"))
