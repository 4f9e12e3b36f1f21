/* A smooth map of all space onto a box, so that a method can keep to bounds without knowing them.
   It is the identity but within a margin of each bound, where it is a parabola whose vertex lies on
   the bound; beyond that the box is mirrored. */
#ifndef MB_SOLVERS_DIRECT_FOLD_H
#define MB_SOLVERS_DIRECT_FOLD_H

#include "numerics/box.h"

typedef struct mb_fold {
    mb_box box;
    double margin; /* or half the side, if that is less */
} mb_fold;

void mb_fold_into_box(const mb_fold *fold, const double *y, double *x);

/* Moves x into the box, and replaces it by a y that is mapped there. */
void mb_unfold(const mb_fold *fold, double *x);

#endif
