"""Progress bars, which appear only for calls that take a while."""

import math
from typing import Any

from tqdm import tqdm

_SHARE = "{desc}: {percentage:3.0f}%|{bar}| {n:.4g} of {total:.4g} [{elapsed}<{remaining}]"


class Bar:
    """One bar for each phase in turn."""

    def __init__(self, shown: bool) -> None:
        self._shown = shown
        self._phase = ""
        self._bar: Any = None

    def show(self, phase: str, reached: float = 0, goal: float = math.nan) -> None:
        known = goal > 0
        if phase != self._phase:
            self.close()
            self._phase = phase
            self._bar = tqdm(
                desc=phase, total=goal if known else None, initial=reached, disable=not self._shown, delay=1,
                miniters=0, leave=False, bar_format=_SHARE if known else "{desc} [{elapsed}]",
            )
        self._bar.update((min(reached, goal) if known else reached) - self._bar.n)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
