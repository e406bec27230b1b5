PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

.PHONY: audit test lint formal soak mutants lemma-mutants bench certificates fresh-weights docs

audit: .venv/plain
	$(BIN)/vcmproof audit

test: .venv/with-test
	$(BIN)/pytest -n auto

lint: .venv/with-test .venv/with-lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

formal: .venv/plain
	$(BIN)/python scripts/check_proofs.py

soak: .venv/with-test
	$(BIN)/pytest -n auto -m hypothesis --hypothesis-profile soak --timeout 0

mutants: .venv/with-test .venv/with-mutants
	$(BIN)/python scripts/score_mutants.py

lemma-mutants: .venv/with-mutants
	$(BIN)/python scripts/score_lemmas.py

bench: .venv/with-bench
	$(BIN)/python -m benchmarks.run

certificates: .venv/plain
	$(BIN)/python scripts/write_certificates.py

fresh-weights: .venv/plain
	$(BIN)/python scripts/write_certificates.py --fresh

docs: .venv/plain
	$(BIN)/python scripts/write_errata.py
	$(BIN)/python scripts/write_thresholds.py
	$(BIN)/python scripts/draw_pictures.py

# Each stamp says that the package is installed, plainly or with one of its extras.
.venv/plain: pyproject.toml | $(BIN)/python
	$(INSTALL) .
	touch $@

.venv/with-%: pyproject.toml | $(BIN)/python
	$(INSTALL) '.[$*]'
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv
