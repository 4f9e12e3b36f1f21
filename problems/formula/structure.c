#include "problems/formula/structure.h"

#include "numerics/matrix.h"
#include "numerics/vector.h"
#include "text/array.h"
#include <minbench/problem.h>
#include <stdlib.h>

enum { HIGHER = 3 }; /* the degree of all that is not a polynomial of degree 2 or less */

#define FACTORISATION_BUDGET 3e8 /* operations; keeps opening a problem well under a second */

/* What is known of a slot. */
typedef struct shape {
    uint32_t first;
    unsigned char degree;
    bool kinked;
    bool convex, concave; /* by its form alone; only of use where the degree is at most 2 */
    bool reached;         /* by the present call of `split` */
    double weight;
} shape;

/* Whether the instruction is *a times its first argument plus *b times its second. */
static bool is_linear(const mb_tape *tape, mb_instruction in, double *a, double *b) {
    bool fixed_a = mb_tape_is_constant(tape, in.a), fixed_b = mb_tape_is_constant(tape, in.b);
    if (in.op != MB_OP_ADD && in.op != MB_OP_SUBTRACT && in.op != MB_OP_NEGATE &&
        !(in.op == MB_OP_MULTIPLY && (fixed_a || fixed_b)) && !(in.op == MB_OP_DIVIDE && fixed_b) &&
        !(in.op == MB_OP_WHOLE_POWER && tape->value[in.b] == 1))
        return false;
    mb_partials d = mb_operate_partials(in.op, tape->value[in.a], tape->value[in.b], 0);
    *a = fixed_a ? 0 : d.a;
    *b = fixed_b ? 0 : d.b;
    return true;
}

static bool stays_convex(double weight, shape s) {
    return weight == 0 || (weight > 0 ? s.convex : s.concave);
}

static shape shape_of(const mb_tape *tape, const shape *shapes, uint32_t slot) {
    mb_instruction in = mb_tape_at(tape, slot);
    shape a = shapes[in.a], b = shapes[in.b];
    shape s = {.first = a.first < b.first ? a.first : b.first, .degree = HIGHER};
    if (s.first > slot)
        s.first = slot;
    s.kinked = a.kinked || b.kinked || mb_is_kink(in.op);
    double wa = 0, wb = 0;
    if (is_linear(tape, in, &wa, &wb)) {
        s.degree = a.degree > b.degree ? a.degree : b.degree;
        s.convex = stays_convex(wa, a) && stays_convex(wb, b);
        s.concave = stays_convex(-wa, a) && stays_convex(-wb, b);
    } else if ((in.op == MB_OP_MULTIPLY || in.op == MB_OP_SQUARE) && a.degree + b.degree <= 2) {
        s.degree = (unsigned char)(a.degree + b.degree);
        s.convex = in.a == in.b;
    } else if (in.op == MB_OP_WHOLE_POWER && tape->value[in.b] == 0 && a.degree <= 2) {
        s.degree = 0;
    }
    return s;
}

static void find_shapes(const mb_tape *tape, shape *shapes) {
    for (uint32_t slot = 0; slot < tape->results; slot++)
        shapes[slot] = (shape){UINT32_MAX, slot < tape->n, .convex = true, .concave = true};
    for (uint32_t slot = (uint32_t)tape->results; slot < tape->slots; slot++)
        shapes[slot] = shape_of(tape, shapes, slot);
}

static bool add(mb_terms *terms, const shape *shapes, uint32_t slot, double weight) {
    if (!MB_RESERVE(terms->items, terms->capacity, terms->count + 1))
        return false;
    terms->items[terms->count++] = (mb_term){shapes[slot].first, slot, weight};
    return true;
}

/* Walks down a tree without recursion: a part that is reached is dealt with when the loop over
   the slots comes to it. A leaf has no instruction, and joins the list at once. */
static bool reach(const mb_tape *tape, shape *shapes, uint32_t slot, double weight,
                  mb_terms *found) {
    if (slot < tape->results)
        return add(found, shapes, slot, weight);
    shapes[slot].reached = true;
    shapes[slot].weight = weight;
    return true;
}

typedef bool divider(const mb_tape *tape, shape *shapes, uint32_t slot, mb_terms *found);

static bool split(const mb_tape *tape, shape *shapes, mb_term term, divider *divide,
                  mb_terms *found) {
    bool ok = reach(tape, shapes, term.slot, term.weight, found);
    for (uint32_t slot = term.slot; ok && slot >= term.first; slot--)
        if (shapes[slot].reached) {
            shapes[slot].reached = false;
            ok = divide(tape, shapes, slot, found);
        }
    return ok;
}

static bool divide_sum(const mb_tape *tape, shape *shapes, uint32_t slot, mb_terms *found) {
    mb_instruction in = mb_tape_at(tape, slot);
    double weight = shapes[slot].weight, a = 0, b = 0;
    if (!is_linear(tape, in, &a, &b))
        return add(found, shapes, slot, weight);
    return (a == 0 || reach(tape, shapes, in.a, weight * a, found)) &&
           (b == 0 || reach(tape, shapes, in.b, weight * b, found));
}

/* What the sums leave out of the terms. Only the slots that `divide_sum` met have a weight. */
static double added_constant(const mb_tape *tape, const shape *shapes) {
    double sum = 0;
    for (size_t slot = tape->results; slot < tape->slots; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        if (shapes[slot].weight == 0 || (in.op != MB_OP_ADD && in.op != MB_OP_SUBTRACT))
            continue;
        double a = mb_tape_is_constant(tape, in.a) ? tape->value[in.a] : 0;
        double b = mb_tape_is_constant(tape, in.b) ? tape->value[in.b] : 0;
        sum += shapes[slot].weight * mb_operate(in.op, a, b);
    }
    return sum;
}

