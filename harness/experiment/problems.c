/* Opening the problems of a plan. */
#include "harness/experiment/planning.h"

#include "numerics/box.h"
#include "problems/formula/formula.h"
#include "problems/registry.h"
#include "problems/sif/files.h"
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
    mb_buffer text = {0};
    if (mb_resolve_sif_path(plan, section, formula ? formula->value : problem->origin.name, &text,
                            error))
        problem->opened =
            (formula ? mb_problem_from_text : mb_named_problem_open)(text.data, error);
    mb_buffer_free(&text);
    if (problem->opened)
        return true;
    if (formula)
        return mb_fail_at_entry(plan->experiment, formula, error);
    if (section && !mb_is_sif_name(section->name))
        mb_error_prefix(error, "no formula, plugin or command; ");
    return mb_fail_at_section(plan->experiment, section, error);
}

static bool check_start(mb_plan_problem *problem, const char *text, size_t count, mb_error *error) {
    size_t n = problem->opened->n;
    /* With one variable, "0,5" can only be a half. */
    if (n == 1 && count == 2 && mb_parse_real(text, -INFINITY, INFINITY, problem->start, NULL))
        count = 1;
    return count == n || MB_BAD_INPUT(error, "%zu number%s for a problem of %zu variable%s", count,
                                      count == 1 ? "" : "s", n, n == 1 ? "" : "s");
}

static bool set_minimum(mb_problem *view, const char *text, mb_error *error) {
    const char *local = mb_after_prefix(text, "local"), *best = mb_after_prefix(text, "best-known");
    view->f_star = NAN;
    if (mb_same_name(text, "none") || mb_same_name(text, "unknown")) {
        view->minimum = mb_same_name(text, "none") ? MB_MINIMUM_NONE : MB_MINIMUM_UNKNOWN;
        return true;
    }
    view->minimum = local ? MB_MINIMUM_LOCAL : best ? MB_MINIMUM_BEST_KNOWN : MB_MINIMUM_GLOBAL;
    return mb_parse_real(local  ? local
                         : best ? best
                                : text,
                         -INFINITY, INFINITY, &view->f_star, NULL) ||
           MB_BAD_INPUT(
               error,
               "'%.60s' is not a number, 'local NUMBER', 'best-known NUMBER', 'none' or 'unknown'",
               text);
}

/* The sides that the text leaves out keep the problem's own bounds. */
static bool read_bounds(mb_plan_problem *problem, const char *text, mb_error *error) {
    if (mb_entry_find(problem->origin.section, "interval"))
        return MB_BAD_INPUT(error, "give an interval or bounds, and not both");
    return mb_read_bounds(text, problem->opened, &problem->bounds, error);
}

static bool adjust(const mb_experiment *experiment, mb_plan_problem *problem, size_t count,
                   mb_error *error) {
    const mb_entry *start = mb_entry_find(problem->origin.section, "start");
    const mb_entry *minimum = mb_entry_find(problem->origin.section, "minimum");
    const mb_entry *interval = mb_entry_find(problem->origin.section, "interval");
    const mb_entry *bounds = mb_entry_find(problem->origin.section, "bounds");
    double ends[2];
    if (start && !check_start(problem, start->value, count, error))
        return mb_fail_at_entry(experiment, start, error);
    if (interval && !mb_parse_interval(interval->value, problem->opened->n, ends, error))
        return mb_fail_at_entry(experiment, interval, error);
    if (bounds && !read_bounds(problem, bounds->value, error))
        return mb_fail_at_entry(experiment, bounds, error);
    mb_posing posing = {
        .start = problem->start, .interval = interval ? ends : NULL, .bounds = problem->bounds};
    if (!mb_pose(&problem->posed, problem->opened, posing, error))
        return start && mb_fail_at_entry(experiment, start, error);
    problem->n_free = (int64_t)mb_free_count(&problem->posed.problem);
    problem->bounds_hash = mb_bounds_hash(&problem->posed.problem);
    problem->posed.problem.name = problem->origin.name;
    return !minimum ||
           (set_minimum(&problem->posed.problem, minimum->value, error) &&
            set_minimum(&problem->posed.truth, minimum->value, error)) ||
           mb_fail_at_entry(experiment, minimum, error);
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
           adjust(plan->experiment, problem, count, error) && mb_pin_sif_file(plan, problem, error);
}

/* A misspelt heading would otherwise leave the built-in problem unchanged, in silence. */
static bool check_adjustments(const mb_plan *plan, mb_error *error) {
    const mb_sections *sections = &plan->experiment->named[MB_SECTION_PROBLEM];
    bool ok = true;
    for (size_t i = 0; ok && i < sections->count; i++) {
        mb_section *section = sections->items[i];
        mb_plan_problem trial = {.origin = {.name = section->name, .section = section}};
        ok = mb_entry_find(section, "formula") || mb_names_outside_code(section) ||
             section->line == 0 || open_inside(plan, &trial, error);
        mb_problem_close(trial.opened);
    }
    return ok;
}

/* Many faults show only when a problem is opened, so the work of opening them all has a limit.
   The weights follow the time and the memory that each part takes. The variables of a large
   problem weigh less, so that a hundred of the largest fit. */
static bool add_size(size_t *total, const mb_problem *problem) {
    enum { PROBLEM = 150, OPERATION = 3, LARGE = 10000, LIMIT = 5000000 };
    size_t variables = problem->n <= LARGE ? problem->n : LARGE + (problem->n - LARGE) / 8;
    *total += PROBLEM + variables + OPERATION * mb_formula_length(problem);
    return *total <= LIMIT;
}

bool mb_plan_problems(mb_plan *plan, const mb_list *names, mb_error *error) {
    int64_t range[2];
    if (!mb_read_dimensions(plan, range, error))
        return false;
    plan->problems = calloc(names->count, sizeof *plan->problems);
    if (!plan->problems)
        return MB_NO_MEMORY(error);
    size_t kept = 0, size = 0;
    for (size_t i = 0; i < names->count; i++) {
        mb_plan_problem *problem = &plan->problems[kept];
        if (mb_list_has(&plan->unwanted, names->items[i]))
            continue;
        if (!open_problem(plan, problem, names->items[i], error))
            return false;
        if (!add_size(&size, problem->opened))
            return MB_BAD_INPUT(error,
                                "with '%s', number %zu of %zu, the problems together pass the size "
                                "limit of 5 million; split the experiment",
                                names->items[i], i + 1, names->count);
        if (problem->n_free < range[0] || problem->n_free > range[1]) {
            mb_plan_problem_free(problem);
            continue;
        }
        kept++;
        if (problem->opened->n > plan->largest_n)
            plan->largest_n = problem->opened->n;
    }
    plan->problem_count = kept;
    return mb_tell_dimensions(plan, names->count, error) && check_adjustments(plan, error);
}
