"""Compares what the last release offered with what this tree offers, for `.ci/promises`.

The arguments are the name of a comparison, the old thing and the new one. Each comparison lists what
was lost, and anything may be added.
"""

import ast
import csv
import json
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

# Estimates choose the method and the parameters of a proof, so these keys stay but their values may change.
CHOSEN = {"method", "t", "s", "pairs"}


def run(command: list[str | Path], folder: str | Path = ".") -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def features(old: Path, new: Path) -> Iterator[str]:
    def offered(tree: Path) -> set[str]:
        packages = json.loads(run(["cargo", "metadata", "--no-deps", "--format-version=1"], tree))["packages"]
        names = {f"{each['name']}/{name}" for each in packages for name in each["features"]}
        defaults = [(each["name"], each["features"].get("default", [])) for each in packages]
        return names | {f"{crate}/{name} by default" for crate, listed in defaults for name in listed}

    return (f"the feature {name}" for name in sorted(offered(old) - offered(new)))


def flags(old: Path, new: Path) -> Iterator[str]:
    """Compares the commands, their flags, and the values that a flag lists."""

    def offered(program: Path) -> set[str]:
        listing = run([program, "--help"]).split("\nCommands:\n")[1].split("\n\n")[0]
        found = set()
        for command in set(re.findall(r"^  (\S+)", listing, re.MULTILINE)) - {"help"}:
            found.add(command)
            options = run([program, command, "--help"]).split("\nOptions:\n")[1].split("\nExample")[0]
            for entry in re.split(r"^ {2}(?:-\w, | {4})(?=--)", options, flags=re.MULTILINE)[1:]:
                flag = f"{command} {entry.split()[0]}"
                listed = re.findall(r"\[possible values: (.*?)\]", " ".join(entry.split()))
                found |= {flag} | {f"{flag} {value}" for each in listed for value in each.split(", ")}
        return found

    before = offered(old)
    assert "sums --format json" in before, "the help has a layout that this does not read"
    return iter(sorted(before - offered(new)))


