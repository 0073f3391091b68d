"""Opens `./aggsplit lab` in Chromium, runs a notebook, and interrupts a long solve."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

from notebooks import ROOT

NOTEBOOK = "06-resource-allocation.ipynb"
LONG_SOLVE = (
    "Solver.using(Tikhonov.method()).maxIterations(Long.MAX_VALUE).listener(Notebook.progress()).solve(example.game())"
)
# Work that the interrupted solve left running would show as a second thread in the driver.
STILL_SOLVING = (
    '"solving: " + Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream)'
    '.anyMatch(frame -> frame.getClassName().equals("org.aggsplit.Driver")) + ", agents: " + example.game().size()'
)


@contextmanager
def lab(folder: Path) -> Iterator[str]:
    """Serves a folder, and yields the address of a file with {} for its name."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    command = [
        str(ROOT / "aggsplit"),
        "lab",
        "--no-browser",
        f"--port={port}",
        f"--ServerApp.root_dir={folder}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    env = {**os.environ, "JUPYTER_TOKEN": token, "JUPYTERLAB_WORKSPACES_DIR": str(folder / ".workspaces")}
    with subprocess.Popen(command, env=env, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.2)
            else:
                sys.exit("./aggsplit lab did not start")
            yield f"http://127.0.0.1:{port}/lab/tree/{{}}?token={token}"
        finally:
            server.terminate()


def choose(page: Page, menu: str, item: str) -> None:
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def run_all(page: Page) -> None:
    idle = page.get_by_text("Java (aggsplit) | Idle")
    # JupyterLab calls the kernel's state unknown until the first cell has run.
    expect(page.get_by_text(re.compile(r"Java \(aggsplit\) \| (Idle|Unknown)"))).to_be_visible()
    choose(page, "Edit", "Clear Outputs of All Cells")
    expect(page.locator(".jp-OutputArea-output")).to_have_count(0)
    choose(page, "Run", "Run All Cells")
    expect(page.locator(".jp-CodeCell").last).to_contain_text("✓")
    expect(idle).to_be_visible()
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)


def run_new_cell(page: Page, code: str) -> None:
    page.locator(".jp-Notebook-footer").click()
    page.locator(".jp-CodeCell .cm-content").last.fill(code)
    page.keyboard.press("Control+Enter")


def exercise(page: Page) -> None:
    run_all(page)
    for shown in [".jp-RenderedImage img", ".jp-OutputArea-output table", "mjx-container"]:
        expect(page.locator(shown).first).to_be_visible()
    run_new_cell(page, LONG_SOLVE)
    outputs = page.locator(".jp-CodeCell").last.locator(".jp-OutputArea-output")
    expect(outputs).to_contain_text("residual")
    expect(outputs).not_to_have_text(outputs.inner_text())
    expect(outputs).to_have_count(1)
    page.locator("[data-command='notebook:interrupt-kernel']").click()
    expect(page.get_by_text("Java (aggsplit) | Idle")).to_be_visible()
    run_new_cell(page, STILL_SOLVING)
    expect(outputs).to_contain_text("solving: false, agents: 1000")


def main() -> None:
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if chromium is None:
        sys.exit("aggsplit: install Chromium or Chrome")
    expect.set_options(timeout=120_000)
    with tempfile.TemporaryDirectory() as name, lab(Path(name)) as address, sync_playwright() as playwright:
        shutil.copy(ROOT / "notebooks" / NOTEBOOK, name)
        # JupyterLab draws only the cells in view, so the window is as tall as the notebook.
        page = playwright.chromium.launch(executable_path=chromium).new_page(viewport={"width": 1300, "height": 12_000})
        page.goto(address.format(NOTEBOOK))
        exercise(page)
    print(f"ok     {NOTEBOOK} ran in the browser, and a long solve was interrupted")


if __name__ == "__main__":
    main()
