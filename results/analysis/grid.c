#include "results/analysis/grid.h"

#include <stdlib.h>
#include <string.h>

static size_t place_in(const mb_list *list, const char *item) {
    size_t place = 0;
    while (place < list->count && strcmp(list->items[place], item) != 0)
        place++;
    return place;
}

static bool include(mb_list *list, const char *item, mb_error *error) {
    return mb_list_has(list, item) || mb_list_add(list, item, error);
}

static bool list_solvers(const mb_study *study, bool stepped, mb_step_grid *grid, mb_error *error) {
    for (size_t i = 0; i < study->solver_count; i++) {
        const mb_study_solver *solver = &study->solvers[i];
        if ((strcmp(solver->step, "none") != 0) == stepped &&
            !(include(&grid->methods, solver->method, error) &&
              include(&grid->steps, solver->step, error)))
            return false;
    }
    return true;
}

bool mb_step_grid_of(const mb_study *study, mb_step_grid *grid, mb_error *error) {
    *grid = (mb_step_grid){0};
    if (!list_solvers(study, true, grid, error) || !list_solvers(study, false, grid, error))
        return false;
    grid->cells = calloc(grid->methods.count * grid->steps.count + 1, sizeof *grid->cells);
    bool ok = grid->cells != NULL;
    for (size_t i = 0; ok && i < study->solver_count; i++) {
        size_t row = place_in(&grid->methods, study->solvers[i].method);
        size_t cell = row * grid->steps.count + place_in(&grid->steps, study->solvers[i].step);
        ok = mb_spending_of(study, MB_ALL_PROBLEMS, i, mb_finest(study), &grid->cells[cell]);
    }
    return ok || MB_NO_MEMORY(error);
}

void mb_step_grid_free(mb_step_grid *grid) {
    mb_list_free(&grid->methods);
    mb_list_free(&grid->steps);
    free(grid->cells);
}
