/* Hessians, by a forward sweep over the reverse one for each variable. A term is swept only for
   the variables in it, so that a long sum of small terms takes linear time. A product with a
   vector is one such sweep. */
#include "problems/formula/tape.h"

#include "numerics/vector.h"

/* Zero here means "does not depend on", which outweighs an infinite slope. */
static double times(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
}

/* Lists the term's variables in tape->used, marking them meanwhile in their tangents. */
static size_t find_variables(const mb_tape *tape, mb_term term) {
    size_t count = 0;
    for (size_t slot = term.first; slot <= term.slot; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        const uint32_t arguments[] = {in.a, in.b};
        for (size_t k = 0; k < 2; k++)
            if (arguments[k] < tape->n && tape->tangent[arguments[k]] == 0) {
                tape->tangent[arguments[k]] = 1;
                tape->used[count++] = arguments[k];
            }
    }
    for (size_t k = 0; k < count; k++)
        tape->tangent[tape->used[k]] = 0;
    return count;
}

/* Keeps each instruction's partials, the second ones already multiplied by its adjoint. */
static void linearise(const mb_tape *tape, mb_term term) {
    const double *v = tape->value;
    tape->adjoint[term.slot] = term.weight;
    for (size_t slot = term.slot; slot >= term.first; slot--) {
        mb_instruction in = mb_tape_at(tape, slot);
        mb_partials d = mb_operate_partials(in.op, v[in.a], v[in.b], v[slot]);
        double w = tape->adjoint[slot];
        tape->adjoint[slot] = 0;
        if (in.a >= tape->results)
            tape->adjoint[in.a] += times(w, d.a);
        if (in.b >= tape->results)
            tape->adjoint[in.b] += times(w, d.b);
        tape->partials[slot] =
            (mb_partials){d.a, d.b, times(w, d.aa), times(w, d.ab), times(w, d.bb)};
    }
}

/* Adds the Hessian times the variables' tangents to their adjoint tangents. */
static void sweep_tangents(const mb_tape *tape, mb_term term) {
    double *t = tape->tangent, *s = tape->adjoint_tangent;
    for (size_t slot = term.first; slot <= term.slot; slot++) {
        mb_instruction in = mb_tape_at(tape, slot);
        const mb_partials *d = &tape->partials[slot];
        t[slot] = times(d->a, t[in.a]) + times(d->b, t[in.b]);
    }
    for (size_t slot = term.slot; slot >= term.first; slot--) {
        mb_instruction in = mb_tape_at(tape, slot);
        const mb_partials *d = &tape->partials[slot];
        s[in.a] += times(s[slot], d->a) + times(d->aa, t[in.a]) + times(d->ab, t[in.b]);
        s[in.b] += times(s[slot], d->b) + times(d->ab, t[in.a]) + times(d->bb, t[in.b]);
        s[slot] = t[slot] = 0;
    }
}

static void add_term(const mb_tape *tape, mb_term term, double *h) {
    if (term.first > term.slot)
        return;
    size_t n = tape->n, count = find_variables(tape, term);
    linearise(tape, term);
    for (size_t k = 0; k < count; k++) {
        size_t j = tape->used[k];
        tape->tangent[j] = 1;
        sweep_tangents(tape, term);
        tape->tangent[j] = 0;
        for (size_t l = 0; l < count; l++) {
            size_t i = tape->used[l];
            if (i >= j) /* one triangle serves both, for exact symmetry */
                h[i * n + j] = h[j * n + i] += tape->adjoint_tangent[i];
            tape->adjoint_tangent[i] = 0;
        }
    }
}

void mb_tape_add_hessian(const mb_tape *tape, const mb_term *terms, size_t count, double *h) {
    for (size_t k = 0; k < count; k++)
        add_term(tape, terms[k], h);
}

void mb_tape_hessian_product(const mb_tape *tape, const double *v, double *hv) {
    if (tape->whole.first <= tape->whole.slot) {
        linearise(tape, tape->whole);
        mb_copy(tape->n, v, tape->tangent);
        sweep_tangents(tape, tape->whole);
        mb_fill(tape->n, 0, tape->tangent);
    }
    mb_copy(tape->n, tape->adjoint_tangent, hv);
    mb_fill(tape->n, 0, tape->adjoint_tangent);
}
