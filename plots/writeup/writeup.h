/* One run written up in the four parts of the practicum's section 4. */
#ifndef MB_PLOTS_WRITEUP_WRITEUP_H
#define MB_PLOTS_WRITEUP_WRITEUP_H

#include "plots/run/iterates.h"
#include <internal/stopping.h>
#include <minbench/param.h>
#include <minbench/solver.h>

/* What a stage or a whole run took. */
typedef struct mb_stage {
    const char *step;
    int64_t iterations, f_evals, g_evals, h_evals, cost;
} mb_stage;

/* From the method's table. All but the name may be NULL. */
typedef struct mb_method_used {
    const char *name, *summary, *source;
    const mb_param *params[2]; /* its own, and those of a one-dimensional method as a step rule */
    const mb_description *description;
    bool outside; /* then its summary is all that is known of it */
} mb_method_used;

/* How a debugging example is posed to a solver that does not take it as printed. */
typedef enum mb_example_form {
    MB_AS_PRINTED,
    MB_AS_MAXIMUM,  /* max(f, f - 1) */
    MB_AS_SQUARES,  /* f + 2 */
    MB_ON_DIAGONAL, /* f(t, t) */
    MB_NOT_POSED
} mb_example_form;

enum { MB_EXAMPLES = 2, MB_EXAMPLE_STARTS = 3, MB_MOST_USED = 24, MB_SHOWN_VARIABLES = 4 };

typedef struct mb_example_run {
    double x0[2], x[2], f;
    double error; /* the distance to the nearest minimum */
    int64_t iterations, cost;
    mb_verdict verdict;
} mb_example_run;

typedef struct mb_example {
    mb_example_form form;
    mb_example_run runs[MB_EXAMPLE_STARTS]; /* example 2's last starts on its saddle */
} mb_example;

/* Values, derivatives and the verdict are of the user's f, also when maximising. */
typedef struct mb_writeup {
    bool russian, maximize, start_moved;
    const char *title;   /* the name or the formula, as typed */
    const char *formula; /* in TeX; may be empty */
    const char *command; /* that repeats the run */
    const mb_problem *problem;
    const mb_options *options;

    mb_method_used used[MB_MOST_USED]; /* the solver first, and each once */
    size_t used_count;
    const char *params; /* those that differ from their defaults */
    mb_example examples[MB_EXAMPLES];

    const mb_result *result;
    mb_verdict verdict;
    double f;
    bool succeeded;
    bool ran_away;             /* then its last point is no answer, and is not shown */
    mb_stage whole, stages[2]; /* a step is NULL in a method without stages */
    bool reached_stage2;
    mb_stopping stopping[2];
    const double *stage1_x;
    double stage1_f;
    double order, rate; /* of convergence, or NaN */
    const mb_iterates *iterates;

    /* At the answer, if f is smooth and has at most MB_SHOWN_VARIABLES. */
    bool has_derivatives;
    double gradient[MB_SHOWN_VARIABLES], hessian[MB_SHOWN_VARIABLES * MB_SHOWN_VARIABLES];
    double minors[MB_SHOWN_VARIABLES]; /* the Hessian's leading ones, in the variables off their
                                          bounds */
    size_t minor_count;

    const mb_survey *survey;
    double f_with_shorter_steps; /* at the extremum that the same method then finds, or NaN */

    const double *centre;            /* that sections and planes pass through */
    const mb_figure_folder *figures; /* the folder "figures", drawn as SVG and PDF */
} mb_writeup;

/* Writes index.html, report.tex and iterations.csv. */
bool mb_writeup_save(const mb_writeup *writeup, const char *folder, mb_error *error);

#endif
