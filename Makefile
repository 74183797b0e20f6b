# Each target does its own set-up in .venv. `make run ARGS="corpus=texts/"` passes settings to train.py.

NEW_ENOUGH := import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 11))
PYTHON ?= $(shell for name in python3 python3.11 python3.12 python3.13 python3.14 python; do \
	$$name -c '$(NEW_ENOUGH)' >/dev/null 2>&1 && echo $$name && break; done)
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --disable-pip-version-check --no-compile --constraint constraints.txt

.PHONY: run test lint wheel-check dev constraints

run: .venv/.installed
	$(BIN)/python train.py $(ARGS)

test: dev
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile $(ARGS)

lint: dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy src
	$(BIN)/lint-imports

wheel-check: dev
	$(BIN)/python .ci/check_install.py

dev: .venv/.installed-dev

# Pins what .venv holds. A local suffix, as in 2.13.0+cpu, would shut out other machines' builds.
constraints:
	{ echo '# The tested versions, on Python 3.11. `make constraints` renews this file from .venv.'; \
	$(BIN)/python -m pip freeze --exclude-editable | sed 's/+[a-z0-9.]*$$//'; } > constraints.txt

$(BIN)/pip:
	@test -n "$(PYTHON)" || { echo "frameinduce needs Python 3.11 or later, with its venv module (on Debian," \
		"the package python3-venv). Install it, or name it: make PYTHON=/path/to/python3" >&2; exit 2; }
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/.installed
