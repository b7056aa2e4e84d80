# `make` builds the database and answers the saved duties. gearcat/workspace.mk has those rules.
# This file adds the environment and the checks.

PYTHON ?= python3
BIN := .venv/bin
GEARCAT := $(BIN)/gearcat
INSTALLED := .venv/installed
DEV := .venv/installed-dev
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e
NEEDS := $(INSTALLED)

include gearcat/workspace.mk

.PHONY: install test lint current bench demo

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "gearcat needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(INSTALL) .
	@$(BIN)/python -m compileall -q gearcat pipeline selection
	@touch $@

$(DEV): $(INSTALLED)
	$(INSTALL) '.[dev]'
	@touch $@

install: $(DEV)

test: $(DEV)
	$(BIN)/pytest -q -n 2 --dist loadfile

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The committed extracted/ and validated/ must be what the code makes of raw/.
current: $(INSTALLED)
	$(GEARCAT) build --force > /dev/null
	@changed=$$(git status --porcelain -- raw extracted validated); [ -z "$$changed" ] || \
		{ echo "$$changed"; echo 'These differ from the commit. Run make, and commit them.'; exit 1; }

bench: $(DEV) catalog.duckdb
	$(BIN)/python -m benchmarks $(ONLY)

demo: $(INSTALLED)
	$(BIN)/python examples/demo.py
