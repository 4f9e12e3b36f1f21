/* IOHanalyzer's CSV. It wants all runs of one function and algorithm on one grid of evaluations, so
   traces are read off at costs a tenth apart, up to the dearest of those runs. */
#include "results/export/formats.h"
#include "text/array.h"
#include "text/csv.h"
#include "text/index.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct grids {
    double tol; /* of the first run; NaN before it */
    bool several_tolerances;
    mb_index groups;
    int64_t *ends; /* by group */
    size_t count, capacity;
    mb_buffer cells; /* this run's function, algorithm and dimension, which name its group */
} grids;

static bool note_tolerance(mb_exporter *exporter, const mb_record *record, void *context) {
    (void)exporter;
    grids *all = context;
    all->tol = isnan(all->tol) ? record->row.tol : all->tol;
    all->several_tolerances |= record->row.tol != all->tol;
    return true;
}

static int64_t *end_of_grid(grids *all, const mb_row *row) {
    char algorithm[sizeof(mb_label) + sizeof(mb_digits) + 8];
    mb_format(algorithm, sizeof algorithm, "%s%s%s", mb_solver_label(row).text,
              all->several_tolerances ? " tol=" : "",
              all->several_tolerances ? mb_number_text(row->tol).text : "");
    mb_buffer_clear(&all->cells);
    mb_csv_put(&all->cells, mb_problem_label(row).text);
    mb_put_char(&all->cells, ',');
    mb_csv_put(&all->cells, algorithm);
    mb_putf(&all->cells, ",%" PRId64, row->n);
    const char *group =
        all->cells.failed ? NULL : mb_intern(&all->groups, all->cells.data, all->cells.length);
    if (!group || !MB_RESERVE(all->ends, all->capacity, all->count + 1))
        return NULL;
    if (mb_interned_number(group) == all->count)
        all->ends[all->count++] = 1;
    return &all->ends[mb_interned_number(group)];
}

static bool stretch_grid(mb_exporter *exporter, const mb_record *record, void *context) {
    (void)exporter;
    int64_t *end = end_of_grid(context, &record->row);
    if (end && record->row.outcome.cost > *end)
        *end = record->row.outcome.cost;
    return end;
}

static int64_t next_on_grid(int64_t cost, int64_t end) {
    int64_t step = cost < 10 ? 1 : cost / 10;
    return step < end - cost ? cost + step : end;
}

static bool put_run(mb_exporter *exporter, const mb_record *record, void *context) {
    grids *all = context;
    const mb_row *row = &record->row;
    const int64_t *end = end_of_grid(all, row);
    if (!end)
        return false;
    mb_digits best = mb_number_text(isnan(row->outcome.f0) ? INFINITY : row->outcome.f0);
    size_t passed = 0;
    for (int64_t cost = 1;; cost = next_on_grid(cost, *end)) {
        size_t before = passed;
        for (; passed < record->trace_length; passed++) {
            const mb_trace_point *point = &record->trace[passed];
            if (mb_cost(row->n, point->f_evals, point->g_evals, point->h_evals) > cost)
                break;
        }
        if (passed > before)
            best = mb_number_text(record->trace[passed - 1].f);
        mb_putf(&exporter->text, "%" PRId64 ",%s,%s,%" PRIu64 "\n", cost, best.text,
                all->cells.data, (uint64_t)row->start + 1);
        if (cost == *end)
            return true;
    }
}

bool mb_export_iohanalyzer(mb_exporter *exporter, mb_error *error) {
    grids all = {.tol = NAN};
    mb_put(&exporter->text, "evaluations,fval,function,algorithm,dimension,run\n");
    bool ok = mb_export_each(exporter, MB_READ_ROWS, note_tolerance, &all, error) &&
              mb_export_each(exporter, MB_READ_ROWS, stretch_grid, &all, error) &&
              mb_export_each(exporter, MB_READ_TRACES, put_run, &all, error);
    mb_index_free(&all.groups);
    mb_buffer_free(&all.cells);
    free(all.ends);
    return ok;
}
