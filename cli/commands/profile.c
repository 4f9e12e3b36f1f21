#include "results/analysis/profile.h"
#include "cli/study.h"
#include "plots/study/wording.h"
#include "results/analysis/log_ratio.h"
#include "text/csv.h"
#include "text/output.h"
#include <stdlib.h>

enum { LOG_RATIO = MB_ECDF + 1 };

/* The rows that are being printed. With several values of tau, each row ends with its own. */
typedef struct listing {
    mb_buffer text;
    const mb_study *study;
    bool several;
} listing;

static void put_real(listing *out, double value) {
    mb_putf(&out->text, ",%s", mb_number_text(value).text);
}

static void end_row(listing *out) {
    if (out->several)
        put_real(out, out->study->tau);
    mb_put_char(&out->text, '\n');
}

static bool flush(listing *out, mb_error *error) {
    bool ok = mb_write_file(NULL, &out->text, error);
    mb_buffer_clear(&out->text);
    return ok;
}

/* A profile with no step gets the one row 1,0. */
static void put_step(listing *out, size_t solver, const mb_profile *profile, size_t i) {
    bool empty = profile->count == 0;
    mb_csv_put(&out->text, out->study->solvers[solver].label);
    put_real(out, empty ? 1 : profile->x[i]);
    put_real(out, empty ? 0 : profile->fraction[i]);
    if (mb_has_repeats(out->study)) {
        put_real(out, empty ? 0 : profile->low[i]);
        put_real(out, empty ? 0 : profile->high[i]);
    }
    end_row(out);
}

static bool print_steps(listing *out, mb_profile_kind kind, mb_error *error) {
    bool ok = mb_profile_possible(out->study, kind, error);
    for (size_t solver = 0; ok && solver < out->study->solver_count; solver++) {
        mb_profile profile;
        ok = mb_profile_of(out->study, kind, solver, &profile, error);
        for (size_t i = 0; i == 0 || i < profile.count; i++)
            put_step(out, solver, &profile, i);
        ok = ok && flush(out, error);
        mb_profile_free(&profile);
    }
    return ok;
}

static bool print_bars(listing *out, mb_error *error) {
    const mb_study *study = out->study;
    mb_log_ratios ratios = {0};
    bool ok = mb_log_ratios_possible(study, error) && mb_log_ratios_of(study, 0, 1, &ratios, error);
    for (size_t i = 0; ok && i < ratios.count; i++) {
        const mb_ratio_bar *bar = &ratios.bars[i];
        if (bar->value < 0 || bar->value > 0)
            mb_csv_put(&out->text, study->solvers[bar->value > 0].label);
        mb_putf(&out->text, ",%zu", i + 1);
        put_real(out, bar->height);
        put_real(out, bar->value);
        mb_put_char(&out->text, ',');
        mb_csv_put(&out->text, study->problems[bar->problem].label);
        mb_putf(&out->text, ",%lld,%lld", (long long)bar->start, (long long)bar->repeat);
        end_row(out);
    }
    free(ratios.bars);
    return ok && flush(out, error);
}

static bool print_profiles(const mb_study *studies, size_t count, size_t kind, mb_error *error) {
    listing out = {.several = count > 1};
    mb_putf(&out.text, "solver,x,%s%s\n",
            kind == LOG_RATIO         ? "height,log_ratio,problem,start,repeat"
            : mb_has_repeats(studies) ? "fraction,low,high"
                                      : "fraction",
            out.several ? ",tau" : "");
    bool ok = true;
    for (out.study = studies; ok && out.study < studies + count; out.study++)
        ok = kind == LOG_RATIO ? print_bars(&out, error)
                               : print_steps(&out, (mb_profile_kind)kind, error);
    mb_buffer_free(&out.text);
    return ok;
}

static int run(const cli_args *args, mb_error *error) {
    size_t kind = MB_PERFORMANCE;
    size_t count = 0;
    mb_study studies[CLI_MOST_TAUS] = {0};
    bool ok = cli_choice(args, "kind", &kind, error) &&
              cli_studies_by_tau(args, (mb_study_options){.hits = kind == MB_ECDF}, studies, &count,
                                 error) &&
              print_profiles(studies, count, kind, error);
    if (ok && studies->tolerance_count > 1)
        cli_note("these are the runs at the finest tolerance, %s; --tolerances picks another",
                 mb_small_text(studies->tolerances[mb_finest(studies)]).text);
    if (ok)
        cli_note_doubts(studies, false);
    for (size_t i = 0; i < count; i++)
        mb_study_free(&studies[i]);
    return ok ? CLI_SUCCESS : CLI_ERROR;
}

static const cli_option options[] = {
    {"kind", MB_PROFILE_KINDS "|log-ratio", "which profile (default performance)", false},
    CLI_STUDY_OPTIONS,
    {0}};

const cli_command cli_profile = {
    .name = "profile",
    .operands = "RESULTS.h5|COSTS.csv",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Print performance, data or log-ratio profiles, or the run-length ECDF, as CSV",
    .details =
        "Prints solver,x,fraction with a row at each step of each curve. x is the ratio to "
        "the lowest cost, the budget in units of n+1, or the cost. Failures stay in the "
        "denominator. With repeats, fraction is their mean, and low and high are their minimum "
        "and maximum.\nlog-ratio prints a row for each bar: log2 of the first solver's cost "
        "over the second's.\nCOSTS.csv has the columns problem, solver and cost, and for a data "
        "profile n; or problem and a column for each solver. An empty cost, NA, n/a, -, inf "
        "or nan is a failure.",
    .example = "minbench profile results.h5 --kind data --tau 1e-3\nminbench profile costs.csv",
    .options = options,
    .run = run};
