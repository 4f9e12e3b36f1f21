/* Solvers, step rules and problems from outside: plug-ins, commands and the peers.

   All of it runs in the calling process or in a child of it, so a sweep survives a crash or a hang
   only by making its runs in a worker that it can kill. Everything here may be opened before a
   fork: a command starts at its first use, serves every later run of that process, dies with it,
   and stays in its process group. Opening a command runs nothing. */
#ifndef MB_HARNESS_OUTSIDE_OUTSIDE_H
#define MB_HARNESS_OUTSIDE_OUTSIDE_H

#include "solvers/method.h"
#include "text/list.h"
#include <minbench/plugin.h>

/* What a section of an experiment file says. Exactly one of `plugin` and `command` is set. */
typedef struct mb_outside {
    const char *name;    /* the section's, which becomes the method's or the problem's */
    const char *plugin;  /* the path of a shared object */
    const char *entry;   /* which of the plug-in's; NULL for its only one, or the one of `name` */
    const char *command; /* a program and its arguments, split at spaces; quotes group */
    const char *folder;  /* where relative paths start and commands run; NULL for the current one */

    /* Problems only. A command needs a start; a plug-in has its own, which this replaces. */
    const double *start;
    size_t n;

    /* That a command answers or, as a solver, needs: 0, 1 for the gradient, 2 for the Hessian too.
     */
    int derivatives;

    /* A problem's command answers `r` with so many residuals, or `p` with so many pieces; for a
       solver, 1 says that it needs them. With `jacobian`, their Jacobian takes the place of the
       gradient. */
    size_t residuals, pieces;
    bool jacobian;

    bool products; /* a command answers `v` with the Hessian times a vector, or needs that */
    bool bounds;   /* a solver's command keeps to them */

    bool truth; /* a noisy problem's command answers `t` with its true f */
} mb_outside;

/* For mb_solver_from. A plug-in's parameters are set as a built-in method's are; a command's
   are text, below. A run that ends as MB_FAILED has the cause in its note, which lasts until
   the method's next run. Step rules come from plug-ins only. */
mb_method *mb_outside_solver(const mb_outside *outside, mb_error *error);
mb_method *mb_outside_step_rule(const mb_outside *outside, mb_error *error);

/* The "KEY=VALUE KEY=VALUE" that ends a command's run line. The text is not copied. */
void mb_command_set_params(mb_method *method, const char *params);

/* Frees what the first two and mb_peer_open return, and ends its command. Takes NULL. */
void mb_outside_close(mb_method *method);

/* The caller may change `minimum`, `f_star`, `traits` and the interval. mb_problem_close frees it
   and ends its command. */
mb_problem *mb_outside_problem(const mb_outside *outside, mb_error *error);

/* Ask after every run, of the problem as mb_outside_problem made it: NULL, or why its command
   failed, in which case the run is MB_FAILED. From the failure to this call every value was NaN;
   the next run starts the command anew. NULL for any other problem. */
const char *mb_outside_failure(const mb_problem *problem);

/* Tell such a problem that a run begins, and that its solver has stopped. A Python function is
   seeded at the first, and after the second an exception only leaves a value undefined. */
void mb_outside_begin_run(const mb_problem *problem, uint64_t seed);
void mb_outside_begin_verdict(const mb_problem *problem);

/* For a solver that goes on after its run is over, and that cannot be jumped out of, as an
   interpreter cannot. It ends the worker with the exit status MB_EXIT_ABANDONED + the run's status,
   which the sweep then gives to the run. */
enum { MB_EXIT_ABANDONED = 210 };
_Noreturn void mb_abandon_task(mb_task *task);

/* The peers are the plug-ins that come with minbench. */

/* Whether the name is a peer's, be it built or not. Loads nothing. */
bool mb_is_peer(const char *name);

/* Appends the names of the peers that were built. */
bool mb_peers_list(mb_list *names, mb_error *error);

/* Fails with MB_ERR_UNSUPPORTED, naming the package to install, for a peer that was not built. */
mb_method *mb_peer_open(const char *name, mb_error *error);

/* A built-in solver or a peer. *peer is set for the latter, for mb_outside_close. */
const mb_method *mb_open_solver(const char *name, mb_method **peer, mb_error *error);

#endif
