/* Pictures of a single run. Values that are not finite leave gaps. */
#ifndef MB_PLOTS_RUN_RUN_H
#define MB_PLOTS_RUN_RUN_H

#include "plots/figure_folder.h"
#include "plots/run/language.h"
#include <internal/survey.h>

typedef struct mb_run_heading {
    const char *title;   /* the function */
    const char *outcome; /* the solver, and how it ended */
    bool failed;         /* the returned point is not what was sought */
    bool russian;
} mb_run_heading;

/* A rectangle of the plane of two variables. */
typedef struct mb_window {
    double low[2], high[2];
    bool to_scale; /* whether a unit is to be as long on both axes */
} mb_window;

/* A window with a margin around so many points of two numbers each. It is to scale, so that angles
   are true, unless the points would fill only a sliver of it. */
mb_window mb_window_around(const double *points, size_t count);

/* Makes the window end just beyond each side of the box that is in it or near it. */
void mb_window_meet_box(mb_window *window, const mb_window *box);

/* The part of the window that is in the box, which may be NULL. */
mb_window mb_window_within(const mb_window *window, const mb_window *box);

typedef struct mb_path {
    mb_run_heading heading;
    const char *variables[2];
    mb_window window;
    size_t side;     /* of the grid, over the window within the box; 101 looks well */
    const double *f; /* f[j * side + i] is at step i of the first variable, j of the second */
    const double *iterates; /* two numbers each, from the start to the returned point */
    size_t iterate_count;
    size_t handover;         /* the iterate where a second stage begins, or 0 */
    const double *simplexes; /* optional: six numbers each */
    size_t simplex_count;
    const char *name;        /* of the figure; NULL for "path" */
    const mb_window *box;    /* optional: the bounds, which may be infinite */
    bool runs_away;          /* the last of the iterates only shows which way the run went on */
    const mb_survey *survey; /* optional; its points and its curve have two coordinates */
} mb_path;

/* "path": the iterates over the contours of f. Long runs are thinned. */
bool mb_plot_path(mb_figure_folder *figures, const mb_path *path, mb_error *error);

typedef struct mb_search {
    mb_run_heading heading;
    const char *variable;
    const double *curve; /* (x, f) pairs in the order of x; 400 look well */
    size_t curve_count;
    const double *trials; /* (x, f) pairs: the solver's evaluations */
    size_t trial_count;
    const double *brackets; /* optional: (a, b) pairs, first to last */
    size_t bracket_count;
    double x, f; /* the returned point; NaN if the run ran away */
} mb_search;

/* "bracket": a search in one variable on the graph of f, above its shrinking brackets. */
bool mb_plot_search(mb_figure_folder *figures, const mb_search *search, mb_error *error);

enum { MB_MOST_SECTIONS = 10, MB_SECTION_POINTS = 101 };

typedef struct mb_run_sections {
    mb_run_heading heading;
    size_t count;
    const char *variables[MB_MOST_SECTIONS];
    double offsets[MB_SECTION_POINTS];
    double f[MB_MOST_SECTIONS][MB_SECTION_POINTS]; /* with one variable moved by each offset */
} mb_run_sections;

/* "sections": f along each variable, through one point. */
bool mb_plot_sections(mb_figure_folder *figures, const mb_run_sections *sections, mb_error *error);

typedef struct mb_run_curve {
    mb_run_heading heading;
    double t[MB_SECTION_POINTS], f[MB_SECTION_POINTS];
} mb_run_curve;

/* "curve": f along the curve of a survey. */
bool mb_plot_curve(mb_figure_folder *figures, const mb_run_curve *curve, mb_error *error);

typedef struct mb_progress {
    mb_run_heading heading;
    const double *calls; /* (cost, f) pairs: every value in the order of the calls, or some */
    size_t call_count;
    double f_star; /* NaN if not known */
    bool maximize; /* the values are the user's, and the greatest is the best */
    bool runs_away;
} mb_progress;

/* "progress": the best value so far against cost, for any n. */
bool mb_plot_progress(mb_figure_folder *figures, const mb_progress *progress, mb_error *error);

#endif
