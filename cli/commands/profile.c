#include "results/analysis/profile.h"
#include "cli/study.h"
#include "plots/study/wording.h"
#include "text/csv.h"
#include "text/output.h"

static void put_step(mb_buffer *text, const char *solver, double x, double fraction) {
    mb_csv_put(text, solver);
    mb_putf(text, ",%s,%s\n", mb_number_text(x).text, mb_number_text(fraction).text);
}

static bool print_profiles(const mb_study *study, mb_profile_kind kind, mb_error *error) {
    mb_buffer text = {0};
    mb_put(&text, "solver,x,fraction\n");
    bool ok = true;
    for (size_t solver = 0; ok && solver < study->solver_count; solver++) {
        mb_profile profile;
        ok = mb_profile_of(study, kind, solver, &profile, error);
        for (size_t i = 0; i < profile.count; i++)
            put_step(&text, study->solvers[solver].label, profile.x[i], profile.fraction[i]);
        if (profile.count == 0)
            put_step(&text, study->solvers[solver].label, 1, 0);
        ok = ok && mb_write_file(NULL, &text, error);
        mb_buffer_clear(&text);
        mb_profile_free(&profile);
    }
    mb_buffer_free(&text);
    return ok;
}

static int run(const cli_args *args, mb_error *error) {
    size_t kind = MB_PERFORMANCE;
    mb_study study = {0};
    bool ok = cli_choice(args, "kind", &kind, error) &&
              cli_studies(args, (mb_study_options){.hits = kind == MB_ECDF}, &study, error) &&
              mb_profile_possible(&study, (mb_profile_kind)kind, error) &&
              print_profiles(&study, (mb_profile_kind)kind, error);
    if (ok && study.tolerance_count > 1)
        cli_note("these are the runs at the finest tolerance, %s; --tolerances picks another",
                 mb_small_text(study.tolerances[mb_finest(&study)]).text);
    if (ok)
        cli_note_undercuts(&study);
    mb_study_free(&study);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option options[] = {
    {"kind", MB_PROFILE_KINDS, "which profile (default performance)", false},
    CLI_STUDY_OPTIONS,
    {0}};

const cli_command cli_profile = {
    .name = "profile",
    .operands = "RESULTS.h5|COSTS.csv",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Print performance or data profiles, or the run-length ECDF, as CSV",
    .details = "Prints solver,x,fraction with a row at each step of each curve. x is the ratio to "
               "the cheapest solver, the budget in units of n+1, or the cost. Failures stay in the "
               "denominator.\nCOSTS.csv has the columns problem, solver and cost, and for a data "
               "profile n; or problem and a column for each solver. An empty cost, NA, n/a, -, inf "
               "or nan is a failure.",
    .example = "minbench profile results.h5 --kind data --tau 1e-3\nminbench profile costs.csv",
    .options = options,
    .run = run};
