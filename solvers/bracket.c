/* Finding a bracket, and using a one-dimensional method as a step rule. */
#include "solvers/bracket.h"

#include "numerics/box.h"

const mb_param mb_search_rule_params[] = {
    {"bracket", MB_PARAM_CHOICE, "swann", "swann|uniform|none",
     "doubling or equal steps find the bracket; none is for the Newton methods"},
    {"tol", MB_PARAM_REAL, "1e-4", "[0, 1)", "the accuracy, relative to the bracket"},
    {0}};

static bool is_told_none(const mb_configured *part) {
    return part->method && part->method->search &&
           part->role[MB_ROLE_BRACKET].number == MB_BRACKET_NONE;
}

const mb_method *mb_lacks_bracket(const mb_setup *setup, const mb_problem *problem) {
    const mb_method *solver = setup->solver.method;
    if (is_told_none(&setup->solver) && !solver->bracket_optional && !solver->brackets_itself &&
        !mb_has_bounds(problem))
        return solver;
    for (size_t k = 0; k < 2; k++)
        if (is_told_none(&setup->rule[k]) && !setup->rule[k].method->bracket_optional)
            return setup->rule[k].method;
    return NULL;
}

void mb_show_bracket(mb_line *line, const mb_bracket *bracket) {
    if (!isfinite(mb_length(bracket)))
        return;
    mb_show_shape(line->run, (double[]){bracket->a.alpha, bracket->b.alpha}, 2);
    mb_show_number(line->run, "a", bracket->a.alpha);
    mb_show_number(line->run, "b", bracket->b.alpha);
}

void mb_narrowed(mb_line *line, mb_bracket *bracket, mb_sample estimate) {
    bracket->inner = estimate;
    if (!mb_is_standalone(bracket))
        return;
    mb_iterate(line->run, &estimate.alpha, estimate.f);
    mb_show_bracket(line, bracket);
}

void mb_cut_by_slope(mb_bracket *bracket, mb_sample sample) {
    bool undefined = isinf(sample.f) || isnan(sample.slope);
    if (undefined ? sample.alpha < bracket->inner.alpha : sample.slope < 0)
        bracket->a = sample;
    else
        bracket->b = sample;
}

static mb_bracket ordered(mb_sample end, mb_sample inner, mb_sample other_end) {
    bool forward = end.alpha < other_end.alpha;
    return (mb_bracket){
        .a = forward ? end : other_end, .inner = inner, .b = forward ? other_end : end};
}

/* Walks on from two falling samples until phi stops falling. */
static mb_bracket advance(mb_line *line, mb_sample behind, mb_sample lowest, bool uniform) {
    double step = lowest.alpha - behind.alpha;
    for (;;) {
        step *= uniform ? 1 : 2;
        mb_sample ahead = mb_sample_at(line, lowest.alpha + step);
        if (!(ahead.f < lowest.f))
            return ordered(behind, lowest, ahead);
        behind = lowest;
        lowest = ahead;
    }
}

mb_bracket mb_find_bracket(mb_line *line, mb_sample from, double step, bool uniform) {
    mb_value_of(line, &from);
    mb_sample right = mb_sample_at(line, from.alpha + step);
    if (right.f < from.f)
        return advance(line, from, right, uniform);
    mb_sample left = mb_sample_at(line, from.alpha - step);
    return left.f < from.f ? advance(line, from, left, uniform) : ordered(left, from, right);
}

/* Along a descent direction a first step that is too long is halved until phi falls. */
static bool bracket_downhill(mb_line *line, bool uniform, mb_bracket *bracket) {
    mb_sample trial = mb_sample_at(line, line->first);
    if (trial.f < line->origin.f) {
        *bracket = advance(line, line->origin, trial, uniform);
        return true;
    }
    while (mb_step_shows(line, trial.alpha / 2)) {
        mb_sample shorter = mb_sample_at(line, trial.alpha / 2);
        if (shorter.f < line->origin.f) {
            *bracket = ordered(line->origin, shorter, trial);
            return true;
        }
        trial = shorter;
    }
    return false;
}

