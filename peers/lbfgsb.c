/* L-BFGS-B 3.0, through its Fortran routine setulb. docs/peers.md has the mapping of the tolerance.
 */
#include <math.h>
#include <minbench/plugin.h>
#include <stdlib.h>
#include <string.h>

enum { MEMORY };
static const mb_param PARAMS[] = {
    {"memory", MB_PARAM_INTEGER, "10", "[1, 1000]", "the pairs of vectors kept"}, {0}};

enum { TEXT_LENGTH = 60 };

void setulb_(const int *n, const int *m, double *x, const double *lower, const double *upper,
             const int *kinds, double *f, double *g, const double *factr, const double *pgtol,
             double *work, int *integer_work, char *request, const int *iprint, char *csave,
             int *lsave, int *isave, double *dsave, size_t request_length, size_t csave_length);

/* It writes some warnings whatever iprint says. The linker sends its output statements here. */
void discard_output(void);
void discard_output(void) {}

static size_t work_size(size_t n, size_t m) {
    return (2 * m + 5) * n + (11 * m + 8) * m;
}

/* Its codes for no bound, a lower one, both and an upper one. */
static int kind_of_bounds(double lower, double upper) {
    return isinf(upper) ? !isinf(lower) : isinf(lower) ? 3 : 2;
}

static bool begins(const char *text, const char *word) {
    return strncmp(text, word, strlen(word)) == 0;
}

static mb_status iterate(mb_task *task, double *x, double *g, int *kinds) {
    int n = (int)task->n, m = (int)task->params[MEMORY].number, silent = -1, lsave[4], isave[44];
    double f = 0, factr = 0, dsave[29];
    const double *lower = task->lower_bounds, *upper = task->upper_bounds;
    for (int i = 0; lower && i < n; i++)
        kinds[i] = kind_of_bounds(lower[i], upper[i]);
    char request[TEXT_LENGTH], csave[TEXT_LENGTH];
    for (size_t k = 0; k < TEXT_LENGTH; k++)
        request[k] = (char)(k < strlen("START") ? "START"[k] : ' ');
    for (;;) {
        setulb_(&n, &m, x, lower ? lower : x, upper ? upper : x, kinds, &f, g, &factr, &task->tol,
                g + n, kinds + n, request, &silent, csave, lsave, isave, dsave, TEXT_LENGTH,
                TEXT_LENGTH);
        if (begins(request, "NEW_X"))
            task->iterate(task, x, f);
        else if (!begins(request, "FG"))
            return begins(request, "CONVERGENCE: NORM") ? MB_CONVERGED : MB_STALLED;
        else if (!task->value(task, x, &f) || !task->gradient(task, x, g))
            return MB_BUDGET;
    }
}

static mb_status solve(mb_task *task, double *x) {
    size_t n = task->n;
    double *reals = calloc(n + work_size(n, (size_t)task->params[MEMORY].number), sizeof *reals);
    int *integers = calloc(4 * n, sizeof *integers);
    mb_status status =
        reals && integers ? iterate(task, x, reals, integers) : task->fail(task, "out of memory");
    free(reals);
    free(integers);
    return status;
}

static const mb_plugin_solver *const SOLVERS[] = {
    &(const mb_plugin_solver){.size = sizeof(mb_plugin_solver),
                              .name = "lbfgsb",
                              .summary = "L-BFGS-B 3.0: limited-memory BFGS with bounds",
                              .source = "Zhu, Byrd, Lu and Nocedal 1997; Morales and Nocedal 2011",
                              .params = PARAMS,
                              .derivatives = 1,
                              .solve = solve,
                              .takes = MB_TAKES_BOUNDS},
    NULL};

const mb_plugin minbench_plugin = {MB_PLUGIN_HEAD, .solvers = SOLVERS};
