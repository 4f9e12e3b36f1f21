#include "cli/bounds.h"

#include "cli/lines.h"
#include "numerics/box.h"
#include "text/bounds.h"
#include "text/variables.h"

enum { MOST_SHOWN = 12 };

static const char *const WORDS[] = {
    [MB_INACTIVE] = NULL, [MB_AT_LOWER] = "lower", [MB_AT_UPPER] = "upper", [MB_FIXED] = "fixed"};

void cli_put_bounds(mb_buffer *out, const mb_problem *problem) {
    if (!mb_is_boxed(problem))
        return;
    cli_put_label(out, "bounds");
    size_t before = out->length;
    mb_put_bounds(out, problem->n, problem->variables, problem->lower_bounds, problem->upper_bounds,
                  MOST_SHOWN);
    mb_put(out, out->length > before ? "\n" : "none\n");
}

void cli_put_active(mb_buffer *out, const mb_problem *problem, const mb_active *active) {
    if (!mb_is_boxed(problem))
        return;
    size_t counts[MB_FIXED + 1] = {0}, count = 0;
    cli_put_label(out, "active");
    for (size_t i = 0; i < problem->n; i++) {
        mb_digits room;
        counts[active[i]]++;
        if (active[i] != MB_INACTIVE && count++ < MOST_SHOWN)
            mb_putf(out, "%s%s (%s)", count > 1 ? ", " : "",
                    mb_variable_name(problem->variables, i, &room), WORDS[active[i]]);
    }
    if (count > MOST_SHOWN)
        mb_putf(out, ", ... (%zu lower, %zu upper and %zu fixed; --json has all)",
                counts[MB_AT_LOWER], counts[MB_AT_UPPER], counts[MB_FIXED]);
    mb_put(out, count ? "\n" : "none\n");
}

void cli_put_bounds_members(mb_json *json, const mb_problem *problem, const mb_active *active) {
    mb_box box = mb_box_of(problem);
    mb_json_vector(json, "lower_bounds", box.count ? box.lower : NULL, box.count);
    mb_json_vector(json, "upper_bounds", box.count ? box.upper : NULL, box.count);
    mb_json_open(json, "active", '[');
    for (size_t i = 0; i < problem->n; i++)
        mb_json_text(json, NULL, active ? WORDS[active[i]] : NULL);
    mb_json_close(json, ']');
}
