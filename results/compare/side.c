#include "results/compare/side.h"

#include "results/rows.h"
#include "results/same_problem.h"
#include "text/array.h"
#include "text/hash.h"
#include "text/number.h"
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A spreadsheet keeps 15 digits. */
static double as_saved(double value) {
    char text[32];
    mb_format(text, sizeof text, "%.14e", value);
    return mb_strtod(text, NULL);
}

static const char *pooled(mb_index *pool, const char *text) {
    return mb_intern(pool, text, strlen(text));
}

static mb_cohort *new_cohort(mb_cohorts *cohorts, const mb_row *row) {
    mb_cohort cohort = {.tol = as_saved(row->tol),
                        .seed = row->seed,
                        .budget = row->budget,
                        .judge = row->judge,
                        .verdict_budget = row->verdict_budget,
                        .relative_jitter = row->relative_jitter,
                        .jitter = as_saved(row->jitter),
                        .tau = as_saved(row->tau),
                        .minimum = row->minimum,
                        .f_star = row->f_star,
                        .n = row->n,
                        .n_free = row->n_free,
                        .identity = row->identity,
                        .from_csv = row->from_csv};
    cohort.problem = pooled(&cohorts->names, row->problem);
    cohort.transform = pooled(&cohorts->names, row->transform);
    cohort.solver = pooled(&cohorts->names, row->solver);
    cohort.step = pooled(&cohorts->names, row->step);
    cohort.label = pooled(&cohorts->labels, mb_solver_label(row).text);
    bool named = cohort.problem && cohort.transform && cohort.solver && cohort.step;
    mb_cohort *copy = named && cohort.label ? malloc(sizeof *copy) : NULL;
    if (copy)
        *copy = cohort;
    return copy;
}

static uint64_t identity_hash(const mb_row *row) {
    return mb_digest(0, &row->identity, sizeof row->identity);
}

static const mb_cohort *find_cohort(mb_cohorts *cohorts, const mb_row *row) {
    char key[4 * MB_NAME_LIMIT + 320];
    mb_format(key, sizeof key,
              "%a %a %a %a %" PRId64 " %" PRId64 " %" PRId64 " %d %d %d %d %d %d %" PRIx64
              "\n%s\n%s\n%s\n%s",
              row->tol, row->jitter, row->tau, row->f_star, row->seed, row->budget,
              row->verdict_budget, (int)row->relative_jitter, (int)row->minimum, (int)row->judge,
              (int)row->n, (int)row->n_free, row->from_csv, identity_hash(row), row->problem,
              row->transform, row->solver, row->step);
    const char *known = pooled(&cohorts->keys, key);
    if (!known || !MB_RESERVE(cohorts->all, cohorts->capacity, cohorts->count + 1))
        return NULL;
    if (mb_interned_number(known) == cohorts->count) {
        cohorts->all[cohorts->count] = new_cohort(cohorts, row);
        if (!cohorts->all[cohorts->count])
            return NULL;
        cohorts->count++;
    }
    return cohorts->all[mb_interned_number(known)];
}

static bool same_cohort(const mb_row *a, const mb_row *b) {
    return a->problem == b->problem && a->transform == b->transform && a->solver == b->solver &&
           a->step == b->step && a->tol == b->tol && a->seed == b->seed && a->budget == b->budget &&
           a->jitter == b->jitter && a->tau == b->tau && a->minimum == b->minimum &&
           mb_same_number(a->f_star, b->f_star) && a->judge == b->judge &&
           a->verdict_budget == b->verdict_budget && a->relative_jitter == b->relative_jitter &&
           a->n == b->n && a->n_free == b->n_free && identity_hash(a) == identity_hash(b);
}

