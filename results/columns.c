#include "results/columns.h"

#include "text/array.h"
#include "text/names.h"
#include <inttypes.h>
#include <string.h>

_Static_assert(sizeof(mb_status) == sizeof(int) && sizeof(mb_verdict) == sizeof(int) &&
                   sizeof(mb_minimum) == sizeof(int),
               "a word column is read as an int");

static const char *status_word(int value) {
    return mb_status_name((mb_status)value);
}

static const char *verdict_word(int value) {
    return mb_verdict_name((mb_verdict)value);
}

const char *mb_minimum_word(int minimum) {
    static const char *const names[] = {"unknown", "global", "local", "none", "best-known"};
    return (size_t)minimum < MB_COUNT(names) ? names[minimum] : NULL;
}

#define COLUMN(field, type)                                                                        \
    { #field, MB_COLUMN_##type, offsetof(mb_row, field), NULL }
#define OUTCOME(field, type)                                                                       \
    { #field, MB_COLUMN_##type, offsetof(mb_row, outcome.field), NULL }
#define IDENTITY(field, type)                                                                      \
    { #field, MB_COLUMN_##type, offsetof(mb_row, identity.field), NULL }
#define WORDS(name, field)                                                                         \
    { #name, MB_COLUMN_WORD, offsetof(mb_row, field), name##_word }

const mb_column mb_columns[MB_COLUMNS] = {
    COLUMN(problem, TEXT),
    COLUMN(transform, TEXT),
    COLUMN(solver, TEXT),
    COLUMN(step, TEXT),
    COLUMN(tol, REAL),
    COLUMN(start, COUNT),
    COLUMN(n, COUNT),
    COLUMN(params, TEXT),
    COLUMN(seed, COUNT),
    COLUMN(jitter, REAL),
    COLUMN(budget, COUNT),
    COLUMN(tau, REAL),
    WORDS(status, outcome.status),
    WORDS(verdict, outcome.verdict),
    OUTCOME(solved, COUNT),
    OUTCOME(f0, REAL),
    OUTCOME(f, REAL),
    OUTCOME(f_best, REAL),
    COLUMN(f_star, REAL),
    OUTCOME(iterations, COUNT),
    OUTCOME(f_evals, COUNT),
    OUTCOME(g_evals, COUNT),
    OUTCOME(h_evals, COUNT),
    OUTCOME(cost, COUNT),
    OUTCOME(cost_to_target, COUNT),
    OUTCOME(stage1_cost, COUNT),
    {"minimum", MB_COLUMN_WORD, offsetof(mb_row, minimum), mb_minimum_word},
    COLUMN(judge, COUNT),
    COLUMN(uses, TEXT),
    IDENTITY(lower, REAL),
    IDENTITY(upper, REAL),
    IDENTITY(x0_hash, COUNT),
    IDENTITY(f1, REAL),
    IDENTITY(f2, REAL),
    IDENTITY(f_noise, REAL),
    COLUMN(relative_jitter, COUNT),
    COLUMN(verdict_budget, COUNT),
    COLUMN(wrong_derivative, TEXT),
    OUTCOME(cut_off, COUNT),
    COLUMN(repeat, COUNT),
    COLUMN(n_free, COUNT),
    IDENTITY(bounds_hash, COUNT),
    OUTCOME(outside_evals, COUNT),
};

void mb_default_columns(mb_row *row) {
    row->judge = MB_FIRST_JUDGE;
    row->uses = "";
    row->identity = MB_UNKNOWN_IDENTITY;
    row->relative_jitter = row->repeat = row->outcome.outside_evals = 0;
    row->verdict_budget = -1;
    row->wrong_derivative = "";
}

static const void *field(const mb_column *column, const void *row) {
    return (const char *)row + column->offset;
}

static void *place(const mb_column *column, void *row) {
    return (char *)row + column->offset;
}

const char *mb_column_text(const mb_column *column, const void *row) {
    const char *text = column->type == MB_COLUMN_WORD
                           ? column->word(*(const int *)field(column, row))
                           : *(const char *const *)field(column, row);
    return text ? text : "";
}

double mb_column_real(const mb_column *column, const void *row) {
    return *(const double *)field(column, row);
}

int64_t mb_column_count(const mb_column *column, const void *row) {
    return *(const int64_t *)field(column, row);
}

bool mb_column_set_text(const mb_column *column, void *row, const char *text, mb_error *error) {
    if (column->type == MB_COLUMN_TEXT) {
        *(const char **)place(column, row) = text;
        return true;
    }
    for (int value = 0; column->word(value); value++) {
        if (mb_same_name(column->word(value), text)) {
            *(int *)place(column, row) = value;
            return true;
        }
    }
    mb_nearest nearest = {.typed = text};
    for (int value = 0; column->word(value); value++)
        mb_nearest_offer(&nearest, column->word(value));
    return MB_UNKNOWN(error, column->name, &nearest);
}

void mb_column_set_real(const mb_column *column, void *row, double value) {
    *(double *)place(column, row) = value;
}

void mb_column_set_count(const mb_column *column, void *row, int64_t value) {
    *(int64_t *)place(column, row) = value;
}

bool mb_check_row(const mb_row *row, mb_error *error) {
    if (row->n < 1 || row->n > MB_MAX_VARIABLES)
        return MB_BAD_INPUT(error, "n is %" PRId64 ", not between 1 and %d", row->n,
                            MB_MAX_VARIABLES);
    if (row->n_free < 0 || row->n_free > row->n)
        return MB_BAD_INPUT(error, "n_free is %" PRId64 ", not between 0 and n", row->n_free);
    if (row->outcome.solved < -1 || row->outcome.solved > 1)
        return MB_BAD_INPUT(error, "solved is not 1, 0 or -1");
    if (row->outcome.cut_off < 0 || row->outcome.cut_off > 1)
        return MB_BAD_INPUT(error, "cut_off is not 1 or 0");
    if (!(row->tol >= 0) || row->start < 0 || row->repeat < 0)
        return MB_BAD_INPUT(error, "tol, start and repeat must be numbers, and not negative");
    const int64_t counts[] = {row->outcome.iterations,  row->outcome.f_evals,
                              row->outcome.g_evals,     row->outcome.h_evals,
                              row->outcome.cost,        row->outcome.cost_to_target,
                              row->outcome.stage1_cost, row->outcome.outside_evals};
    for (size_t i = 0; i < MB_COUNT(counts); i++)
        if (counts[i] < -1)
            return MB_BAD_INPUT(error, "a count is %" PRId64 ", and the least is -1", counts[i]);
    return true;
}
