#include "cli/lines.h"

#include "problems/registry.h"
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

void cli_put_variables(mb_buffer *out, const mb_problem *problem) {
    if (!problem->variables || strcmp(problem->variables[0], "x1") == 0)
        return;
    cli_put_label(out, "variables");
    for (size_t i = 0; i < problem->n; i++)
        mb_putf(out, "%s%s", problem->variables[i], i + 1 < problem->n ? ", " : "\n");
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
