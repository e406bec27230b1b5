"""Plant one bug at a time in vcm/, and fail unless `lemmas` alone names enough of them.

The bugs are mutmut's. With arguments, such as `bounds lattice`, only those modules are mutated.
docs/lemmas.md gives the method.
"""

import inspect
import io
import json
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, replace
from difflib import ndiff
from importlib import import_module
from itertools import islice
from types import CodeType, FrameType, FunctionType
from typing import Any

import libcst
from libcst import matchers
from mutmut.mutation.mutators import mutation_operators

from vcmproof.cli.main import run
from vcmproof.deadline import DEFAULT_TIMEOUT, NEVER, Deadline
from vcmproof.report import judging  # noqa: F401  (It loads the statements.)
from vcmproof.report.evidence import Evidence, Proof
from vcmproof.report.isolation import Ending, run_apart
from vcmproof.report.registry import STATEMENTS, Statement
from vcmproof.report.running import FAILED, Runner

METHOD = (
    "validity vectors surds bounds colouring lattice ovs ball metric polygon radio_range "
    "lengths rationals first_fit"
)
SEARCH = "search ring witness"
MARGINS = "margins caps"
LEAST_PERCENT = 90
MOST_CALLS = 4_000_000
"""The work that one mutant meets, in calls. Leaving out evidence can only lower the score."""
LOOP_SECONDS = 3.0
"""In place of the command's allowance, which would make loops most of the cost."""
SURVIVED = "survived"
_CAUSES = {"it raises": "exception", "it does not end": "loop", "it takes more": "memory"}


@dataclass(frozen=True, slots=True)
class Mutant:
    function: FunctionType
    code: CodeType
    change: str

    @contextmanager
    def planted(self) -> Iterator[None]:
        """Swapping the code reaches every module that has imported the function."""
        original, self.function.__code__ = self.function.__code__, self.code
        try:
            yield
        finally:
            self.function.__code__ = original


@dataclass(frozen=True, slots=True)
class Piece:
    """One piece of evidence, and the calls that it makes in sound code. A Z3 proof makes none."""

    statement: Statement
    position: int
    calls: Counter[str]

    def alone(self) -> Statement:
        def evidence() -> Iterator[Evidence]:
            return islice(self.statement.evidence(), self.position, self.position + 1)

        return replace(self.statement, evidence=evidence)


def main(modules: list[str]) -> int:
    pieces = [piece for statement in STATEMENTS.values() for piece in _pieces(statement)]
    outcomes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    examples: dict[str, Mutant] = {}
    for module in modules or f"{METHOD} {SEARCH} {MARGINS}".split():
        for function, definition in _functions(module):
            queue = _most_relevant(pieces, _name(function.__code__))
            for mutant in _mutants(function, definition):
                outcome = _try(mutant, queue)
                outcomes[module][outcome] += 1
                examples.setdefault(outcome, mutant)
                if outcome == SURVIVED:
                    print(f"{module}.{function.__qualname__} survives: {mutant.change}", flush=True)
        print(_score(module, outcomes[module]), flush=True)
    method = sum((outcomes[module] for module in METHOD.split()), Counter[str]())
    print(_score("The report's method", method))
    margins = sum((outcomes[module] for module in MARGINS.split()), Counter[str]())
    print(_score("The margins", margins))
    print(_score("All", sum(outcomes.values(), Counter[str]())))
    ends_well = [_fails_whole_run(m, cause) for cause, m in examples.items() if cause != SURVIVED]
    is_enough = 100 * method[SURVIVED] <= (100 - LEAST_PERCENT) * method.total()
    return 0 if is_enough and all(ends_well) else 1


def _most_relevant(pieces: list[Piece], name: str) -> list[Piece]:
    """Those that give this function the greatest share of their calls, the cheapest first."""
    chosen, work = [], 0
    for piece in sorted(pieces, key=lambda piece: -piece.calls[name] / piece.calls.total()):
        if piece.calls[name] and work + piece.calls.total() <= MOST_CALLS:
            chosen.append(piece)
            work += piece.calls.total()
    return sorted(chosen, key=lambda piece: piece.calls.total())


def _try(mutant: Mutant, queue: list[Piece]) -> str:
    """Why the first evidence to fail does so. That piece goes first for the next mutant."""
    runner = Runner(Deadline(DEFAULT_TIMEOUT), LOOP_SECONDS)
    with mutant.planted():
        for place, piece in enumerate(queue):
            for result in runner.results(piece.alone()):
                if result.outcome == FAILED:
                    queue.insert(0, queue.pop(place))
                    causes = (c for start, c in _CAUSES.items() if result.detail.startswith(start))
                    return next(causes, "wrong answer")
    return SURVIVED


def _fails_whole_run(mutant: Mutant, cause: str) -> bool:
    with mutant.planted(), redirect_stdout(io.StringIO()) as output:
        code = run(["lemmas", "--json"])
    statements = json.loads(output.getvalue())["statements"]
    failed = [each["id"] for each in statements if each["verdict"] == FAILED]
    print(f"The whole command, with one {cause}: exit {code}, {len(failed)} failed statements")
    return code == 1 and bool(failed)


def _score(title: str, outcomes: Counter[str]) -> str:
    named = outcomes.total() - outcomes[SURVIVED]
    return f"{title}: {named} of {outcomes.total()} named {dict(outcomes.most_common())}"


def _pieces(statement: Statement) -> list[Piece]:
    def observe() -> Iterator[tuple[int, Counter[str]]]:
        calls: Counter[str] = Counter()

        def count(frame: FrameType, *_: object) -> None:
            calls[_name(frame.f_code)] += 1

        sys.settrace(count)
        for position, item in enumerate(statement.evidence()):
            if not isinstance(item, Proof):
                if not item.run(NEVER)[0]:
                    raise RuntimeError
                yield position, Counter(dict(calls))
            calls.clear()

    observations, ending = run_apart(observe, NEVER)
    if ending is not Ending.FINISHED:
        raise SystemExit(f"{statement.id} fails before any bug is planted")
    return [Piece(statement, *observation) for observation in observations]


def _name(code: CodeType) -> str:
    return f"{code.co_filename}:{code.co_qualname}"


def _functions(name: str) -> Iterator[tuple[FunctionType, libcst.FunctionDef]]:
    """The module's functions, methods and properties."""
    module = import_module(f"vcmproof.vcm.{name}")
    for node in libcst.parse_module(inspect.getsource(module)).body:
        owner = getattr(module, node.name.value) if isinstance(node, libcst.ClassDef) else module
        for member in node.body.body if isinstance(node, libcst.ClassDef) else [node]:
            if isinstance(member, libcst.FunctionDef):
                found = vars(owner)[member.name.value]
                function: Any = getattr(found, "fget", None) or getattr(found, "func", found)
                yield inspect.unwrap(function), member


def _mutants(function: FunctionType, definition: libcst.FunctionDef) -> Iterator[Mutant]:
    """All that mutmut would make of the body."""
    source = libcst.Module([definition]).code
    for node in matchers.findall(definition.body, matchers.MatchIfTrue(lambda _: True)):
        for kind, _, operator in mutation_operators:
            for other in operator(node) if isinstance(node, kind) else ():
                changed: Any = definition.deep_replace(node, other)
                text = libcst.Module([changed]).code
                (code,) = (
                    constant
                    for constant in compile(text, function.__code__.co_filename, "exec").co_consts
                    if isinstance(constant, CodeType) and constant.co_name == function.__name__
                )
                lines = ndiff(source.splitlines(), text.splitlines())
                yield Mutant(function, code, " ".join(x[1:].strip() for x in lines if x[0] == "+"))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
