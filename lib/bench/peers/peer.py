"""Solves a benchmark's game file with a Python solver: peer.py SOLVER GAME TOLERANCE RESULT."""

import json
import sys
import time
from pathlib import Path

import central
import stacked


def main(solver: str, game_file: str, tolerance: str, result_file: str) -> None:
    game = stacked.read(Path(game_file))
    name, _, variant = solver.partition(":")
    if name == "nashopt":
        import variational  # It loads JAX, which takes seconds.

        solve = variational.with_nashopt
    else:
        solve = {"osqp": central.with_osqp, "clarabel": central.with_clarabel}[name]
    times: list[float] = []
    while len(times) < 10 and sum(times) < 3:
        started = time.perf_counter()
        strategies = solve(game, float(tolerance), variant)
        times.append(time.perf_counter() - started)
    result = {"seconds": min(times), "strategies": strategies.tolist()}
    Path(result_file).write_text(json.dumps(result), encoding="utf-8")


if __name__ == "__main__":
    main(*sys.argv[1:])
