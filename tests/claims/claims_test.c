#include "claims/findings.h"
#include "claims/printed.h"
#include "tests/support/support.h"
#include "text/number.h"
#include <stdio.h>
#include <string.h>

SCRATCH_SUITE(claims);

static mb_claim claim_named(const char *id) {
    size_t i = 0;
    while (strcmp(mb_claim_at(i)->id, id) != 0)
        i++;
    return *mb_claim_at(i);
}

static bool has_changed(const mb_claim *claim) {
    mb_finding finding;
    mb_error error;
    cr_assert(mb_claim_check(claim, &finding, &error), "%s", error.message);
    cr_expect(finding.measured.length > 0);
    cr_expect_eq(finding.figure.title != NULL, claim->kind == MB_CLAIM_COUNT, "%s", claim->id);
    bool changed = finding.changed;
    mb_finding_free(&finding);
    return changed;
}

Test(claims, every_claim_keeps_its_recorded_outcome) {
    for (size_t i = 0; mb_claim_at(i); i++)
        cr_expect_not(has_changed(mb_claim_at(i)), "%s", mb_claim_at(i)->id);
}

/* So no printed figure is there for show. */
Test(claims, a_digit_put_before_any_confirmed_figure_is_noticed) {
    for (size_t i = 0; mb_claim_at(i); i++) {
        mb_claim claim = *mb_claim_at(i);
        const char *original = claim.printed;
        if (claim.recorded != MB_EXACT && claim.recorded != MB_EXPLAINED)
            continue;
        for (const char *at = original; (at = strchr(at, '{')); at++) {
            char altered[512];
            int kept = (int)(at - original) + 1 + (at[1] == '-');
            cr_assert(
                mb_format(altered, sizeof altered, "%.*s7%s", kept, original, original + kept));
            claim.printed = altered;
            cr_expect(has_changed(&claim), "%s", altered);
        }
    }
}

Test(claims, a_figure_that_leaves_its_outcome_is_told) {
    mb_claim claims[] = {claim_named("halving"), claim_named("hj-rosenbrock")};
    mb_findings all;
    mb_buffer out = {0};
    cr_expect(mb_check_claims(&all, claims, 2, NULL) && !all.changed);
    mb_findings_free(&all);
    claims[1].printed = "{165} evaluations";
    cr_expect(mb_check_claims(&all, claims, 2, NULL) && all.changed);
    mb_put_claims(&out, &all, MB_FINDINGS_TEXT);
    expect_contains(out.data, "differs, CHANGED from exact");
    expect_contains(out.data, "Changed: hj-rosenbrock.");
    mb_buffer_free(&out);
    mb_findings_free(&all);
}

Test(claims, the_counts_that_reports_mark_are_those_of_the_claims) {
    for (const mb_printed *p = mb_printed_counts; p->problem; p++) {
        char id[64], figure[32];
        cr_assert(mb_format(id, sizeof id, "hj-%s", p->problem) &&
                  mb_format(figure, sizeof figure, "{%g}", p->cost));
        expect_contains(claim_named(id).printed, figure);
    }
}

Test(claims, the_command_selects_and_formats) {
    outcome run = shell("minbench reproduce 'HJ-ros*' swann,golden --json");
    cr_expect_eq(run.status, 0);
    expect_contains(run.out, "\"166, ending at (1, 1)\"");
    expect_contains(run.out, "\"swann\"");
    cr_expect_null(strstr(run.out, "golden-vs"));
    run = shell("minbench reproduce powell maxquad-steps --format markdown --plot figures");
    expect_contains(run.out, "2 claims: 1 explained, 1 differs.");
    expect_contains(run.out, "### Worked examples");
    expect_contains(read_text("figures/maxquad-steps.dat"), "145.28");
}

Test(claims, a_statement_without_a_figure_is_counted_apart) {
    outcome run = shell("minbench reproduce exercises gradient-conditioning swann");
    expect_contains(run.out, "exercises (Danilin 3.3): holds");
    expect_contains(run.out, "3 claims: 1 exact, 2 hold.");
    for (size_t i = 0; mb_claim_at(i); i++)
        if (mb_claim_at(i)->recorded == MB_HOLDS)
            cr_expect_null(strchr(mb_claim_at(i)->printed, '{'), "%s", mb_claim_at(i)->id);
}

Test(claims, bad_input_is_named) {
    outcome run = shell("minbench reproduce hj-rosenbrok");
    cr_expect(run.status == 2 && !*run.out);
    expect_contains(run.err, "the nearest is 'hj-rosenbrock'");
    cr_expect_eq(shell("minbench reproduce --json --format markdown").status, 2);
    cr_expect_eq(shell("touch file && minbench reproduce nm-example --plot file/figures").status,
                 2);
}
