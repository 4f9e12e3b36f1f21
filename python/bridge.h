/* What the Python package calls beside the public API. The package reads its declarations from
   this file and the public headers, so no struct is described twice. */
#ifndef MB_PYTHON_BRIDGE_H
#define MB_PYTHON_BRIDGE_H

#include <minbench/plugin.h>
#include <minbench/solver.h>

/* A built-in problem's name, a SIF file, or else a formula. */
MB_API mb_problem *mb_python_problem(const char *text, mb_error *error);

/* `bounds` is 2n numbers, as in mb_posing. The first two are mb_read_bounds and mb_check_bounds.
   The third fills `posed` with the problem in that box, and then its truth. */
MB_API bool mb_python_read_bounds(const char *text, const mb_problem *problem, double *bounds,
                                  mb_error *error);
MB_API bool mb_python_check_bounds(const mb_problem *problem, const double *bounds,
                                   mb_error *error);
MB_API void mb_python_confine(const mb_problem *problem, const double *bounds, mb_problem posed[2]);

MB_API mb_options mb_python_options(void); /* MB_OPTIONS_INIT */

typedef struct mb_python_choice {
    const char *method;          /* as in "bfgs/armijo"; NULL to have one chosen */
    const char *const *settings; /* keys and values in turn */
    size_t setting_count;
    const double *interval;  /* its two ends, or NULL */
    const double *bounds;    /* or NULL for the problem's own */
    const double *start;     /* NULL for the problem's own */
    const char *budget;      /* as in "500(n+1)"; NULL for that of the options */
    bool scales_differences; /* they are derivatives=scaled, and not fd */
    bool caps_verdict;       /* the verdict may cost no more than the run's budget */
    char label[128];         /* is filled with the solver that ran */
} mb_python_choice;

/* What ends a run early. It is the `observer` of the options. */
typedef struct mb_python_watch {
    int64_t iterations, values; /* that the method may still make; they count down */
    bool stop;                  /* ends the run and its verdict */
    void (*on_iterate)(const double *x, double f); /* or NULL */
    /* Called now and then, unless NULL: Python handles signals only while its own code runs. */
    void (*wake)(void);
    double next_wake;
    bool judging;
} mb_python_watch;

/* As `minbench solve`, but derivatives that the problem lacks come from differences. */
MB_API bool mb_python_minimize(mb_python_choice *choice, const mb_problem *problem,
                               const mb_options *options, mb_result *result, mb_error *error);

/* False, with the nearest name, if the method is known and has no such parameter. */
MB_API bool mb_python_has_parameter(const char *method, const mb_problem *problem, const char *key,
                                    mb_error *error);

/* The library is also a plug-in, whose entries are Python's functions. These are its lists, which
   end in NULL, and its mb_plugin_hooks. Only a process that was forked for
   one sweep fills them. */
enum { MB_PYTHON_ENTRIES = 10000 };
MB_API extern const mb_plugin_solver *mb_python_solvers[MB_PYTHON_ENTRIES + 1];
MB_API extern const mb_problem *mb_python_problems[MB_PYTHON_ENTRIES + 1];
MB_API extern const char *(*minbench_failure)(void *data);
MB_API extern void (*minbench_begin_run)(void *data, uint64_t seed);
MB_API extern void (*minbench_begin_verdict)(void *data);

/* `minbench run` with these words, in that process. It is stopped if its parent dies. */
MB_API bool mb_python_run(int count, char **words, mb_error *error);

/* The file that a shard writes, given the values of --shard and --output. */
MB_API bool mb_python_shard_path(const char *shard, const char *pattern, char *path, size_t size,
                                 mb_error *error);

MB_API void mb_python_abandon(mb_task *task); /* mb_abandon_task */

#endif
