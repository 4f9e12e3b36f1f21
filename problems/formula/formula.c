/* A typed formula as a problem. */
#include "problems/formula/formula.h"

#include "numerics/vector.h"
#include "problems/formula/builder.h"
#include "problems/formula/enclosure.h"
#include "problems/formula/lower_bound.h"
#include "problems/formula/parser.h"
#include "problems/formula/squares.h"
#include "problems/formula/tails.h"
#include <stdlib.h>
#include <string.h>

/* It keeps its own pointers to what it owns, since callers may overwrite the problem's. */
typedef struct formula {
    mb_problem problem;
    mb_tape tape;
    mb_structure structure;
    mb_squares squares;
    mb_list names;
    char *text;
    double *start, *shared_gradient;
} formula;

static double value(void *data, const double *x) {
    return mb_tape_value(&((formula *)data)->tape, x);
}

/* Where f is undefined so are its derivatives, though the slope 1/x of log x exists at -1. */
static void gradient(void *data, const double *x, double *g) {
    const mb_tape *tape = &((formula *)data)->tape;
    if (isnan(mb_tape_value(tape, x)))
        mb_fill(tape->n, NAN, g);
    else
        mb_tape_gradient(tape, &tape->whole, 1, g);
}

static void start_hessian(const formula *f, const double *x, size_t terms, double *h) {
    bool defined = !isnan(mb_tape_value(&f->tape, x));
    mb_fill(f->tape.n * f->tape.n, defined ? 0 : NAN, h);
    mb_tape_add_hessian(&f->tape, f->structure.terms.items, terms, h);
}

static void hessian(void *data, const double *x, double *h) {
    const formula *f = data;
    start_hessian(f, x, f->structure.terms.count, h);
}

static void hessian_product(void *data, const double *x, const double *v, double *hv) {
    const mb_tape *tape = &((formula *)data)->tape;
    if (isnan(mb_tape_value(tape, x)))
        mb_fill(tape->n, NAN, hv);
    else
        mb_tape_hessian_product(tape, v, hv);
}

static bool enclose(void *data, const mb_interval *box, mb_interval *g, mb_interval *h) {
    mb_interval f;
    return mb_tape_enclose(&((formula *)data)->tape, box, &f, g, h);
}

static bool enclose_slopes(void *data, const mb_interval *box, const double *directions,
                           mb_interval *slopes) {
    return mb_tape_enclose_slopes(&((formula *)data)->tape, box, directions, slopes);
}

static bool levels_off(void *data, const double *x) {
    const mb_tape *tape = &((formula *)data)->tape;
    mb_tape_value(tape, x);
    mb_tape_trace_paths(tape, MB_PATH_PLAIN);
    return mb_some_variable_levels_off(tape->n, tape->paths);
}

/* Each piece is f less its shortfall from the maximum, so the greatest is f to the last bit. */
static void piece_values(void *data, const double *x, double *values) {
    const formula *f = data;
    const mb_structure *s = &f->structure;
    const double *v = f->tape.value;
    double whole = mb_tape_value(&f->tape, x);
    mb_term top = s->terms.items[s->terms.count - 1];
    double greatest = top.weight * v[top.slot];
    for (size_t k = 0; k < s->pieces.count; k++) {
        double piece = s->pieces.items[k].weight * v[s->pieces.items[k].slot];
        values[k] = whole == greatest ? piece : whole - (greatest - piece);
    }
}

static void piece_gradients(void *data, const double *x, double *g) {
    const formula *f = data;
    const mb_structure *s = &f->structure;
    size_t n = f->tape.n;
    if (isnan(mb_tape_value(&f->tape, x)))
        mb_fill(n, NAN, f->shared_gradient);
    else
        mb_tape_gradient(&f->tape, s->terms.items, s->terms.count - 1, f->shared_gradient);
    for (size_t k = 0; k < s->pieces.count; k++, g += n) {
        mb_tape_gradient(&f->tape, &s->pieces.items[k], 1, g);
        mb_move(n, g, 1, f->shared_gradient, g);
    }
}

static void piece_hessians(void *data, const double *x, double *h) {
    const formula *f = data;
    const mb_structure *s = &f->structure;
    size_t size = f->tape.n * f->tape.n;
    start_hessian(f, x, s->terms.count - 1, h);
    for (size_t k = s->pieces.count; k-- > 0;) {
        mb_copy(size, h, h + k * size);
        mb_tape_add_hessian(&f->tape, &s->pieces.items[k], 1, h + k * size);
    }
}

static void residual_values(void *data, const double *x, double *r) {
    const formula *f = data;
    mb_tape_value(&f->tape, x);
    mb_squares_values(&f->tape, &f->squares, r);
}

static void jacobian(void *data, const double *x, double *j) {
    const formula *f = data;
    if (isnan(mb_tape_value(&f->tape, x)))
        mb_fill(f->squares.count * f->tape.n, NAN, j);
    else
        mb_squares_jacobian(&f->tape, &f->squares, j);
}

static void close_formula(mb_problem *problem) {
    formula *f = (formula *)problem;
    mb_tape_free(&f->tape);
    mb_structure_free(&f->structure);
    mb_squares_free(&f->squares);
    mb_list_free(&f->names);
    free(f->text);
    free(f->start);
    free(f);
}

static bool describe(formula *f, const char *text) {
    f->text = strdup(text);
    f->start = calloc(2 * f->tape.n, sizeof *f->start);
    if (!f->text || !f->start || !mb_find_structure(&f->tape, &f->structure) ||
        !mb_find_squares(&f->tape, &f->structure, &f->squares))
        return false;
    f->shared_gradient = f->start + f->tape.n;
    f->problem = (mb_problem){.size = sizeof(mb_problem),
                              .name = f->text,
                              .description = f->text,
                              .n = f->tape.n,
                              .start = f->start,
                              .variables = (const char *const *)f->names.items,
                              .traits = f->structure.traits,
                              .f_star = NAN,
                              .data = f,
                              .value = value,
                              .gradient = gradient,
                              .hessian = hessian,
                              .hessian_product = hessian_product,
                              .pieces = f->structure.pieces.count,
                              .close = close_formula,
                              .enclose = enclose,
                              .enclose_slopes = enclose_slopes,
                              .levels_off = levels_off};
    if (f->problem.pieces > 0) {
        f->problem.piece_values = piece_values;
        f->problem.piece_gradients = piece_gradients;
        f->problem.piece_hessians = piece_hessians;
    }
    if (f->squares.count > 0) {
        f->problem.residuals = f->squares.count;
        f->problem.residual_values = residual_values;
        f->problem.jacobian = jacobian;
    }
    return mb_find_lower_bound(&f->tape, &f->structure, &f->problem.bounded_below);
}

size_t mb_formula_length(const mb_problem *problem) {
    const formula *f = (const formula *)problem;
    return problem->close == close_formula ? f->tape.slots - f->tape.n : 0;
}

mb_problem *mb_formula_open(const char *text, mb_error *error) {
    formula *f = calloc(1, sizeof *f);
    if (!f) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    if (mb_compile(text, &f->tape, &f->names, error) && (describe(f, text) || MB_NO_MEMORY(error)))
        return &f->problem;
    close_formula(&f->problem);
    return NULL;
}
