name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # clang-format and clang-tidy change their minds between versions, so the system is fixed.
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install git and make
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v4
      - name: Trust the checkout
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Run every check
        run: bash .ci/run
      - name: Summarise the evaluation counts
        if: ${{ !cancelled() }}
        run: |
          make baseline-runs
          build/minbench compare --exact results/baseline.csv out/baseline.h5 --format markdown \
            >> "$GITHUB_STEP_SUMMARY"
