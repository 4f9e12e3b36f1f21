#include "problems/sif/evaluate.h"

#include "numerics/vector.h"
#include "problems/formula/tails.h"
#include "problems/sif/sweeps.h"
#include <stdlib.h>

/* Called with a constant width, a loop over a short row unrolls, which halves its time. */
#define BY_WIDTH(function, o, batch, ...)                                                          \
    ((batch)->width == 1   ? function(o, batch, 1, __VA_ARGS__)                                    \
     : (batch)->width == 2 ? function(o, batch, 2, __VA_ARGS__)                                    \
     : (batch)->width == 3 ? function(o, batch, 3, __VA_ARGS__)                                    \
                           : function(o, batch, 0, __VA_ARGS__))

/* `constants` may be NULL. */
static inline void sum_rows(const mb_sif_objective *o, const mb_sif_batch *b, size_t width,
                            const double *sources, const double *constants, double *sums) {
    for (size_t i = b->first, k = o->rows[i]; i < b->first + b->count; i++) {
        double sum = constants ? -constants[i] : 0;
        for (size_t left = width ? width : o->rows[i + 1] - k; left > 0; left--, k++)
            sum += o->coefficients[k] * sources[o->columns[k]];
        sums[i] = sum;
    }
}

static inline void spread_rows(const mb_sif_objective *o, const mb_sif_batch *b, size_t width,
                               const double *slopes, double *adjoints) {
    for (size_t i = b->first, k = o->rows[i]; i < b->first + b->count; i++) {
        double slope = o->weights[i] * slopes[i - b->first];
        for (size_t left = width ? width : o->rows[i + 1] - k; left > 0; left--, k++)
            adjoints[o->columns[k]] += slope * o->coefficients[k];
    }
}

/* With a direction v, also the tangents. */
static void find_arguments(const mb_sif_objective *o, const double *x, bool slopes,
                           const double *v) {
    const double *sources = o->elements.uses ? o->sources : x;
    if (o->elements.uses)
        mb_copy(o->n, x, o->sources);
    if (v)
        mb_copy(o->n, v, o->tangents);
    mb_sif_flow flow = {x, o->sources + o->n, slopes, v, o->tangents + o->n};
    for (size_t k = 0; k < o->elements.count; k++)
        mb_sif_batch_run(&o->elements.items[k], flow, o->work);
    for (size_t k = 0; k < o->groups.count; k++)
        BY_WIDTH(sum_rows, o, &o->groups.items[k], sources, o->constants, o->arguments);
    for (size_t k = 0; v && k < o->groups.count; k++)
        BY_WIDTH(sum_rows, o, &o->groups.items[k], o->tangents, NULL, o->argument_tangents);
}

void mb_sif_arguments(const mb_sif_objective *o, const double *x, bool slopes) {
    find_arguments(o, x, slopes, NULL);
}

static double evaluate(const mb_sif_objective *o, const double *x, bool slopes, const double *v) {
    find_arguments(o, x, slopes, v);
    mb_sif_flow flow = {o->arguments, o->values, slopes, v ? o->argument_tangents : NULL, NULL};
    for (size_t k = 0; k < o->groups.count; k++)
        mb_sif_batch_run(&o->groups.items[k], flow, o->work);
    return mb_dot(o->groups.uses, o->weights, o->values);
}

double mb_sif_f(void *data, const double *x) {
    return evaluate(data, x, false, NULL);
}

/* Fills the adjoints, or their tangents. */
static void find_adjoints(const mb_sif_objective *o, bool tangents) {
    double *adjoints = tangents ? o->adjoint_tangents : o->adjoints;
    mb_fill(o->n + o->elements.uses, 0, adjoints);
    for (const mb_sif_batch *b = o->groups.items; b < o->groups.items + o->groups.count; b++)
        BY_WIDTH(spread_rows, o, b, tangents ? b->slope_tangents : b->slopes, adjoints);
}

/* A factor of zero outweighs an infinite slope, as in a formula. */
static inline void add_element(const mb_sif_batch *b, size_t use, double factor,
                               const double *slopes, double *g) {
    for (size_t at = use; factor != 0 && at < b->tape.n * b->count; at += b->count)
        g[b->inputs[at]] += factor * slopes[at];
}

/* Adds the elements' slopes, or their tangents, each times its factor among the sources'. */
static void add_elements(const mb_sif_objective *o, const double *factors, bool tangents,
                         double *g) {
    for (const mb_sif_batch *b = o->elements.items; b < o->elements.items + o->elements.count;
         b++) {
        const double *slopes = tangents ? b->slope_tangents : b->slopes;
        for (size_t use = 0; use < b->count; use++)
            add_element(b, use, factors[o->n + b->first + use], slopes, g);
    }
}

/* Where f is undefined so are its derivatives. */
void mb_sif_gradient(void *data, const double *x, double *g) {
    const mb_sif_objective *o = data;
    if (isnan(evaluate(o, x, true, NULL))) {
        mb_fill(o->n, NAN, g);
        return;
    }
    find_adjoints(o, false);
    mb_copy(o->n, o->adjoints, g);
    add_elements(o, o->adjoints, false, g);
}

/* The derivative of the gradient's sum along v, by the product rule. */
void mb_sif_hessian_product(void *data, const double *x, const double *v, double *hv) {
    const mb_sif_objective *o = data;
    if (isnan(evaluate(o, x, true, v))) {
        mb_fill(o->n, NAN, hv);
        return;
    }
    find_adjoints(o, true);
    mb_copy(o->n, o->adjoint_tangents, hv);
    if (o->elements.uses == 0)
        return;
    add_elements(o, o->adjoint_tangents, false, hv);
    find_adjoints(o, false);
    add_elements(o, o->adjoints, true, hv);
}

