/* Reading the parts of a file into a model. On failure *line is the place. */
#ifndef MB_PROBLEMS_SIF_PARTS_H
#define MB_PROBLEMS_SIF_PARTS_H

#include "problems/sif/cards.h"
#include "problems/sif/model.h"

/* data_part.c: from NAME to the first ENDATA. */
bool mb_sif_read_data(const mb_sif_cards *cards, mb_sif_model *model, int *line, mb_error *error);

/* function_parts.c: the parts ELEMENTS and GROUPS, which define the types. */
bool mb_sif_read_functions(const mb_sif_cards *cards, mb_sif_model *model, int *line,
                           mb_error *error);

#endif
