/* The key `dimensions`, which keeps the problems whose number of free variables lies in a range. */
#include "harness/experiment/planning.h"

#include "text/number.h"
#include "text/span.h"

bool mb_read_dimensions(const mb_plan *plan, int64_t range[2], mb_error *error) {
    const mb_entry *entry = mb_entry_find(&plan->experiment->sweep, "dimensions");
    range[0] = 0;
    range[1] = INT32_MAX;
    return !entry || mb_parse_span(entry->value, range, error) ||
           mb_fail_at_entry(plan->experiment, entry, error);
}

bool mb_tell_dimensions(mb_plan *plan, size_t named, mb_error *error) {
    const mb_entry *entry = mb_entry_find(&plan->experiment->sweep, "dimensions");
    if (plan->problem_count == named)
        return true;
    if (plan->problem_count == 0) {
        MB_BAD_INPUT(error, "no problem of the sweep has a number of variables in %s",
                     entry->value);
        return mb_fail_at_entry(plan->experiment, entry, error);
    }
    char note[160];
    mb_format(note, sizeof note, "dimensions %s: left out %zu of %zu problems", entry->value,
              named - plan->problem_count, named);
    return mb_list_add(&plan->notes, note, error);
}
