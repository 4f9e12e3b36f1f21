/* The chosen runs of one or more files, each scored on one count at one accuracy: what every table,
   profile and figure starts from. */
#ifndef MB_RESULTS_ANALYSIS_SCORES_H
#define MB_RESULTS_ANALYSIS_SCORES_H

#include "numerics/targets.h"
#include "results/filter.h"
#include "results/record.h"
#include "results/uses.h"
#include "text/index.h"
#include "text/list.h"

/* In the order of MB_METRICS. */
typedef enum mb_metric {
    MB_METRIC_COST,
    MB_METRIC_F_EVALS,
    MB_METRIC_G_EVALS,
    MB_METRIC_H_EVALS,
    MB_METRIC_ITERATIONS /* not traced: a run that reaches the target is charged all of them */
} mb_metric;
#define MB_METRICS "cost|f_evals|g_evals|h_evals|iterations"

/* What counts as a success. In the order of MB_SCORINGS. */
typedef enum mb_scoring {
    MB_SCORE_REACHED, /* some value met the target; the count is that of the first */
    MB_SCORE_RETURNED /* the returned point meets it; the count is that at the stop */
} mb_scoring;
#define MB_SCORINGS "reached|returned"

/* Convergence is kept for so many starts, which is plenty for quartiles. */
enum { MB_TRACED_STARTS = 101 };

/* One run. */
typedef struct mb_score {
    uint32_t problem, solver, tol; /* places in the study's lists */
    uint32_t trace;                /* its place in `traces` plus one, or 0 */
    int64_t start, repeat;
    int64_t outside_evals;
    double spent;     /* at the stop */
    double to_target; /* under the study's scoring; +infinity for a failure */
    double ratio;     /* to the least to_target of its instance; at the finest tolerance only */
    uint8_t status, verdict;
    uint8_t source; /* which of the files gave it */
    bool reached;   /* some value met the target */
    bool solved;    /* the returned point does */
    bool cost_only; /* it is from a table of costs, so only `reached` and `to_target` are known */
    bool cut_off;
    bool under;    /* it ended under f* */
    bool rescored; /* its file has another f* than the study */
} mb_score;

typedef struct mb_study_problem {
    const char *label;
    const char *transform;
    int64_t budget;    /* of its runs; 0 in a table of costs */
    int64_t n, n_free; /* 0 if a table of costs does not give them */
    mb_minimum minimum;
    double f_star;                /* where it is not known, the best value in the file */
    size_t starts, repeats;       /* at the finest tolerance */
    mb_verdict best_verdict;      /* where f* is not known: on the best point in the file */
    bool noisy_scores;            /* the user's f is noisy, and no true f was given */
    const char *wrong_derivative; /* a verdict's sentence on one, or NULL */
    bool unbounded;               /* f* is local, and a run that ends well below it has failed */
    size_t undercuts;             /* runs that went well below a global or best known f* */
    double least;                 /* the least f of those */
    mb_row witness;           /* the run that best says what the problem is, without its strings */
    const char *witness_path; /* NULL in a table of costs */
} mb_study_problem;

typedef struct mb_study_solver {
    const char *name, *method, *step; /* as in the file; equal strings have equal addresses */
    const char *label;                /* what is shown: the name, unless the user gave another */
    bool label_is_latex;
    const char *family;  /* the method without the setting that --vary gave it */
    const char *params;  /* those off their defaults */
    bool stored;         /* its costs come with minbench, and were not measured in these files */
    unsigned budgets;    /* of its stored runs: a bit for each of mb_stored_budgets */
    bool tuned;          /* some parameter is off its default */
    mb_index hits;       /* how many targets its runs first hit at each mb_hit */
    bool differentiates; /* some run called for a derivative */
    mb_uses uses;
    size_t number; /* among all the solvers of the files, whatever the filters chose */
} mb_study_solver;

/* A key of a tally. */
typedef struct mb_hit {
    double x;
    int64_t repeat;
} mb_hit;

/* The count at the first hit of each target; +infinity if there was none. */
typedef struct mb_first_hits {
    float at[MB_TARGETS];
} mb_first_hits;

/* In place of a path: the costs of other solvers that come with minbench. */
#define MB_REFERENCE "reference"
#define MB_STORED_MARK " (stored)"
enum { MB_MOST_SOURCES = 64 };

