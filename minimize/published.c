/* A program written for release 0.1 may copy an open problem into a struct of that release's size,
   or give it other callbacks. The later fields then do not exist, or belong to another function. So
   an open problem states the size of 0.1, and is known for whole by where its description lies. */
#include "minimize/published.h"

#include "problems/formula/formula.h"
#include "problems/registry.h"
#include "text/fail.h"
#include <stdlib.h>
#include <string.h>

typedef struct published {
    mb_problem problem;
    mb_problem *own;
    char description[];
} published;

static void close_published(mb_problem *problem) {
    published *given = (published *)problem;
    mb_problem_close(given->own);
    free(given);
}

static mb_problem *publish(mb_problem *own, mb_error *error) {
    if (!own)
        return NULL;
    size_t length = strlen(own->description) + 1;
    published *given = malloc(sizeof *given + length);
    if (!given) {
        mb_problem_close(own);
        MB_NO_MEMORY(error);
        return NULL;
    }
    given->own = own;
    given->problem = *own;
    given->problem.size = offsetof(mb_problem, enclose);
    given->problem.description = memcpy(given->description, own->description, length);
    given->problem.close = close_published;
    return &given->problem;
}

size_t mb_readable_size(const mb_problem *problem) {
    if (problem->size != offsetof(mb_problem, enclose) ||
        (uintptr_t)problem->description != (uintptr_t)problem + offsetof(published, description) ||
        problem->close != close_published)
        return problem->size;
    const mb_problem *own = ((const published *)problem)->own;
    return problem->value == own->value && problem->data == own->data ? sizeof *problem
                                                                      : problem->size;
}

mb_problem *mb_problem_open(const char *name, mb_error *error) {
    return publish(mb_named_problem_open(name, error), error);
}

mb_problem *mb_problem_parse(const char *formula, mb_error *error) {
    return publish(mb_formula_open(formula, error), error);
}
