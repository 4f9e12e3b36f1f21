/* The answer as a point of a face of the box, where some variables are held. */
#ifndef MB_VERDICT_SUBPROBLEM_H
#define MB_VERDICT_SUBPROBLEM_H

#include "numerics/face.h"
#include "verdict/answer.h"

/* It stays where it was opened. Its answer shares the room of the whole answer. */
typedef struct mb_subproblem {
    mb_face face;
    mb_answer answer;
    double *memory;
} mb_subproblem;

/* `held` has a value for each variable that is held, and NaN for the others. False when memory is
   short. It must be closed either way. */
bool mb_subproblem_open(mb_subproblem *sub, const mb_problem *problem, const mb_answer *answer,
                        const double *held);

/* Turns the points of a judgement on the face into whole ones. */
void mb_subproblem_lift(const mb_subproblem *sub, const mb_judgement *judgement);

void mb_subproblem_close(mb_subproblem *sub);

#endif
