/* The point to judge, with what is known of the run that returned it; and what the judge finds. */
#ifndef MB_VERDICT_ANSWER_H
#define MB_VERDICT_ANSWER_H

#include <minbench/outcome.h>
#include <minbench/problem.h>

typedef struct mb_answer {
    const double *x;
    double f;
    double tol;
    const double *x0; /* the start, which may narrow the neighbourhood; NULL without a run */
    double f0;
    bool ran_away;  /* the run ended as unbounded */
    int64_t budget; /* caps the judge's cost; 0 for the default */
    int64_t spent;  /* of that, before the judge began */

    bool (*interrupted)(void *observer); /* as in mb_options */
    void *observer;

    /* Room for n of each, or NULL. An enclosure asks for a proof. */
    mb_interval *enclosure;
    double *lower_x, *minimum;
    bool *undetermined;
    double *gradient, *inverse_hessian; /* the last for n by n */
} mb_answer;

typedef struct mb_judgement {
    mb_verdict verdict;
    double distance; /* to the minimum, as the greatest gap in a coordinate; or NaN */
    double spread;   /* how far the true minimum may lie from the one found, in radii */
    bool proved;     /* the enclosure holds the minimum, and no other stationary point */
    int64_t cost;
    size_t flat_directions;
    double lower_f; /* at lower_x */
    /* The answer's room, where it has been filled; otherwise NULL. */
    const mb_interval *enclosure;
    const double *lower_x;
    const bool *undetermined;
    const double *gradient, *inverse_hessian;
    char wrong_derivative[256]; /* which supplied derivative the values contradict; or empty */
    char note[512];             /* why it is inconclusive, and then the above */
} mb_judgement;

#endif
