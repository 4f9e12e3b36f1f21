/* The Fortran expressions in which a SIF file writes its functions. They are compiled into a
   graph, and never run. */
#ifndef MB_PROBLEMS_SIF_EXPRESSION_H
#define MB_PROBLEMS_SIF_EXPRESSION_H

#include "problems/sif/graph.h"
#include "text/index.h"

typedef enum mb_sif_sort { MB_SIF_REAL, MB_SIF_INTEGER, MB_SIF_LOGICAL } mb_sif_sort;

/* A name with no value does harm only if f depends on it, and not if just the file's own
   derivatives do. So it is passed along, in `unset`. */
typedef struct mb_sif_operand {
    uint32_t node;
    mb_sif_sort sort;
    const char *unset;
} mb_sif_operand;

typedef struct mb_sif_scope {
    mb_sif_graph *graph;
    mb_index names;
    mb_sif_operand *values; /* by the number of the name */
    size_t capacity;
    bool has_fortran; /* after the file's last part */
    mb_error *error;
} mb_sif_scope;

/* The text holds no blanks. */
bool mb_sif_compile(mb_sif_scope *scope, const char *text, mb_sif_operand *result);

/* intrinsics.c: Fortran's own functions. */

bool mb_sif_is_intrinsic(const char *name);
bool mb_sif_call(mb_sif_scope *scope, const char *name, const mb_sif_operand *arguments,
                 size_t count, mb_sif_operand *result);

#endif
