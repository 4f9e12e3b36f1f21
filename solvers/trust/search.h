/* The state of a run, and its one way to f. */
#ifndef MB_SOLVERS_TRUST_SEARCH_H
#define MB_SOLVERS_TRUST_SEARCH_H

#include "solvers/trust/model.h"

enum { MB_TRUST_TRIES = 12 }; /* to get a value that is defined */

/* What differs between the methods. */
typedef struct mb_trust_rules {
    mb_output output; /* what is modelled */
    mb_prior prior;
    double adaptation; /* the rate at which the region changes its shape, times n + 3 */
    bool spans_box;    /* the first steps are sized by the box, and go towards 0 or to a bound */
    /* trust-model without bounds keeps its released counts, and so goes without the later rules. */
    bool basic;
} mb_trust_rules;

typedef struct mb_trust_search {
    mb_run *run;
    mb_trust_rules rules;
    mb_region region;
    mb_samples samples;
    mb_model model;
    mb_ball_qp subproblem, projection; /* of the step; of a point of the region onto the box */
    double f, first_f;                 /* at the centre, and at the start */
    double *at_centre, *at_trial;      /* the outputs, unless f alone is modelled */
    double *trial, *z, *change, *earlier, *difference; /* work space */
} mb_trust_search;

/* Pays for the value at x, which becomes the centre and moves with it. */
mb_trust_search mb_trust_new(mb_run *run, double *x, mb_trust_rules rules);

/* f at x, which leaves its outputs in `at_trial`. */
double mb_trust_evaluate(const mb_trust_search *search, const double *x);

/* Between two sets of outputs, safe from overflow and underflow. */
double mb_trust_distance(const mb_trust_search *search, const double *a, const double *b);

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