typedef struct mb_study_options {
    const char *const *with; /* further files to compare, or MB_REFERENCE */
    size_t with_count;
    mb_metric metric;
    mb_scoring scoring;
    double tau;        /* NaN for the file's own */
    mb_filter *filter; /* may be NULL; the caller checks it */
    mb_list *notes;    /* may be NULL; told how the files were read */
    bool hits, traces; /* whether to fill those fields, for runs at the finest tolerance */
    bool stops_only;   /* `to_target` will not be read, so no trace is needed */
} mb_study_options;

typedef struct mb_study {
    mb_metric metric;
    mb_scoring scoring;
    double tau;
    /* Some file is a table of costs, so all runs are read as one: a single start and tolerance, and
       only the count to the target. */
    bool costs_only;
    bool traced;     /* all files are results files, and none an export */
    size_t sources;  /* files, the stored costs among them */
    size_t tables;   /* those that are the user's tables of costs */
    size_t left_out; /* instances that the files of some solver lack */
    size_t outspent; /* stored runs that failed within a smaller budget than the study's */

    mb_score *scores; /* sorted by problem, solver, tolerance, start and repeat */
    size_t score_count;
    mb_study_problem *problems;
    size_t problem_count;
    mb_study_solver *solvers;
    size_t solver_count;
    double *tolerances; /* from loose to fine */
    size_t tolerance_count;

    /* An instance is a problem that may have a minimum, with a start and a repeat. Their number is
       every profile's denominator. */
    size_t instances;
    mb_index repeats; /* by mb_index_at_real: the instances of each */
    size_t targets;   /* of each run in `hits` */
    mb_first_hits *traces;

    /* Of results files; otherwise NULL or 0. The experiment is that of the first operand. */
    const char *experiment, *version;
    int64_t budget; /* the greatest of any problem */
    int64_t shard_count;
    mb_skip *skips;
    size_t skip_count;

    mb_index strings;
} mb_study;

/* Loose tolerances stop runs short of the target, so solvers are compared at the finest. */
static inline size_t mb_finest(const mb_study *study) {
    return study->tolerance_count - 1;
}

/* Of studies that differ in tau, the one that ranks the solvers and gives the other figures. */
static inline const mb_study *mb_strictest(const mb_study *studies, size_t count) {
    const mb_study *strictest = studies;
    for (size_t i = 1; i < count; i++)
        strictest = studies[i].tau < strictest->tau ? &studies[i] : strictest;
    return strictest;
}

static inline bool mb_has_minimum(const mb_study *study, size_t problem) {
    return study->problems[problem].minimum != MB_MINIMUM_NONE;
}

/* The verdict shows that the point is no minimum. */
static inline bool mb_refutes(mb_verdict verdict) {
    return verdict != MB_VERDICT_MINIMUM && verdict != MB_VERDICT_INCONCLUSIVE;
}

static inline bool mb_has_repeats(const mb_study *study) {
    return study->repeats.count > 1;
}

static inline bool mb_succeeded(const mb_study *study, const mb_score *score) {
    return study->scoring == MB_SCORE_RETURNED ? score->solved : score->reached;
}

/* Whether `spent` is the price of a failure. Beside a table of costs it is the count to the
   target. */
static inline bool mb_spent_in_vain(const mb_study *study, const mb_score *score) {
    return !(study->costs_only ? score->reached : score->solved);
}

/* The run left the basin of a minimum that is only local, and fell below it. */
static inline bool mb_left_basin(const mb_study *study, const mb_score *score) {
    return study->problems[score->problem].unbounded && score->under && !score->solved;
}

/* Adds one to a tally of mb_hit, unless x is infinite. False when memory is short. */
bool mb_tally(mb_index *tally, double x, const mb_score *score);

void mb_sort_scores(mb_study *study);

/* Without the mark of stored costs, as a user types it. */
mb_label mb_bare_method(const mb_study_solver *solver);

bool mb_has_step_rules(const mb_study *study);
bool mb_uses_differ(const mb_study *study); /* between some two solvers */

/* The runs of one pairing, over the starts and repeats. */
typedef struct mb_runs {
    const mb_score *at;
    size_t count;
} mb_runs;

mb_runs mb_study_runs(const mb_study *study, size_t problem, size_t solver, size_t tol);

#endif
