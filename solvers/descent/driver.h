/* The one loop of the descent methods: direction, step rule, stopping rule (practicum 2.2).

   In a box a variable is *held* while it is on a bound and would move out. A direction works on
   the other variables, and the step rule searches along its projection on the box. */
#ifndef MB_SOLVERS_DESCENT_DRIVER_H
#define MB_SOLVERS_DESCENT_DRIVER_H

#include "solvers/line.h"

typedef struct mb_descent {
    mb_run *run;
    size_t n;
    double *x, f, *g; /* the current point, its value and its gradient */
    double *h;        /* the direction; on entry, the previous one */
    double *s, *y;    /* the last change in x and in g */
    bool fresh;       /* there is no last step, or what was learnt is to be forgotten */
    bool *held;       /* NULL without bounds. g and h are 0 there, and so is y after a step held */
    double *whole_g;  /* with the slopes of the held variables */
    double g_norm;

    /* The driver's own. */
    mb_line line;
    double f_start;
} mb_descent;

typedef struct mb_direction {
    /* Writes h. Returns true when its natural step is 1. */
    bool (*choose)(mb_descent *descent, void *state);
    void *state;
    bool learns; /* so that forgetting is worth a try when no step is found */
} mb_direction;

/* Evaluates the start. */
void mb_descent_open(mb_descent *descent, mb_run *run, double *x);

/* Goes on from the current point until the step, the value and the gradient have all settled. */
mb_status mb_descend(mb_descent *descent, mb_direction direction, const mb_configured *rule,
                     mb_stop stop);

/* Both, with the run's own step rule and tolerance. */
mb_status mb_descend_from(mb_run *run, double *x, mb_direction direction);

/* h = -g, for a direction's `choose`. */
bool mb_antigradient(mb_descent *descent, void *state);

/* Holds the variables that h would take out of the box at once; false if there are none. The loop
   does so after `choose`, and a direction that can cheaply do better without them does so before.
 */
bool mb_hold_blocked(mb_descent *descent);

/* The family of every method that uses this loop. */
extern const mb_description mb_descent_description;

#endif
