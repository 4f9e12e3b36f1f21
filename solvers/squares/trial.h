/* Trying a step of the linear model, and correcting it for the curvature that the trial shows. */
#ifndef MB_SOLVERS_SQUARES_TRIAL_H
#define MB_SOLVERS_SQUARES_TRIAL_H

#include "solvers/squares/fit.h"

typedef struct mb_trial {
    /* The model's step. */
    double length;
    bool damped, bent;    /* by the radius; by the box */
    double slope;         /* of f along it, at its start */
    double predicted;     /* the fall of f according to the model */
    double straight_fall; /* the fall that there was */

    /* Where it ended, after any corrections. */
    double *x, *r, f;
    double *p;       /* the step to x, in the model's coordinates */
    double fall;     /* -infinity where f is undefined */
    double rounding; /* a fall smaller than this says nothing */
} mb_trial;

void mb_trial_open(mb_trial *trial, mb_run *run);

/* Evaluates the best step within the radius. False, with nothing evaluated, if it is too short to
   move x. */
bool mb_trial_step(mb_fit *fit, double radius, mb_trial *trial);

/* Writes a corrected trial, at one value. False if that is not worth its cost, or proves no better.
 */
bool mb_trial_correct(const mb_fit *fit, const mb_trial *trial, mb_trial *corrected);

#endif
