"""Every solver that is installed: its proofs, its silence, its end, and the files that it reads."""

import json
import os
import random
import re
import signal
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

import highspy
import pulp
import pytest

import budgetcut as bc
from budgetcut.testing import Example
from budgetcut_ip._outside import solver_name
from instances import opposed_example

from .wide import KINDS, attempt

BELIEVED = ["CBC", "SCIP_PY", "GUROBI", "CPLEX_PY"]
CBC = "PULP_CBC_CMD" if hasattr(pulp, "PULP_CBC_CMD") else "COIN_CMD"


def using(solver):
    try:
        return {"solver": solver_name(CBC if solver == "CBC" else solver.lower())}
    except bc.InputError:
        pytest.skip(f"{solver} is not installed")


def ip(**options):
    return [{"use": "ip", "with": options}]


@pytest.mark.parametrize("solver", BELIEVED)
@pytest.mark.usefixtures("unchecked")
def test_a_believed_solver_proves_the_optimum(solver, notes):
    options = using(solver)
    for kind in KINDS:
        for seed in range(4):
            result, value, optimum = attempt(kind, seed, covers=seed == 0, **options)
            assert (result.status, value) == ("optimal" if optimum else "infeasible", optimum)
    assert set(notes) == {f"the proof rests on {options['solver']}'s floating-point arithmetic"}


@pytest.mark.parametrize("solver", BELIEVED)
@pytest.mark.usefixtures("unchecked")
def test_no_default_gap_is_taken_for_a_proof(solver):
    for seed in range(12):
        dice, base = random.Random(seed), opposed_example(seed, 10, 20, "max", share=3)
        edges = tuple((u, v, 10**6 + dice.randrange(40), cost) for u, v, _, cost in base.edges)
        example = Example(10, edges, base.budget, "max")
        result = bc.solve(example.problem(), ip(**using(solver)))
        assert (result.status, result.weight) == ("optimal", example.optimum())


@pytest.mark.parametrize("model", ["compact", "paper"])
@pytest.mark.usefixtures("unchecked")
def test_another_solver_gives_a_cut_and_no_proof(model):
    example = opposed_example(0, 8, 14, "max")
    result = bc.solve(example.problem(), ip(model=model, **using("GLPK_CMD")))
    assert (result.status, result.weight) == ("feasible", example.optimum())


def command(folder, solver, example):
    lines = ["source,target,weight,cost", *(",".join(map(str, edge)) for edge in example.edges)]
    (folder / "graph.csv").write_text("\n".join(lines))
    (folder / "steps.yaml").write_text(json.dumps(ip(write="model.lp", **using(solver))))
    arguments = f"steps.yaml graph.csv --sense max --budget {example.budget} --json".split()
    (scratch := folder / "scratch").mkdir()
    return subprocess.Popen(
        [Path(sysconfig.get_path("scripts"), "run-pipeline"), *arguments],
        cwd=folder,
        env=os.environ | {"TMPDIR": str(scratch)},
        stdout=subprocess.PIPE,
    )


@pytest.mark.parametrize("solver", ["HiGHS", *BELIEVED, "GLPK_CMD"])
def test_standard_output_holds_only_the_answer(tmp_path, solver):
    example = opposed_example(0, 8, 14, "max")
    output, _ = command(tmp_path, solver, example).communicate()
    assert json.loads(output)["weight"] == example.optimum()
    assert not list((tmp_path / "scratch").iterdir())


def test_what_c_prints_during_a_solve_is_discarded_and_nothing_else():
    code = """if True:
        import ctypes
        from budgetcut_ip._printing import silenced_printf
        with silenced_printf:
            with silenced_printf:
                print("python", flush=True)
            ctypes.CDLL(None).puts(b"during")
        ctypes.CDLL(None).puts(b"after")
        """
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("python\nafter\n", "")


def until(condition):
    deadline = time.monotonic() + 60
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


@pytest.mark.parametrize("solver", ["CBC", "SCIP_PY"])
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_solver_ends_with_the_command(tmp_path, solver, ending):
    psutil = pytest.importorskip("psutil")
    started = command(tmp_path, solver, opposed_example(0, 300, 1500, "max", share=2))

    def descendants():
        return psutil.Process(started.pid).children(recursive=True)

    def seconds_computed():
        return sum(each.cpu_times().user for each in descendants())

    def ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    try:
        until((tmp_path / "model.lp").exists)
        before = seconds_computed()
        until(lambda: seconds_computed() > before + 1)
        family = descendants()
    finally:
        started.send_signal(ending)
    output, _ = started.communicate()
    until(lambda: all(map(ended, family)))
    assert not list((tmp_path / "scratch").iterdir())
    if ending == signal.SIGINT:
        assert (started.returncode, json.loads(output)["interrupted"]) == (130, True)


def read_by_highs(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(path) == highspy.HighsStatus.kOk
    highs.run()
    return highs.getObjectiveValue()


def read_by_cbc(path):
    program = pulp.getSolver(using("CBC")["solver"]).path
    subprocess.run([program, path, "-solve", "-solution", f"{path}.sol"], capture_output=True)
    return float(re.match(r"Optimal - objective value (\S+)", Path(f"{path}.sol").read_text())[1])


def read_by_scip(path):
    model = pytest.importorskip("pyscipopt").Model()
    model.readProblem(path)
    model.optimize()
    return model.getObjVal()


def read_by_cplex(path):
    model = pytest.importorskip("cplex").Cplex(path)
    model.solve()
    return model.solution.get_objective_value()


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("read", [read_by_highs, read_by_cbc, read_by_scip, read_by_cplex])
@pytest.mark.parametrize("suffix", ["lp", "mps"])
@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("model", ["compact", "paper"])
def test_a_written_model_has_the_optimum_and_none_of_the_names(
    tmp_path, model, sense, suffix, read
):
    example = opposed_example(1, 6, 10, sense, share=2)
    edges = [(f"\nEnd {u}", f"\nEnd {v}", *rest) for u, v, *rest in example.edges]
    path = tmp_path / f"model.{suffix}"
    problem = bc.Problem(bc.Graph.from_edges(edges), example.budget, sense)
    bc.solve(problem, ip(model=model, write=str(path)))
    sign = -1 if (sense, suffix) == ("max", "mps") else 1
    assert round(read(str(path))) == sign * example.optimum()
    assert "End 0" not in path.read_text()
