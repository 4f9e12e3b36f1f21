/* A comparison as JSON. docs/ci.md lists the fields. */
#include "plots/comparison/report.h"

#include "text/json.h"

static const char *const GROUPS[MB_CHANGE_GROUPS] = {"regressions", "tolerated", "improvements",
                                                     "new_runs"};

static const char *const KINDS[] = {[MB_LOST_SOLVE] = "no-longer-solved",
                                    [MB_NOW_FAILS] = "now-fails",
                                    [MB_WORSE_VERDICT] = "worse-verdict",
                                    [MB_HIGHER_F] = "higher-f",
                                    [MB_VANISHED] = "vanished",
                                    [MB_DEARER] = "dearer",
                                    [MB_OTHER_CHANGE] = "changed",
                                    [MB_TOLERATED] = "dearer",
                                    [MB_NOW_SOLVED] = "now-solved",
                                    [MB_RECOVERED] = "no-longer-fails",
                                    [MB_BETTER_VERDICT] = "better-verdict",
                                    [MB_CHEAPER] = "cheaper",
                                    [MB_NEW_RUN] = "new",
                                    [MB_UNCHANGED] = "unchanged"};

static void put_outcome(mb_json *json, const char *key, const mb_keyed_run *run) {
    if (!run) {
        mb_json_text(json, key, NULL);
        return;
    }
    mb_json_open(json, key, '{');
    mb_json_text(json, "status", mb_status_name(run->outcome.status));
    mb_json_text(json, "verdict", mb_verdict_name(run->outcome.verdict));
    mb_json_integer(json, "solved", run->outcome.solved);
    mb_json_integer(json, "cost", run->outcome.cost);
    mb_json_integer(json, "cost_to_target", run->outcome.cost_to_target);
    mb_json_close(json, '}');
}

static void put_change(mb_json *json, const mb_change *change) {
    mb_row key = mb_run_key(mb_changed_run(change));
    json->new_line = true;
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "problem", key.problem);
    mb_json_text(json, "transform", key.transform);
    mb_json_text(json, "solver", key.solver);
    mb_json_text(json, "step", key.step);
    mb_json_number(json, "tol", key.tol);
    mb_json_integer(json, "start", key.start);
    mb_json_integer(json, "repeat", key.repeat);
    mb_json_text(json, "change", KINDS[change->kind]);
    put_outcome(json, "base", change->base);
    put_outcome(json, "new", change->next);
    mb_json_close(json, '}');
}

static void put_solver(mb_json *json, const mb_solver_change *solver) {
    json->new_line = true;
    mb_json_open(json, NULL, '{');
    mb_json_text(json, "solver", solver->label);
    mb_json_number(json, "threshold", solver->threshold);
    mb_json_integer(json, "matched", (int64_t)solver->matched);
    mb_json_number(json, "cost_ratio", solver->cost_ratio);
    mb_json_number(json, "cost_to_target_ratio", solver->target_ratio);
    for (size_t group = 0; group < MB_CHANGE_GROUPS; group++)
        mb_json_integer(json, GROUPS[group], (int64_t)solver->counts[group]);
    mb_json_close(json, '}');
}

static void put_minimum(mb_json *json, const char *key, const mb_cohort *cohort) {
    mb_json_open(json, key, '{');
    mb_json_text(json, "minimum", mb_minimum_word((int)cohort->minimum));
    mb_json_number(json, "f_star", cohort->f_star);
    mb_json_close(json, '}');
}

static void put_changed_minima(mb_json *json, const mb_comparison *comparison) {
    mb_json_open(json, "changed_minima", '[');
    for (size_t i = 0; i < comparison->changed_minima.count; i++) {
        const mb_cohort *next = comparison->minima[i].next->cohort;
        json->new_line = true;
        mb_json_open(json, NULL, '{');
        mb_json_text(json, "problem", next->problem);
        mb_json_text(json, "transform", next->transform);
        put_minimum(json, "base", comparison->minima[i].base->cohort);
        put_minimum(json, "new", next);
        mb_json_close(json, '}');
    }
    mb_json_close(json, ']');
}

bool mb_compare_as_json(mb_compare_report *report, mb_error *error) {
    const mb_comparison *comparison = report->comparison;
    mb_json *json = &(mb_json){.out = &report->text};
    mb_json_open(json, NULL, '{');
    mb_json_flag(json, "passed", mb_comparison_passes(comparison));
    mb_json_integer(json, "matched", (int64_t)comparison->matched);
    mb_json_flag(json, "judge_changed", comparison->other_judge);
    mb_json_flag(json, "verdict_budget_changed", comparison->other_verdict_budget);
    mb_json_integer(json, "rejudged", (int64_t)comparison->rejudged);
    mb_json_flag(json, "sleef_changed", mb_sleef_changed(comparison));
    put_changed_minima(json, comparison);
    mb_json_open(json, "solvers", '[');
    for (size_t i = 0; i < comparison->solver_count; i++)
        put_solver(json, &comparison->solvers[i]);
    mb_json_close(json, ']');
    const mb_change *change = comparison->changes;
    for (size_t group = 0; group < MB_CHANGE_GROUPS; group++) {
        json->new_line = true;
        mb_json_open(json, GROUPS[group], '[');
        for (size_t i = 0; i < comparison->counts[group]; i++) {
            put_change(json, change++);
            if (!mb_output_write(report->output, json->out, error))
                return false;
        }
        mb_json_close(json, ']');
    }
    mb_json_close(json, '}');
    return true;
}
