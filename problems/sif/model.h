/* What a SIF file declares. Its f is a sum of groups. A group is a function of one argument,
   divided by a scale. The argument is a weighted sum of variables and elements, less a constant.
   An element is a function of a few variables. Groups and elements take their functions from
   types. Where all groups are equations, f is the sum of their squares. */
#ifndef MB_PROBLEMS_SIF_MODEL_H
#define MB_PROBLEMS_SIF_MODEL_H

#include "problems/sif/graph.h"
#include "text/index.h"
#include <minbench/problem.h>

#define MB_SIF_NO_TYPE UINT32_MAX

typedef struct mb_sif_type {
    const char *name;
    int line;
    mb_index variables, internals, parameters; /* Fortran names, whose case is ignored */
    mb_sif_graph graph;
    bool used, defined;
} mb_sif_type;

/* An element or a group. */
typedef struct mb_sif_use {
    const char *name;
    int line;
    uint32_t type;
    size_t arguments;       /* the place of its variables' numbers, then its parameters */
    double constant, scale; /* of a group */
} mb_sif_use;

/* All elements, or all groups. The first types are built in: for elements xy and x^2, which serve
   the terms of QUADRATIC, and for groups the identity. */
typedef struct mb_sif_family {
    const char *word;
    mb_index type_names, names; /* an entry's value is the number of the type or use, or NaN */
    mb_sif_type *types;
    mb_sif_use *uses;
    size_t type_count, type_capacity, count, capacity;
    uint32_t default_type;
    double *arguments; /* NaN until given */
    size_t argument_count, argument_capacity;
} mb_sif_family;

typedef struct mb_sif_variable {
    const char *name;
    int line;                   /* of its last bound, or else of its declaration */
    double start, lower, upper; /* NaN until given */
} mb_sif_variable;

typedef struct mb_sif_term {
    uint32_t group, source; /* a variable, or MB_MAX_VARIABLES plus an element */
    double weight;
} mb_sif_term;

typedef struct mb_sif_model {
    mb_index variable_names;
    mb_sif_variable *variables;
    size_t n, variable_capacity;
    mb_sif_family elements, groups;
    mb_sif_term *terms;
    size_t term_count, term_capacity;
    bool bounded, equations;
    bool outline; /* only the variables and the types are read */
    size_t steps; /* that reading has taken */
} mb_sif_model;

/* Free the model whatever this returns. */
bool mb_sif_model_begin(mb_sif_model *model, mb_error *error);
void mb_sif_model_free(mb_sif_model *model);

/* These add at the end. The names must outlive the model. */
bool mb_sif_add_variable(mb_sif_model *model, const char *name, int line, mb_error *error);
bool mb_sif_add_type(mb_sif_family *family, const char *name, int line, mb_error *error);
bool mb_sif_add_use(mb_sif_family *family, const char *name, int line, mb_error *error);
bool mb_sif_add_term(mb_sif_model *model, mb_sif_term term, mb_error *error);

/* Makes room for the arguments of that type. */
bool mb_sif_set_type(mb_sif_family *family, mb_sif_use *use, uint32_t type, mb_error *error);

/* False, with the cause, if the graph has failed. */
bool mb_sif_check_graph(const mb_sif_graph *graph, mb_error *error);

/* Replaces each group by its square, once the types are defined. */
bool mb_sif_square_groups(mb_sif_family *groups, mb_error *error);

#define MB_SIF_TOO_LARGE(error, limit, what)                                                       \
    MB_FAIL(error, MB_ERR_UNSUPPORTED, "too large: the limit is %d %s", limit, what)

#endif
