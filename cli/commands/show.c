#include "cli/show/show.h"
#include "cli/subject.h"
#include "harness/outside/outside.h"
#include "minimize/pose.h"
#include "minimize/solver.h"
#include "numerics/box.h"
#include "problems/registry.h"
#include "problems/transform.h"
#include "text/variables.h"
#include <stdlib.h>

static const cli_option options[] = {
    {"at", "X", "the point, as in 1,1; by default the start", false},
    CLI_BOUNDS_OPTION,
    {"json", NULL, "print one JSON object", false},
    {0}};

/* Here a wrong word may be the name of a method or a transformation, as of a problem. */
static void suggest_any_name(const char *word, mb_error *error) {
    const char *name = NULL, *summary = NULL;
    for (size_t i = 0; mb_transform_at(i, &name, &summary); i++) {
        if (mb_same_name(word, name)) {
            MB_BAD_INPUT(error, "'%s' is a transformation, which `minbench list` describes", name);
            return;
        }
    }
    mb_nearest nearest = {.typed = word};
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_method_at(i)); i++)
        mb_nearest_offer(&nearest, method->name);
    mb_problems_offer(&nearest);
    if (mb_find_solver(nearest.best, NULL) || mb_find_step_rule(nearest.best, NULL))
        mb_error_unknown(error, "name", &nearest);
}

static bool check_inside(const mb_problem *problem, const double *x, mb_error *error) {
    for (size_t i = 0; i < problem->n && mb_is_boxed(problem); i++) {
        mb_interval side = mb_box_side(mb_box_of(problem), i);
        mb_digits room;
        if (x[i] < side.low || x[i] > side.high)
            return MB_BAD_INPUT(error, "--at: %s is %s, outside its bounds [%s, %s]",
                                mb_variable_name(problem->variables, i, &room),
                                mb_number_text(x[i]).text, mb_number_text(side.low).text,
                                mb_number_text(side.high).text);
    }
    return true;
}

static bool show_problem(mb_buffer *out, const cli_args *args, mb_error *error) {
    const char *text = cli_operand(args, 0);
    mb_problem *problem = mb_problem_from_text(text, error);
    if (!problem) {
        if (mb_after_prefix(error->message, "unknown problem"))
            suggest_any_name(text, error);
        return false;
    }
    double *x = NULL, *bounds = NULL;
    mb_posed posed;
    bool ok = cli_point(args, "at", problem, &x, error) &&
              cli_bounds(args, problem, &bounds, error) &&
              mb_pose(&posed, problem, (mb_posing){.bounds = bounds}, error) &&
              (x ? check_inside(&posed.problem, x, error)
                 : cli_move_start(&posed.problem, &x, &(bool){0}, error)) &&
              cli_put_problem(out, text, &posed.problem, x ? x : problem->start,
                              cli_given(args, "json"), error);
    free(x);
    free(bounds);
    mb_problem_close(problem);
    return ok;
}

static bool show(mb_buffer *out, const cli_args *args, mb_error *error) {
    const char *name = cli_operand(args, 0);
    mb_method *peer = NULL;
    const mb_method *method = mb_find_step_rule(name, NULL);
    if (!method && !mb_is_peer(name) && !mb_find_solver(name, NULL))
        return show_problem(out, args, error);
    if (!method)
        method = mb_open_solver(name, &peer, error);
    if (!method)
        return false;
    cli_put_method(out, method, cli_given(args, "json"));
    mb_outside_close(peer);
    const char *option = cli_given(args, "at") ? "at" : "bounds";
    return !cli_given(args, option) ||
           MB_BAD_INPUT(error, "--%s is for problems, and %s is a method", option, name);
}

static int run(const cli_args *args, mb_error *error) {
    mb_buffer out = {0};
    if (show(&out, args, error))
        return cli_print(&out, CLI_SUCCESS, error);
    mb_buffer_free(&out);
    return CLI_ERROR;
}

const cli_command cli_show = {
    .name = "show",
    .operands = "NAME|FORMULA",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Describe a problem at a point, or a method and its parameters",
    .example = "minbench show nelder-mead\nminbench show \"x^3 + y^3 - 3x*y\" --at 0,0",
    .options = options,
    .run = run,
};
