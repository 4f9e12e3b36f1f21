#include "tests/results/made.h"

#include "tests/support/support.h"

mb_record made_run(const char *problem, const char *solver, int64_t cost) {
    static const double x[] = {1, -0.5};
    return (mb_record){.row = {.problem = problem,
                               .transform = "none",
                               .solver = solver,
                               .step = "none",
                               .tol = 1e-6,
                               .n = 2,
                               .n_free = 2,
                               .params = "",
                               .seed = 1,
                               .jitter = 0.1,
                               .budget = 10000,
                               .verdict_budget = -1,
                               .tau = 1e-7,
                               .minimum = MB_MINIMUM_GLOBAL,
                               .judge = MB_JUDGE_VERSION,
                               .uses = "",
                               .wrong_derivative = "",
                               .identity = MB_UNKNOWN_IDENTITY,
                               .outcome = {.solved = 1,
                                           .f0 = 24.2,
                                           .f = 1e-12,
                                           .f_best = 1e-12,
                                           .iterations = 7,
                                           .f_evals = cost,
                                           .cost = cost,
                                           .cost_to_target = cost / 2,
                                           .stage1_cost = -1}},
                       .x = x,
                       .seconds = NAN};
}

void write_runs(const char *path, const mb_record *records, size_t count) {
    mb_error error = {0};
    mb_writer *writer = mb_writer_open(path, &(mb_file_info){.experiment = ""}, true, &error);
    bool ok = writer;
    for (size_t i = 0; ok && i < count; i++)
        ok = mb_writer_add(writer, &records[i], &error);
    cr_assert(mb_writer_close(writer, ok, &error), "%s", error.message);
}
