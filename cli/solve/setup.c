/* From the arguments of `solve` to its problem and its solver. */
#include "cli/solve/job.h"
#include "cli/subject.h"
#include "harness/outside/outside.h"
#include "minimize/request.h"
#include "problems/registry.h"
#include "problems/transform.h"
#include "text/number.h"
#include <string.h>

static bool open_problem(cli_job *job, mb_error *error) {
    if (!job->given)
        job->given = job->opened = mb_problem_from_text(job->title, error);
    if (job->given && job->maximize)
        job->negated = mb_negate(job->given, error);
    return job->given && (job->negated || !job->maximize);
}

/* Each --set as two words. */
static bool split_settings(const cli_args *args, mb_list *words, mb_error *error) {
    const char *setting = NULL;
    for (size_t i = 0; (setting = cli_nth(args, "set", i)); i++) {
        const char *equals = strchr(setting, '=');
        if (!equals)
            return MB_BAD_INPUT(error, "--set takes KEY=VALUE, not '%.100s'", setting);
        char key[128];
        mb_format(key, sizeof key, "%.*s", (int)(equals - setting), setting);
        if (!mb_list_add(words, key, error) || !mb_list_add(words, equals + 1, error))
            return false;
    }
    return true;
}

static bool set_up_run(cli_job *job, const cli_args *args, mb_error *error) {
    const mb_problem *minimised = job->maximize ? job->negated : job->given;
    const char *interval = cli_text(args, "interval");
    double ends[2];
    if (interval && cli_given(args, "x0"))
        return MB_BAD_INPUT(error, "give --x0 or --interval, not both");
    if (interval && cli_given(args, "bounds"))
        return MB_BAD_INPUT(error, "give --bounds or --interval, not both");
    if (interval && mb_is_boxed(minimised))
        return MB_BAD_INPUT(error, "--interval: the problem has bounds; change them by --bounds");
    if (interval && !mb_parse_interval(interval, minimised->n, ends, error))
        return MB_FAIL_AT(error, "--interval: ");
    mb_list words = {0};
    bool ok = cli_point(args, "x0", minimised, &job->x0, error) &&
              cli_bounds(args, minimised, &job->bounds, error) &&
              split_settings(args, &words, error);
    mb_request request = {.start = job->x0,
                          .interval = interval ? ends : NULL,
                          .bounds = job->bounds,
                          .label = cli_text(args, "solver"),
                          .step = cli_text(args, "step"),
                          .settings = (const char *const *)words.items,
                          .setting_count = words.count / 2,
                          .settings_place = "--set: ",
                          .made = job->solver,
                          .open_method = mb_open_solver};
    job->solver = ok ? mb_set_up_run(&request, minimised, &job->posed, &job->peer, error) : NULL;
    job->own_solver = request.made ? NULL : job->solver;
    mb_list_free(&words);
    return job->solver && cli_move_start(&job->posed.problem, &job->x0, &job->start_moved, error);
}

bool cli_set_up(cli_job *job, const cli_args *args, mb_error *error) {
    job->title = cli_operand(args, 0);
    job->maximize = cli_given(args, "maximize");
    job->tuned = cli_given(args, "step") || cli_given(args, "set");
    if (cli_given(args, "step") && cli_given(args, "solver") &&
        strchr(cli_text(args, "solver"), '/'))
        return MB_BAD_INPUT(error, "give the step rule in --solver or in --step, not both");
    if (cli_given(args, "solver") && strchr(cli_text(args, "solver"), ','))
        return MB_BAD_INPUT(error, "--solver takes one name; `minbench run` compares several");
    return (!cli_given(args, "experiment") || cli_plan_one(job, args, error)) &&
           open_problem(job, error) && set_up_run(job, args, error);
}
