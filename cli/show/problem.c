#include "cli/bounds.h"
#include "cli/lines.h"
#include "cli/show/show.h"
#include "cli/show/sif.h"
#include "cli/verdict.h"
#include "minimize/bounds.h"
#include "minimize/solver.h"
#include "numerics/box.h"
#include "numerics/matrix.h"
#include "problems/registry.h"
#include "text/json.h"
#include <stdlib.h>

enum { MOST_FOR_EIGENVALUES = 500 };

/* What is not computed is NULL. */
typedef struct point_facts {
    const mb_problem *problem;
    const double *x;
    double f;
    double *gradient, *hessian, *eigenvalues, *work;
    mb_judgement judgement;
    mb_interval *enclosure;
    double *lower_x;
    bool *undetermined;
    mb_active *active;
} point_facts;

/* `memory` holds three vectors and, within the limit of matrices, two of those. */
static bool evaluate_point(point_facts *s, double *memory, mb_error *error) {
    const mb_problem *problem = s->problem;
    size_t n = problem->n;
    s->work = memory;
    s->f = problem->value(problem->data, s->x);
    for (size_t i = 0; i < n; i++)
        s->active[i] = mb_active_bound(problem, s->x, i);
    if (problem->gradient) {
        s->gradient = memory + n;
        problem->gradient(problem->data, s->x, s->gradient);
    }
    if (problem->hessian && n <= MB_MAX_MATRIX_VARIABLES) {
        s->hessian = memory + 3 * n;
        problem->hessian(problem->data, s->x, s->hessian);
        mb_copy(n * n, s->hessian, s->hessian + n * n);
        if (n <= MOST_FOR_EIGENVALUES && mb_eigen(n, s->hessian + n * n, memory + 2 * n, s->work))
            s->eigenvalues = memory + 2 * n;
    }
    mb_answer answer = {.x = s->x,
                        .f = s->f,
                        .enclosure = s->enclosure,
                        .lower_x = s->lower_x,
                        .undetermined = s->undetermined};
    return mb_judge(problem, &answer, &s->judgement, error);
}

static void put_structure(mb_buffer *out, const mb_problem *problem) {
    unsigned traits = problem->traits;
    cli_put_label(out, "structure");
    mb_putf(out, "%zu variable%s", problem->n, problem->n == 1 ? "" : "s");
    if (mb_free_count(problem) < problem->n)
        mb_putf(out, " (%zu free)", mb_free_count(problem));
    mb_putf(out, ", %s",
            traits & MB_NONSMOOTH   ? "nonsmooth"
            : traits & MB_QUADRATIC ? "quadratic"
                                    : "smooth");
    if (problem->pieces > 1)
        mb_putf(out, ", the maximum of %zu %s%s", problem->pieces,
                traits & MB_CONVEX_PIECES ? "convex " : "",
                traits & MB_MAX_OF_QUADRATICS ? "quadratics" : "pieces");
    if (traits & MB_ON_INTERVAL)
        mb_putf(out, ", on [%g, %g]", problem->lower, problem->upper);
    mb_put(out, traits & MB_DIFFERENCED_HESSIAN ? "; the Hessian is differenced\n" : "\n");
}

static void put_arguments(mb_buffer *out, const char *name) {
    if (!mb_problem_argument(name, 0))
        return;
    cli_put_label(out, "full name");
    cli_put_full_name(out, name);
    mb_put_char(out, '\n');
    const mb_param *argument = NULL;
    for (size_t i = 0; (argument = mb_problem_argument(name, i)); i++) {
        cli_put_label(out, "");
        mb_putf(out, "%s: %s by default, in %s\n", argument->name, argument->fallback,
                argument->range);
    }
}

