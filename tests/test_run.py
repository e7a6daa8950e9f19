"""run.py's bookkeeping, with the slow installer replaced by one that records its calls."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import run
from tests.book import ROOT


@pytest.fixture
def project(tmp_path, monkeypatch):
    root = tmp_path / "my book"
    root.mkdir()
    for name in ("requirements.txt", "pyproject.toml"):
        (root / name).write_text("")
    environment = run.Environment(root)
    environment.calls, environment.outcome = [], lambda: 0

    def call(command, cwd):
        environment.calls.append(command[2])
        if command[2] == "venv":
            python = run.Environment(cwd).python
            python.parent.mkdir(parents=True)
            python.touch()
            return 0
        return environment.outcome()

    monkeypatch.setattr(run.subprocess, "call", call)
    return environment


def test_a_second_run_installs_nothing(project):
    project.ensure()
    project.ensure()
    assert project.calls == ["venv", "pip", "pip"]


def test_two_terminals_install_once(project):
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run.Environment.ensure, [project, project]))
    assert project.calls == ["venv", "pip", "pip"]


def interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize(
    ("outcome", "stop"), [(interrupt, KeyboardInterrupt), (lambda: 1, SystemExit)]
)
def test_an_unfinished_install_is_done_again_from_nothing(project, outcome, stop):
    project.outcome = outcome
    with pytest.raises(stop):
        project.ensure()
    (project.folder / "half-written").touch()
    project.calls, project.outcome = [], lambda: 0
    project.ensure()
    assert project.calls == ["venv", "pip", "pip"]
    assert not (project.folder / "half-written").exists()


def test_new_pins_update_in_place_and_keep_what_the_reader_added(project):
    project.ensure()
    (project.folder / "extra").touch()
    (project.root / "requirements.txt").write_text("numpy==3")
    project.ensure()
    assert project.calls[3:] == ["pip", "pip"] and (project.folder / "extra").exists()


def test_a_moved_folder_gets_a_new_environment(project):
    project.ensure()
    run.Environment(project.root.rename(project.root.with_name("moved"))).ensure()
    assert project.calls[3:] == ["venv", "pip", "pip"]


def test_help_and_a_wrong_command_need_no_install(tmp_path):
    script = shutil.copy(ROOT / "run.py", tmp_path)
    for words, code in [([], 0), (["--help"], 0), (["labb"], 2)]:
        done = subprocess.run(
            [sys.executable, "-S", script, *words], capture_output=True, text=True
        )
        assert done.returncode == code and "lab" in done.stdout + done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["run.py"]
