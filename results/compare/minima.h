/* Comparing runs that were scored against different values of f*. */
#ifndef MB_RESULTS_COMPARE_MINIMA_H
#define MB_RESULTS_COMPARE_MINIMA_H

#include "results/compare/compare.h"

/* Sets `other_target` of a matched run, and lists its problem if the minimum has changed. False
   when memory is short. */
bool mb_note_minimum(mb_comparison *comparison, mb_change *change);

/* Scores copies of the two runs against the new f*, as far as rows can without their traces. */
void mb_score_alike(mb_keyed_run *base, mb_keyed_run *next);

#endif
