/* Problems from SIF files, the format of the CUTEst collection. A name is a path that ends in .SIF,
   or sif:NAME for a file in the folder $MASTSIF. Settings such as :N=100 may follow either. */
#ifndef MB_PROBLEMS_SIF_SIF_H
#define MB_PROBLEMS_SIF_SIF_H

#include "problems/sif/header.h"
#include <minbench/problem.h>

/* The error's code is MB_ERR_UNSUPPORTED for a file that has constraints or external Fortran, or is
   too large. */
mb_problem *mb_sif_open(const char *name, mb_error *error);

/* The same from text, without a known minimum. Messages call it `place`. */
mb_problem *mb_sif_parse(const char *text, const char *place, const mb_list *settings,
                         mb_error *error);

/* NULL for any other problem, a transformed one too. */
const mb_sif_header *mb_sif_header_of(const mb_problem *problem);

#endif
