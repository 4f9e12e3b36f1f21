#include "verdict/subproblem.h"

#include <stdlib.h>

bool mb_subproblem_open(mb_subproblem *sub, const mb_problem *problem, const mb_answer *answer,
                        const double *held) {
    size_t n = problem->n;
    *sub = (mb_subproblem){.answer = *answer, .memory = calloc(4 * n, sizeof *sub->memory)};
    if (!sub->memory)
        return false;
    double *lower = sub->memory, *upper = lower + n, *x = upper + n, *x0 = x + n;
    for (size_t i = 0; i < n; i++) {
        lower[i] = isnan(held[i]) ? problem->lower_bounds[i] : held[i];
        upper[i] = isnan(held[i]) ? problem->upper_bounds[i] : held[i];
    }
    mb_problem narrowed = *problem;
    narrowed.lower_bounds = lower;
    narrowed.upper_bounds = upper;
    if (!mb_face_open(&sub->face, &narrowed))
        return false;
    mb_face_restrict(&sub->face, answer->x, x);
    sub->answer.x = x;
    if (answer->x0) {
        mb_face_restrict(&sub->face, answer->x0, x0);
        sub->answer.x0 = x0;
    }
    return true;
}

void mb_subproblem_lift(const mb_subproblem *sub, const mb_judgement *judgement) {
    const mb_answer *room = &sub->answer;
    mb_box box = mb_box_of(&sub->face.whole);
    if (judgement->lower_x)
        mb_face_lift(&sub->face, room->lower_x, room->lower_x);
    if (judgement->verdict == MB_VERDICT_MINIMUM && room->minimum)
        mb_face_lift(&sub->face, room->minimum, room->minimum);
    if (judgement->gradient)
        mb_face_spread(&sub->face, NAN, room->gradient);
    if (judgement->inverse_hessian)
        mb_face_spread_matrix(&sub->face, room->inverse_hessian);
    for (size_t i = box.count, k = sub->face.problem.n; i-- > 0;) {
        bool held = mb_box_fixes(box, i);
        k -= !held;
        if (judgement->enclosure)
            room->enclosure[i] = held ? mb_box_side(box, i) : room->enclosure[k];
        if (judgement->undetermined)
            room->undetermined[i] = !held && room->undetermined[k];
    }
}

void mb_subproblem_close(mb_subproblem *sub) {
    mb_face_close(&sub->face);
    free(sub->memory);
}
