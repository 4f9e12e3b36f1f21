# The regression gate.
.PHONY: baseline baseline-runs check-regression

BASELINE_RUNS = $(OUT)/baseline.h5

baseline-runs: build
	@mkdir -p $(OUT)
	@$(MINBENCH) run experiments/baseline.ini --force -o $(BASELINE_RUNS)

check-regression: baseline-runs
	@$(MINBENCH) compare results/baseline.csv $(BASELINE_RUNS)

# Sorted, so that a diff shows the same whatever the order of the experiment's lists.
baseline: baseline-runs
	$(MINBENCH) export $(BASELINE_RUNS) --format csv -o $(OUT)/baseline.csv
	head -n 1 $(OUT)/baseline.csv >$(OUT)/baseline.sorted
	tail -n +2 $(OUT)/baseline.csv | LC_ALL=C sort >>$(OUT)/baseline.sorted
	mv $(OUT)/baseline.sorted results/baseline.csv
