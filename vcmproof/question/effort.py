"""How much a question is worth."""

from dataclasses import dataclass
from math import inf

from vcmproof.deadline import NEVER, Deadline
from vcmproof.work_limit import WorkLimit


@dataclass(frozen=True, slots=True)
class Effort:
    deadline: Deadline = NEVER
    is_thorough: bool = False
    """Whether the work limits are lifted, so that only the deadline ends a search."""
    percent: int = 100
    """Of the usual work limits."""

    def work(self, steps: int) -> WorkLimit:
        """A fresh limit for one method, which usually gets so many steps."""
        return WorkLimit(inf if self.is_thorough else steps * self.percent // 100, self.deadline)
