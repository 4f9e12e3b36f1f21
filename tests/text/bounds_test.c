#include "tests/support/support.h"
#include "text/array.h"
#include "text/bounds.h"
#include "text/number.h"
#include <math.h>
#include <string.h>

SCRATCH_SUITE(bounds_text);

enum { N = 4 };
static const char *const LETTERS[N] = {"x", "y", "z", "скорость"};
static const char *const SIF[N] = {"X1,1", "X1,2", "Y-1", "7"};

typedef struct example {
    const char *const *variables;
    const char *typed, *expected;
} example;

/* The box as it is written back, or the error. */
static const char *reading_of(const char *typed, const char *const *variables) {
    static mb_error error;
    double box[2 * N];
    for (size_t k = 0; k < MB_COUNT(box); k++)
        box[k] = k < N ? -INFINITY : INFINITY;
    if (!mb_parse_bounds(typed, N, variables, box, &error))
        return error.message;
    mb_buffer text = {0};
    mb_put_bounds(&text, N, variables, box, box + N, SIZE_MAX);
    mb_format(error.message, sizeof error.message, "%s", mb_buffer_text(&text));
    mb_buffer_free(&text);
    return error.message;
}

Test(bounds_text, changes_only_the_sides_that_it_names) {
    double box[] = {-1, -2, -3, -4, 5, 6, 7, 8};
    const double expected[] = {0, 2, 4, -4, 1, 6, 4, 8};
    cr_assert(mb_parse_bounds("0<=x<=1, y>=2, z=4", N, LETTERS, box, NULL));
    cr_expect_arr_eq(box, expected, sizeof box);
    cr_expect_not(mb_parse_bounds("y>=7", N, LETTERS, box, NULL));
}

Test(bounds_text, is_read_as_people_write_it_and_reads_back) {
    static const example cases[] = {
        {LETTERS, "1 >= X >= 0; y<2;", "0<=x<=1, y<=2"},
        {LETTERS, "−1 ≤ х ⩽ 1e3 and 2 == y && z => 3", "-1<=x<=1000, y=2, z>=3"},
        {LETTERS, "0 \\le x \\leq \\infty\n-inf<y<0", "x>=0, y<=0"},
        {LETTERS, "x in [0, 1], y ∈ (-∞; 2,5], z=[1,2]", "0<=x<=1, y<=2.5, 1<=z<=2"},
        {LETTERS, "x, z >= 0, скорость<=3", "x>=0, z>=0, скорость<=3"},
        {LETTERS, "x,y in [0,1]", "0<=x<=1, 0<=y<=1"},
        {LETTERS, "0<=x,y", "x>=0, y>=0"},
        {LETTERS, "0<=x,y>=2", "x>=0, y>=2"},
        {LETTERS, "0<=x; y<=1", "x>=0, y<=1"},
        {LETTERS, "0,5<=x<=1,5, y>=2,5", "0.5<=x<=1.5, y>=2.5"},
        {LETTERS, "x<=1,5<=y", "x<=1, y>=5"},
        {LETTERS, "x>=0, x<=1, x<=1", "0<=x<=1"},
        {LETTERS, "all>=0", "x..скорость>=0"},
        {NULL, "0<=x<=1", "0<=x1..x4<=1"},
        {NULL, "x4<=5, 0<=x_i<=1", "0<=x1..x3<=1, 0<=x4<=5"},
        {NULL, "*>=0, x2 .. x4>=1", "x1>=0, x2..x4>=1"},
        {NULL, "x_{1}=1, x[2]=2, x(3)=3, x₄=4", "x1=1, x2=2, x3=3, x4=4"},
        {SIF, "0<=X1,2<=1,X(1,1)=2,y-1>=3, '7'<=4", "X1,1=2, 0<=X1,2<=1, Y-1>=3, '7'<=4"},
        {SIF, "x>=0, Y*<=1", "X1,1>=0, X1,2>=0, Y-1<=1"},
        {SIF, "all=1", "X1,1..'7'=1"}};
    for (const example *c = cases; c < cases + MB_COUNT(cases); c++) {
        cr_expect_str_eq(reading_of(c->typed, c->variables), c->expected);
        cr_expect_str_eq(reading_of(c->expected, c->variables), c->expected);
    }
}

Test(bounds_text, says_what_is_wrong_and_where) {
    static const example cases[] = {
        {LETTERS, "z≥0, x+y<=1", "column 6: 'x+y' is not a variable; a bound compares"},
        {LETTERS, "x<=y", "general constraints are left out on purpose"},
        {LETTERS, "sin(x)<=1", "general constraints"},
        {NULL, "x*2<=1", "general constraints"},
        {LETTERS, "x!=1", "general constraints"},
        {LETTERS, "0<=x,y<=1", "column 1: as in 0<=x,y<=1, it is not clear"},
        {LETTERS, "0<=x,y,z>=1", "not clear"},
        {LETTERS, "x<=1,5,2<=y", "ambiguous"},
        {LETTERS, "x<=1,000", "ambiguous"},
        {LETTERS, "0<=x>=1", "do not agree"},
        {LETTERS, "x<=1<=y", "a comma is missing"},
        {LETTERS, "2<=y<=1", "the bounds cross, so no number is left for y"},
        {LETTERS, "x>=inf", "no number is left for x"},
        {LETTERS, "x<=nan", "column 4: a bound cannot be NaN"},
        {LETTERS, "x<=1e999", "double precision"},
        {LETTERS, "x<=1, x<=2", "column 7: x has two upper bounds"},
        {LETTERS, "x>0, zz>0", "column 6: unknown variable 'zz'; the nearest is 'z'"},
        {NULL, "x5>0", "unknown variable 'x5'"},
        {NULL, "x3..x1>0", "not a range"},
        {LETTERS, "x in [0]", "two ends"},
        {LETTERS, "x in 0", "written as [0, 1]"},
        {LETTERS, "x<=", "a number is missing"},
        {LETTERS, "0<=", "a variable is missing"},
        {LETTERS, "0,1", "not a bound"},
        {LETTERS, " ", "no bound is given"}};
    for (const example *c = cases; c < cases + MB_COUNT(cases); c++) {
        const char *said = reading_of(c->typed, c->variables);
        cr_expect(strstr(said, c->expected), "%s: %s", c->typed, said);
    }
}
