/* From the text of a SIF file to its header and its model, or to the cause of its refusal. */
#ifndef MB_PROBLEMS_SIF_SOURCE_H
#define MB_PROBLEMS_SIF_SOURCE_H

#include "problems/sif/header.h"
#include "problems/sif/model.h"

typedef struct mb_sif_source {
    const char *text, *place; /* messages call it `place` */
    const mb_list *settings;
    bool partial; /* the text is only the head of a file that is too large */
} mb_sif_source;

/* Free the header and the model whatever this returns. The model of an outline has all variables
   with their bounds, but not f. */
bool mb_sif_read(mb_sif_source source, bool outline, mb_sif_header *header, mb_sif_model *model,
                 mb_error *error);

#endif
