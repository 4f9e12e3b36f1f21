/* Structs that a program or a plug-in filled in, which may be those of an earlier or a later
   release. Only these copies are read: a field that theirs lacks has its default. */
#ifndef MB_MINIMIZE_SIZED_H
#define MB_MINIMIZE_SIZED_H

#include <minbench/solver.h>

/* Overwrites as much of `ours` as theirs has. */
void mb_copy_sized(void *ours, size_t our_size, const void *theirs, size_t their_size);

/* `problem.truth` points to the `truth` beside it, so the pair stays where it was filled. */
typedef struct mb_sized_problem {
    mb_problem problem, truth;
} mb_sized_problem;

/* These fail where the size was not set. */
bool mb_read_problem(mb_sized_problem *ours, const mb_problem *theirs, mb_error *error);
bool mb_read_options(mb_options *ours, const mb_options *theirs, mb_error *error);

#endif
