/* A problem on a face of its box: the function of those variables that its bounds do not fix. */
#ifndef MB_NUMERICS_FACE_H
#define MB_NUMERICS_FACE_H

#include "numerics/box.h"

/* It stays where it was opened. With no fixed variable, `problem` is a copy of the whole. */
typedef struct mb_face {
    mb_problem problem; /* which may have no variables, and has bounds only if one is finite */
    mb_problem whole;
    size_t *index; /* of each free variable in the whole; NULL if all are free */
    double *point, *direction, *output;
    mb_interval *box, *intervals;
} mb_face;

/* False when memory is short. The face must be closed either way. It has no `truth`, and no
   derivative that would take a vast matrix of the whole. */
bool mb_face_open(mb_face *face, const mb_problem *whole);
void mb_face_close(mb_face *face);

/* From a whole point to its free variables, and back. `to` may be `from`. */
void mb_face_restrict(const mb_face *face, const double *from, double *to);
void mb_face_lift(const mb_face *face, const double *from, double *to);

/* In place: the same for a vector, with `fill` in the fixed variables; and for a square matrix,
   with zeros. */
void mb_face_spread(const mb_face *face, double fill, double *v);
void mb_face_spread_matrix(const mb_face *face, double *a);

/* The greatest magnitude of a finite bound; -1 if none is finite. */
double mb_box_reach(mb_box box);

#endif
