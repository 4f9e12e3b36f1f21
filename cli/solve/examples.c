/* The job's solver on the two debugging examples of the practicum's section 4. */
#include "cli/solve/job.h"

#include "numerics/vector.h"

static const char *const formulas[MB_EXAMPLES][MB_NOT_POSED] = {
    {[MB_AS_PRINTED] = "x1^2 + x2^2",
     [MB_AS_MAXIMUM] = "max(x1^2 + x2^2, x1^2 + x2^2 - 1)",
     [MB_ON_DIAGONAL] = "2x1^2"},
    {[MB_AS_PRINTED] = "x1^4 + x2^4 - (x1 + x2)^2",
     [MB_AS_MAXIMUM] = "max(x1^4 + x2^4 - (x1 + x2)^2, x1^4 + x2^4 - (x1 + x2)^2 - 1)",
     [MB_AS_SQUARES] = "(x1^2 - 1)^2 + (x2^2 - 1)^2 + (x1 - x2)^2",
     [MB_ON_DIAGONAL] = "2x1^4 - 4x1^2"}};

static const double starts[MB_EXAMPLES][MB_EXAMPLE_STARTS][2] = {{{3, 1.5}, {-1, 2}, {10, -7}},
                                                                 {{2, 0.5}, {-1.5, -0.5}, {0, 0}}};

/* Example e has its minima at plus and minus (e, e). */
static double error_of(size_t e, size_t n, const double *x) {
    double m = (double)e;
    return mb_min(mb_distance(n, x, (double[]){m, m}), mb_distance(n, x, (double[]){-m, -m}));
}

static bool run_from_starts(const cli_job *job, const mb_problem *problem, size_t e,
                            mb_example *example, mb_error *error) {
    mb_result *result = mb_result_new();
    mb_options options = MB_OPTIONS_INIT;
    options.tol = job->options.tol;
    options.budget = job->options.budget;
    bool ok = result || MB_NO_MEMORY(error);
    for (size_t k = 0; ok && k < MB_EXAMPLE_STARTS; k++) {
        options.x0 = starts[e][k];
        ok = mb_minimize(job->solver, problem, &options, result, error);
        if (!ok)
            break;
        mb_example_run *run = &example->runs[k];
        *run = (mb_example_run){.f = result->f - (example->form == MB_AS_SQUARES ? 2 : 0),
                                .error = error_of(e, problem->n, result->x),
                                .iterations = result->iterations,
                                .cost = result->cost,
                                .verdict = result->verdict};
        mb_copy(problem->n, options.x0, run->x0);
        mb_copy(problem->n, result->x, run->x);
    }
    mb_result_free(result);
    return ok;
}

/* In the first form that the solver takes. */
static bool run_example(const cli_job *job, size_t e, mb_example *example, mb_error *error) {
    for (example->form = MB_AS_PRINTED; example->form < MB_NOT_POSED; example->form++) {
        const char *formula = formulas[e][example->form];
        if (!formula)
            continue;
        mb_problem *problem = mb_problem_parse(formula, error);
        if (!problem)
            return false;
        bool taken = mb_solver_accepts(job->solver, problem, NULL);
        bool ok = !taken || run_from_starts(job, problem, e, example, error);
        mb_problem_close(problem);
        if (taken)
            return ok;
    }
    return true;
}

bool cli_run_examples(const cli_job *job, mb_example examples[MB_EXAMPLES], mb_error *error) {
    return run_example(job, 0, &examples[0], error) && run_example(job, 1, &examples[1], error);
}