bool mb_side_read(mb_side *side, const char *path, mb_cohorts *cohorts, mb_error *error) {
    side->path = path;
    mb_rows *rows = mb_rows_open(path, error);
    const mb_cohort *cohort = NULL;
    const mb_row *row = NULL;
    mb_row last = {0};
    bool ok = rows;
    while (ok && (ok = mb_rows_next(rows, &row, error)) && row) {
        if (!same_cohort(row, &last)) {
            cohort = find_cohort(cohorts, row);
            last = *row;
        }
        if (cohort && MB_RESERVE(side->runs, side->capacity, side->count + 1))
            side->runs[side->count++] =
                (mb_keyed_run){cohort, row->start, row->repeat, row->outcome};
        else
            ok = MB_NO_MEMORY(error);
    }
    mb_rows_close(rows);
    return ok;
}

static int cohort_order(const void *left, const void *right) {
    const mb_cohort *a = *(mb_cohort *const *)left;
    const mb_cohort *b = *(mb_cohort *const *)right;
    const char *names[][2] = {{a->solver, b->solver},
                              {a->step, b->step},
                              {a->problem, b->problem},
                              {a->transform, b->transform}};
    for (size_t i = 0; i < MB_COUNT(names); i++)
        if (names[i][0] != names[i][1])
            return strcmp(names[i][0], names[i][1]);
    return (a->tol < b->tol) - (a->tol > b->tol);
}

void mb_cohorts_rank(mb_cohorts *cohorts) {
    mb_cohort **all = cohorts->all;
    if (cohorts->count > 0)
        qsort(all, cohorts->count, sizeof(mb_cohort *), cohort_order);
    for (size_t i = 1; i < cohorts->count; i++)
        all[i]->rank = all[i - 1]->rank + (cohort_order(&all[i - 1], &all[i]) != 0);
}

int mb_run_order(const mb_keyed_run *a, const mb_keyed_run *b) {
    if (a->cohort->rank != b->cohort->rank)
        return a->cohort->rank < b->cohort->rank ? -1 : 1;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return (a->repeat > b->repeat) - (a->repeat < b->repeat);
}

static int by_key(const void *a, const void *b) {
    return mb_run_order(a, b);
}

mb_row mb_run_key(const mb_keyed_run *run) {
    const mb_cohort *cohort = run->cohort;
    return (mb_row){.problem = cohort->problem,
                    .transform = cohort->transform,
                    .solver = cohort->solver,
                    .step = cohort->step,
                    .tol = cohort->tol,
                    .start = run->start,
                    .repeat = run->repeat,
                    .n = cohort->n,
                    .n_free = cohort->n_free,
                    .identity = cohort->identity,
                    .from_csv = cohort->from_csv,
                    .outcome = run->outcome};
}

mb_start_words mb_start_of(const mb_keyed_run *run) {
    mb_start_words words;
    if (run->repeat == 0)
        mb_format(words.text, sizeof words.text, "start %" PRId64, run->start);
    else
        mb_format(words.text, sizeof words.text, "start %" PRId64 ", repeat %" PRId64, run->start,
                  run->repeat);
    return words;
}

bool mb_side_sort(mb_side *side, mb_error *error) {
    if (side->count == 0)
        return MB_BAD_INPUT(error, "'%s' holds no runs", side->path);
    qsort(side->runs, side->count, sizeof *side->runs, by_key);
    for (const mb_keyed_run *run = side->runs + 1; run < side->runs + side->count; run++) {
        if (mb_run_order(run - 1, run) != 0)
            continue;
        mb_row key = mb_run_key(run);
        return MB_BAD_INPUT(error, "'%s' holds a run twice: %s on %s, tol %g, %s", side->path,
                            run->cohort->label, mb_problem_label(&key).text, key.tol,
                            mb_start_of(run).text);
    }
    return true;
}

void mb_cohorts_free(mb_cohorts *cohorts) {
    for (size_t i = 0; i < cohorts->count; i++)
        free(cohorts->all[i]);
    free(cohorts->all);
    mb_index_free(&cohorts->names);
    mb_index_free(&cohorts->labels);
    mb_index_free(&cohorts->keys);
}
