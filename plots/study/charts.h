/* The figures of a study. A solver has one colour and dash in all of them. */
#ifndef MB_PLOTS_STUDY_CHARTS_H
#define MB_PLOTS_STUDY_CHARTS_H

#include "plots/figure_folder.h"
#include "results/analysis/printed.h"
#include "results/analysis/summary.h"

/* Past so many problems, the rest get no figures of their own. */
enum { MB_CHARTED_PROBLEMS = 200 };

#define MB_CHARGED_MEAN_WORDS                                                                      \
    "Each point is a geometric mean over problems and starts, with a failure charged its budget."

typedef enum mb_topic {
    MB_TOPIC_PERFORMANCE,
    MB_TOPIC_DATA,
    MB_TOPIC_ECDF,
    MB_TOPIC_LOG_RATIO,
    MB_TOPIC_HEAT,
    MB_TOPIC_TOLERANCE,
    MB_TOPIC_PARAMETER, /* that --vary made an axis */
    MB_TOPIC_STEPS,     /* of one method */
    MB_TOPIC_PROBLEM
} mb_topic;

typedef struct mb_charted {
    mb_topic topic;
    size_t problem;   /* under MB_TOPIC_PROBLEM */
    const char *name; /* the folder's */
    char *caption;    /* without the conditions, which a report states once */
} mb_charted;

typedef struct mb_charts {
    mb_charted *at;
    size_t count, capacity;
    size_t *styles; /* of each solver */
} mb_charts;

/* Each may be NULL. */
typedef struct mb_chart_options {
    const mb_printed *printed;
    const char *problems;   /* the list that chose them, for the titles */
    const char *styles;     /* a list of solvers, which take the styles in its order */
    const mb_study *by_tau; /* the study at each of several tau, for the panels of profiles */
    size_t tau_count;
} mb_chart_options;

static inline bool mb_is_leader(const mb_ranking *ranking, size_t solver) {
    for (size_t i = 0; i < ranking->leader_count; i++)
        if (ranking->leaders[i] == solver)
            return true;
    return false;
}

/* Writes every figure that the study allows, and lists them in `charts`, which starts from {0}. The
   study was read with its hits and traces. */
bool mb_plot_study(mb_figure_folder *figures, const mb_study *study, const mb_ranking *ranking,
                   mb_chart_options options, mb_charts *charts, mb_error *error);
void mb_charts_free(mb_charts *charts);

/* Each solver's count at termination through several studies, which `names` label. */
bool mb_plot_history(mb_figure_folder *figures, const mb_study *studies, const char *const *names,
                     size_t count, mb_error *error);

#endif
