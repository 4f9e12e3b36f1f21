/* A SIF file as a problem. */
#include "problems/sif/sif.h"

#include "problems/sif/enclosure.h"
#include "problems/sif/evaluate.h"
#include "problems/sif/files.h"
#include "problems/sif/minima.h"
#include "problems/sif/residuals.h"
#include <math.h>
#include <stdlib.h>

/* It keeps its own pointers to what it owns, since callers may overwrite the problem's. */
typedef struct sif_problem {
    mb_sif_objective objective; /* first, as it is the callbacks' data */
    mb_problem problem;
    mb_sif_header header;
    mb_buffer name;
    mb_list variables;
    double *start; /* then the lower and the upper bounds */
} sif_problem;

static void free_problem(sif_problem *p) {
    mb_sif_objective_free(&p->objective);
    mb_sif_header_free(&p->header);
    mb_buffer_free(&p->name);
    mb_list_free(&p->variables);
    free(p->start);
    free(p);
}

static sif_problem *owner_of(mb_problem *problem) {
    return (sif_problem *)(void *)((char *)problem - offsetof(sif_problem, problem));
}

static void close_problem(mb_problem *problem) {
    free_problem(owner_of(problem));
}

static bool describe(sif_problem *p, const mb_sif_model *model, mb_error *error) {
    size_t n = model->n;
    p->start = calloc(3 * n, sizeof *p->start);
    if (!p->start || !mb_sif_find_residuals(&p->objective))
        return MB_NO_MEMORY(error);
    for (size_t i = 0; i < n; i++) {
        p->start[i] = model->variables[i].start;
        p->start[n + i] = model->variables[i].lower;
        p->start[2 * n + i] = model->variables[i].upper;
        if (!mb_list_add(&p->variables, model->variables[i].name, error))
            return false;
    }
    const mb_sif_header *header = &p->header;
    size_t residuals = p->objective.residual_count;
    p->problem = (mb_problem){
        .size = sizeof(mb_problem),
        .name = header->name,
        .description = mb_sif_title(header),
        .source = header->source.length ? header->source.data : "not given in the file",
        .n = n,
        .start = p->start,
        .variables = (const char *const *)p->variables.items,
        .traits = mb_sif_traits(&p->objective) | (model->bounded ? MB_BOUNDED : 0U),
        .f_star = NAN,
        .data = p,
        .value = mb_sif_f,
        .gradient = mb_sif_gradient,
        .hessian = mb_sif_hessian,
        .hessian_product = mb_sif_hessian_product,
        .close = close_problem,
        .enclose = mb_sif_enclose,
        .levels_off = mb_sif_levels_off,
        .residuals = residuals,
        .residual_values = residuals ? mb_sif_residual_values : NULL,
        .jacobian = residuals ? mb_sif_jacobian : NULL,
        .lower_bounds = model->bounded ? p->start + n : NULL,
        .upper_bounds = model->bounded ? p->start + 2 * n : NULL};
    return true;
}

static mb_problem *set_up(mb_sif_source source, mb_error *error) {
    sif_problem *p = calloc(1, sizeof *p);
    if (!p) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    mb_sif_model model;
    bool ok =
        mb_sif_read(source, false, &p->header, &model, error) &&
        ((mb_sif_objective_make(&p->objective, &model, error) && describe(p, &model, error)) ||
         MB_FAIL_AT(error, "%s: ", source.place));
    mb_sif_model_free(&model);
    if (!ok)
        free_problem(p);
    return ok ? &p->problem : NULL;
}

mb_problem *mb_sif_parse(const char *text, const char *place, const mb_list *settings,
                         mb_error *error) {
    return set_up((mb_sif_source){text, place, settings, false}, error);
}

mb_problem *mb_sif_open(const char *name, mb_error *error) {
    mb_sif_file file = {0};
    mb_problem *problem = mb_sif_load(name, &file, error) ? set_up(file.source, error) : NULL;
    if (problem) {
        sif_problem *p = owner_of(problem);
        p->name = file.address.name;
        file.address.name = (mb_buffer){0};
        problem->name = p->name.data;
        if (!mb_sif_apply_minimum(problem, p->header.name, &p->header.verdict, error)) {
            free_problem(p);
            problem = NULL;
        }
    }
    mb_sif_file_free(&file);
    return problem;
}

const mb_sif_header *mb_sif_header_of(const mb_problem *problem) {
    return problem->value == mb_sif_f ? &((const sif_problem *)problem->data)->header : NULL;
}
