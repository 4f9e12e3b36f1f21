#include "solvers/scalar.h"

#include "solvers/bracket.h"

enum { SCAN_PARTS = 64 };

const mb_param mb_search_solver_params[] = {
    {"bracket", MB_PARAM_CHOICE, "swann", "swann|uniform|none",
     "from a point: doubling or equal steps find the bracket; none is for the Newton methods"},
    {"first", MB_PARAM_REAL, "auto", "(0, inf)",
     "from a point: the first step; auto is a tenth of the start's scale"},
    {0}};

static mb_bracket span(double a, double inner, double b) {
    return (mb_bracket){.a = mb_unsampled(a), .inner = mb_unsampled(inner), .b = mb_unsampled(b)};
}

/* The test of every search that has recorded none of its own. */
static void record_bracket(mb_run *run, const mb_bracket *bracket) {
    double x = bracket->inner.alpha;
    double farther = mb_max(x - bracket->a.alpha, bracket->b.alpha - x);
    mb_stop_test test = mb_within(bracket, mb_length(bracket))
                            ? mb_distance_tested(bracket, MB_TEST_BRACKET, mb_length(bracket))
                            : mb_distance_tested(bracket, MB_TEST_ENDS, farther);
    if (run->stopping->cause == MB_CAUSE_UNTOLD && test.value <= test.limit)
        mb_record_stop(run, (mb_stopping){MB_CAUSE_TESTS, .tests = {test}});
}

static mb_status search(mb_line *line, mb_bracket bracket, double *x) {
    mb_run *run = line->run;
    mb_status status = MB_CONVERGED;
    bracket.stop = run->stop;
    bracket.fraction = NAN;
    mb_show_bracket(line, &bracket);
    if (!isnan(bracket.inner.f))
        mb_show_number(run, "c", bracket.inner.alpha);
    if (mb_length(&bracket) > 0)
        status = run->setup->solver.method->search(line, run->params, &bracket);
    record_bracket(run, &bracket);
    /* Only a converged run returns its own point; any other must have evaluated it. */
    if (status != MB_CONVERGED || mb_length(&bracket) == 0)
        mb_value_of(line, &bracket.inner);
    *x = bracket.inner.alpha;
    return status;
}

/* When every trial fell where f is not defined, a coarse scan looks for where it is. */
static mb_status search_where_defined(mb_line *line, double a, double b, double *x) {
    double part = (b - a) / SCAN_PARTS;
    for (int j = 0; j <= SCAN_PARTS; j++)
        mb_phi(line, mb_min(a + j * part, b));
    if (isinf(line->best.f))
        return MB_BAD_START;
    double best = line->best.alpha;
    return search(line, span(mb_max(best - part, a), best, mb_min(best + part, b)), x);
}

mb_status mb_solve_scalar(mb_run *run, double *x) {
    static const double zero = 0, unit = 1; /* so that alpha is x itself, to the bit */
    const mb_problem *problem = run->problem;
    const mb_configured *solver = &run->setup->solver;
    mb_line line;
    mb_line_open(&line, run);
    mb_line_aim(&line, &zero, &unit, NAN, NAN);
    if (mb_on_interval(problem)) {
        double a = problem->lower;
        double b = problem->upper;
        mb_status status = search(&line, span(a, mb_clamp(*x, a, b), b), x);
        bool nothing_finite = isinf(line.best.f) && isinf(line.last.f);
        return nothing_finite ? search_where_defined(&line, a, b, x) : status;
    }
    double first = solver->role[MB_ROLE_FIRST].number;
    line.first = isnan(first) ? run->scale / 10 : first;
    int way = (int)solver->role[MB_ROLE_BRACKET].number;
    if (solver->method->brackets_itself ||
        (solver->method->bracket_optional && way == MB_BRACKET_NONE))
        return search(&line, span(-INFINITY, *x, INFINITY), x);
    bool uniform = way == MB_BRACKET_UNIFORM;
    return search(&line, mb_find_bracket(&line, mb_unsampled(*x), line.first, uniform), x);
}
