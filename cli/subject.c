#include "cli/subject.h"

#include "harness/outside/outside.h"
#include "minimize/solver.h"
#include "numerics/vector.h"
#include "text/number.h"
#include <stdlib.h>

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
