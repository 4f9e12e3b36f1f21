/* The problems that mb_problem_open and mb_problem_parse hand to a program. */
#ifndef MB_MINIMIZE_PUBLISHED_H
#define MB_MINIMIZE_PUBLISHED_H

#include <minbench/problem.h>

/* How many of a problem's bytes may be read: its `size`, or all if it is one of those as it was
   handed out. */
size_t mb_readable_size(const mb_problem *problem);

#endif
