"""Sets ShipDesk up in a private environment inside this checkout, then runs it or its tests.

python packaging/run.py [ARGUMENTS]    the application, or any `shipdesk` command
python packaging/run.py test [...]     the linters and the tests; arguments go to pytest
python packaging/run.py benchmark      the speed figures
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
TOOLS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
OLDEST_PYTHON = (3, 11)


def run(tool: str, *arguments: str, folder: Path | None = ROOT) -> None:
    if status := subprocess.run([str(TOOLS / tool), *arguments], cwd=folder, check=False).returncode:
        sys.exit(status)


def install(extras: str) -> None:
    """Only when what is asked for has changed, so that a later start is quick and needs no network."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed{extras}.txt"
    if stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Setting up {ENVIRONMENT}. The first time, this takes a few minutes.", file=sys.stderr, flush=True)
    if not any(TOOLS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True)
    run("python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}")
    stamp.write_text(wanted, encoding="ascii")


def main(arguments: list[str]) -> None:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("ShipDesk needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    if arguments[:1] == ["test"]:
        install("[dev]")
        run("ruff", "check", ".")
        run("ruff", "format", "--check", ".")
        run("mypy")
        run("lint-imports")
        run("python", "-m", "pytest", *arguments[1:])
    elif arguments[:1] == ["benchmark"]:
        install("[dev]")
        run("python", "-m", "tests.benchmarks", *arguments[1:])
    else:
        install("")
        run("python", "-m", "shipdesk", *arguments, folder=None)


if __name__ == "__main__":
    main(sys.argv[1:])
