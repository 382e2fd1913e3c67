PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
READY := $(VENV)/.ready
OLD_DUCKDB := $(VENV)/duckdb-1.4

.PHONY: demo test lint docs bench clean

demo: $(READY)
	$(BIN)/fishhouse demo

test: $(READY) $(OLD_DUCKDB)
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(READY)
	rm -rf build/demo
	$(BIN)/fishhouse demo build/demo
	$(BIN)/python docs/generate.py build/demo

bench: $(READY)
	set -e; for script in benchmarks/bench_*.py; do $(BIN)/python $$script; done

clean:
	rm -rf $(VENV) build dist logs target warehouse.duckdb

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# The tests open the warehouse with the DuckDB that BI tools bundle.
$(OLD_DUCKDB): | $(READY)
	$(BIN)/pip install --quiet --no-deps --target $@ 'duckdb==1.4.*'
