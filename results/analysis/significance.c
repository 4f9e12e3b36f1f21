#include "results/analysis/significance.h"

#include "numerics/elementary.h"
#include <math.h>
#include <stdlib.h>

enum { MOST_EXACT = 50 };

static int by_size(const void *left, const void *right) {
    double a = fabs(*(const double *)left);
    double b = fabs(*(const double *)right);
    return (a > b) - (a < b);
}

/* The chance that ranks with random signs have a positive part of at most `sum`. Ranks and the sum
   are doubled, which makes mean ranks whole. */
static double lower_tail(const size_t *ranks, size_t count, size_t sum) {
    double ways[MOST_EXACT * (MOST_EXACT + 1) / 2 + 1] = {1};
    for (size_t i = 0; i < count; i++)
        for (size_t total = sum; total >= ranks[i]; total--)
            ways[total] += ways[total - ranks[i]];
    double tail = 0;
    for (size_t total = 0; total <= sum; total++)
        tail += ways[total];
    return ldexp(tail, -(int)count);
}

mb_signed_ranks mb_wilcoxon(double *differences, size_t count) {
    if (count > 0)
        qsort(differences, count, sizeof *differences, by_size);
    for (; count > 0 && *differences == 0; count--)
        differences++;
    mb_signed_ranks test = {0};
    size_t doubled[MOST_EXACT];
    double variance = 0;
    for (size_t i = 0, first = 0, end = 0; i < count; i++) {
        if (i == end)
            for (first = i; end < count && fabs(differences[end]) == fabs(differences[i]);)
                end++;
        double rank = (double)(first + end + 1) / 2;
        *(differences[i] > 0 ? &test.positive : &test.negative) += rank;
        variance += rank * rank / 4;
        if (i < MOST_EXACT)
            doubled[i] = first + end + 1;
    }
    if (count <= MOST_EXACT) {
        size_t smaller = (size_t)(2 * fmin(test.positive, test.negative));
        test.p = fmin(1, 2 * lower_tail(doubled, count, smaller));
    } else {
        test.p = mb_erfc(fabs(test.positive - test.negative) / 2 / sqrt(2 * variance));
    }
    return test;
}

void mb_holm(const double *p, size_t count, double *adjusted) {
    for (size_t i = 0; i < count; i++)
        adjusted[i] = 0;
    for (size_t i = 0; i < count; i++) {
        double remaining = 0;
        for (size_t j = 0; j < count; j++)
            remaining += p[j] >= p[i];
        for (size_t j = 0; j < count; j++)
            if (p[j] >= p[i])
                adjusted[j] = fmax(adjusted[j], fmin(1, remaining * p[i]));
    }
}
