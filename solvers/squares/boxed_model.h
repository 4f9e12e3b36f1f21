/* The linear model's best step within the radius and the box together, by an active-set method:
   variables that reach a bound are held there, the step of the others is found again, and a
   variable is released when its multiplier has the wrong sign. Coordinates are the model's.

   A fit often loses a term on a bound, as when an amplitude becomes 0, and never gets it back. So a
   variable goes only half the way to a bound, unless the step before pressed that way too. */
#ifndef MB_SOLVERS_SQUARES_BOXED_MODEL_H
#define MB_SOLVERS_SQUARES_BOXED_MODEL_H

#include "solvers/squares/linear_model.h"

typedef struct mb_boxed_model {
    const mb_linear_model *model;
    mb_box box;
    double *low, *high; /* the least and the greatest step */
    bool *held, last;
    int *stopped; /* for each variable, -1 or 1 if the last step went as far that way as it could */
    mb_linear_model face; /* R without the columns that are held */
    double *rows;         /* R, n by n */
    double *norms, *r, *target, *candidate, *work;
} mb_boxed_model;

void mb_boxed_model_open(mb_boxed_model *boxed, mb_run *run, const mb_linear_model *model);

/* After each fit of the model, at x. The `last` step of a run may go all the way to any bound. */
void mb_boxed_model_fit(mb_boxed_model *boxed, const double *x, bool last);

/* Before that, if x has moved by the step p. */
void mb_boxed_model_note_step(mb_boxed_model *boxed, const double *p);

/* The step as a box, which is empty without bounds. */
static inline mb_box mb_boxed_model_steps(const mb_boxed_model *boxed) {
    return (mb_box){boxed->box.count, boxed->low, boxed->high};
}

/* Returns the fall of f that the model predicts. The damping is left in face.lambda. */
double mb_boxed_model_step(mb_boxed_model *boxed, double radius, double *p);

/* Changes the last step p to that with the same damping and bounds for other residuals q. */
void mb_boxed_model_solve(const mb_boxed_model *boxed, const double *q, double *p);

/* Mends the rounding in the end of the step p, so that it is in the box and meets a bound exactly.
 */
void mb_boxed_model_land(const mb_boxed_model *boxed, const double *p, double *end);

#endif
