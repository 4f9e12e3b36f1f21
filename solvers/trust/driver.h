/* The loop that trust-model, trust-squares and trust-max share. */
#ifndef MB_SOLVERS_TRUST_DRIVER_H
#define MB_SOLVERS_TRUST_DRIVER_H

#include "solvers/trust/search.h"

typedef struct mb_trust_method {
    /* Estimates the model, and with it the values at the centre. False when that overflows. */
    bool (*fit)(void *data, mb_trust_search *search);
    /* Leaves the step in z, and in the model what it says of the last step. */
    void (*step)(void *data, mb_trust_search *search, double *z);
    void *data;
    double radius, restarts; /* its parameters */
} mb_trust_method;

mb_status mb_trust_solve(mb_trust_search *search, const mb_trust_method *method);

const char *mb_trust_refuses(const mb_problem *problem, const mb_value *values);

#endif
