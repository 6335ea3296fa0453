"""Show a run's progress: a bar on a terminal, and plain lines elsewhere."""

import shutil
import sys

WIDTH = 24


class Progress:
    def __init__(self) -> None:
        self.on_terminal = sys.stdout.isatty()
        self._bar = ""

    def advance(self, done: int, total: int, rule: str) -> None:
        step = rule.replace("_", " ") * (rule != "all")
        if self.on_terminal:
            self.clear()
            bar = f"[{'#' * (WIDTH * done // total):.<{WIDTH}}] {done}/{total} {step}"
            self._bar = bar[: shutil.get_terminal_size().columns - 1]
            print(self._bar, end="", flush=True)
        elif step:
            print(f"[{done}/{total}] {step}", flush=True)

    def clear(self) -> None:
        if self._bar:
            print(f"\r{' ' * len(self._bar)}\r", end="", flush=True)
        self._bar = ""

    def say(self, text: str) -> None:
        self.clear()
        print(text, flush=True)
