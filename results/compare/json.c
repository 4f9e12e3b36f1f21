/* A comparison as JSON. docs/ci.md lists the fields. */
#include "results/compare/report.h"

#include "text/json.h"
#include <inttypes.h>

static const char *const GROUPS[MB_CHANGE_GROUPS] = {"regressions", "tolerated", "improvements",
                                                     "new_runs"};

static const char *const KINDS[] = {[MB_LOST_SOLVE] = "no-longer-solved",
                                    [MB_NOW_FAILS] = "now-fails",
                                    [MB_WORSE_VERDICT] = "worse-verdict",
                                    [MB_VANISHED] = "vanished",
                                    [MB_DEARER] = "dearer",
                                    [MB_TOLERATED] = "dearer",
                                    [MB_NOW_SOLVED] = "now-solved",
                                    [MB_RECOVERED] = "no-longer-fails",
                                    [MB_BETTER_VERDICT] = "better-verdict",
                                    [MB_CHEAPER] = "cheaper",
                                    [MB_NEW_RUN] = "new",
                                    [MB_UNCHANGED] = "unchanged"};

static void put_outcome(mb_buffer *out, const char *key, const mb_outcome *run) {
    if (!run) {
        mb_json_text_member(out, key, NULL);
        return;
    }
    mb_putf(out,
            ", \"%s\": {\"status\": \"%s\", \"verdict\": \"%s\", \"solved\": %d, \"cost\": %" PRId64
            ", \"cost_to_target\": %" PRId64 "}",
            key, mb_status_name(run->status), mb_verdict_name(run->verdict), run->solved, run->cost,
            run->cost_to_target);
}

static void put_change(mb_buffer *out, const mb_change *change) {
    mb_row key = mb_outcome_key(mb_changed_run(change));
    mb_put(out, "\n{");
    mb_json_text_member(out, "problem", key.problem);
    mb_json_text_member(out, "transform", key.transform);
    mb_json_text_member(out, "solver", key.solver);
    mb_json_text_member(out, "step", key.step);
    mb_putf(out, ", \"tol\": %.15g, \"start\": %" PRId64 ", \"change\": \"%s\"", key.tol, key.start,
            KINDS[change->kind]);
    put_outcome(out, "base", change->base);
    put_outcome(out, "new", change->next);
    mb_put_char(out, '}');
}

static void put_solver(mb_buffer *out, const mb_solver_change *solver) {
    mb_put(out, "\n{");
    mb_json_text_member(out, "solver", solver->label);
    mb_json_number_member(out, "threshold", solver->threshold);
    mb_json_number_member(out, "matched", (double)solver->matched);
    mb_json_number_member(out, "cost_ratio", solver->cost_ratio);
    mb_json_number_member(out, "cost_to_target_ratio", solver->target_ratio);
    for (size_t group = 0; group < MB_CHANGE_GROUPS; group++)
        mb_json_number_member(out, GROUPS[group], (double)solver->counts[group]);
    mb_put_char(out, '}');
}

bool mb_compare_as_json(mb_compare_report *report, mb_error *error) {
    const mb_comparison *comparison = report->comparison;
    mb_buffer *out = &report->text;
    mb_putf(out, "{\"passed\": %s, \"matched\": %zu, \"solvers\": [",
            comparison->counts[MB_REGRESSIONS] ? "false" : "true", comparison->matched);
    for (size_t i = 0; i < comparison->solver_count; i++) {
        mb_put(out, i > 0 ? "," : "");
        put_solver(out, &comparison->solvers[i]);
    }
    const mb_change *change = comparison->changes;
    for (size_t group = 0; group < MB_CHANGE_GROUPS; group++) {
        mb_putf(out, "],\n\"%s\": [", GROUPS[group]);
        for (size_t i = 0; i < comparison->counts[group]; i++) {
            mb_put(out, i > 0 ? "," : "");
            put_change(out, change++);
            if (!mb_output_write(report->output, out, error))
                return false;
        }
    }
    mb_put(out, "]}\n");
    return true;
}
