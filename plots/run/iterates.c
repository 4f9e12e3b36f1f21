#include "plots/run/iterates.h"

#include "plots/run/points.h"
#include "text/array.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 28, NARROW = 7, MIDDLING = 11, WIDE = 17 };

/* The count of columns if there is none of this name. */
static size_t column_of(const mb_iterates *iterates, const char *name) {
    size_t q = 0;
    while (q < iterates->column_count && strcmp(iterates->columns[q].quantity->name, name) != 0)
        q++;
    return q;
}

bool mb_iterates_expect(mb_iterates *iterates, const mb_description *description) {
    if (!description)
        return true;
    if (!mb_iterates_expect(iterates, description->family))
        return false;
    for (const mb_quantity *own = description->quantities; own && own->name; own++) {
        size_t q = column_of(iterates, own->name);
        if (!MB_RESERVE(iterates->columns, iterates->column_capacity, q + 1))
            return false;
        if (q == iterates->column_count)
            iterates->columns[iterates->column_count++] = (mb_own_column){.quantity = own};
    }
    return true;
}

bool mb_iterates_add(mb_iterates *iterates, const double *x, double f, int64_t cost) {
    size_t n = iterates->n, k = iterates->count, width = iterates->column_count;
    iterates->cut = k * (sizeof(mb_iterate_row) + (n + width) * sizeof *x) > MOST_BYTES;
    if (iterates->cut)
        return true;
    if (!MB_RESERVE(iterates->rows, iterates->row_capacity, k + 1) ||
        !MB_RESERVE(iterates->x, iterates->x_capacity, (k + 1) * n) ||
        !MB_RESERVE(iterates->own, iterates->own_capacity, (k + 1) * width))
        return false;
    memcpy(iterates->x + k * n, x, n * sizeof *x);
    iterates->rows[iterates->count++] =
        (mb_iterate_row){.cost = cost, .stage = 1, .f = f, .g_norm = NAN, .step = NAN};
    for (size_t q = 0; q < width; q++)
        iterates->own[k * width + q] = NAN;
    return true;
}

void mb_iterates_set(mb_iterates *iterates, const char *name, double value, const char *word) {
    if (iterates->cut || iterates->count == 0)
        return;
    size_t k = iterates->count - 1, q = column_of(iterates, name);
    if (word) {
        iterates->rows[k].move = word;
        iterates->has_moves = true;
    } else if (q < iterates->column_count) {
        mb_own_column *column = &iterates->columns[q];
        iterates->own[k * iterates->column_count + q] =
            column->quantity->is_value ? iterates->sign * value : value;
        column->reported = true;
    }
}

typedef struct writer {
    mb_buffer line;
    bool csv;
} writer;

static void put_cell(writer *w, int width, const char *text) {
    if (w->csv)
        mb_putf(&w->line, "%s%s", w->line.length ? "," : "", text);
    else
        mb_putf(&w->line, " %*s", width - 1, *text ? text : "-");
}

static void put_value(writer *w, int width, double value) {
    mb_digits digits = {""};
    if (!isnan(value) && w->csv)
        digits = mb_number_text(value + 0.0);
    else if (!isnan(value))
        mb_format(digits.text, sizeof digits.text, "%.*g", width - 7, value + 0.0);
    put_cell(w, width, digits.text);
}

static void put_count(writer *w, int width, int64_t count) {
    mb_digits digits;
    mb_format(digits.text, sizeof digits.text, "%lld", (long long)count);
    put_cell(w, width, digits.text);
}

static void put_headings(writer *w, const mb_iterates *iterates) {
    put_cell(w, NARROW, "k");
    put_cell(w, NARROW, "stage");
    for (size_t i = 0; i < iterates->n; i++) {
        char name[24];
        mb_format(name, sizeof name, "x%zu", i + 1);
        put_cell(w, WIDE, name);
    }
    put_cell(w, WIDE, "f");
    put_cell(w, MIDDLING, "g_norm");
    put_cell(w, MIDDLING, "step");
    put_cell(w, NARROW + 1, "cost");
    for (size_t q = 0; q < iterates->column_count; q++)
        if (iterates->columns[q].reported)
            put_cell(w, WIDE - 2, iterates->columns[q].quantity->name);
    if (iterates->has_moves)
        put_cell(w, MIDDLING, "move");
}

