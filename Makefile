# Each target sets up the virtual environment it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run check test smoke lint docs benchmark picture

run: $(VENV)/.app
	$(BIN)/area app $(ARGS)

check: $(VENV)/.checks
	$(BIN)/python -m pytest -n 2 --dist worksteal --ignore=tests/browser $(ARGS)

test: $(VENV)/.checks
	$(BIN)/python -m pytest -n 2 --dist worksteal $(ARGS)

smoke: $(VENV)/.smoke
	xvfb-run -a $(BIN)/python -m pytest -n 2 --dist loadgroup tests/other_browsers/smoke.py $(ARGS)

lint: $(VENV)/.checks node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	node_modules/.bin/biome check --error-on-warnings
	node_modules/.bin/tsc

docs: $(VENV)/.checks
	$(BIN)/python -m scripts.api_reference
	$(BIN)/python -m sphinx --fail-on-warning --nitpicky --quiet docs build/docs

benchmark: $(VENV)/.checks
	$(BIN)/python -m benchmarks.speed

picture: $(VENV)/.checks
	$(BIN)/python -m scripts.pictures

node_modules/.installed: package.json
	@command -v npm >/dev/null || { echo "make lint needs Node.js 18 or later, with npm. Install them." >&2; exit 1; }
	npm install --no-package-lock --no-audit --no-fund --ignore-scripts
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.app: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install -r requirements.txt
	touch $@

$(VENV)/.smoke: $(VENV)/.checks
	$(BIN)/python -m pip install -e ".[smoke]"
	touch $@

$(VENV)/.checks: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -e ".[test,lint,docs]"
	touch $@ $(VENV)/.app
