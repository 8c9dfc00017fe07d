"""Fails unless every dependency may be shipped in a product under MIT OR Apache-2.0.

Cargo names each package's licence by an SPDX expression. All features and platforms are covered,
and so are the dependencies of tests and build scripts. Arguments are passed to `cargo metadata`.
"""

import json
import re
import subprocess
import sys

# Permissive licences that reserve no use. BSD-3-Clause-Clear withholds patent rights.
ALLOWED = {
    "Apache-2.0",
    "Apache-2.0 WITH LLVM-exception",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "MIT",
    "Unicode-3.0",
    "Unlicense",
    "Zlib",
}


def is_allowed(expression: str) -> bool:
    """Whether the allowed licences satisfy the expression. A malformed one fails.

    >>> is_allowed("MIT OR LGPL-2.1-or-later"), is_allowed("GPL-3.0-only/MIT")
    (True, True)
    >>> is_allowed("MIT OR Zlib AND GPL-2.0"), is_allowed("(MIT OR Zlib) AND GPL-2.0")
    (True, False)
    >>> is_allowed("Apache-2.0 WITH LLVM-exception"), is_allowed("MIT WITH Other")
    (True, False)
    >>> any(map(is_allowed, ["BSD-3-Clause-Clear", "GPL-3.0-only", "LGPL-3.0+"]))
    False
    >>> any(map(is_allowed, ["", "MIT OR", "(MIT", "MIT)", "MIT GPL-2.0", "OR OR MIT"]))
    False
    """
    # Old manifests write a slash for OR. The next token is the last of the list.
    tokens: list[str] = re.findall(r"[()]|[^\s()]+", expression.replace("/", " OR "))
    tokens.reverse()

    def take(token: str) -> bool:
        if tokens[-1:] != [token]:
            return False
        tokens.pop()
        return True

    def name() -> str:
        if not tokens or tokens[-1] in {"(", ")", "AND", "OR", "WITH"}:
            raise ValueError(expression)
        return tokens.pop()

    def term() -> bool:
        if take("("):
            allowed = choice()
            if not take(")"):
                raise ValueError(expression)
            return allowed
        licence = name()
        if take("WITH"):
            licence += f" WITH {name()}"
        return licence in ALLOWED

    def conjunction() -> bool:
        allowed = term()
        while take("AND"):
            allowed &= term()
        return allowed

    def choice() -> bool:
        allowed = conjunction()
        while take("OR"):
            allowed |= conjunction()
        return allowed

    try:
        return choice() and not tokens
    except ValueError:
        return False


def main() -> int:
    """Names each package that fails, and returns the exit status."""
    command = ["cargo", "metadata", "--locked", "--all-features", "--format-version=1"]
    cargo = subprocess.run(command + sys.argv[1:], stdout=subprocess.PIPE, check=False)
    if cargo.returncode != 0:
        return cargo.returncode
    packages = json.loads(cargo.stdout)["packages"]
    refused = [each for each in packages if not is_allowed(each["license"] or "")]
    for package in refused:
        licence = package["license"] or "no SPDX licence"
        print(f"{package['name']} {package['version']}: {licence}", file=sys.stderr)
    if refused:
        advice = "Replace these, or read the licence and add it to ALLOWED in"
        print(advice, ".ci/licences.py.", file=sys.stderr)
        return 1
    print(f"The licences of all {len(packages)} packages are allowed.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
