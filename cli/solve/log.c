/* Watching a run: the trace file, the step lengths, the table of iterates, and the points that the
 * figures need. */
#include "cli/solve/job.h"
#include "text/array.h"
#include <stdlib.h>
#include <string.h>

/* Each list stops growing here, so that a huge budget cannot exhaust memory. */
enum { MOST_NUMBERS = 1 << 23 };

bool cli_numbers_add(cli_numbers *numbers, const double *values, size_t count) {
    if (!MB_RESERVE(numbers->items, numbers->capacity, numbers->count + count))
        return false;
    mb_copy(count, values, numbers->items + numbers->count);
    numbers->count += count;
    return true;
}

static void keep(cli_log *log, cli_numbers *numbers, const double *values, size_t count) {
    if (numbers->count < MOST_NUMBERS && !cli_numbers_add(numbers, values, count) && !log->failed)
        log->failed = !MB_NO_MEMORY(&log->error);
}

static void write_call(cli_log *log, char kind, int64_t cost, const double *x, double f) {
    mb_putf(&log->row, "%c,%lld,", kind, (long long)cost);
    if (kind == 'f')
        mb_put_number(&log->row, f);
    for (size_t i = 0; i < log->n; i++) {
        mb_put_char(&log->row, ',');
        mb_put_number(&log->row, x[i]);
    }
    mb_put_char(&log->row, '\n');
    log->failed = !mb_output_write(&log->trace, &log->row, &log->error);
}

static void on_call(void *observer, char kind, int64_t cost, const double *x, double f) {
    cli_log *log = observer;
    double value = log->sign * f + 0.0;
    log->cost = cost;
    if (log->tracing && !log->failed)
        write_call(log, kind, cost, x, value);
    if (!log->plotted || kind != 'f')
        return;
    if (log->n == 1)
        keep(log, &log->trials, (double[]){x[0], value}, 2);
    if (f < log->least && mb_box_holds(log->box, x)) {
        log->least = f;
        keep(log, &log->calls, (double[]){(double)cost, value}, 2);
    }
}

static void tabulate(cli_log *log, const double *x, double f) {
    if (log->tabulated && !log->failed &&
        !mb_iterates_add(&log->table, x, log->sign * f, log->cost))
        log->failed = !MB_NO_MEMORY(&log->error);
}

/* A step near the resolution of x is rounding, and says nothing of the method. */
static void on_iterate(void *observer, const double *x, double f) {
    cli_log *log = observer;
    double length = mb_distance(log->n, x, log->previous);
    tabulate(log, x, f);
    if (length > 1e-14 * mb_norm(log->n, x))
        keep(log, &log->steps, &length, 1);
    if (log->plotted && (log->n == 2 || log->n == 3))
        keep(log, &log->iterates, x, log->n);
    mb_copy(log->n, x, log->previous);
    log->previous_f = log->sign * f;
}

static void on_quantity(void *observer, const char *name, double value, const char *word) {
    cli_log *log = observer;
    if (strcmp(name, "end of stage") == 0) {
        mb_copy(log->n, log->previous, log->stage1_x);
        log->stage1_f = log->previous_f;
    }
    mb_iterates_set(&log->table, name, value, word);
}

static void on_shape(void *observer, const double *points, size_t count) {
    cli_log *log = observer;
    if (count == log->n + 1)
        keep(log, &log->shapes, points, count * log->n);
}

/* The solver's own meaning of a name comes first. Any other method's may be reported too, since
   `auto` runs them and their loops are shared. As in `auto`, those with gradients come first. */
static bool expect_quantities(mb_iterates *table, const mb_setup *setup) {
    bool ok = mb_iterates_expect(table, setup->solver.method->description);
    const mb_method *method = NULL;
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; ok && (method = mb_method_at(i)); i++)
            if (pass == 1 || (method->needs & MB_NEEDS_GRADIENT))
                ok = mb_iterates_expect(table, method->description);
    return ok;
}

