#include "cli/study.h"
#include "plots/study/tables.h"
#include <stdlib.h>

static bool write_table(const mb_study *study, mb_table_kind kind, mb_markup markup,
                        mb_buffer *text, mb_error *error) {
    mb_ranking ranking = {0};
    mb_table table = {0};
    bool ok = mb_table_possible(study, kind, error) &&
              (mb_rank(study, MB_ALL_PROBLEMS, &ranking) || MB_NO_MEMORY(error)) &&
              mb_study_table(study, &ranking,
                             (mb_table_choice){kind, false, MB_ALL_PROBLEMS, false}, &table, error);
    if (ok)
        mb_table_write(&table, markup, text);
    mb_table_free(&table);
    free(ranking.standings);
    return ok;
}

static int run(const cli_args *args, mb_error *error) {
    size_t kind = MB_TABLE_SOLVERS;
    size_t format = MB_AS_TEXT;
    size_t count = 0;
    mb_study studies[CLI_MOST_TAUS] = {0};
    mb_buffer text = {0};
    bool ok = cli_choice(args, "kind", &kind, error) &&
              cli_choice(args, "format", &format, error) &&
              cli_studies_by_tau(args, (mb_study_options){0}, studies, &count, error) &&
              (count == 1 || format != MB_AS_CSV ||
               MB_BAD_INPUT(error, "a CSV file holds one table, so give one --tau"));
    if (studies->instances == 0 && !cli_given(args, "kind"))
        kind = MB_TABLE_NO_MINIMUM;
    for (size_t i = 0; ok && i < count; i++) {
        mb_put(&text, i > 0 ? "\n" : "");
        ok = write_table(&studies[i], (mb_table_kind)kind, (mb_markup)format, &text, error);
    }
    if (ok)
        cli_note_doubts(studies, format != MB_AS_CSV);
    for (size_t i = 0; i < count; i++)
        mb_study_free(&studies[i]);
    if (!ok)
        mb_buffer_free(&text);
    return ok ? cli_print(&text, CLI_SUCCESS, error) : CLI_ERROR;
}

static const cli_option options[] = {
    {"kind", MB_TABLE_KINDS, "which table (default solvers)", false},
    {"format", MB_TABLE_FORMATS, "default text; LaTeX needs booktabs", false},
    CLI_STUDY_OPTIONS,
    {0}};

const cli_command cli_table = {
    .name = "table",
    .operands = "RESULTS.h5|COSTS.csv",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Print a table of costs or statistics",
    .details = "solvers: the ranking, with the cost at termination for each tolerance.\n"
               "problems: problem by solver.\n"
               "steps: method by step rule.\n"
               "starts: successes, median, quartiles, confidence interval and ERT, the expected "
               "running time.\n"
               "pairs: cost ratios and Wilcoxon tests among the ten leading solvers.\n"
               "no-minimum: runs that detected that there is none, or reported convergence.\n"
               "Solvers are compared at the finest of the chosen tolerances.",
    .example =
        "minbench table results.h5\n"
        "minbench table results.h5 --kind problems --solvers bfgs,nelder-mead --format latex",
    .options = options,
    .run = run};
