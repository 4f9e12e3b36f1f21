/* The nonsmooth functions that are written in C. All but TR48 take n as their entry's argument. */
#ifndef MB_PROBLEMS_NONSMOOTH_FAMILIES_H
#define MB_PROBLEMS_NONSMOOTH_FAMILIES_H

#include "problems/entry.h"

typedef mb_problem *mb_opener(const mb_suite_entry *entry, const double *arguments,
                              mb_error *error);
mb_opener mb_open_tr48, mb_open_maxq, mb_open_mxhilb, mb_open_active_faces;

/* Its entry's data is one of the chains. */
mb_opener mb_open_chain;
extern const struct mb_chain mb_chained_lq, mb_chained_cb3_1, mb_chained_cb3_2, mb_brown_2,
    mb_chained_mifflin_2, mb_chained_crescent_1, mb_chained_crescent_2;

#endif
