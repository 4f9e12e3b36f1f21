/* IOHanalyzer's CSV. It wants all runs of one function and algorithm on one grid of evaluations, so
   traces are read off at costs a tenth apart, up to the dearest of those runs. */
#include "results/analysis/study.h"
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
    uint64_t starts;
    mb_index groups;
    int64_t *ends; /* by group */
    size_t count, capacity;
    mb_buffer cells; /* this run's function, algorithm and dimension, which name its group */
    mb_index minima; /* f* by label, where it is to be subtracted */
} grids;

static bool note_axes(mb_exporter *exporter, const mb_record *record, void *context) {
    (void)exporter;
    grids *all = context;
    all->tol = isnan(all->tol) ? record->row.tol : all->tol;
    all->several_tolerances |= record->row.tol != all->tol;
    if ((uint64_t)record->row.start >= all->starts)
        all->starts = (uint64_t)record->row.start + 1;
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
    mb_putf(&all->cells, ",%" PRId64, row->n_free);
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

/* As in a profile: the best value in the file stands for an unknown f*. */
static bool find_minima(mb_exporter *exporter, grids *all, mb_error *error) {
    mb_study study;
    mb_study_options options = {.tau = NAN, .filter = exporter->filter, .stops_only = true};
    bool ok = mb_study_read(&study, exporter->from, &options, error);
    for (size_t i = 0; ok && i < study.problem_count; i++) {
        const mb_study_problem *problem = &study.problems[i];
        ok = mb_has_minimum(&study, i) && isfinite(problem->f_star)
                 ? mb_index_at(&all->minima, problem->label, strlen(problem->label),
                               problem->f_star) ||
                       MB_NO_MEMORY(error)
                 : mb_export_note(exporter, "left out, since it has no minimum to subtract",
                                  problem->label, error);
    }
    mb_study_free(&study);
    return ok && (all->minima.count > 0 ||
                  MB_BAD_INPUT(error, "no chosen run is on a problem with a minimum"));
}

static mb_digits value_text(const mb_exporter *exporter, double f, double f_star) {
    return mb_number_text(exporter->subtract_minimum ? fmax(f - f_star, 0) : f);
}

/* A run that left the basin of a local minimum crosses every target without reaching it. */
static size_t points_that_count(const mb_exporter *exporter, const mb_record *record) {
    const mb_row *row = &record->row;
    bool left = row->minimum == MB_MINIMUM_LOCAL && row->outcome.solved == 0 &&
                row->outcome.f < row->f_star;
    return exporter->subtract_minimum && left ? 0 : record->trace_length;
}

static bool put_run(mb_exporter *exporter, const mb_record *record, void *context) {
    grids *all = context;
    const mb_row *row = &record->row;
    const int64_t *end = end_of_grid(all, row);
    mb_label label = mb_problem_label(row);
    const mb_index_entry *f_star = mb_index_at(&all->minima, label.text, strlen(label.text), NAN);
    if (!end || !f_star)
        return false;
    if (exporter->subtract_minimum && isnan(f_star->value))
        return true;
    mb_digits best =
        value_text(exporter, isnan(row->outcome.f0) ? INFINITY : row->outcome.f0, f_star->value);
    size_t points = points_that_count(exporter, record);
    size_t passed = 0;
    for (int64_t cost = 1;; cost = next_on_grid(cost, *end)) {
        size_t before = passed;
        for (; passed < points; passed++) {
            const mb_trace_point *point = &record->trace[passed];
            if (mb_cost(row->n_free, point->f_evals, point->g_evals, point->h_evals) > cost)
                break;
        }
        if (passed > before)
            best = value_text(exporter, record->trace[passed - 1].f, f_star->value);
        mb_putf(&exporter->text, "%" PRId64 ",%s,%s,%" PRIu64 "\n", cost, best.text,
                all->cells.data, (uint64_t)row->repeat * all->starts + (uint64_t)row->start + 1);
        if (cost == *end)
            return true;
    }
}

bool mb_export_iohanalyzer(mb_exporter *exporter, mb_error *error) {
    grids all = {.tol = NAN};
    mb_put(&exporter->text, "evaluations,fval,function,algorithm,dimension,run\n");
    bool ok = (!exporter->subtract_minimum || find_minima(exporter, &all, error)) &&
              mb_export_each(exporter, MB_READ_ROWS, note_axes, &all, error) &&
              mb_export_each(exporter, MB_READ_ROWS, stretch_grid, &all, error) &&
              mb_export_each(exporter, MB_READ_TRACES, put_run, &all, error);
    mb_index_free(&all.minima);
    mb_index_free(&all.groups);
    mb_buffer_free(&all.cells);
    free(all.ends);
    return ok;
}
