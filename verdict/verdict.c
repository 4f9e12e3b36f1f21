/* The order of the judge's work: take out the fixed variables, measure the noise, check the
   derivatives, and search for evidence, on a face of the box if some bounds bind. */
#include "verdict/verdict.h"

#include "text/fail.h"
#include "text/number.h"
#include "verdict/estimates.h"
#include "verdict/search.h"
#include "verdict/subproblem.h"
#include <stdlib.h>

enum { MOST_FACES = 3 };

/* A variable whose bounds are this close, as a share of it, is as good as fixed. */
static const double SLIVER = 1e-9;

static const char UNDEFINED[] = "f is not finite at x.", OUTSIDE[] = "x lies outside the bounds.";

/* The cost of 3000 gradients or more; from values alone, less where that would take long. */
int64_t mb_default_verdict_budget(const mb_problem *problem) {
    int64_t n = (int64_t)mb_free_count(problem), budget = 3000 * (n + 20);
    return problem->gradient || budget * n < 100000000 ? budget : 100000000 / n;
}

static bool judge_face(const mb_problem *problem, const mb_answer *answer, const double *held,
                       bool may_hold_more, mb_judgement *out);

/* The face's findings are for x moved onto it, to `point`. They come back in y. */
static void judge_binding_face(mb_judging *j, const double *bound, const double *point, double f,
                               mb_judgement *found) {
    mb_neighbourhood *near = &j->near;
    mb_answer answer = *j->answer;
    answer.x = point;
    answer.f = f;
    answer.ran_away = false;
    answer.gradient = NULL;
    answer.spent = near->cost;
    answer.minimum = answer.lower_x = near->y;
    near->out_of_memory = !judge_face(&near->problem, &answer, bound, false, found);
    if (near->out_of_memory)
        longjmp(near->end, 1);
    near->cost = found->cost;
}

static mb_verdict accept_face_minimum(mb_judging *j, const double *bound,
                                      const mb_judgement *found) {
    j->near.fy = mb_value_at(&j->near, j->near.y);
    j->near.spread = found->spread;
    mb_verdict verdict = mb_accept_minimum(j);
    if (verdict != MB_VERDICT_MINIMUM)
        return verdict;
    j->out->flat_directions = found->flat_directions;
    j->out->undetermined = found->undetermined;
    j->out->inverse_hessian = found->inverse_hessian;
    j->out->proved = found->proved && mb_prove_multipliers(&j->near, bound, found->enclosure);
    j->out->enclosure = j->out->proved ? found->enclosure : NULL;
    return verdict;
}

/* Returns whether that settles the verdict. f rises into the box, so a maximum of the face is a
   saddle. */
static bool decide_on_face(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    double *bound = mb_take_vector(near), *point = mb_take_vector(near);
    mb_judgement found;
    mb_find_binding(near, bound, point);
    for (int k = 0; k < MOST_FACES && mb_move_to_bounds(near, bound, point) > 0; k++) {
        double f = mb_value_at(near, point);
        if (!(f <= j->answer->f + near->noise))
            break;
        judge_binding_face(j, bound, point, mb_min(f, j->answer->f), &found);
        if (found.verdict == MB_VERDICT_INCONCLUSIVE) {
            mb_format(j->out->note, sizeof j->out->note, "%s", found.note);
        } else if (found.verdict != MB_VERDICT_MINIMUM) {
            near->fy = found.lower_f;
            j->out->verdict = mb_negative_verdict(
                j, found.verdict == MB_VERDICT_MAXIMUM ? MB_VERDICT_SADDLE : found.verdict);
        } else if (mb_release_unsteady(near, near->y, found.spread, bound) == 0) {
            j->out->verdict = accept_face_minimum(j, bound, &found);
        } else {
            continue;
        }
        return true;
    }
    mb_copy(j->n, j->answer->x, near->y);
    near->unused = bound;
    return false;
}

/* At a kink, f may fall into the box although it rises along every axis. */
static void decide(mb_judging *j, bool may_hold) {
    mb_neighbourhood *near = &j->near;
    mb_judgement *out = j->out;
    mb_measure_noise(near);
    /* Enclosures come with exact derivatives, and constant values contradict nothing. */
    if (!near->problem.enclose && !near->constant)
        mb_check_derivatives(near, out->wrong_derivative, sizeof out->wrong_derivative);
    if (j->answer->ran_away && mb_falls_without_limit(near, j->z)) {
        mb_copy(j->n, j->z, near->y);
        near->fy = mb_value_at(near, near->y);
        out->verdict = mb_negative_verdict(j, MB_VERDICT_UNBOUNDED);
        return;
    }
    bool smooth = !(near->problem.traits & MB_NONSMOOTH);
    if (may_hold && smooth && mb_is_boxed(&near->problem) && decide_on_face(j))
        return;
    out->verdict = mb_search_around(j);
    if (out->verdict == MB_VERDICT_MINIMUM) {
        mb_estimate_inverse_hessian(j);
        mb_describe_minimum(j);
    }
}