def lost_json(old: object, new: object, place: str) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"the key {place}.{key}"
            elif key not in CHOSEN:
                yield from lost_json(value, new[key], f"{place}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (first, second) in enumerate(zip(old, new, strict=True)):
            yield from lost_json(first, second, f"{place}[{index}]")
    elif old != new or type(old) is not type(new):
        yield f"the value of {place}"


def lost_output(old: str, new: str, is_csv: bool) -> Iterator[str]:
    """JSON may gain keys, CSV may gain columns on the right, and other text may gain lines."""
    if is_csv:
        before, after = (list(csv.reader(text.splitlines())) for text in (old, new))
        if before != [row[: len(before[0])] for row in after]:
            yield "a column or a row"
    elif old.startswith("{"):
        old_lines, new_lines = ([json.loads(line) for line in text.splitlines()] for text in (old, new))
        yield from lost_json(old_lines, new_lines, "lines")
    else:
        rest = iter(new.splitlines())
        if missing := [line for line in old.splitlines() if line not in rest]:
            yield f"the line {missing[0]!r}"


def output(old: Path, new: Path, *lists: Path) -> Iterator[str]:
    """Runs each command line with both programs, each of which has a folder for its files."""
    with tempfile.TemporaryDirectory() as old_folder, tempfile.TemporaryDirectory() as new_folder:
        for line in (line for path in lists for line in path.read_text(encoding="utf-8").splitlines()):
            # A line that ends with several formats runs once with each.
            start, _, formats = line.partition(" --format ")
            for end in [["--format", name] for name in formats.split()] or [[]]:
                words = shlex.split(start) + end
                before, after = run([old, *words], old_folder), run([new, *words], new_folder)
                losses = lost_output(before, after, "csv" in end)
                yield from (f"{loss} in `{shlex.join(words)}`" for loss in losses)


def headers(old: Path, new: Path) -> Iterator[str]:
    """Compares constants and structs as text. The compiler compares the types of all other names."""

    def code(path: Path) -> str:
        return re.sub(r"/\*.*?\*/|//[^\n]*", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)

    def definitions(text: str) -> set[str]:
        found = re.findall(r"#define [^\n]*|\w+ = \d+|typedef struct[^{;]*\{.*?\} \w+;", text, re.DOTALL)
        return {" ".join(each.split()) for each in found}

    for header in sorted(old.glob("*.h")):
        if not (new / header.name).exists():
            yield header.name
            continue
        yield from sorted(definitions(code(header)) - definitions(code(new / header.name)))
        rest = re.sub(r'^#.*|^extern "C" \{|^\}$', "", code(header), flags=re.MULTILINE)
        declarations = re.sub(r"(typedef struct|enum)[^{;]*\{.*?\}[^;]*;", "", rest, flags=re.DOTALL)
        for declaration in declarations.split(";")[:-1]:
            name = re.findall(r"(\w+)\s*(?:[(\[]|$)", declaration.strip())[0]
            probe = f'#include "{header.name}"\nchar probe[sizeof &{name}];\n{declaration};\n'
            compiler = ["cc", "-fsyntax-only", "-I", str(new), "-x", "c", "-"]
            if subprocess.run(compiler, input=probe, text=True, check=False).returncode != 0:
                yield " ".join(declaration.split())


def python_names(body: list[ast.stmt], prefix: str) -> Iterator[str]:
    """Each public name, and each way in which a caller may pass a parameter or leave it out."""
    classes = {node.name: node for node in body if isinstance(node, ast.ClassDef)}

    def is_public(name: str) -> bool:
        return not name.startswith("_") or name.endswith("_")

    def members(node: ast.ClassDef, owner: str) -> Iterator[str]:
        """A class also offers its public bases, and whatever it inherits, even from a private one."""
        yield from python_names(node.body, f"{owner}.")
        for base in map(ast.unparse, node.bases):
            if is_public(base):
                yield f"{owner} as a subclass of {base}"
            if base in classes:
                yield from members(classes[base], owner)

    for node in body:
        if isinstance(node, ast.ClassDef) and is_public(node.name):
            yield prefix + node.name
            yield from members(node, prefix + node.name)
        elif isinstance(node, ast.FunctionDef) and is_public(node.name):
            name, given = prefix + node.name, node.args
            positional = given.posonlyargs + given.args
            keywords = zip(given.kwonlyargs, given.kw_defaults, strict=True)
            optional = positional[len(positional) - len(given.defaults) :]
            optional += [each for each, default in keywords if default]
            yield name
            yield from (f"{name}({each.arg}=)" for each in given.args + given.kwonlyargs)
            yield from (f"{name}({each.arg} at {at})" for at, each in enumerate(positional))
            yield from (f"{name}(without {each.arg})" for each in optional)
        elif isinstance(node, ast.AnnAssign) and is_public(ast.unparse(node.target)):
            yield prefix + ast.unparse(node.target)
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            yield from (f"{prefix}__all__: {name}" for name in ast.literal_eval(node.value))


def python(old: Path, new: Path) -> Iterator[str]:
    def offered(folder: Path) -> set[str]:
        trees = {path.stem: ast.parse(path.read_text(encoding="utf-8")) for path in folder.glob("*.py*")}
        return {name for module, tree in trees.items() for name in python_names(tree.body, f"{module}.")}

    return iter(sorted(offered(old) - offered(new)))


def main(comparison: str, *paths: str) -> None:
    known: list[Callable[..., Iterator[str]]] = [features, flags, output, headers, python]
    compare = next(each for each in known if each.__name__ == comparison)
    if lost := list(compare(*map(Path, paths))):
        sys.exit(
            "\n  ".join([f"the last release offered these, and this tree does not ({comparison}):", *lost])
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
