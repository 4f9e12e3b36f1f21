/* Watching a run: the trace file, the step lengths, and the points that the figures need. */
#include "cli/solve/job.h"
#include "numerics/vector.h"
#include "text/array.h"
#include <stdlib.h>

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
    if (log->tracing && !log->failed)
        write_call(log, kind, cost, x, value);
    if (!log->plotted || kind != 'f')
        return;
    if (log->n == 1)
        keep(log, &log->trials, (double[]){x[0], value}, 2);
    if (f < log->least) {
        log->least = f;
        keep(log, &log->calls, (double[]){(double)cost, value}, 2);
    }
}

/* A step near the resolution of x is rounding, and says nothing of the method. */
static void on_iterate(void *observer, const double *x, double f) {
    cli_log *log = observer;
    double length = mb_distance(log->n, x, log->previous);
    (void)f;
    if (length > 1e-14 * mb_norm(log->n, x))
        keep(log, &log->steps, &length, 1);
    if (log->plotted && log->n == 2)
        keep(log, &log->iterates, x, 2);
    mb_copy(log->n, x, log->previous);
}

static void on_shape(void *observer, const double *points, size_t count) {
    cli_log *log = observer;
    if (count == log->n + 1)
        keep(log, &log->shapes, points, count * log->n);
}

bool cli_log_open(cli_job *job, const char *trace_path, bool plotted, mb_error *error) {
    cli_log *log = &job->log;
    size_t n = job->posed.problem.n;
    *log = (cli_log){.n = n,
                     .sign = job->maximize ? -1 : 1,
                     .plotted = plotted,
                     .least = INFINITY,
                     .previous = malloc(n * sizeof(double))};
    if (!log->previous)
        return MB_NO_MEMORY(error);
    mb_copy(n, job->posed.problem.start, log->previous);
    if (plotted && n == 2)
        keep(log, &log->iterates, job->posed.problem.start, 2);
    job->options.observer = log;
    job->options.on_iterate = on_iterate;
    job->options.on_call = trace_path || plotted ? on_call : NULL;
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
    mb_buffer_free(&log->row);
}
