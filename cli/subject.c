#include "cli/subject.h"

#include "harness/outside/outside.h"
#include "harness/trial/solver.h"
#include "numerics/vector.h"
#include "text/number.h"
#include <stdlib.h>
#include <string.h>

enum { MOST_SHOWN = 50 };

const mb_method *cli_find_solver(const char *name, mb_method **peer, mb_error *error) {
    if (mb_is_peer(name)) {
        *peer = mb_peer_open(name, error);
        return *peer;
    }
    const mb_method *method = mb_find_solver(name, NULL);
    if (method)
        return method;
    mb_nearest nearest = {.typed = name};
    mb_list peers = {0};
    for (size_t i = 0; (method = mb_method_at(i)); i++)
        if (mb_is_solver(method))
            mb_nearest_offer(&nearest, method->name);
    for (size_t i = 0, count = mb_peers_list(&peers, NULL) ? peers.count : 0; i < count; i++)
        mb_nearest_offer(&nearest, peers.items[i]);
    mb_list_free(&peers);
    mb_error_unknown(error, "solver", &nearest);
    return NULL;
}

bool cli_point(const cli_args *args, const char *option, const mb_problem *problem, double **x,
               mb_error *error) {
    const char *text = cli_text(args, option);
    size_t count = 0;
    if (!text)
        return true;
    if (!mb_parse_numbers(text, x, &count, error))
        return MB_FAIL_AT(error, "--%s: ", option);
    if (count == 1) {
        double *all = realloc(*x, problem->n * sizeof *all);
        if (!all)
            return MB_NO_MEMORY(error);
        mb_fill(problem->n, all[0], all);
        *x = all;
        return true;
    }
    return count == problem->n ||
           MB_BAD_INPUT(error, "--%s has %zu numbers, but the problem has %zu variable%s", option,
                        count, problem->n, problem->n == 1 ? "" : "s");
}

void cli_put_variable(mb_buffer *out, const mb_problem *problem, size_t i) {
    if (problem->variables)
        mb_put(out, problem->variables[i]);
    else
        mb_putf(out, "x%zu", i + 1);
}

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
