/* The key `dimensions`, which keeps the problems whose number of variables lies in a range. */
#include "harness/experiment/planning.h"

#include "text/blanks.h"
#include "text/number.h"
#include <string.h>

static bool read_end(const char *text, int64_t *end, mb_error *error) {
    return text[mb_blanks(text)] == '\0' || mb_parse_integer(text, 0, INT32_MAX, end, error);
}

/* "2..100" or "2-100", with either end left out; or one number. */
static bool read_range(const char *text, int64_t range[2], mb_error *error) {
    static const char *const dashes[] = {"..", "-", "\xE2\x80\x93"};
    char low[64];
    const char *high = text;
    bool fits = mb_format(low, sizeof low, "%s", text);
    for (size_t k = 0; k < 3 && high == text; k++) {
        char *dash = strstr(low, dashes[k]);
        if (dash) {
            *dash = '\0';
            high = text + (dash - low) + strlen(dashes[k]);
        }
    }
    if (!fits || strpbrk(low, ",.") || strpbrk(high, ",.") || !strpbrk(text, "0123456789") ||
        !read_end(low, &range[0], NULL) || !read_end(high, &range[1], NULL))
        return MB_BAD_INPUT(error, "'%.60s' is not a range such as 2..100, ..50, 1000.. or 10",
                            text);
    return range[0] <= range[1] || MB_BAD_INPUT(error, "the range '%s' runs backwards", text);
}

bool mb_read_dimensions(const mb_plan *plan, int64_t range[2], mb_error *error) {
    const mb_entry *entry = mb_entry_find(&plan->experiment->sweep, "dimensions");
    range[0] = 0;
    range[1] = INT32_MAX;
    return !entry || read_range(entry->value, range, error) ||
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
