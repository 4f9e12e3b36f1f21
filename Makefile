# A thin front for CMake. `make deps bench` and `make deps test` are the two to know.
BUILD ?= build
OUT ?= out
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
MINBENCH = $(BUILD)/minbench
CMAKE_BUILD = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)

# The goals run in the order given, also under -j; the compiler and the sweep use every core.
.NOTPARALLEL:
.PHONY: build deps configure test bench perf install package wheel clean
.PHONY: baseline baseline-runs check-regression benchmarks-md bench-full bench-cutest check-cutest cutest-minima

build: configure
	@$(CMAKE_BUILD)

deps:
	@scripts/deps install build test peers $(filter perf package wheel benchmarks-md bench-full,$(MAKECMDGOALS))

configure:
	@scripts/deps check build
	@cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)

test:
	@scripts/deps check build test
	@$(MAKE) --no-print-directory build
	@$(CMAKE_BUILD) --target minbench_tests
	$(BUILD)/minbench_tests --jobs $(JOBS)

bench: build
	$(MINBENCH) run experiments/bench.ini --force -o $(OUT)/results.h5
	$(MINBENCH) reproduce --plot $(OUT)/documents >$(OUT)/claims.txt
	$(MINBENCH) plot $(OUT)/results.h5 -o $(OUT)/figures
	$(MINBENCH) table $(OUT)/results.h5 >$(OUT)/table.txt
	$(MINBENCH) report $(OUT)/results.h5 -o $(OUT)/report
	@scripts/bench_summary $(OUT)

perf:
	@scripts/deps check build perf
	@$(MAKE) --no-print-directory build
	@$(CMAKE_BUILD) --target minbench_perf
	cd $(BUILD) && ./minbench_perf $(PARTS)

install: build
	cmake --install $(BUILD) $(if $(PREFIX),--prefix $(PREFIX))

package: build
	@scripts/deps check package
	cd $(BUILD) && cpack -B $(abspath $(OUT))

wheel:
	@scripts/deps check build wheel
	@$(MAKE) --no-print-directory configure
	@$(CMAKE_BUILD) --target minbench_wheel
	@packaging/wheel/pack.py $(BUILD) $(OUT)

clean:
	rm -rf $(BUILD)

# The regression gate.
BASELINES = baseline baseline-transforms baseline-bounds

baseline-runs: build
	@mkdir -p $(OUT)
	@set -e; for b in $(BASELINES); do $(MINBENCH) run experiments/$$b.ini --force -o $(OUT)/$$b.h5; done

check-regression: baseline-runs
	@set -e; for b in $(BASELINES); do $(MINBENCH) compare --exact results/$$b.csv $(OUT)/$$b.h5; done

# Sorted, so that a diff shows the same whatever the order of the experiment's lists.
baseline: baseline-runs
	set -e; for b in $(BASELINES); do \
	    $(MINBENCH) export $(OUT)/$$b.h5 --format csv -o $(OUT)/$$b.csv; \
	    { head -n 1 $(OUT)/$$b.csv; tail -n +2 $(OUT)/$$b.csv | LC_ALL=C sort; } >results/$$b.csv; \
	done

# BENCHMARKS.md and its figures under docs/figures.
benchmarks-md: build
	$(MINBENCH) run experiments/bench.ini --force -o $(OUT)/results.h5
	scripts/benchmarks.py write --minbench $(MINBENCH) --results $(OUT)/results.h5

# The peers' counts differ between machines, so these sweeps leave committed tables of costs, which
# benchmarks-md reads. The second needs SciPy, and the SIF files in the folder $MASTSIF.
SWEEP = set -e; for e in $(1); do $(MINBENCH) run experiments/$$e.ini --force -o $(OUT)/$$e.h5; done
SCIPY = OPENBLAS_NUM_THREADS=1 PYTHONPATH=$(BUILD)/python scripts/scipy_rivals.py

bench-full: build
	$(call SWEEP,full squares nonsmooth)
	$(MINBENCH) table $(OUT)/full.h5
	$(MINBENCH) report $(OUT)/full.h5 -o $(OUT)/full-report
	scripts/kept_costs.py full $(MINBENCH) $(OUT)
	@echo "Renewed the costs in results/; 'make benchmarks-md' takes them into BENCHMARKS.md."

bench-cutest: build
	$(call SWEEP,cutest cutest-prima cutest-squares cutest-bounded cutest-large)
	$(SCIPY) scipy-trf cutest-bounded --dimensions 2 50 --budget '500(n+1)' >$(OUT)/scipy-trf.csv
	set -e; for s in scipy-trust-ncg scipy-newton-cg; do \
	    $(SCIPY) $$s $$(grep -o 'sif:[^, ]*' experiments/cutest-large.ini) --budget '1000(n+1)' >$(OUT)/$$s.csv; \
	done
	$(MINBENCH) report $(OUT)/cutest.h5 -o $(OUT)/cutest-report
	scripts/kept_costs.py cutest $(MINBENCH) $(OUT)

# These two read the SIF files in the folder $MASTSIF; see docs/developing.md.
VALUES ?= results/cutest-values.csv

check-cutest: build
	scripts/cutest_check.py $(BUILD)/libminbench.so $(VALUES)

cutest-minima: build
	scripts/cutest_minima.py $(MINBENCH) $(BUILD)/libminbench.so