static void put_known_points(mb_buffer *out, const point_facts *s) {
    const mb_problem *problem = s->problem;
    const char *kind = NULL;
    double f = 0;
    if (problem->minimum != MB_MINIMUM_UNKNOWN)
        cli_put_label(out, "f*");
    if (problem->minimum == MB_MINIMUM_NONE)
        mb_put(out, "there is no minimum\n");
    else if (problem->minimum != MB_MINIMUM_UNKNOWN)
        mb_putf(out, "%.13g%s\n", problem->f_star,
                problem->minimum == MB_MINIMUM_LOCAL ? " (a local minimum)"
                : problem->minimum == MB_MINIMUM_BEST_KNOWN
                    ? " (best-known; there may be lower values)"
                    : "");
    /* Bounds can make a minimum of any of these. */
    for (size_t k = 0;
         !mb_is_boxed(problem) && mb_problem_stationary(problem, k, s->work, &f, &kind); k++) {
        mb_buffer label = {0};
        mb_putf(&label, "%s at", kind);
        cli_put_vector(out, mb_buffer_text(&label), s->work, problem->n);
        mb_buffer_free(&label);
    }
}

static void put_text(mb_buffer *out, const char *title, const point_facts *s) {
    const mb_problem *problem = s->problem;
    cli_put_label(out, "problem");
    mb_putf(out, "%s\n", title);
    if (problem->source) {
        cli_put_label(out, "definition");
        mb_putf(out, "%s\n", problem->description);
        cli_put_label(out, "source");
        mb_putf(out, "%s\n", problem->source);
    }
    put_arguments(out, title);
    cli_put_sif(out, problem);
    put_structure(out, problem);
    cli_put_variables(out, problem);
    cli_put_bounds(out, problem);
    cli_put_vector(out, "start", problem->start, problem->n);
    put_known_points(out, s);
    cli_put_sif_minimum(out, problem);
    mb_put_char(out, '\n');
    cli_put_vector(out, "at x", s->x, problem->n);
    cli_put_vector(out, "f", &s->f, 1);
    cli_put_active(out, problem, s->active);
    if (s->gradient)
        cli_put_vector(out, "gradient", s->gradient, problem->n);
    if (s->hessian)
        cli_put_matrix(out, "Hessian", s->hessian, problem->n);
    if (s->eigenvalues)
        cli_put_vector(out, "eigenvalues", s->eigenvalues, problem->n);
    cli_put_verdict(out, "kind of point", &s->judgement);
    cli_put_evidence(out, &s->judgement, problem, false);
}

static void put_json(mb_buffer *out, const char *title, const point_facts *s) {
    size_t n = s->problem->n;
    mb_json *json = &(mb_json){.out = out};
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "name", title);
    mb_json_integer(json, "n", (int64_t)n);
    cli_put_sif_json(json, s->problem);
    mb_json_vector(json, "start", s->problem->start, n);
    mb_json_number(json, "f_star", mb_known_minimum(s->problem));
    mb_json_flag(json, "best_known", s->problem->minimum == MB_MINIMUM_BEST_KNOWN);
    mb_json_vector(json, "x", s->x, n);
    mb_json_number(json, "f", s->f);
    mb_json_vector(json, "gradient", s->gradient, n);
    mb_json_matrix(json, "hessian", s->hessian, n, n);
    mb_json_vector(json, "eigenvalues", s->eigenvalues, n);
    mb_json_text(json, "kind", mb_verdict_name(s->judgement.verdict));
    cli_put_evidence_members(json, &s->judgement, s->problem);
    cli_put_bounds_members(json, s->problem, s->active);
    mb_json_close(json, '}');
}

bool cli_put_problem(mb_buffer *out, const char *title, const mb_problem *problem, const double *x,
                     bool json, mb_error *error) {
    size_t n = problem->n;
    point_facts s = {.problem = problem,
                     .x = x,
                     .enclosure = calloc(n, sizeof(mb_interval)),
                     .lower_x = calloc(n, sizeof(double)),
                     .undetermined = calloc(n, sizeof(bool)),
                     .active = calloc(n, sizeof(mb_active))};
    double *memory = calloc(n * (3 + (n <= MB_MAX_MATRIX_VARIABLES ? 2 * n : 0)), sizeof *memory);
    bool ok = memory && s.enclosure && s.lower_x && s.undetermined && s.active
                  ? evaluate_point(&s, memory, error)
                  : MB_NO_MEMORY(error);
    if (ok)
        (json ? put_json : put_text)(out, title, &s);
    free(memory);
    free(s.enclosure);
    free(s.lower_x);
    free(s.undetermined);
    free(s.active);
    return ok;
}
