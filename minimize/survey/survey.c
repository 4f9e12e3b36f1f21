#include "minimize/survey/parts.h"
#include "problems/formula/builder.h"
#include "problems/formula/description.h"

bool mb_survey_formula(const mb_surveyed *run, mb_survey *survey, mb_error *error) {
    const mb_problem *problem = run->problem;
    *survey = (mb_survey){0};
    if (problem->n > MB_SURVEYED_VARIABLES)
        return true;
    mb_tape tape = {0};
    bool ok = true;
    if (mb_compile_description(problem, run->x, &tape)) {
        bool smooth = !(problem->traits & MB_NONSMOOTH) && problem->enclose && problem->hessian;
        ok = !smooth || mb_list_stationary(run, survey, error);
        ok = ok && mb_find_curve(run, &tape, survey, error);
    }
    mb_tape_free(&tape);
    return ok;
}
