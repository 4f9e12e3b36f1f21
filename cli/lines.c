#include "cli/lines.h"

#include "problems/registry.h"
#include "text/number.h"
#include <ctype.h>
#include <math.h>
#include <string.h>

enum { MOST_SHOWN = 50 };

void cli_put_label(mb_buffer *out, const char *label) {
    mb_putf(out, "%-14s", label);
}

void cli_put_vector(mb_buffer *out, const char *label, const double *values, size_t count) {
    cli_put_label(out, label);
    for (size_t i = 0; i < count && i < MOST_SHOWN; i++)
        mb_putf(out, "%s%.10g", i ? ", " : "", isnan(values[i]) ? NAN : values[i] + 0.0);
    mb_put(out, count > MOST_SHOWN ? ", ... (--json has all)\n" : "\n");
}

void cli_put_matrix(mb_buffer *out, const char *label, const double *values, size_t n) {
    if (n > MOST_SHOWN) {
        cli_put_label(out, label);
        mb_putf(out, "%zu by %zu (--json has it)\n", n, n);
        return;
    }
    for (size_t i = 0; i < n; i++) {
        cli_put_label(out, i ? "" : label);
        for (size_t j = 0; j < n; j++) {
            double value = values[i * n + j];
            mb_putf(out, j + 1 < n ? "%-15.8g " : "%.8g\n", isnan(value) ? NAN : value + 0.0);
        }
    }
}

static bool has_numbered_variables(const mb_problem *problem) {
    for (size_t i = 0; problem->variables && i < problem->n; i++) {
        char name[32];
        mb_format(name, sizeof name, "x%zu", i + 1);
        if (!mb_same_name(problem->variables[i], name))
            return false;
    }
    return true;
}

void cli_put_variables(mb_buffer *out, const mb_problem *problem) {
    if (has_numbered_variables(problem))
        return;
    cli_put_label(out, "variables");
    for (size_t i = 0; i < problem->n && i < MOST_SHOWN; i++)
        mb_putf(out, "%s%s", i ? ", " : "", problem->variables[i]);
    mb_put(out, problem->n > MOST_SHOWN ? ", ...\n" : "\n");
}

void cli_put_full_name(mb_buffer *out, const char *name) {
    const mb_param *argument = NULL;
    mb_put_bytes(out, name, strcspn(name, ":"));
    for (size_t i = 0; (argument = mb_problem_argument(name, i)); i++) {
        mb_put_char(out, ':');
        for (const char *c = argument->name; *c; c++)
            mb_put_char(out, (char)(*c == ' ' ? '_' : toupper((unsigned char)*c)));
    }
}
