import os
import subprocess

import budgetcut as bc

PROGRAM = """
#include <budgetcut/contraction.hpp>
#include <budgetcut/meter.hpp>
int main() { return budgetcut::UnionFind(7).count(); }
"""


def test_a_stranger_can_build_on_the_shipped_headers(tmp_path):
    (tmp_path / "a.cpp").write_text(PROGRAM)
    command = [os.environ.get("CXX", "c++"), "-std=c++20", "-I", bc.get_include(), "a.cpp"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "a.out"]).returncode == 7