/* A minimum with a negative weight is a maximum. */
static bool is_maximum(uint32_t op, double weight) {
    return op == (weight > 0 ? MB_OP_MAX : MB_OP_MIN);
}

static bool add_piece(const mb_tape *tape, shape *shapes, uint32_t slot, double weight,
                      mb_terms *found) {
    if (slot >= tape->results) {
        mb_instruction in = mb_tape_at(tape, slot);
        if (is_maximum(in.op, weight))
            return reach(tape, shapes, slot, weight, found);
        if (in.op == MB_OP_ABS && weight > 0)
            return add(found, shapes, in.a, -weight) && add(found, shapes, in.a, weight);
    }
    return add(found, shapes, slot, weight);
}

/* Meets the arguments of one max(...) from the last to the first. */
static bool divide_maximum(const mb_tape *tape, shape *shapes, uint32_t slot, mb_terms *found) {
    mb_instruction in = mb_tape_at(tape, slot);
    double weight = shapes[slot].weight;
    return add_piece(tape, shapes, in.b, weight, found) &&
           add_piece(tape, shapes, in.a, weight, found);
}

static void swap_terms(mb_terms *terms, size_t i, size_t j) {
    mb_term kept = terms->items[i];
    terms->items[i] = terms->items[j];
    terms->items[j] = kept;
}

/* Moves the one kinked term to the end; false when there are several or none. */
static bool isolate_kink(const shape *shapes, mb_terms *terms) {
    size_t kinks = 0, place = 0;
    for (size_t k = 0; k < terms->count; k++)
        if (shapes[terms->items[k].slot].kinked)
            kinks++, place = k;
    if (kinks == 1)
        swap_terms(terms, place, terms->count - 1);
    return kinks == 1;
}

static bool find_pieces(const mb_tape *tape, shape *shapes, mb_structure *s) {
    if (!isolate_kink(shapes, &s->terms))
        return true;
    mb_term top = s->terms.items[s->terms.count - 1];
    if (!is_maximum(mb_tape_at(tape, top.slot).op, top.weight))
        return true;
    if (!split(tape, shapes, top, divide_maximum, &s->pieces))
        return false;
    for (size_t k = 0; k < s->pieces.count / 2; k++)
        swap_terms(&s->pieces, k, s->pieces.count - 1 - k);
    for (size_t k = 0; k < s->pieces.count; k++)
        if (shapes[s->pieces.items[k].slot].kinked)
            s->pieces.count = 0;
    return true;
}

static bool all_quadratic(const shape *shapes, const mb_term *terms, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (shapes[terms[k].slot].degree > 2)
            return false;
    return true;
}

static bool convex_by_form(const shape *shapes, const mb_term *terms, size_t count) {
    for (size_t k = 0; k < count; k++)
        if (!stays_convex(terms[k].weight, shapes[terms[k].slot]))
            return false;
    return true;
}

/* Raising each diagonal entry by a few roundings lets a singular matrix through Cholesky's test,
   whatever the scales of the variables. */
static bool is_semidefinite(size_t n, double *h) {
    for (size_t i = 0; i < n; i++)
        h[i * n + i] = mb_max_norm(n, h + i * n) == 0 ? 1 : h[i * n + i] * (1 + 1e-12);
    return mb_all_finite(n * n, h) && mb_cholesky(n, h, 0);
}

static bool test_convexity(const mb_tape *tape, mb_structure *s) {
    size_t n = tape->n;
    double each = (double)(n * n * n) / 6;
    if (each * (double)s->pieces.count + (double)(10 * n * tape->slots) > FACTORISATION_BUDGET)
        return true;
    double *shared = calloc(2 * n * n + n, sizeof *shared);
    if (!shared)
        return false;
    double *h = shared + n * n, *origin = h + n * n;
    mb_tape_value(tape, origin);
    mb_tape_add_hessian(tape, s->terms.items, s->terms.count - 1, shared);
    bool convex = true;
    for (size_t k = 0; convex && k < s->pieces.count; k++) {
        mb_copy(n * n, shared, h);
        mb_tape_add_hessian(tape, &s->pieces.items[k], 1, h);
        convex = is_semidefinite(n, h);
    }
    s->traits |= convex ? MB_CONVEX_PIECES : 0U;
    free(shared);
    return true;
}

static bool classify_pieces(const mb_tape *tape, const shape *shapes, mb_structure *s) {
    if (s->pieces.count == 0 || !all_quadratic(shapes, s->pieces.items, s->pieces.count) ||
        !all_quadratic(shapes, s->terms.items, s->terms.count - 1))
        return true;
    s->traits |= MB_MAX_OF_QUADRATICS;
    if (!convex_by_form(shapes, s->pieces.items, s->pieces.count) ||
        !convex_by_form(shapes, s->terms.items, s->terms.count - 1))
        return test_convexity(tape, s);
    s->traits |= MB_CONVEX_PIECES;
    return true;
}

bool mb_find_structure(const mb_tape *tape, mb_structure *s) {
    shape *shapes = calloc(tape->slots, sizeof *shapes);
    if (!shapes)
        return false;
    find_shapes(tape, shapes);
    shape whole = shapes[tape->whole.slot];
    s->traits = (whole.kinked ? MB_NONSMOOTH : 0U) | (whole.degree <= 2 ? MB_QUADRATIC : 0U);
    bool ok = split(tape, shapes, tape->whole, divide_sum, &s->terms);
    s->constant = added_constant(tape, shapes);
    ok = ok && find_pieces(tape, shapes, s) && classify_pieces(tape, shapes, s);
    free(shapes);
    return ok;
}

void mb_structure_free(mb_structure *structure) {
    free(structure->terms.items);
    free(structure->pieces.items);
}
