# The regression gate. COMPARE_FLAGS passes options such as `--format markdown` to compare.
.PHONY: baseline baseline-runs check-regression

BASELINE_RUNS = out/baseline.h5

baseline-runs: build
	@mkdir -p out
	@$(MINBENCH) run experiments/baseline.ini --force -o $(BASELINE_RUNS) >&2

check-regression: baseline-runs
	@$(MINBENCH) compare results/baseline.csv $(BASELINE_RUNS) $(COMPARE_FLAGS)

# Sorted, so that a diff shows the same whatever the order of the experiment's lists.
baseline: baseline-runs
	$(MINBENCH) export $(BASELINE_RUNS) --format csv -o out/baseline.csv
	{ head -n 1 out/baseline.csv && tail -n +2 out/baseline.csv | LC_ALL=C sort; } >out/baseline.sorted
	mv out/baseline.sorted results/baseline.csv
