/* A study from a CSV of problem, solver, cost and optionally n and what the solver sees. */
#include "results/analysis/gather.h"

#include "results/analysis/sees.h"
#include "text/csv.h"
#include "text/names.h"
#include <math.h>

typedef struct sheet {
    mb_csv *csv;
    size_t problem, solver, cost, n, sees; /* columns */
    mb_index pairings;
} sheet;

static bool read_row(sheet *in, mb_row *row, double *cost, mb_error *error) {
    *row = (mb_row){.problem = mb_csv_text(in->csv, in->problem),
                    .transform = "none",
                    .solver = mb_csv_text(in->csv, in->solver),
                    .step = "none",
                    .params = "",
                    .minimum = MB_MINIMUM_GLOBAL,
                    .f_star = NAN};
    bool sized = mb_csv_text(in->csv, in->n)[0] != '\0';
    if (!mb_csv_number(in->csv, in->cost, cost, error) ||
        (sized && !mb_csv_integer(in->csv, in->n, &row->n, error)))
        return false;
    bool ok = mb_check_name(row->problem, "problem", error) &&
              mb_check_name(row->solver, "solver", error);
    if (ok && *cost < 0)
        ok = MB_BAD_INPUT(error, "the cost %g is negative; a failure is empty, inf or nan", *cost);
    if (ok && sized && row->n < 1)
        ok = MB_BAD_INPUT(error, "n must be at least 1");
    return ok || mb_csv_blame(in->csv, error);
}

/* A word that is none of ours leaves it unknown: the column may mean something else. */
static void read_sees(const sheet *in, mb_study_solver *solver) {
    for (mb_sees sees = MB_SEES_VALUES; sees < MB_SEES_UNKNOWN; sees++)
        if (mb_same_name(mb_csv_text(in->csv, in->sees), mb_sees_name(sees)))
            solver->sees = sees;
}

static bool add_row(mb_gather *gather, sheet *in, const mb_row *row, double cost, mb_error *error) {
    mb_score *score = mb_gather_row(gather, row, NULL);
    mb_index_entry *seen =
        score ? mb_index_at(&in->pairings, (uint32_t[]){score->problem, score->solver},
                            sizeof(uint32_t[2]), 0)
              : NULL;
    if (!seen)
        return MB_NO_MEMORY(error);
    if (seen->value++ > 0)
        return MB_BAD_INPUT(error, "a second cost for solver '%s' on problem '%s'", row->solver,
                            row->problem);
    mb_study_problem *problem = &gather->study->problems[score->problem];
    if (problem->n != 0 && row->n != 0 && problem->n != row->n)
        return MB_BAD_INPUT(error, "problem '%s' has n = %lld here and %lld above", row->problem,
                            (long long)row->n, (long long)problem->n);
    problem->n = row->n != 0 ? row->n : problem->n;
    read_sees(in, &gather->study->solvers[score->solver]);
    score->solved = isfinite(cost);
    score->spent = score->to_target = score->solved ? cost + 0.0 : INFINITY;
    return true;
}

static bool check_options(const mb_study_options *options, const char *path, mb_error *error) {
    return (isnan(options->tau) && options->metric == MB_METRIC_COST) ||
           MB_BAD_INPUT(error, "'%s' holds one cost a run; --tau and --metric need a results file",
                        path);
}

bool mb_gather_costs(mb_gather *gather, const char *path, mb_error *error) {
    static const char *const required[] = {"problem", "solver", "cost", NULL};
    mb_csv *csv = mb_csv_open(path, required, error);
    if (!csv)
        return false;
    if (mb_csv_column(csv, "cost_to_target") != MB_CSV_ABSENT) {
        mb_csv_close(csv);
        return mb_gather_export(gather, path, error);
    }
    sheet in = {
        .csv = csv,
        .problem = mb_csv_column(csv, "problem"),
        .solver = mb_csv_column(csv, "solver"),
        .cost = mb_csv_column(csv, "cost"),
        .n = mb_csv_column(csv, "n"),
        .sees = mb_csv_column(csv, mb_csv_column(csv, "sees") != MB_CSV_ABSENT ? "sees" : "uses")};
    mb_filter *filter = gather->options->filter;
    gather->study->costs_only = true;
    bool more = false;
    bool ok = check_options(gather->options, path, error);
    while (ok && (ok = mb_csv_next(csv, &more, error)) && more) {
        mb_row row;
        double cost = NAN;
        ok = read_row(&in, &row, &cost, error);
        if (ok && (!filter || mb_filter_accepts(filter, &row)))
            ok = add_row(gather, &in, &row, cost, error) || mb_csv_blame(csv, error);
    }
    mb_index_free(&in.pairings);
    mb_csv_close(csv);
    return ok;
}
