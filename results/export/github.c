/* For github-action-benchmark's customSmallerIsBetter: one number for each solver. */
#include "numerics/elementary.h"
#include "results/export/formats.h"
#include "text/array.h"
#include "text/index.h"
#include "text/json.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct mean {
    const char *label;
    double log_sum;
    size_t runs, failures;
} mean;

typedef struct means {
    mb_index labels;
    mean *at;
    size_t count, capacity;
} means;

static bool is_failure(const mb_row *row) {
    return row->outcome.solved == 0 || mb_outside_failed(row->outcome.status);
}

static bool add_run(mb_exporter *exporter, const mb_record *record, void *context) {
    (void)exporter;
    means *all = context;
    const mb_row *row = &record->row;
    mb_label name = mb_solver_label(row);
    const char *label = mb_intern(&all->labels, name.text, strlen(name.text));
    if (!label || !MB_RESERVE(all->at, all->capacity, all->count + 1))
        return false;
    if (mb_interned_number(label) == all->count)
        all->at[all->count++] = (mean){.label = label};
    mean *solver = &all->at[mb_interned_number(label)];
    /* Dearer than any run can be, so that giving up early never looks like a gain. */
    double cost = is_failure(row) ? 2 * (double)row->budget : (double)row->outcome.cost;
    solver->log_sum += mb_log(fmax(cost, 1));
    solver->runs++;
    solver->failures += is_failure(row);
    return true;
}

static void put_mean(mb_json *json, const mean *solver) {
    mb_digits value;
    char extra[128];
    mb_format(value.text, sizeof value.text, "%.12g",
              mb_exp(solver->log_sum / (double)solver->runs));
    mb_format(extra, sizeof extra,
              "geometric mean of %zu runs; %zu failed and count as twice the budget", solver->runs,
              solver->failures);
    json->new_line = true;
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "name", solver->label);
    mb_json_text(json, "unit", "evaluations");
    mb_json_digits(json, "value", value.text);
    mb_json_text(json, "extra", extra);
    mb_json_close(json, '}');
}

bool mb_export_github(mb_exporter *exporter, mb_error *error) {
    means all = {0};
    bool ok = mb_export_each(exporter, MB_READ_ROWS, add_run, &all, error);
    mb_json json = {.out = &exporter->text};
    mb_json_open(&json, NULL, '[');
    for (size_t i = 0; i < all.count; i++)
        put_mean(&json, &all.at[i]);
    json.new_line = true;
    mb_json_close(&json, ']');
    mb_index_free(&all.labels);
    free(all.at);
    return ok;
}