/* The method's own answer, unless it is worse than what the bracket began with. */
static mb_sample narrow(mb_line *line, const mb_method *method, const mb_value *params,
                        double tolerance, mb_bracket bracket) {
    double to_beat = bracket.inner.f;
    bracket.fraction = tolerance;
    bracket.stop = (mb_stop){MB_STOP_ABSOLUTE, tolerance * mb_length(&bracket), 0};
    method->search(line, params, &bracket);
    return mb_value_of(line, &bracket.inner) < to_beat ? bracket.inner : line->best;
}

mb_sample mb_line_minimum(mb_line *line, const mb_method *method, const mb_value *params,
                          double tolerance) {
    return narrow(line, method, params, tolerance,
                  mb_find_bracket(line, line->origin, line->first, false));
}

/* From the origin along the whole line, with a tolerance relative to the step. */
static bool descends_without_bracket(mb_line *line, const mb_configured *rule, mb_sample *found) {
    double tolerance = rule->role[MB_ROLE_TOL].number;
    mb_bracket whole = {mb_unsampled(-INFINITY),
                        line->origin,
                        mb_unsampled(INFINITY),
                        {MB_STOP_COMBINED, 0, tolerance},
                        tolerance};
    rule->method->search(line, rule->values, &whole);
    bool descends = mb_value_of(line, &whole.inner) < line->origin.f;
    *found = whole.inner;
    return descends;
}

/* With no slope to say which way is down, it looks both ways. */
static mb_sample search_line(mb_line *line, const mb_configured *rule) {
    bool uniform = rule->role[MB_ROLE_BRACKET].number == MB_BRACKET_UNIFORM;
    mb_sample found;
    if (rule->method->bracket_optional && is_told_none(rule) &&
        descends_without_bracket(line, rule, &found))
        return found;
    mb_bracket bracket;
    if (isnan(line->origin.slope))
        bracket = mb_find_bracket(line, line->origin, line->first, uniform);
    else if (!bracket_downhill(line, uniform, &bracket))
        return line->origin;
    return narrow(line, rule->method, rule->values, rule->role[MB_ROLE_TOL].number, bracket);
}

double mb_line_step(mb_line *line, const mb_configured *rule) {
    if (rule->method->step)
        return rule->method->step(line, rule->values);
    mb_sample found = search_line(line, rule);
    if (!isnan(found.f))
        line->last = found; /* the driver asks for this value next */
    return found.alpha;
}

static const mb_quantity quantities[] = {
    {"a", "a", .meaning = {"the left end of the bracket", "левый конец отрезка"}},
    {"b", "b", .meaning = {"the right end", "правый конец"}},
    {"c", "c", .meaning = {"the trial point", "пробная точка"}},
    {"d", "d", .meaning = {"the second trial point", "вторая пробная точка"}},
    {0},
};

#define PHI "$\\varphi(t) = f(" MB_XK " + t " MB_HK ")$"

const mb_description mb_search_description = {
    .title = {"Minimising in one variable", "Одномерная минимизация"},
    .text = {"A function $\\varphi(t)$ is minimised to an accuracy $\\varepsilon_1$ on a bracket "
             "$[a, b]$. If the task itself has one variable, $\\varphi = f$ and $\\varepsilon_1 = "
             "\\varepsilon$. If the method chooses a step, " PHI ", and $\\varepsilon_1$ is by "
             "default $@tol@$ of the first bracket. A bracket that is not given is by default "
             "found by steps that double until $\\varphi$ stops decreasing; a first step downhill "
             "that is too long is halved.",
             "Функция $\\varphi(t)$ минимизируется на отрезке $[a, b]$ с точностью "
             "$\\varepsilon_1$. При выборе шага " PHI ", а $\\varepsilon_1$ по умолчанию "
             "составляет $@tol@$ длины исходного отрезка; если же одномерна сама задача, то "
             "$\\varphi = f$ и $\\varepsilon_1 = \\varepsilon$. Когда отрезок не задан, он по "
             "умолчанию находится удваивающимися шагами, которые делаются, пока $\\varphi$ "
             "убывает; слишком длинный первый шаг спуска делится пополам."},
    .quantities = quantities,
};
