/* The state of a run, and its one way to a value of f. */
#ifndef MB_SOLVERS_TRUST_SEARCH_H
#define MB_SOLVERS_TRUST_SEARCH_H

#include "solvers/trust/model.h"

typedef struct mb_trust_search {
    mb_run *run;
    mb_region region;
    mb_samples samples;
    mb_model model;
    mb_output output;
    mb_ball_qp subproblem, projection;    /* of the step; of a point of the region onto the box */
    double f, first_f;                    /* at the centre, and at the start */
    double *at_centre, *at_trial;         /* the outputs, unless f alone is modelled */
    double *trial, *z, *change, *earlier; /* work space */
} mb_trust_search;

/* Pays for the value at x, which becomes the centre and moves with it. The model of these outputs
   rests on at most `most` samples. */
mb_trust_search mb_trust_new(mb_run *run, double *x, mb_output output, size_t most, mb_prior prior);

/* f at x, which leaves its outputs in `at_trial`. */
double mb_trust_evaluate(const mb_trust_search *search, const double *x);

/* Samples f at the offset z, and moves the centre there if it is lower. Returns the fall from the
   centre, which is -infinity where f is undefined. */
double mb_trust_visit(mb_trust_search *search, const double *z);

/* Whether rounding could explain such a change of f, in a long sum or after cancellation. */
static inline bool mb_trust_is_rounding(const mb_trust_search *search, double change) {
    return change <= 1e-10 * fabs(search->f) + 1e-14 * (search->first_f - search->f);
}

/* Forgets all but the centre, and chooses each variable's scale by a step along it. */
void mb_trust_open(mb_trust_search *search, double radius);

#endif
