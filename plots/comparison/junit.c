/* A comparison as JUnit XML: a test case for each solver and problem, which fails with the list of
   its runs that regressed. */
#include "plots/comparison/report.h"

#include "text/escape.h"
#include <stdlib.h>
#include <string.h>

/* Walks the baseline and the changes together, both in the order of the keys. */
typedef struct walk {
    const mb_comparison *comparison;
    const mb_keyed_run *run, *runs_end;
    const mb_change *change, *changes_end;
} walk;

typedef struct test_case {
    const mb_keyed_run *run; /* one of its runs */
    const mb_change *changes, *end;
    size_t regressions;
} test_case;

static bool same_case(const mb_keyed_run *one, const mb_keyed_run *other) {
    const mb_cohort *a = one->cohort;
    const mb_cohort *b = other->cohort;
    return a->label == b->label && a->problem == b->problem && a->transform == b->transform;
}

static bool next_case(walk *at, test_case *found) {
    bool runs = at->run < at->runs_end;
    bool changes = at->change < at->changes_end;
    if (!runs && !changes)
        return false;
    bool is_new = !runs || (changes && mb_run_order(mb_changed_run(at->change), at->run) < 0);
    *found = (test_case){is_new ? mb_changed_run(at->change) : at->run, at->change, NULL, 0};
    while (at->run < at->runs_end && same_case(at->run, found->run))
        at->run++;
    for (; at->change < at->changes_end && same_case(mb_changed_run(at->change), found->run);
         at->change++)
        found->regressions += mb_group_fails(at->comparison, mb_group_of(at->change->kind));
    found->end = at->change;
    return true;
}

static bool put_lines(mb_compare_report *report, const test_case *test, bool regressions,
                      mb_error *error) {
    for (const mb_change *change = test->changes; change < test->end; change++) {
        if (mb_group_fails(report->comparison, mb_group_of(change->kind)) != regressions)
            continue;
        const mb_keyed_run *run = mb_changed_run(change);
        mb_putf(&report->text, "tol %g, %s: ", run->cohort->tol, mb_start_of(run).text);
        mb_put_change(&report->text, change);
        mb_put_char(&report->text, '\n');
        if (!mb_output_write(report->output, &report->text, error))
            return false;
    }
    return true;
}

static bool put_case(mb_compare_report *report, const test_case *test, mb_error *error) {
    mb_buffer *out = &report->text;
    mb_row key = mb_run_key(test->run);
    bool ok = true;
    mb_put(out, "    <testcase classname=\"");
    mb_put_xml(out, test->run->cohort->label);
    mb_put(out, "\" name=\"");
    mb_put_xml(out, mb_problem_label(&key).text);
    mb_put(out, "\">");
    if (test->regressions > 0) {
        mb_putf(out, "<failure type=\"regression\" message=\"%zu run%s regressed\">",
                test->regressions, test->regressions == 1 ? "" : "s");
        ok = put_lines(report, test, true, error);
        mb_put(out, "</failure>");
    }
    if ((size_t)(test->end - test->changes) > test->regressions) {
        mb_put(out, "<system-out>");
        ok = ok && put_lines(report, test, false, error);
        mb_put(out, "</system-out>");
    }
    mb_put(out, "</testcase>\n");
    return ok && mb_output_write(report->output, out, error);
}

static bool put_suite(mb_compare_report *report, walk whole, mb_error *error) {
    size_t tests = 0;
    size_t failures = 0;
    test_case test;
    for (walk at = whole; next_case(&at, &test); tests++)
        failures += test.regressions > 0;
    mb_put(&report->text, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    for (int level = 0; level < 2; level++)
        mb_putf(&report->text,
                "%s name=\"minbench\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
                level == 0 ? "<testsuites" : "  <testsuite", tests, failures);
    while (next_case(&whole, &test))
        if (!put_case(report, &test, error))
            return false;
    mb_buffer notes = {0};
    mb_put_notes(&notes, report->comparison, mb_put_xml, " ");
    if (notes.length > 0)
        mb_putf(&report->text, "    <system-out>%.*s</system-out>\n", (int)notes.length - 1,
                notes.data);
    report->text.failed |= notes.failed;
    mb_buffer_free(&notes);
    mb_put(&report->text, "  </testsuite>\n</testsuites>\n");
    return true;
}

static int by_key(const void *a, const void *b) {
    return mb_run_order(mb_changed_run(a), mb_changed_run(b));
}

bool mb_compare_as_junit(mb_compare_report *report, mb_error *error) {
    const mb_side *base = &report->comparison->base;
    size_t count = report->comparison->change_count;
    mb_change *changes = calloc(count + 1, sizeof *changes);
    if (!changes)
        return MB_NO_MEMORY(error);
    if (count > 0)
        memcpy(changes, report->comparison->changes, count * sizeof *changes);
    qsort(changes, count, sizeof *changes, by_key);
    bool ok = put_suite(
        report,
        (walk){report->comparison, base->runs, base->runs + base->count, changes, changes + count},
        error);
    free(changes);
    return ok;
}
