/* The memory of a problem written in C. */
#include "problems/entry.h"

#include "text/number.h"
#include <math.h>
#include <stdlib.h>

typedef struct block {
    mb_problem problem;
    char name[MB_LONGEST_FULL_NAME + 1];
    double start[]; /* the data follows it */
} block;

static void close_block(mb_problem *problem) {
    free(problem);
}

mb_problem *mb_problem_new(size_t n, size_t data_size, double **start, mb_error *error) {
    block *b = calloc(1, sizeof *b + n * sizeof *b->start + data_size);
    if (!b) {
        MB_NO_MEMORY(error);
        return NULL;
    }
    b->problem = (mb_problem){.size = sizeof(mb_problem),
                              .n = n,
                              .start = b->start,
                              .f_star = NAN,
                              .data = b->start + n,
                              .close = close_block};
    if (start)
        *start = b->start;
    return &b->problem;
}

void mb_problem_rename(mb_problem *problem, const char *name) {
    block *b = (block *)problem;
    mb_format(b->name, sizeof b->name, "%s", name);
    problem->name = b->name;
}

void mb_problem_close(mb_problem *problem) {
    if (problem && problem->close)
        problem->close(problem);
}
