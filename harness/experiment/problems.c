/* Opening the problems of a plan. */
#include "harness/experiment/planning.h"

#include "problems/registry.h"
#include "text/number.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool open_outside(const mb_plan *plan, mb_plan_problem *problem, size_t n, mb_error *error) {
    const mb_section *section = problem->origin.section;
    mb_outside outside;
    if (!mb_origin_outside(plan, &problem->origin, &outside, error))
        return mb_fail_at_section(plan->experiment, section, error);
    outside.start = problem->start;
    outside.n = n;
    problem->opened = mb_outside_problem(&outside, error);
    return problem->opened || mb_fail_at_section(plan->experiment, section, error);
}

/* A section with no definition adjusts the built-in problem of its name. */
static bool open_inside(const mb_plan *plan, mb_plan_problem *problem, mb_error *error) {
    const mb_section *section = problem->origin.section;
    const mb_entry *formula = mb_entry_find(section, "formula");
    problem->opened = formula ? mb_problem_from_text(formula->value, error)
                              : mb_problem_open(problem->origin.name, error);
    if (problem->opened)
        return true;
    if (formula)
        return mb_fail_at_entry(plan->experiment, formula, error);
    if (section)
        mb_error_prefix(error, "no formula, plugin or command; ");
    return mb_fail_at_section(plan->experiment, section, error);
}

static bool set_start(mb_plan_problem *problem, const char *text, size_t count, mb_error *error) {
    size_t n = problem->view.n;
    /* With one variable, "0,5" can only be a half. */
    if (n == 1 && count == 2 && mb_parse_real(text, -INFINITY, INFINITY, problem->start, NULL))
        count = 1;
    problem->view.start = problem->start;
    return count == n || MB_BAD_INPUT(error, "%zu number%s for a problem of %zu variable%s", count,
                                      count == 1 ? "" : "s", n, n == 1 ? "" : "s");
}

static bool set_minimum(mb_problem *view, const char *text, mb_error *error) {
    const char *local = mb_after_prefix(text, "local");
    view->f_star = NAN;
    if (mb_same_name(text, "none") || mb_same_name(text, "unknown")) {
        view->minimum = mb_same_name(text, "none") ? MB_MINIMUM_NONE : MB_MINIMUM_UNKNOWN;
        return true;
    }
    view->minimum = local ? MB_MINIMUM_LOCAL : MB_MINIMUM_GLOBAL;
    return mb_parse_real(local ? local : text, -INFINITY, INFINITY, &view->f_star, NULL) ||
           MB_BAD_INPUT(error, "'%.60s' is not a number, 'local NUMBER', 'none' or 'unknown'",
                        text);
}

static bool set_interval(mb_plan_problem *problem, const char *text, mb_error *error) {
    mb_problem *view = &problem->view;
    double *ends = NULL;
    size_t count = 0;
    if (view->n != 1)
        return MB_BAD_INPUT(error, "an interval needs one variable, not %zu", view->n);
    if (!mb_parse_numbers(text, &ends, &count, error))
        return false;
    bool ordered = count == 2 && ends[0] < ends[1];
    if (ordered) {
        view->traits |= MB_ON_INTERVAL;
        view->lower = ends[0];
        view->upper = ends[1];
    }
    if (ordered && !problem->start) {
        ends[0] = ends[0] / 2 + ends[1] / 2;
        view->start = problem->start = ends;
    } else {
        free(ends);
    }
    return ordered || MB_BAD_INPUT(error, "'%.60s' is not two numbers, the lesser first", text);
}

static bool check_start(const mb_problem *view, mb_error *error) {
    return !(view->traits & MB_ON_INTERVAL) ||
           (view->start[0] >= view->lower && view->start[0] <= view->upper) ||
           MB_BAD_INPUT(error, "%s lies outside the interval", mb_number_text(view->start[0]).text);
}

static bool adjust(const mb_experiment *experiment, mb_plan_problem *problem, size_t count,
                   mb_error *error) {
    const mb_entry *start = mb_entry_find(problem->origin.section, "start");
    const mb_entry *minimum = mb_entry_find(problem->origin.section, "minimum");
    const mb_entry *interval = mb_entry_find(problem->origin.section, "interval");
    problem->view = *problem->opened;
    problem->view.name = problem->origin.name;
    problem->view.close = NULL;
    if (start && !set_start(problem, start->value, count, error))
        return mb_fail_at_entry(experiment, start, error);
    if (interval && !set_interval(problem, interval->value, error))
        return mb_fail_at_entry(experiment, interval, error);
    if (interval)
        problem->view.minimum = MB_MINIMUM_UNKNOWN; /* a known one may lie outside it */
    if (minimum && !set_minimum(&problem->view, minimum->value, error))
        return mb_fail_at_entry(experiment, minimum, error);
    return !start || check_start(&problem->view, error) ||
           mb_fail_at_entry(experiment, start, error);
}

static bool open_problem(const mb_plan *plan, mb_plan_problem *problem, const char *name,
                         mb_error *error) {
    if (!mb_origin_begin(plan, &problem->origin, MB_SECTION_PROBLEM, name, error))
        return false;
    const mb_section *section = problem->origin.section;
    const mb_entry *start = mb_entry_find(section, "start");
    size_t count = 0;
    if (start && !mb_parse_numbers(start->value, &problem->start, &count, error))
        return mb_fail_at_entry(plan->experiment, start, error);
    return (mb_names_outside_code(section) ? open_outside(plan, problem, count, error)
                                           : open_inside(plan, problem, error)) &&
           mb_origin_check(plan, &problem->origin, error) &&
           adjust(plan->experiment, problem, count, error);
}

/* A misspelt heading would otherwise leave the built-in problem unchanged, in silence. */
static bool check_adjustments(const mb_plan *plan, mb_error *error) {
    const mb_sections *sections = &plan->experiment->named[MB_SECTION_PROBLEM];
    bool ok = true;
    for (size_t i = 0; ok && i < sections->count; i++) {
        mb_section *section = sections->items[i];
        mb_plan_problem trial = {.origin = {.name = section->name, .section = section}};
        ok = mb_entry_find(section, "formula") || mb_names_outside_code(section) ||
             open_inside(plan, &trial, error);
        mb_problem_close(trial.opened);
    }
    return ok;
}

bool mb_plan_problems(mb_plan *plan, const mb_list *names, mb_error *error) {
    plan->problems = calloc(names->count, sizeof *plan->problems);
    if (!plan->problems)
        return MB_NO_MEMORY(error);
    for (size_t i = 0; i < names->count; i++)
        if (!open_problem(plan, &plan->problems[i], names->items[i], error))
            return false;
    return check_adjustments(plan, error);
}
