#include "cli/command.h"
#include "cli/input.h"
#include "plots/comparison/report.h"

static const cli_option options[] = {
    {"threshold", "PERCENT", "by how much a cost may rise; 0 by default", false},
    {"thresholds", "FILE", "thresholds for single solvers, as lines of SOLVER = PERCENT", false},
    {"exact", NULL, "fail on any difference, an improvement or a new run too", false},
    {"format", "text|markdown|junit|json", "how to report; text by default", false},
    {0}};

static bool (*const FORMATS[])(mb_compare_report *, mb_error *) = {
    mb_compare_as_text, mb_compare_as_markdown, mb_compare_as_junit, mb_compare_as_json};

static bool read_thresholds(const cli_args *args, mb_thresholds *thresholds, mb_error *error) {
    const char *percent = cli_text(args, "threshold");
    const char *path = cli_text(args, "thresholds");
    if (cli_given(args, "exact") && (percent || path))
        return MB_BAD_INPUT(error, "--exact allows no difference, so it takes no threshold");
    if (percent && !mb_parse_percent(percent, &thresholds->percent, error))
        return MB_FAIL_AT(error, "--threshold: ");
    return !path || mb_thresholds_read(thresholds, path, error);
}

static bool print(const mb_comparison *comparison, size_t format, mb_error *error) {
    mb_output output;
    if (!mb_output_open(&output, NULL, error))
        return false;
    mb_compare_report report = {comparison, &output, {0}};
    bool ok = FORMATS[format](&report, error) && mb_output_write(&output, &report.text, error);
    mb_buffer_free(&report.text);
    return mb_output_close(&output, ok, error);
}

static int run(const cli_args *args, mb_error *error) {
    size_t format = 0;
    mb_thresholds thresholds = {0};
    mb_comparison comparison = {0};
    cli_note_input(cli_operand(args, 0));
    cli_note_input(cli_operand(args, 1));
    cli_note_input(cli_text(args, "thresholds"));
    bool ok = cli_choice(args, "format", &format, error) &&
              read_thresholds(args, &thresholds, error) &&
              mb_compare(&comparison, cli_operand(args, 0), cli_operand(args, 1),
                         cli_given(args, "exact"), &thresholds, error) &&
              print(&comparison, format, error);
    int status = !ok ? CLI_ERROR : mb_comparison_passes(&comparison) ? CLI_SUCCESS : CLI_NEGATIVE;
    mb_comparison_free(&comparison);
    mb_thresholds_free(&thresholds);
    return status;
}

const cli_command cli_compare = {
    .name = "compare",
    .operands = "BASE NEW",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Compare two sets of results, and exit 1 on a regression",
    .details = "Each side is a results file or its exported CSV. A regression is a cost, at "
               "termination or to the target, above the threshold; a run no longer solved; a worse "
               "verdict; or a missing run. Improvements and new runs are listed, and pass "
               "unless --exact is given.",
    .example = "minbench compare baseline.csv results.h5\n"
               "minbench compare old.h5 new.h5 --threshold 5 --format markdown",
    .options = options,
    .run = run,
};
