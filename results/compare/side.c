#include "results/compare/side.h"

#include "results/rows.h"
#include "text/array.h"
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

static const char *pooled(mb_pool *pool, const char *text) {
    return mb_pool_add(pool, text, strlen(text));
}

static mb_pairing *new_pairing(mb_pairings *pairings, const mb_row *row) {
    mb_pairing pairing = {.tol = as_saved(row->tol),
                          .seed = row->seed,
                          .budget = row->budget,
                          .jitter = as_saved(row->jitter),
                          .tau = as_saved(row->tau),
                          .minimum = row->minimum};
    pairing.problem = pooled(&pairings->names, row->problem);
    pairing.transform = pooled(&pairings->names, row->transform);
    pairing.solver = pooled(&pairings->names, row->solver);
    pairing.step = pooled(&pairings->names, row->step);
    pairing.label = pooled(&pairings->labels, mb_solver_label(row).text);
    bool named = pairing.problem && pairing.transform && pairing.solver && pairing.step;
    mb_pairing *copy = named && pairing.label ? malloc(sizeof *copy) : NULL;
    if (copy)
        *copy = pairing;
    return copy;
}

static const mb_pairing *find_pairing(mb_pairings *pairings, const mb_row *row) {
    char identity[4 * MB_NAME_LIMIT + 256];
    mb_format(identity, sizeof identity, "%a %a %a %" PRId64 " %" PRId64 " %d\n%s\n%s\n%s\n%s",
              row->tol, row->jitter, row->tau, row->seed, row->budget, (int)row->minimum,
              row->problem, row->transform, row->solver, row->step);
    const char *known = pooled(&pairings->identities, identity);
    if (!known || !MB_RESERVE(pairings->all, pairings->capacity, pairings->count + 1))
        return NULL;
    if (mb_pool_index(known) == pairings->count) {
        pairings->all[pairings->count] = new_pairing(pairings, row);
        if (!pairings->all[pairings->count])
            return NULL;
        pairings->count++;
    }
    return pairings->all[mb_pool_index(known)];
}

static bool same_pairing(const mb_row *a, const mb_row *b) {
    return a->problem == b->problem && a->transform == b->transform && a->solver == b->solver &&
           a->step == b->step && a->tol == b->tol && a->seed == b->seed && a->budget == b->budget &&
           a->jitter == b->jitter && a->tau == b->tau && a->minimum == b->minimum;
}

bool mb_side_read(mb_side *side, const char *path, mb_pairings *pairings, mb_error *error) {
    side->path = path;
    mb_rows *rows = mb_rows_open(path, error);
    const mb_pairing *pairing = NULL;
    const mb_row *row = NULL;
    mb_row last = {0};
    bool ok = rows;
    while (ok && (ok = mb_rows_next(rows, &row, error)) && row) {
        if (!same_pairing(row, &last)) {
            pairing = find_pairing(pairings, row);
            last = *row;
        }
        if (pairing && MB_RESERVE(side->runs, side->capacity, side->count + 1))
            side->runs[side->count++] = (mb_outcome){pairing,
                                                     row->start,
                                                     row->cost,
                                                     row->cost_to_target,
                                                     (uint8_t)row->status,
                                                     (uint8_t)row->verdict,
                                                     (int16_t)row->solved};
        else
            ok = MB_NO_MEMORY(error);
    }
    mb_rows_close(rows);
    return ok;
}

static int pairing_order(const void *left, const void *right) {
    const mb_pairing *a = *(mb_pairing *const *)left;
    const mb_pairing *b = *(mb_pairing *const *)right;
    const char *names[][2] = {{a->solver, b->solver},
                              {a->step, b->step},
                              {a->problem, b->problem},
                              {a->transform, b->transform}};
    for (size_t i = 0; i < MB_COUNT(names); i++)
        if (names[i][0] != names[i][1])
            return strcmp(names[i][0], names[i][1]);
    return (a->tol < b->tol) - (a->tol > b->tol);
}

void mb_pairings_rank(mb_pairings *pairings) {
    mb_pairing **all = pairings->all;
    if (pairings->count > 0)
        qsort(all, pairings->count, sizeof(mb_pairing *), pairing_order);
    for (size_t i = 1; i < pairings->count; i++)
        all[i]->rank = all[i - 1]->rank + (pairing_order(&all[i - 1], &all[i]) != 0);
}

int mb_outcome_order(const mb_outcome *a, const mb_outcome *b) {
    if (a->pairing->rank != b->pairing->rank)
        return a->pairing->rank < b->pairing->rank ? -1 : 1;
    return (a->start > b->start) - (a->start < b->start);
}

static int by_key(const void *a, const void *b) {
    return mb_outcome_order(a, b);
}

mb_row mb_outcome_key(const mb_outcome *run) {
    const mb_pairing *pairing = run->pairing;
    return (mb_row){.problem = pairing->problem,
                    .transform = pairing->transform,
                    .solver = pairing->solver,
                    .step = pairing->step,
                    .tol = pairing->tol,
                    .start = run->start};
}

bool mb_side_sort(mb_side *side, mb_error *error) {
    if (side->count == 0)
        return MB_BAD_INPUT(error, "'%s' holds no runs", side->path);
    qsort(side->runs, side->count, sizeof *side->runs, by_key);
    for (const mb_outcome *run = side->runs + 1; run < side->runs + side->count; run++) {
        if (mb_outcome_order(run - 1, run) != 0)
            continue;
        mb_row key = mb_outcome_key(run);
        return MB_BAD_INPUT(error, "'%s' holds a run twice: %s on %s, tol %g, start %" PRId64,
                            side->path, run->pairing->label, mb_problem_label(&key).text, key.tol,
                            key.start);
    }
    return true;
}

void mb_pairings_free(mb_pairings *pairings) {
    for (size_t i = 0; i < pairings->count; i++)
        free(pairings->all[i]);
    free(pairings->all);
    mb_pool_free(&pairings->names);
    mb_pool_free(&pairings->labels);
    mb_pool_free(&pairings->identities);
}
