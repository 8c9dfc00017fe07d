"""Runs the examples of the last release's manual against this tree, which checks the first promise.

The tests of today's manual do the work, on the old pages. Run this as `.ci/run promise`, after the steps
`test` and `python`, whose builds it uses. Arguments are passed to `cargo test`.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
RELEASE = "9085b4e"


class Break(NamedTuple):
    """An upgrade step, as an edit of an old page, with words of the changelog's entry for it."""

    page: str
    old: str
    new: str
    changelog: str


BREAKS: list[Break] = []

# The tests that run the commands and the C of the manual, by the name of their program.
TESTS = {
    "command": ["readme::examples_print_what_they_show"],
    "standalone": [
        "the_c_examples_run",
        "the_c_of_the_manual_prints_what_it_shows",
        "provers::the_manual_replaces_a_step",
    ],
}


def output(*command: str) -> str:
    return subprocess.check_output(command, cwd=ROOT, encoding="utf-8")


def upgraded_pages() -> dict[str, str]:
    """The text of each page of the release, after the upgrade steps."""
    names = output("git", "ls-tree", "--name-only", RELEASE, "README.md", "docs/").split()
    pages = {name: output("git", "show", f"{RELEASE}:{name}") for name in names if name.endswith(".md")}
    changelog = " ".join((ROOT / "CHANGELOG.md").read_text(encoding="utf-8").split())
    for step in BREAKS:
        if step.old not in pages[step.page] or step.changelog not in changelog:
            sys.exit(f"either the old page or CHANGELOG.md lacks the text of {step}")
        pages[step.page] = pages[step.page].replace(step.old, step.new)
    return pages


def built() -> dict[str, str]:
    """The file of each program in TESTS, and that of the library `jacobi`."""
    cargo = [
        "cargo",
        "test",
        "--locked",
        "--workspace",
        "--no-run",
        "--message-format=json-render-diagnostics",
    ]
    files = {}
    for line in output(*cargo, *(f"--test={name}" for name in TESTS), *sys.argv[1:]).splitlines():
        message = json.loads(line)
        if message["reason"] == "compiler-artifact" and message["target"]["kind"] in (["lib"], ["test"]):
            files[message["target"]["name"]] = message["filenames"][0]
    return files


def passes(manual: str, *command: str) -> bool:
    """Whether a runner of tests succeeds, and has run at least one."""
    environment = {**os.environ, "JACOBI_MANUAL": manual}
    run = subprocess.run(
        command, cwd=ROOT, env=environment, stdout=subprocess.PIPE, encoding="utf-8", check=False
    )
    print(run.stdout, flush=True)
    return run.returncode == 0 and re.search(r"\b[1-9]\d* passed", run.stdout) is not None


def main() -> None:
    pages, files = upgraded_pages(), built()
    rustdoc = ["rustdoc", "--test", "--edition=2024", f"--extern=jacobi={files['jacobi']}"]
    rustdoc.append(f"-Ldependency={Path(files['command']).parent}")
    commands = [[files[program], "--exact", test] for program, tests in TESTS.items() for test in tests]
    commands.append([sys.executable, "-m", "pytest", "-q", "jacobi-python/tests/test_manual.py"])
    with tempfile.TemporaryDirectory() as manual:
        Path(manual, "docs").mkdir()
        for name, text in pages.items():
            Path(manual, name).write_text(text, encoding="utf-8")
            if "```rust" in text:
                commands.append([*rustdoc, str(Path(manual, name))])
        failed = [" ".join(command) for command in commands if not passes(manual, *command)]
    if failed:
        advice = "Mend the tree, or give an upgrade step in CHANGELOG.md and in BREAKS. These failed:"
        sys.exit("\n".join([f"The manual of {RELEASE} no longer works. {advice}", *failed]))
    print(f"The examples of the manual of {RELEASE} still work.")


if __name__ == "__main__":
    main()
