#include "numerics/blocked.h"
#include "numerics/pcg.h"
#include "numerics/vector.h"
#include "tests/support/support.h"

TestSuite(blocked, .timeout = TEST_SECONDS);

enum { MOST = 27, STRIDE = MOST + 2, ROOM = MOST * STRIDE };

static mb_rows random_rows(mb_pcg *pcg, double *room) {
    for (size_t i = 0; i < ROOM; i++)
        room[i] = mb_pcg_uniform(pcg, -1, 1);
    return (mb_rows){room, STRIDE};
}

static double plain_entry(size_t depth, mb_rows a, mb_rows b, size_t i, size_t j) {
    double sum = 0;
    for (size_t k = 0; k < depth; k++)
        sum += mb_row_of(a, k)[i] * mb_row_of(b, k)[j];
    return sum;
}

Test(blocked, a_product_has_the_bits_of_the_plain_loop_and_stays_in_its_bounds) {
    mb_pcg pcg = mb_pcg_seed(1, 0);
    double room[3][ROOM];
    size_t wrong = 0;
    for (size_t round = 0; round < 200; round++) {
        size_t depth = mb_pcg_below(&pcg, MOST);
        size_t rows = mb_pcg_below(&pcg, MOST);
        size_t columns = mb_pcg_below(&pcg, MOST);
        mb_rows a = random_rows(&pcg, room[0]), b = random_rows(&pcg, room[1]);
        mb_fill(ROOM, 7, room[2]);
        mb_product(depth, rows, columns, a, b, (mb_rows){room[2], STRIDE});
        for (size_t i = 0; i < MOST; i++)
            for (size_t j = 0; j < STRIDE; j++)
                wrong += room[2][i * STRIDE + j] !=
                         (i < rows && j < columns ? plain_entry(depth, a, b, i, j) : 7);
    }
    cr_expect_eq(wrong, 0);
}

/* Solves K x = K 1 for K = A^T A + shift I. Returns the number of zero rows. */
static size_t solve_for_ones(size_t n, size_t depth, double shift, mb_rows a, double *x) {
    double room[ROOM] = {0};
    mb_rows system = {room, STRIDE};
    mb_upper_product(depth, n, a, a, system);
    for (size_t i = 0; i < n; i++) {
        mb_row_of(system, i)[i] += shift;
        mb_row_of(system, i)[n] = shift;
        for (size_t j = 0; j < n; j++)
            mb_row_of(system, i)[n] += plain_entry(depth, a, a, i, j);
    }
    mb_eliminate(n, n + 1, system, 1e-9);
    size_t zero_rows = 0;
    for (size_t i = 0; i < n; i++) {
        x[i] = mb_row_of(system, i)[n];
        zero_rows += mb_row_of(system, i)[i] == 0;
    }
    mb_back_substitute(n, system, x);
    return zero_rows;
}

Test(blocked, elimination_recovers_a_known_solution_at_every_size) {
    mb_pcg pcg = mb_pcg_seed(2, 0);
    double room[ROOM], x[MOST];
    for (size_t n = 1; n <= MOST; n++) {
        cr_expect_eq(solve_for_ones(n, MOST, 1, random_rows(&pcg, room), x), 0);
        for (size_t i = 0; i < n; i++)
            expect_near(x[i], 1, 1e-12);
    }
}

Test(blocked, dependent_rows_drop_out_and_the_equations_still_hold) {
    mb_pcg pcg = mb_pcg_seed(3, 0);
    double room[ROOM], x[MOST];
    mb_rows a = random_rows(&pcg, room);
    cr_expect_eq(solve_for_ones(14, 5, 0, a, x), 14 - 5);
    for (size_t i = 0; i < 14; i++)
        x[i] -= 1;
    for (size_t k = 0; k < 5; k++)
        expect_near(mb_dot(14, mb_row_of(a, k), x), 0, 1e-9);
}

/* B is U times whole numbers, and every step is exact. */
Test(blocked, many_columns_are_substituted_at_once) {
    enum { COLUMNS = 11 };
    for (size_t n = 1; n <= MOST; n++) {
        double u[MOST * MOST] = {0}, b[MOST * COLUMNS] = {0};
        for (size_t i = 0; i < n; i++)
            for (size_t k = i; k < n; k++) {
                u[i * n + k] = k == i ? 2 : (double)((i + 2 * k) % 5);
                for (size_t j = 0; j < COLUMNS; j++)
                    b[i * COLUMNS + j] += u[i * n + k] * (double)(k * COLUMNS + j);
            }
        mb_back_substitute_all(n, COLUMNS, (mb_rows){u, n}, (mb_rows){b, COLUMNS});
        for (size_t k = 0; k < n * COLUMNS; k++)
            expect_near(b[k], (double)k, 0);
    }
}
