#include "verdict/estimates.h"

#include "verdict/hessian.h"

/* The relative error that a curvature may have. */
static const double CLOSE = 0.1;

void mb_estimate_gradient(mb_judging *j) {
    mb_neighbourhood *near = &j->near;
    const mb_answer *answer = j->answer;
    if (!answer->gradient)
        return;
    if (setjmp(near->end) != 0) /* the verdict stands as it is */
        return;
    if (!near->problem.gradient && near->step[0] == 0)
        mb_calibrate(near, answer->x, answer->f, 1);
    mb_gradient_at(near, answer->x, answer->f, answer->gradient);
    j->out->gradient = answer->gradient;
}

/* At half the steps of the differences, a kink would show twice the curvature, and a quartic a
   quarter of it. */
static bool curvatures_hold(mb_neighbourhood *near, double *sample) {
    for (size_t k = 0; k < near->n; k++) {
        const double *row = near->frame.rows + k * near->n;
        double t = 0.5 / mb_gap(near->n, row, NULL, near->second_step);
        double rise = mb_value_on_ray(near, near->y, t, row, sample) - near->fy;
        rise += mb_value_on_ray(near, near->y, -t, row, sample) - near->fy;
        if (!(fabs(rise / (t * t) - 1) <= CLOSE))
            return false;
    }
    return true;
}

/* The test for a regular minimum is stricter than an estimate needs. */
static bool measure_frame(mb_neighbourhood *near, double *work) {
    mb_calibrate(near, near->y, near->fy, 1);
    return mb_frame_at(near, near->y, near->fy, work) && near->frame.negatives == 0 &&
           curvatures_hold(near, work);
}

void mb_estimate_inverse_hessian(mb_judging *j) {
    double *inverse = j->answer->inverse_hessian;
    if (!inverse || j->n > MB_JUDGE_DENSE || !(j->regular || measure_frame(&j->near, j->z)))
        return;
    mb_frame_inverse(&j->near.frame, inverse);
    j->out->inverse_hessian = inverse;
}
