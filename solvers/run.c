#include "solvers/run.h"

#include "numerics/face.h"
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

static const double REACH = 1e12;

const mb_param mb_common_params[] = {
    {"stop", MB_PARAM_CHOICE, "absolute", "absolute|relative|combined|max|switched|machine",
     "how the tolerance is applied (practicum 2.3)"},
    {"rtol", MB_PARAM_REAL, "auto", "[0, inf)", "the relative tolerance; auto is tol"},
    {"derivatives", MB_PARAM_CHOICE, "exact", "exact|fd|forward|scaled",
     "fd takes them from central differences, and forward from one-sided ones at half the cost; "
     "scaled is fd with shorter steps in the variables that start small"},
    {0}};

struct mb_block {
    struct mb_block *next;
    alignas(max_align_t) unsigned char bytes[];
};

_Noreturn void mb_halt(mb_run *run, mb_status status) {
    if (!run->ended)
        run->status = status;
    run->ended = true;
    run->evaluator.budget = -1; /* outside code may call again */
    longjmp(run->end, 1);
}

void *mb_scratch(mb_run *run, size_t count, size_t size) {
    struct mb_block *block = NULL;
    if (count <= SIZE_MAX / 2 / size)
        block = malloc(sizeof *block + count * size);
    if (!block) {
        run->out_of_memory = true;
        mb_halt(run, MB_FAILED);
    }
    block->next = run->blocks;
    run->blocks = block;
    return memset(block->bytes, 0, count * size);
}

double *mb_vector(mb_run *run, size_t count) {
    return mb_scratch(run, count, sizeof(double));
}

void mb_end_first_stage(mb_run *run) {
    const mb_evaluator *counter = &run->evaluator;
    run->stage1 =
        (mb_trace_point){counter->f_evals, counter->g_evals, counter->h_evals, counter->f_best};
    run->stage1_iterations = run->iterations;
    mb_show_number(run, "end of stage", 1);
}

static double start_scale(const mb_problem *problem, const double *x) {
    double scale = mb_expected_magnitude(problem, mb_max_norm(problem->n, x));
    return scale > 0 ? scale : 1;
}

void mb_run_adopt(mb_run *run, const mb_setup *setup) {
    double tol = run->options->tol, rtol = setup->common[MB_RTOL].number;
    int derivatives = (int)setup->common[MB_DERIVATIVES].number;
    run->setup = setup;
    run->params = setup->solver.values;
    run->stop =
        (mb_stop){(mb_stop_rule)setup->common[MB_STOP].number, tol, isnan(rtol) ? tol : rtol};
    run->differences = derivatives != MB_OWN_DERIVATIVES;
    run->forward = derivatives == MB_FORWARD;
}

void mb_run_prepare(mb_run *run, const mb_setup *setup, const mb_problem *problem,
                    const mb_options *options, const double *x, double *x_best) {
    double scale = start_scale(problem, x);
    *run = (mb_run){
        .problem = problem,
        .n = problem->n,
        .box = mb_box_of(problem),
        .options = options,
        .scale = scale,
        .stage1_iterations = -1,
        /* A start near the origin says nothing against a minimum at 1. */
        .evaluator = {.budget = options->budget,
                      .f_best = INFINITY,
                      .x_best = x_best,
                      .reach = mb_max(REACH * mb_max(scale, 1), mb_box_reach(mb_box_of(problem))),
                      .watched = options->on_call || problem->truth},
    };
    mb_run_adopt(run, setup);
    mb_copy(problem->n, x, x_best);
}

bool mb_try(mb_run *run, void (*work)(void *context), void *context) {
    jmp_buf outer;
    memcpy(outer, run->end, sizeof outer);
    if (!run->ended) {
        if (setjmp(run->end) == 0)
            work(context);
    }
    memcpy(run->end, outer, sizeof outer);
    return !run->ended;
}

void mb_run_release(mb_run *run) {
    while (run->blocks) {
        struct mb_block *block = run->blocks;
        run->blocks = block->next;
        free(block);
    }
}