static void decide_within_budget(mb_judging *j, bool may_hold) {
    if (setjmp(j->near.end) == 0) {
        decide(j, may_hold);
        mb_estimate_gradient(j);
    } else if (j->out->verdict == MB_VERDICT_INCONCLUSIVE) {
        mb_out_of_budget(j);
    }
}

/* No variable is fixed. `index` has their places in the whole problem, or is NULL. */
static bool judge_free(const mb_problem *problem, const mb_answer *answer, const size_t *index,
                       bool may_hold, mb_judgement *out) {
    mb_judging j = {.answer = answer, .out = out, .n = problem->n};
    if (!mb_neighbourhood_open(&j.near, problem, answer))
        return false;
    j.near.index = index;
    j.z = mb_take_vector(&j.near);
    if (isfinite(answer->f))
        decide_within_budget(&j, may_hold);
    else
        out->verdict = answer->f < 0 ? mb_negative_verdict(&j, MB_VERDICT_UNBOUNDED)
                                     : mb_inconclusive(&j, UNDEFINED);
    if (out->verdict == MB_VERDICT_MINIMUM && answer->minimum)
        mb_copy(j.n, j.near.y, answer->minimum);
    out->spread = j.near.spread;
    out->cost = j.near.cost;
    mb_neighbourhood_close(&j.near);
    return !j.near.out_of_memory;
}

static mb_judgement undecided(const mb_answer *answer) {
    return (mb_judgement){
        .verdict = MB_VERDICT_INCONCLUSIVE, .distance = NAN, .cost = answer->spent, .lower_f = NAN};
}

/* A face with no variables is a point, which is its own minimum. */
static void judge_vertex(const mb_subproblem *sub, mb_judgement *out) {
    if (!isfinite(sub->answer.f)) {
        mb_format(out->note, sizeof out->note, "%s", UNDEFINED);
        return;
    }
    out->verdict = MB_VERDICT_MINIMUM;
    out->distance = 0;
    out->enclosure = sub->face.problem.enclose ? sub->answer.enclosure : NULL;
    out->proved = out->enclosure != NULL;
}

static bool judge_face(const mb_problem *problem, const mb_answer *answer, const double *held,
                       bool may_hold_more, mb_judgement *out) {
    mb_subproblem sub;
    bool ok = mb_subproblem_open(&sub, problem, answer, held);
    *out = undecided(answer);
    if (ok && sub.face.problem.n == 0)
        judge_vertex(&sub, out);
    else if (ok)
        ok = judge_free(&sub.face.problem, &sub.answer, sub.face.index, may_hold_more, out);
    if (ok)
        mb_subproblem_lift(&sub, out);
    mb_subproblem_close(&sub);
    return ok;
}

static bool judge_in_box(const mb_problem *problem, mb_answer *answer, mb_judgement *out) {
    if (!mb_box_holds(mb_box_of(problem), answer->x)) {
        mb_format(out->note, sizeof out->note, "%s", OUTSIDE);
        return true;
    }
    double *held = calloc(problem->n, sizeof *held);
    for (size_t i = 0; held && i < problem->n; i++) {
        double side = problem->upper_bounds[i] - problem->lower_bounds[i];
        held[i] = side <= SLIVER * fabs(answer->x[i]) ? answer->x[i] : NAN;
        if (side > 0 && !isnan(held[i]))
            answer->enclosure = NULL;
    }
    bool ok = held && judge_face(problem, answer, held, true, out);
    free(held);
    return ok;
}

static double distance_to(const mb_interval *enclosure, size_t n, const double *x) {
    double most = 0;
    for (size_t i = 0; i < n; i++)
        most = mb_max(fabs(enclosure[i].low / 2 + enclosure[i].high / 2 - x[i]), most);
    return most;
}

bool mb_judge(const mb_problem *problem, const mb_answer *answer, mb_judgement *judgement,
              mb_error *error) {
    mb_answer asked = *answer;
    asked.budget = answer->budget > 0 ? answer->budget : mb_default_verdict_budget(problem);
    *judgement = undecided(answer);
    if (!(mb_is_boxed(problem) ? judge_in_box(problem, &asked, judgement)
                               : judge_free(problem, &asked, NULL, false, judgement)))
        return MB_NO_MEMORY(error);
    if (judgement->proved)
        judgement->distance = distance_to(judgement->enclosure, problem->n, answer->x);
    size_t length = strlen(judgement->note);
    if (judgement->wrong_derivative[0])
        mb_format(judgement->note + length, sizeof judgement->note - length, "%s%s",
                  length ? " " : "", judgement->wrong_derivative);
    return true;
}
