/* A method is a constant table: its name, its parameters and one function. */
#ifndef MB_SOLVERS_METHOD_H
#define MB_SOLVERS_METHOD_H

#include <internal/description.h>
#include <minbench/outcome.h>
#include <minbench/param.h>
#include <minbench/problem.h>

typedef struct mb_run mb_run;
typedef struct mb_line mb_line;
typedef struct mb_bracket mb_bracket;

enum mb_need {
    MB_NEEDS_GRADIENT = 1U << 0U,
    MB_NEEDS_HESSIAN = 1U << 1U,
    MB_NEEDS_SMOOTH = 1U << 2U,
    MB_NEEDS_QUADRATIC = 1U << 3U,
    MB_NEEDS_QUADRATIC_PIECES = 1U << 4U,
    MB_NEEDS_MATRIX = 1U << 5U,    /* holds n by n numbers, so n is limited */
    MB_NEEDS_RESIDUALS = 1U << 6U, /* the gradient that it needs, if any, is their Jacobian */
    MB_NEEDS_PIECES = 1U << 7U,    /* works on the pieces of a maximum */
    MB_NEEDS_PRODUCTS = 1U << 8U   /* of the Hessian and a vector */
};

/* A setting of a solver that `solve` tries after a failure, and advises if it helps. */
typedef struct mb_remedy {
    const char *key, *value;
    bool for_divergence; /* and for no other failure */
} mb_remedy;

typedef struct mb_method {
    const char *name;
    const char *summary;
    const char *source;
    const mb_param *params; /* may be NULL */
    unsigned needs;
    const char *default_step; /* NULL for a method that takes no step rule */
    bool keeps_bounds;        /* it may be given a problem with the trait MB_BOUNDED */
    bool staged;              /* takes stage1.step and stage2.step */
    bool chooses;             /* runs other methods, so it takes any problem */
    bool brackets_itself;     /* as a solver from a point, it gets the whole line */
    bool bracket_optional;    /* with bracket=none it gets the whole line, also as a step rule */

    /* Exactly one of the next three is set.

       A solver in n variables. x holds the start, and the answer on return. */
    mb_status (*solve)(mb_run *run, double *x);
    /* A step rule and nothing else. Returns the step alpha, or 0 when it finds none. */
    double (*step)(mb_line *line, const mb_value *params);
    /* A one-dimensional method, which serves as a solver and as a step rule. */
    mb_status (*search)(mb_line *line, const mb_value *params, mb_bracket *bracket);

    /* Optional: why the method cannot run on the problem, beyond `needs`; NULL when it can. */
    const char *(*refuses)(const mb_problem *problem, const mb_value *params);

    /* Optional, for `solve`: its write-up, its table of iterates and its advice. */
    const mb_description *description;
    const struct mb_method *parts[2]; /* the methods that it is made of, described after it */
    const char *first_step;           /* the parameter that sets the length of its first steps */
    mb_remedy remedy;

    /* For the adapters of outside code. */
    void *data;
    size_t max_variables; /* that its plug-in was built for; 0 for no such limit */
} mb_method;

static inline bool mb_is_solver(const mb_method *method) {
    return method->solve || method->search;
}

static inline bool mb_is_step_rule(const mb_method *method) {
    return method->step || method->search;
}

/* The built-in methods, in the order of `list`; NULL past the last. */
const mb_method *mb_method_at(size_t index);

/* A method with values for its parameters. */
typedef struct mb_configured {
    const mb_method *method;
    mb_value *values;
    /* A one-dimensional method has a second table, which depends on the part it plays. */
    const mb_param *role_params;
    mb_value *role;
} mb_configured;

enum { MB_ROLE_BRACKET, MB_ROLE_FIRST = 1, MB_ROLE_TOL = 1 };
extern const mb_param mb_search_solver_params[], mb_search_rule_params[];

/* The parameters that every solver has. */
enum { MB_STOP, MB_RTOL, MB_DERIVATIVES };
enum { MB_OWN_DERIVATIVES, MB_CENTRAL, MB_FORWARD, MB_SCALED }; /* the words of `derivatives` */
extern const mb_param mb_common_params[];

/* All that a run needs to know of its solver. */
typedef struct mb_setup {
    mb_configured solver;
    mb_configured rule[2]; /* the second serves the second stage; methods are NULL without a rule */
    mb_value *common;
    bool differences_gradient; /* for a Hessian that the problem lacks */
} mb_setup;

/* The method of this setup that is told bracket=none and cannot do without one; or NULL. */
const mb_method *mb_lacks_bracket(const mb_setup *setup, const mb_problem *problem);

#endif
