#include "results/analysis/stored_runs.h"

#include "results/analysis/gather.h"
#include "results/same_problem.h"
#include "text/csv.h"
#include "text/number.h"
#include <math.h>
#include <string.h>

static const unsigned char COSTS[] = {
#include "reference-costs.csv.inc"
};

static const unsigned char FALLS[] = {
#include "reference-falls.csv.inc"
};

/* The columns of both, then of each. Among the costs, a solver has each of the rest, in which an
   empty cell is no run and inf a failure. */
enum { PROBLEM, TRANSFORM, N, F0, F_STAR };
enum { TAU = F_STAR + 1, FIRST_SOLVER };
enum { FIXED = F_STAR + 1, BOUNDS_HASH, SOLVER, FALLS_OF_RUN };

const mb_budget_rule mb_stored_budgets[MB_STORED_BUDGETS] = {
    {500, 500}, {3000, 3000}, {0, 5000}, {0, 20000}};

const mb_rival mb_rivals[MB_RIVALS] = {
    {"prima-newuoa", MB_USES_VALUES, .budget = MB_COST_20000},
    {"prima-uobyqa", MB_USES_VALUES, .optional = true, .budget = MB_COST_20000},
    {"prima-bobyqa", MB_USES_VALUES, .budget = MB_COST_20000},
    {"cobyqa", MB_USES_VALUES, .budget = MB_500_SIMPLICES},
    {"cma-es", MB_USES_VALUES, .budget = MB_500_SIMPLICES},
    {"scipy-l-bfgs-b-fd", MB_USES_VALUES, .budget = MB_COST_20000},
    {"cg-descent", MB_USES_DERIVATIVES, .optional = true},
    {"scipy-l-bfgs-b", MB_USES_DERIVATIVES, .optional = true},
    {"dfo-ls", MB_USES_RESIDUAL_VALUES, .optional = true, .budget = MB_500_SIMPLICES},
    {"scipy-slsqp-fd", MB_USES_PIECE_VALUES, .optional = true, .budget = MB_500_SIMPLICES},
    {"nonopt", MB_USES_DERIVATIVES, .optional = true, .budget = MB_3000_SIMPLICES},
};

static size_t rival_named(const char *name) {
    size_t k = 0;
    while (k + 1 < MB_RIVALS && strcmp(mb_rivals[k].name, name) != 0)
        k++;
    return k;
}

/* Its place in the study, or the number of problems. */
static size_t find_problem(const mb_study *study, const mb_row *row) {
    mb_label label = mb_problem_label(row);
    size_t i = 0;
    while (i < study->problem_count && strcmp(study->problems[i].label, label.text) != 0)
        i++;
    return i;
}

static bool keep_row(mb_study *study, const mb_row *row, mb_row *kept, mb_error *error) {
    *kept = *row;
    kept->problem = mb_study_string(study, row->problem);
    kept->transform = mb_study_string(study, row->transform);
    return (kept->problem && kept->transform) || MB_NO_MEMORY(error);
}

static bool keep_costs(mb_study *study, mb_csv *csv, const mb_row *row, mb_stored *all,
                       mb_error *error) {
    size_t place = find_problem(study, row);
    if (place == study->problem_count || study->problems[place].witness.identity.bounds_hash != 0)
        return true;
    const char *name = NULL;
    bool ok = keep_row(study, row, &all[place].of_costs, error);
    for (size_t i = FIRST_SOLVER; ok && (name = mb_csv_heading(csv, i)); i++) {
        if (!*mb_csv_text(csv, i))
            continue;
        size_t k = rival_named(name);
        all[place].rivals |= 1U << k;
        ok = mb_csv_number(csv, i, &all[place].cost[k], error);
    }
    return ok;
}

typedef bool line_reader(mb_study *study, mb_csv *csv, mb_row row, mb_stored *all, mb_error *error);

static bool take_costs(mb_study *study, mb_csv *csv, mb_row row, mb_stored *all, mb_error *error) {
    if (!mb_csv_number(csv, TAU, &row.tau, error))
        return false;
    if (row.tau != study->tau)
        return true;
    if (!keep_costs(study, csv, &row, all, error))
        return false;
    /* The stored levels of noise and sizes are the defaults, which a sweep may name or leave out.
     */
    mb_label other;
    int length = (int)strcspn(row.transform, ":");
    if (row.transform[length]) {
        mb_format(other.text, sizeof other.text, "%.*s", length, row.transform);
        row.transform = other.text;
    } else {
        mb_format(other.text, sizeof other.text, "%s:%lld", row.problem, (long long)row.n);
        row.problem = other.text;
    }
    return keep_costs(study, csv, &row, all, error);
}

/* A SIF file has many sizes and versions under one name. A table of costs gives at most n, and no
   f*, so it needs the stored one. */
static bool is_same_problem(const mb_study_problem *problem, const mb_row *row) {
    if (!problem->witness_path)
        return (problem->n == 0 || problem->n == row->n || problem->n == row->n_free) &&
               !isnan(row->f_star);
    return !isnan(problem->witness.outcome.f0) && mb_same_problem(&problem->witness, row, NULL);
}

static bool take_falls(mb_study *study, mb_csv *csv, mb_row row, mb_stored *all, mb_error *error) {
    size_t place = find_problem(study, &row);
    int64_t fixed = 0;
    if (place == study->problem_count || study->tau < mb_target_tau[MB_TARGETS - 1])
        return true;
    if (!mb_csv_integer(csv, FIXED, &fixed, error) ||
        !mb_csv_integer(csv, BOUNDS_HASH, &row.identity.bounds_hash, error))
        return false;
    row.n_free -= fixed;
    if (!is_same_problem(&study->problems[place], &row))
        return true;
    mb_stored *runs = &all[place];
    size_t k = rival_named(mb_csv_text(csv, SOLVER));
    runs->base = isnan(row.f_star) ? 0 : row.f_star;
    if (study->problems[place].witness_path) {
        row.outcome.f0 = study->problems[place].witness.outcome.f0;
        row.f_star = study->problems[place].f_star;
    }
    runs->rivals |= 1U << k;
    runs->falls[k] = mb_study_string(study, mb_csv_text(csv, FALLS_OF_RUN));
    return (runs->falls[k] || MB_NO_MEMORY(error)) && keep_row(study, &row, &runs->of_falls, error);
}

static bool read_table(mb_study *study, const unsigned char *bytes, size_t size, line_reader *take,
                       mb_stored *all, mb_error *error) {
    mb_csv *csv =
        mb_csv_from(MB_REFERENCE, bytes, size - 1, (const char *const[]){"problem", NULL}, error);
    bool ok = csv != NULL;
    for (bool more = false; ok && (ok = mb_csv_next(csv, &more, error)) && more;) {
        mb_row row = {.problem = mb_csv_text(csv, PROBLEM),
                      .transform = mb_csv_text(csv, TRANSFORM),
                      .step = "none",
                      .params = "",
                      .seed = 1,
                      .identity = MB_UNKNOWN_IDENTITY};
        ok = mb_csv_integer(csv, N, &row.n, error) && mb_csv_integer(csv, N, &row.n_free, error) &&
             mb_csv_number(csv, F0, &row.outcome.f0, error) &&
             mb_csv_number(csv, F_STAR, &row.f_star, error) && take(study, csv, row, all, error);
    }
    mb_csv_close(csv);
    return ok;
}

bool mb_read_stored(mb_study *study, mb_stored *all, mb_error *error) {
    return read_table(study, COSTS, sizeof COSTS, take_costs, all, error) &&
           read_table(study, FALLS, sizeof FALLS, take_falls, all, error);
}
