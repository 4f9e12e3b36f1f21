#include "results/compare/minima.h"

#include "numerics/targets.h"
#include "results/same_problem.h"
#include "text/array.h"

static bool same_path(const mb_outcome *a, const mb_outcome *b) {
    return a->f_evals == b->f_evals && a->g_evals == b->g_evals && a->h_evals == b->h_evals &&
           mb_same_number(a->f, b->f);
}

/* A change in the last digits may be a spreadsheet's. It counts only where nothing else could have
   changed the score. */
static bool has_other_target(const mb_keyed_run *base, const mb_keyed_run *next) {
    const mb_cohort *a = base->cohort, *b = next->cohort;
    const mb_outcome *p = &base->outcome, *q = &next->outcome;
    if (!mb_same_value(a->f_star, b->f_star, a->from_csv || b->from_csv) ||
        (a->minimum == MB_MINIMUM_LOCAL) != (b->minimum == MB_MINIMUM_LOCAL))
        return true;
    return !mb_same_number(a->f_star, b->f_star) && same_path(p, q) &&
           (p->solved != q->solved || p->cost_to_target != q->cost_to_target);
}

bool mb_note_minimum(mb_comparison *comparison, mb_change *change) {
    change->other_target = has_other_target(change->base, change->next);
    if (!change->other_target && change->base->cohort->minimum == change->next->cohort->minimum)
        return true;
    mb_row key = mb_run_key(change->next);
    mb_label label = mb_problem_label(&key);
    size_t known = comparison->changed_minima.count;
    if (!MB_RESERVE(comparison->minima, comparison->minimum_capacity, known + 1))
        return false;
    comparison->minima[known] = (mb_minimum_change){change->base, change->next};
    return mb_intern(&comparison->changed_minima, label.text, strlen(label.text)) != NULL;
}

void mb_score_alike(mb_keyed_run *base, mb_keyed_run *next) {
    const mb_cohort *now = next->cohort;
    mb_outcome *old = &base->outcome;
    if (next->outcome.solved < 0 || same_path(old, &next->outcome))
        old->solved = next->outcome.solved;
    else
        old->solved =
            mb_solves(old->f, old->f0, now->f_star, now->tau, now->minimum == MB_MINIMUM_LOCAL);
    old->cost_to_target = next->outcome.cost_to_target = -1;
}
