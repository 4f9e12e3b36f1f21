#include "problems/formula/squares.h"

#include "numerics/vector.h"
#include "problems/formula/product.h"
#include "text/array.h"
#include <stdlib.h>

static bool is_smooth(const mb_tape *tape, mb_term part) {
    for (size_t slot = part.first; slot <= part.slot; slot++)
        if (mb_is_kink(mb_tape_at(tape, slot).op))
            return false;
    return true;
}

/* Halves the powers; false unless the product is the square of a smooth function. */
static bool take_root(const mb_tape *tape, mb_product *product) {
    for (size_t k = 0; k < product->count; k++) {
        mb_term *factor = &product->factors[k];
        if (!mb_is_even(factor->weight))
            return false;
        if (factor->slot >= tape->results && mb_tape_at(tape, factor->slot).op == MB_OP_ABS)
            *factor = mb_tape_part(tape, mb_tape_at(tape, factor->slot).a, factor->weight);
        if (!is_smooth(tape, *factor))
            return false;
        factor->weight /= 2;
    }
    product->coefficient = sqrt(product->coefficient);
    return isfinite(product->coefficient);
}

static bool append(mb_squares *squares, const mb_product *root) {
    mb_terms *factors = &squares->factors;
    if (!MB_RESERVE(squares->items, squares->capacity, squares->count + 1) ||
        !MB_RESERVE(factors->items, factors->capacity, factors->count + MB_MOST_FACTORS))
        return false;
    squares->items[squares->count++] =
        (mb_residual){root->coefficient, factors->count, root->count};
    for (size_t k = 0; k < root->count; k++)
        factors->items[factors->count++] = root->factors[k];
    return true;
}

/* The terms of a structure run from the last to the first. */
bool mb_find_squares(const mb_tape *tape, const mb_structure *structure, mb_squares *squares) {
    const mb_terms *terms = &structure->terms;
    if (!(structure->constant >= 0 && isfinite(structure->constant)) ||
        tape->results == tape->slots)
        return true;
    for (size_t k = terms->count; k-- > 0;) {
        mb_product product;
        if (!mb_factorise(tape, terms->items[k], &product) || !take_root(tape, &product)) {
            squares->count = 0;
            return true;
        }
        if (!append(squares, &product))
            return false;
    }
    return structure->constant == 0 ||
           append(squares, &(mb_product){.coefficient = sqrt(structure->constant)});
}

void mb_squares_free(mb_squares *squares) {
    free(squares->items);
    free(squares->factors.items);
}

static double power_of(double base, double power) {
    return power == 1 ? base : power == 0 ? 1 : mb_operate(MB_OP_FIXED_POWER, base, power);
}

/* The residual, without the factor at the place `omitted`. */
static double multiply(const mb_tape *tape, const mb_squares *squares, mb_residual residual,
                       size_t omitted) {
    const mb_term *factors = squares->factors.items + residual.first;
    double product = residual.coefficient;
    for (size_t k = 0; k < residual.count; k++)
        if (k != omitted)
            product *= power_of(tape->value[factors[k].slot], factors[k].weight);
    return product;
}

void mb_squares_values(const mb_tape *tape, const mb_squares *squares, double *r) {
    for (size_t i = 0; i < squares->count; i++)
        r[i] = multiply(tape, squares, squares->items[i], MB_MOST_FACTORS);
}

void mb_squares_jacobian(const mb_tape *tape, const mb_squares *squares, double *j) {
    for (size_t i = 0; i < squares->count; i++, j += tape->n) {
        mb_residual residual = squares->items[i];
        mb_term terms[MB_MOST_FACTORS];
        for (size_t k = 0; k < residual.count; k++) {
            terms[k] = squares->factors.items[residual.first + k];
            terms[k].weight *= power_of(tape->value[terms[k].slot], terms[k].weight - 1) *
                               multiply(tape, squares, residual, k);
        }
        mb_tape_gradient(tape, terms, residual.count, j);
    }
}
