PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
OLD_DUCKDB := $(VENV)/duckdb-1.4

.PHONY: demo test quick lint hooks docs bench clean

demo: $(READY)
	$(BIN)/fishhouse demo

# The tests start some thousand processes, which PYTHONDONTWRITEBYTECODE would have compile it all.
test: $(READY) $(OLD_DUCKDB)
	$(BIN)/python -m compileall -q src udfs
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

quick: lint
	$(BIN)/pytest --numprocesses 2 --dist loadgroup --no-builds -q -rfE

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

hooks: $(READY)
	$(BIN)/pre-commit install

docs: $(READY)
	rm -rf build/demo
	$(BIN)/fishhouse demo build/demo
	$(BIN)/python docs/generate.py build/demo

bench: $(READY)
	set -e; for script in benchmarks/bench_*.py; do $(BIN)/python $$script; done

clean:
	rm -rf $(VENV) build dist logs target warehouse.duckdb

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))' || { \
		echo "fishhouse needs Python 3.11, 3.12 or 3.13, since dbt 1.11 fails on 3.14."; \
		echo "$(PYTHON) is $$($(PYTHON) --version 2>&1). Name another: make PYTHON=python3.13"; \
		exit 1; } >&2
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# The tests open the warehouse with the DuckDB that BI tools bundle.
$(OLD_DUCKDB): | $(READY)
	$(BIN)/pip install --quiet --no-deps --target $@ 'duckdb==1.4.*'