void mb_sif_add_row(const mb_sif_objective *o, size_t group, double factor, double *g) {
    for (size_t k = o->rows[group], use = 0; k < o->rows[group + 1]; k++) {
        if (o->columns[k] < o->n) {
            g[o->columns[k]] += factor * o->coefficients[k];
            continue;
        }
        const mb_sif_batch *b = mb_sif_element(o, o->columns[k], &use);
        add_element(b, use, factor * o->coefficients[k], b->slopes, g);
    }
}

size_t mb_sif_row_variables(const mb_sif_objective *o, size_t group) {
    size_t count = 0;
    for (size_t k = o->rows[group], use = 0; k < o->rows[group + 1]; k++) {
        const mb_sif_batch *b =
            o->columns[k] < o->n ? NULL : mb_sif_element(o, o->columns[k], &use);
        for (size_t i = 0; i < (b ? b->tape.n : 1); i++) {
            size_t variable = b ? mb_sif_input(b, use, i) : o->columns[k];
            if (!o->listed[variable])
                o->variables[count++] = (uint32_t)variable;
            o->listed[variable] = true;
        }
    }
    for (size_t k = 0; k < count; k++)
        o->listed[o->variables[k]] = false;
    return count;
}

/* Leaves the weighted Hessian of one use in o->local. */
static void local_hessian(const mb_sif_objective *o, const mb_sif_batch *b, size_t use,
                          const double *source, double weight) {
    mb_term term = b->tape.whole;
    term.weight = weight;
    mb_fill(b->tape.n * b->tape.n, 0, o->local);
    if (b->degree < 2 || weight == 0)
        return;
    mb_sif_batch_load(b, use, source);
    mb_tape_add_hessian(&b->tape, &term, 1, o->local);
}

/* These two add to the lower triangle only. A group's own curvature gives a matrix of rank one. */
static void add_group_hessian(const mb_sif_objective *o, const mb_sif_batch *b, size_t use,
                              double *h) {
    size_t group = b->first + use;
    local_hessian(o, b, use, o->arguments, o->weights[group]);
    if (*o->local == 0)
        return;
    size_t count = mb_sif_row_variables(o, group);
    mb_sif_add_row(o, group, 1, o->row);
    for (size_t k = 0; k < count; k++) {
        size_t i = o->variables[k];
        double factor = *o->local * o->row[i];
        for (size_t l = 0; o->row[i] != 0 && l < count; l++)
            if (o->variables[l] <= i)
                h[i * o->n + o->variables[l]] += factor * o->row[o->variables[l]];
    }
    for (size_t k = 0; k < count; k++)
        o->row[o->variables[k]] = 0;
}

static void add_element_hessian(const mb_sif_objective *o, const mb_sif_batch *b, size_t use,
                                double *h) {
    size_t width = b->tape.n;
    local_hessian(o, b, use, o->sources, o->adjoints[o->n + b->first + use]);
    for (size_t k = 0; k < width; k++)
        for (size_t l = 0; l < width; l++) {
            size_t i = mb_sif_input(b, use, k), j = mb_sif_input(b, use, l);
            if (j <= i)
                h[i * o->n + j] += o->local[k * width + l];
        }
}

void mb_sif_hessian(void *data, const double *x, double *h) {
    const mb_sif_objective *o = data;
    size_t n = o->n;
    mb_fill(n * n, isnan(evaluate(o, x, true, NULL)) ? NAN : 0, h);
    find_adjoints(o, false);
    for (size_t k = 0; k < o->groups.count; k++)
        for (size_t use = 0; use < o->groups.items[k].count; use++)
            add_group_hessian(o, &o->groups.items[k], use, h);
    for (size_t k = 0; k < o->elements.count; k++)
        for (size_t use = 0; use < o->elements.items[k].count; use++)
            add_element_hessian(o, &o->elements.items[k], use, h);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < i; j++)
            h[j * n + i] = h[i * n + j];
}

/* These two add to the kinds of path from each source to f. */
static void trace_group(const mb_sif_objective *o, const mb_sif_batch *b, size_t use,
                        unsigned char *paths) {
    mb_sif_batch_load(b, use, o->arguments);
    mb_tape_trace_paths(&b->tape, MB_PATH_PLAIN);
    for (size_t k = o->rows[b->first + use]; k < o->rows[b->first + use + 1]; k++)
        if (o->coefficients[k] != 0)
            paths[o->columns[k]] |= b->tape.paths[0];
}

static void trace_element(const mb_sif_objective *o, size_t column, const double *x,
                          unsigned char *paths) {
    size_t use = 0;
    const mb_sif_batch *b = mb_sif_element(o, column, &use);
    mb_sif_batch_load(b, use, x);
    mb_tape_trace_paths(&b->tape, paths[column]);
    for (size_t i = 0; i < b->tape.n; i++)
        paths[mb_sif_input(b, use, i)] |= b->tape.paths[i];
}

/* When memory is short the answer is yes, which confirms nothing. */
bool mb_sif_levels_off(void *data, const double *x) {
    const mb_sif_objective *o = data;
    unsigned char *paths = calloc(o->n + o->elements.uses, sizeof *paths);
    if (!paths)
        return true;
    mb_sif_arguments(o, x, false);
    for (size_t k = 0; k < o->groups.count; k++)
        for (size_t use = 0; use < o->groups.items[k].count; use++)
            trace_group(o, &o->groups.items[k], use, paths);
    for (size_t k = 0; k < o->elements.uses; k++)
        trace_element(o, o->n + k, x, paths);
    bool level = mb_some_variable_levels_off(o->n, paths);
    free(paths);
    return level;
}
