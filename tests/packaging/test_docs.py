"""The manual's snippets run and print what it shows, its links lead somewhere, and it is current.

Running this file writes the tables of docs/steps.md.
"""

import contextlib
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import budgetcut as bc
from budgetcut._cli import entry
from budgetcut._cli.listing import described
from budgetcut._plugins.hooks import STEP_METHODS
from budgetcut_study._cli import main as run_study

ROOT = Path(__file__).parents[2]
MANUAL = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
STEPS = ROOT / "docs/steps.md"
BLOCK = re.compile(r"(?ms)^```(\w*)\n(.*?)^```$")
PUBLIC_DATA = (
    "power/scigrid-de/buses.csv",
    "power/scigrid-de/lines.csv",
    "power/scigrid-de/transformers.csv",
    "power/pglib_opf_case118_ieee.m",
    "topology_zoo/Geant2012.graphml",
)
# These are the tests themselves, or are run by `.ci/installs` and by the benchmarks' own tests.
RUN_ELSEWHERE = re.compile(r"\bpytest\b|\bpip install\b|-m benchmarks\b")
CLUSTER = "## On a cluster"


def text_of(page):
    return page.read_text(encoding="utf-8")


class Reader:
    """Follows a page from top to bottom, in a folder that looks like a clone.

    A block whose first line is a comment with a file's name is saved as that file. Any other YAML
    is a pipeline. A block of text holds lines that the block before it must have printed.
    """

    def __init__(self, capsys):
        self._capsys, self._names, self._printed = capsys, {"__name__": __name__}, None
        self.lacking, self.unused = set(), set()
        shutil.copytree(ROOT / "examples", "examples")
        for file in map(Path, PUBLIC_DATA):
            if folder := os.environ.get("BUDGETCUT_DATA"):
                shutil.copy(folder / file, file.name)
            else:
                self.lacking.add(file.name)
        self.has_skipped = False

    def follow(self, language, code):
        if language in ("", "text"):
            return self._compare(code)
        words = set(re.findall(r"[\w./-]+", code))
        self.unused -= words
        if file := re.match(r"# (\w+\.\w+)\n", code):
            Path(file[1]).write_text(code, encoding="utf-8")
            self.unused.add(file[1])
        if words & self.lacking:
            self.lacking.update(file.groups() if file else ())
            self._printed, self.has_skipped = None, True
            return
        match language:
            case "python":
                if "import pandapower" in code:
                    pytest.importorskip("pandapower")
                exec(code, self._names)
            case "sh":
                for line in code.replace("\\\n", " ").splitlines():
                    if not RUN_ELSEWHERE.search(line):
                        self._run(shlex.split(line.removeprefix("uv run "), comments=True))
            case "yaml" if not file:
                Path("shown.yaml").write_text(code, encoding="utf-8")
                self._run(["run-pipeline", "shown.yaml", "examples/lines.csv", "--budget", "45"])
            case _:
                assert language in ("yaml", "cpp")
        self._printed = "".join(self._capsys.readouterr())

    def _run(self, command):
        match command:
            case ["run-pipeline", *arguments]:
                assert entry.run(arguments) == 0, command
            case ["run-study", *arguments]:
                with pytest.raises(SystemExit) as ended:
                    run_study([*arguments, "--workers", "1"])
                assert ended.value.code == 0, command
            case ["python", script, *arguments]:
                subprocess.run([sys.executable, ROOT / script, *arguments], check=True)
            case ["cd", folder]:
                os.chdir(folder)
            case _:
                pytest.fail(f"nothing runs {command}")

    def _compare(self, shown):
        if self._printed is not None:
            printed = [line.split() for line in self._printed.splitlines()]
            missing = [line for line in shown.splitlines() if line and line.split() not in printed]
            assert missing == [], self._printed


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_snippets_run_and_print_what_is_shown(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    reader = Reader(capsys)
    for language, code in BLOCK.findall(text_of(page).split(CLUSTER)[0]):
        reader.follow(language, code)
    assert reader.unused == set()
    if reader.has_skipped:
        pytest.skip("some snippets need the public data in BUDGETCUT_DATA")


@pytest.mark.skipif(os.name != "posix" or not shutil.which("openssl"), reason="it needs openssl")
def test_the_cluster_runs_a_study_as_shown(tmp_path):
    pytest.importorskip("distributed")
    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    section = text_of(ROOT / "docs/studies.md").split(CLUSTER)[1]
    script = "".join(code for _, code in BLOCK.findall(section))
    script = script.replace("HOST:8786", address).replace(":8787", ":0")
    script = re.sub(r"(?m)^dask .*", r"\g<0> &", script)
    (tmp_path / "study.yaml").write_text("graphs: [{generator: torus, side: 3}]\nbudgets: [inf]")
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    variables = {**os.environ, "HOME": str(tmp_path), "PATH": path}
    shell = subprocess.Popen(
        ["bash", "-ec", script], cwd=tmp_path, env=variables, start_new_session=True
    )
    try:
        assert shell.wait(300) == 0
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(shell.pid, signal.SIGKILL)
    assert "optimal" in text_of(tmp_path / "results.csv")


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", BLOCK.sub("", text_of(page)))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize(
    "page",
    [*MANUAL, ROOT / "CHANGELOG.md", ROOT / "benchmarks/README.md"],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_links_lead_to_files_and_headings(page):
    links = re.findall(r'(?:\]\(|src=")(?!http)([^)#"]*)#?([^)"]*)', BLOCK.sub("", text_of(page)))
    for file, anchor in links:
        target = page.parent / (file or page.name)
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), (file, anchor)


def test_the_readme_points_to_every_page():
    readme = text_of(MANUAL[0])
    assert [page.name for page in MANUAL[1:] if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize("file", sorted(ROOT.glob("examples/pipelines/*")), ids=lambda f: f.name)
def test_example_pipelines_reach_a_proof(cli, file):
    answer = cli(file, "--json").json
    assert answer.get("complete") or answer["status"] == "optimal"


def test_the_power_flow_rule_is_shown_as_it_is():
    code = text_of(ROOT / "examples/grid/power_flow_rule.py")
    shown = code[code.index("@attrs.frozen") : code.index("@bc.hookimpl")]
    assert shown in text_of(ROOT / "docs/plugins.md")


def page_of_steps():
    """The page's introduction, and then what `--list` says of each bundled step."""
    lines = [text_of(STEPS).split("-->")[0] + "-->"]
    catalogue = bc.Registry().catalogue
    for kind in STEP_METHODS:
        lines += ["", f"## {kind.capitalize()}s", ""]
        lines += ["| step | what it does | handles | options |", "| --- | --- | --- | --- |"]
        for name, (summary, *details) in described(catalogue.classes(kind)).items():
            if "." not in name:
                declared = dict(detail.split(": ", 1) for detail in details)
                options = f"`{declared['with'][1:-1]}`" if "with" in declared else ""
                lines.append(
                    f"| `{name}` | {summary} | {declared.get('handles', '')} | {options} |"
                )
    return "\n".join(lines) + "\n"


def test_the_tables_of_steps_are_current():
    assert text_of(STEPS) == page_of_steps(), "run `python tests/packaging/test_docs.py`"


if __name__ == "__main__":
    STEPS.write_text(page_of_steps(), encoding="utf-8")
