# BENCHMARKS.md and its figures under docs/figures.
.PHONY: benchmarks-md bench-full

benchmarks-md: build
	$(MINBENCH) run experiments/bench.ini --force -o $(OUT)/results.h5
	scripts/benchmarks.py write --minbench $(MINBENCH) --results $(OUT)/results.h5

# The peers' counts differ between machines, so this sweep leaves a committed table of costs, from
# which benchmarks-md takes its last section.
bench-full: build
	$(MINBENCH) run experiments/full.ini --force -o $(OUT)/full.h5
	$(MINBENCH) table $(OUT)/full.h5
	$(MINBENCH) report $(OUT)/full.h5 -o $(OUT)/full-report
	scripts/benchmarks.py summarise --minbench $(MINBENCH) --results $(OUT)/full.h5
	@echo "Renewed results/full-costs.csv; 'make benchmarks-md' takes it into BENCHMARKS.md."
