# A thin front for CMake. `make deps bench` and `make deps test` are the two to know.
BUILD ?= build
OUT ?= out
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
MINBENCH = $(BUILD)/minbench
CMAKE_BUILD = MAKEFLAGS=--no-print-directory cmake --build $(BUILD) --parallel $(JOBS)

# The goals run in the order given, also under -j; the compiler and the sweep use every core.
.NOTPARALLEL:
.PHONY: build deps configure test bench perf install package clean

build: configure
	@$(CMAKE_BUILD)

deps:
	@scripts/deps install build test peers $(filter perf package benchmarks-md bench-full,$(MAKECMDGOALS))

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
	$(MINBENCH) reproduce --plot $(OUT)/documents
	$(MINBENCH) plot $(OUT)/results.h5 -o $(OUT)/figures
	$(MINBENCH) table $(OUT)/results.h5
	$(MINBENCH) report $(OUT)/results.h5 -o $(OUT)/report
	@echo "The report: $(abspath $(OUT))/report/index.html"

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

clean:
	rm -rf $(BUILD)

include $(wildcard make/*.mk)