static void put_row(writer *w, const mb_iterates *iterates, size_t k) {
    const mb_iterate_row *row = &iterates->rows[k];
    put_count(w, NARROW, (int64_t)k);
    put_count(w, NARROW, row->stage);
    for (size_t i = 0; i < iterates->n; i++)
        put_value(w, WIDE, iterates->x[k * iterates->n + i]);
    put_value(w, WIDE, row->f);
    put_value(w, MIDDLING, row->g_norm);
    put_value(w, MIDDLING, row->step);
    put_count(w, NARROW + 1, row->cost);
    for (size_t q = 0; q < iterates->column_count; q++)
        if (iterates->columns[q].reported)
            put_value(w, WIDE - 2, iterates->own[k * iterates->column_count + q]);
    if (iterates->has_moves)
        put_cell(w, MIDDLING, row->move ? row->move : "");
}

bool mb_iterates_write(const mb_iterates *iterates, const char *path, mb_error *error) {
    writer w = {.csv = strcmp(path, "-") != 0};
    mb_output output;
    if (!mb_output_open(&output, path, error))
        return false;
    bool ok = true;
    for (size_t line = 0; ok && line <= iterates->count; line++) {
        if (line == 0)
            put_headings(&w, iterates);
        else
            put_row(&w, iterates, line - 1);
        mb_put(&w.line, w.csv || line < iterates->count ? "\n" : "\n\n");
        ok = mb_output_write(&output, &w.line, error);
    }
    mb_buffer_free(&w.line);
    return mb_output_close(&output, ok, error);
}

bool mb_plot_iterates(mb_figure_folder *figures, const mb_iterates *iterates,
                      const mb_run_heading *heading, mb_error *error) {
    enum { ROOM = MB_MOST_POINTS + MB_MOST_POINTS / 2 };
    double at[ROOM], step[ROOM], g_norm[ROOM];
    size_t count = 0;
    bool sloped = false;
    for (size_t k = 0; k < iterates->count && count < ROOM;
         k = mb_next_kept(k, iterates->count, MB_MOST_POINTS)) {
        at[count] = (double)k;
        step[count] = iterates->rows[k].step;
        g_norm[count] = iterates->rows[k].g_norm;
        sloped |= g_norm[count++] > 0;
    }
    size_t first_stage = 0;
    while (first_stage < iterates->count && iterates->rows[first_stage].stage == 1)
        first_stage++;
    mb_series_kind kind = count > 100 ? MB_LINES : MB_LINES_POINTS;
    mb_series series[] = {
        {MB_SAY(heading, "length of the step", "длина шага"), kind, count, at, .y = step},
        {iterates->bounded
             ? MB_SAY(heading, "norm of the projected gradient", "норма проекции градиента")
             : MB_SAY(heading, "norm of the gradient", "норма градиента"),
         kind, count, at, .y = g_norm}};
    mb_mark mark = {MB_SAY(heading, "stage 2 begins", "начало этапа 2"), (double)first_stage - 1};
    mb_figure figure = {
        .name = "convergence",
        .title = heading->title,
        .note = heading->outcome,
        .x = {.label = MB_SAY(heading, "iteration k", "номер итерации k"),
              .marks = &mark,
              .mark_count = first_stage < iterates->count},
        .y = {.label = MB_SAY(heading, "length or norm", "длина или норма"), .log = true},
        .series = series,
        .series_count = sloped ? 2 : 1};
    return mb_plot_figure(figures, &figure, error);
}

void mb_iterates_free(mb_iterates *iterates) {
    free(iterates->rows);
    free(iterates->x);
    free(iterates->columns);
    free(iterates->own);
}
