"""Executes the notebooks through the kernel, and fails on any error or standard-error output."""

import argparse
import json
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
OUTPUT = ROOT / "target" / "notebooks"
MOST_BYTES = 600_000

Notebook = dict[str, Any]


def nbconvert(arguments: list[str], env: dict[str, str] | None = None) -> str:
    done = subprocess.run(
        ["jupyter", "nbconvert", *arguments], env=env, capture_output=True, encoding="utf-8", check=False
    )
    if done.returncode != 0:
        sys.exit(f"jupyter nbconvert {' '.join(arguments)} failed:\n{done.stderr[-3000:]}")
    return done.stdout


def execute(source: Path, kernel: str, env: dict[str, str] | None = None) -> Notebook:
    settings = {"kernel_name": kernel, "timeout": 300, "record_timing": False, "coalesce_streams": True}
    flags = [f"--ExecutePreprocessor.{key}={value}" for key, value in settings.items()]
    notebook: Notebook = json.loads(
        nbconvert(["--to=notebook", "--execute", "--allow-errors", "--stdout", *flags, str(source)], env)
    )
    return notebook


def faults(notebook: Notebook) -> list[str]:
    found = []
    for number, cell in enumerate(notebook["cells"], 1):
        for output in cell.get("outputs", []):
            if output["output_type"] == "error":
                found.append(f"cell {number}: " + "\n".join(output["traceback"][:8]))
            elif output.get("name") == "stderr":
                found.append(f"cell {number} wrote to standard error: {''.join(output['text'])}")
    return found


def run(source: Path, *, refresh: bool) -> bool:
    started = time.monotonic()
    notebook = execute(source, "aggsplit")
    seconds = time.monotonic() - started
    text = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    size = len(text.encode())
    found = faults(notebook)
    if size > MOST_BYTES:
        found.append(f"it has {size} bytes, and the limit is {MOST_BYTES}")
    if f"{ROOT}/" in text:
        found.append("its output holds the path of this checkout")
    (OUTPUT / source.name).write_text(text, encoding="utf-8")
    if refresh and not found:
        source.write_text(text, encoding="utf-8")
    print(
        f"{'FAILED' if found else 'ok':6} {source.name} ({seconds:.0f} s, {size // 1000} KB)",
        *found[:3],
        sep="\n  ",
        flush=True,
    )
    return not found


def main() -> None:
    parser = argparse.ArgumentParser(prog="aggsplit notebooks", description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of file names, such as 06; all notebooks if none")
    parser.add_argument("--refresh", action="store_true", help="store the new outputs in notebooks/")
    arguments = parser.parse_args()
    sources = [
        path
        for path in sorted((ROOT / "notebooks").glob("*.ipynb"))
        if any(name in str(path.relative_to(ROOT)) for name in arguments.names or [""])
    ]
    if not sources:
        parser.error(f"no notebook matches {arguments.names}")
    OUTPUT.mkdir(parents=True, exist_ok=True)
    passed = [run(source, refresh=arguments.refresh) for source in sources]
    nbconvert(["--to=html", *(str(OUTPUT / source.name) for source in sources)])
    sys.exit(0 if all(passed) else 1)


if __name__ == "__main__":
    main()