bool cli_log_open(cli_job *job, const char *trace_path, bool plotted, bool tabulated,
                  mb_error *error) {
    cli_log *log = &job->log;
    size_t n = job->posed.problem.n;
    *log = (cli_log){.n = n,
                     .box = mb_box_of(&job->posed.problem),
                     .sign = job->maximize ? -1 : 1,
                     .plotted = plotted,
                     .least = INFINITY,
                     .tabulated = tabulated,
                     .table = {.n = n,
                               .sign = job->maximize ? -1 : 1,
                               .bounded = mb_is_boxed(&job->posed.problem)},
                     .previous_f = NAN,
                     .previous = calloc(2 * n, sizeof(double))};
    if (!log->previous || !expect_quantities(&log->table, &job->solver->setup))
        return MB_NO_MEMORY(error);
    mb_copy(n, job->posed.problem.start, log->previous);
    mb_box_project(log->box, log->previous);
    log->stage1_x = log->previous + n;
    tabulate(log, log->previous, NAN);
    if (plotted && (n == 2 || n == 3))
        keep(log, &log->iterates, log->previous, n);
    job->options.on_quantity = on_quantity;
    job->options.observer = log;
    job->options.on_iterate = on_iterate;
    job->options.on_call = trace_path || plotted || tabulated ? on_call : NULL;
    job->options.on_shape = plotted && n <= 2 ? on_shape : NULL;
    if (!trace_path)
        return true;
    log->tracing = mb_output_open(&log->trace, trace_path, error);
    mb_put(&log->row, "kind,cost,f");
    for (size_t i = 0; i < n; i++)
        mb_putf(&log->row, ",x%zu", i + 1);
    mb_put_char(&log->row, '\n');
    return log->tracing;
}

/* A stage is one of the two of the practicum, or one method that `auto` ran with its check. */
static void number_stages(mb_iterates *table, const mb_result *result) {
    for (size_t k = 1; result->stage1_iterations >= 0 && k < table->count; k++)
        table->rows[k].stage = (int64_t)k > result->stage1_iterations ? 2 : 1;
    int stage = 0;
    for (size_t a = 0, k = 1; a < result->action_count; a++) {
        stage += result->actions[a].method != NULL;
        for (int64_t i = 0; i < result->actions[a].iterations && k < table->count; i++)
            table->rows[k++].stage = stage;
    }
}

/* Without the slopes that a bound blocks, so that it vanishes at a minimum. */
static double gradient_norm(const cli_job *job, const double *x, double *g) {
    const cli_log *log = &job->log;
    job->given->gradient(job->given->data, x, g);
    for (size_t i = 0; i < log->n && mb_is_boxed(&job->posed.problem); i++)
        g[i] = mb_box_blocks(log->box, i, x[i], -log->sign * g[i]) ? 0 : g[i];
    return mb_norm(log->n, g);
}

bool cli_log_complete(cli_job *job, mb_error *error) {
    cli_log *log = &job->log;
    const mb_problem *given = job->given;
    if (job->result->stage1_cost >= 0 && isnan(log->stage1_f))
        log->stage1_f = given->value(given->data, log->stage1_x);
    double *g = malloc(log->n * sizeof *g);
    if (!g)
        return MB_NO_MEMORY(error);
    for (size_t k = 0; k < log->table.count; k++) {
        mb_iterate_row *row = &log->table.rows[k];
        const double *x = log->table.x + k * log->n;
        row->step = k > 0 ? mb_distance(log->n, x, x - log->n) : NAN;
        if (!mb_box_holds(log->box, x))
            continue;
        if (!isfinite(row->f))
            row->f = given->value(given->data, x);
        if (given->gradient)
            row->g_norm = gradient_norm(job, x, g);
    }
    number_stages(&log->table, job->result);
    free(g);
    return true;
}

bool cli_log_close(cli_log *log, bool keep_trace, mb_error *error) {
    if (keep_trace && log->failed)
        *error = log->error;
    bool ok = keep_trace && !log->failed;
    if (!log->tracing)
        return ok;
    log->tracing = false;
    return mb_output_close(&log->trace, ok && mb_output_write(&log->trace, &log->row, error),
                           error);
}

void cli_log_free(cli_log *log) {
    cli_numbers *lists[] = {&log->steps, &log->iterates, &log->shapes, &log->trials, &log->calls};
    for (size_t i = 0; i < MB_COUNT(lists); i++)
        free(lists[i]->items);
    free(log->previous);
    mb_iterates_free(&log->table);
    mb_buffer_free(&log->row);
}
