/* The survey of the user's function, and what to show of a run that ran away. */
#include "cli/solve/job.h"

#include "minimize/survey/survey.h"

/* A run that is still under way this far out, in sizes of the start, has run away. */
static const double FAR = 1e3;

double cli_start_size(const cli_job *job) {
    return mb_max(mb_max_norm(job->log.n, job->posed.problem.start), 1);
}

bool cli_ran_away(const cli_job *job) {
    const mb_result *result = job->result;
    bool unbounded =
        job->survey.trend == MB_IS_UNBOUNDED || job->survey.trend == MB_SEEMS_UNBOUNDED;
    bool stationary = result->verdict == MB_VERDICT_SADDLE || result->verdict == MB_VERDICT_MAXIMUM;
    return !cli_succeeded(job) &&
           (result->status == MB_UNBOUNDED || result->verdict == MB_VERDICT_UNBOUNDED ||
            (unbounded && !stationary &&
             mb_max_norm(result->n, result->x) > FAR * cli_start_size(job)));
}

/* Outside code may be slow, and on a bound an answer is no stationary point. */
bool cli_survey(cli_job *job, mb_error *error) {
    const cli_log *log = &job->log;
    if (cli_has_outside_problem(job) || (log->box.count > 0 && cli_succeeded(job)))
        return true;
    mb_surveyed run = {.problem = job->given,
                       .sign = log->sign,
                       .box = log->box,
                       .iterates = log->table.x,
                       .iterate_count = log->table.count,
                       .x = job->result->x,
                       .f = cli_user_value(job, job->result->f),
                       .succeeded = cli_succeeded(job)};
    if (!mb_survey_formula(&run, &job->survey, error))
        return false;
    return job->survey.starts == 0 || !(run.succeeded || cli_ran_away(job)) ||
           mb_find_basin(&run, &job->survey, error);
}

const double *cli_centre(const cli_job *job) {
    if (!cli_ran_away(job))
        return job->result->x;
    if (job->survey.left_basin)
        return job->survey.basin.x;
    return job->survey.count > 0 ? job->survey.points[0].x : job->posed.problem.start;
}
