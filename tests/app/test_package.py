import os
import subprocess
import sys

from tests.support import ROOT


def test_an_installed_wheel_runs_the_demo_and_leaves_its_own_folder_alone(tmp_path):
    site = tmp_path / "site"
    offline = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT], check=True
    )
    installed = set(site.rglob("*"))

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    assert str(site) in python(
        "-c", "from fishhouse.project import DBT_PROJECT; print(DBT_PROJECT)"
    )
    assert "14,302 trout" in python("-m", "fishhouse", "demo")
    assert set(site.rglob("*")) == installed
