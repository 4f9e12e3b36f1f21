#include "cli/command.h"
#include "cli/lines.h"
#include "harness/outside/outside.h"
#include "minimize/solver.h"
#include "plots/words.h"
#include "problems/registry.h"
#include "problems/sif/files.h"
#include "problems/sif/minima.h"
#include "problems/sif/suite.h"
#include "problems/transform.h"

enum { NAME_COLUMN = 24, DESCRIPTION_WIDTH = 59 };

static void put_line(mb_buffer *out, const char *name, const char *summary) {
    mb_putf(out, "%-*s %s\n", NAME_COLUMN, name, summary);
}

/* Without `opened`, the minimum was not looked at. */
static void put_problem(mb_buffer *out, const char *name, const mb_problem *problem, bool opened) {
    const char *description = problem->description ? problem->description : "";
    mb_putf(out, "%-*s n = %-3zu ", NAME_COLUMN, name, problem->n);
    if (!isnan(mb_known_minimum(problem)))
        mb_putf(out, "%s %-12.6g",
                problem->minimum == MB_MINIMUM_LOCAL ? "local" : "f*  =", problem->f_star);
    else
        mb_putf(out, "%-18s",
                !opened                               ? "f*: see show"
                : problem->minimum == MB_MINIMUM_NONE ? "no minimum"
                                                      : "f* not known");
    mb_put_char(out, ' ');
    mb_put_shortened(out, description, DESCRIPTION_WIDTH);
    if (mb_problem_argument(name, 0)) {
        mb_put(out, " (");
        cli_put_full_name(out, name);
        mb_put_char(out, ')');
    }
    mb_put_char(out, '\n');
}

static bool open_and_put(mb_buffer *out, const char *name, mb_error *error) {
    mb_problem *problem = mb_problem_open(name, error);
    bool opened = problem != NULL;
    if (opened)
        put_problem(out, name, problem, true);
    mb_problem_close(problem);
    return opened;
}

static bool put_problems(mb_buffer *out, const char *selection, mb_error *error) {
    mb_list names = {0};
    bool ok = mb_problems_select(selection, &names, error);
    for (size_t i = 0; ok && i < names.count; i++)
        ok = open_and_put(out, names.items[i], error);
    mb_list_free(&names);
    return ok;
}

/* Only the values of f show whether a known minimum is this file's, and they may take long. */
static bool put_sif_file(void *out, const char *name, const mb_sif_outline *outline,
                         mb_error *error) {
    if (outline->quick)
        return open_and_put(out, name, error);
    mb_problem sketch = {.n = outline->n, .description = mb_sif_title(&outline->header)};
    put_problem(out, name, &sketch, !mb_sif_may_have_minimum(outline->header.name, outline->n));
    return true;
}

static bool put_sif_files(mb_buffer *out, const char *selection, mb_error *error) {
    mb_list notes = {0};
    bool ok = mb_sif_visit(selection, put_sif_file, out, &notes, error);
    for (size_t i = 0; i < notes.count; i++)
        cli_note("%s", notes.items[i]);
    mb_list_free(&notes);
    return ok;
}

static bool list_problems(mb_buffer *out, mb_error *error) {
    return put_problems(out, "all", error);
}

static bool list_solvers(mb_buffer *out, mb_error *error) {
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_named_method_at(i)); i++)
        if (mb_is_solver(method))
            mb_putf(out, "%-*s %s%s\n", NAME_COLUMN, method->name,
                    method->search ? "one variable: " : "", method->summary);
    mb_list peers = {0};
    bool ok = mb_peers_list(&peers, error);
    for (size_t i = 0; ok && i < peers.count; i++) {
        mb_method *peer = mb_peer_open(peers.items[i], error);
        ok = peer != NULL;
        if (ok)
            put_line(out, peer->name, peer->summary);
        mb_outside_close(peer);
    }
    mb_list_free(&peers);
    return ok;
}

static bool list_steps(mb_buffer *out, mb_error *error) {
    const mb_method *method = NULL;
    for (size_t i = 0; (method = mb_method_at(i)); i++)
        if (mb_is_step_rule(method))
            put_line(out, method->name, method->summary);
    return mb_buffer_check(out, error);
}

static bool list_suites(mb_buffer *out, mb_error *error) {
    const mb_suite_info *suite = NULL;
    for (size_t i = 0; (suite = mb_suite_at(i)); i++)
        put_line(out, suite->name, suite->summary);
    return mb_buffer_check(out, error);
}

static bool list_transforms(mb_buffer *out, mb_error *error) {
    const char *name = NULL;
    const char *summary = NULL;
    for (size_t i = 0; mb_transform_at(i, &name, &summary); i++)
        put_line(out, name, summary);
    return mb_buffer_check(out, error);
}

#define KINDS "problems|solvers|steps|suites|transforms"
static bool (*const listers[])(mb_buffer *, mb_error *) = {list_problems, list_solvers, list_steps,
                                                           list_suites, list_transforms};

static bool list_all(mb_buffer *out, mb_error *error) {
    static const char *const headings[] = {"Problems", "\nSolvers", "\nStep rules", "\nSuites",
                                           "\nTransformations"};
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof listers / sizeof listers[0]; i++) {
        mb_putf(out, "%s:\n", headings[i]);
        ok = listers[i](out, error);
    }
    return ok;
}

static int run(const cli_args *args, mb_error *error) {
    const char *word = cli_operand(args, 0);
    mb_buffer out = {0};
    size_t kind = 0;
    bool ok = false;
    if (!word)
        ok = list_all(&out, error);
    else if (mb_parse_choice(word, KINDS, "list", &kind, error))
        ok = listers[kind](&out, error);
    else if (mb_is_sif_selection(word))
        ok = put_sif_files(&out, word, error);
    else /* for any other word, the error about the kinds of list stands */
        ok = put_problems(&out, word, mb_is_sif_name(word) ? error : NULL);
    if (ok)
        return cli_print(&out, CLI_SUCCESS, error);
    mb_buffer_free(&out);
    return CLI_ERROR;
}

const cli_command cli_list = {
    .name = "list",
    .operands = "[" KINDS "|SUITE]",
    .most_operands = 1,
    .summary = "List what is built in",
    .details =
        "A problem listed with a form such as mgh-21:SIZE takes numbers after its name, as in "
        "mgh-21:1000. `minbench show NAME` tells more of a problem, a solver or a step rule.",
    .example = "minbench list solvers\nminbench list core",
    .run = run,
};
