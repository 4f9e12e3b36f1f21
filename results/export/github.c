/* For github-action-benchmark's customSmallerIsBetter: one number for each solver. */
#include "numerics/elementary.h"
#include "results/export/formats.h"
#include "results/pool.h"
#include "text/array.h"
#include "text/json.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct mean {
    const char *label;
    double log_sum;
    size_t runs, failures;
} mean;

typedef struct means {
    mb_pool labels;
    mean *at;
    size_t count, capacity;
} means;

static bool is_failure(const mb_row *row) {
    return row->solved == 0 || mb_outside_failed(row->status);
}

static bool add_run(mb_exporter *exporter, const mb_record *record, void *context) {
    (void)exporter;
    means *all = context;
    const mb_row *row = &record->row;
    mb_label name = mb_solver_label(row);
    const char *label = mb_pool_add(&all->labels, name.text, strlen(name.text));
    if (!label || !MB_RESERVE(all->at, all->capacity, all->count + 1))
        return false;
    if (mb_pool_index(label) == all->count)
        all->at[all->count++] = (mean){.label = label};
    mean *solver = &all->at[mb_pool_index(label)];
    /* Dearer than any run can be, so that giving up early never looks like a gain. */
    double cost = is_failure(row) ? 2 * (double)row->budget : (double)row->cost;
    solver->log_sum += mb_log(fmax(cost, 1));
    solver->runs++;
    solver->failures += is_failure(row);
    return true;
}

static void put_mean(mb_buffer *out, const mean *solver) {
    mb_put(out, "\n{");
    mb_json_text_member(out, "name", solver->label);
    mb_json_text_member(out, "unit", "evaluations");
    mb_json_key(out, "value");
    mb_putf(out, "%.12g", mb_exp(solver->log_sum / (double)solver->runs));
    mb_json_key(out, "extra");
    mb_putf(out, "\"geometric mean of %zu runs; %zu failed and count as twice the budget\"}",
            solver->runs, solver->failures);
}

bool mb_export_github(mb_exporter *exporter, mb_error *error) {
    means all = {0};
    bool ok = mb_export_each(exporter, MB_READ_ROWS, add_run, &all, error);
    mb_put_char(&exporter->text, '[');
    for (size_t i = 0; i < all.count; i++) {
        mb_put(&exporter->text, i > 0 ? "," : "");
        put_mean(&exporter->text, &all.at[i]);
    }
    mb_put(&exporter->text, "\n]\n");
    mb_pool_free(&all.labels);
    free(all.at);
    return ok;
}
