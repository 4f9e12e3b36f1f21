/* The SIF files of a plan. Each gets a section, through which the resolved text holds the file's
   digest, and its absolute path if it was named by a path. */
#include "harness/experiment/planning.h"

#include "problems/sif/files.h"
#include "problems/sif/sif.h"
#include "problems/sif/suite.h"
#include "text/names.h"
#include "text/number.h"
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct selection {
    mb_plan *plan;
    mb_list *names;
    int64_t range[2];
} selection;

/* A section may give a problem other bounds, and so other free variables. */
static bool add_member(void *context, const char *name, const mb_sif_outline *outline,
                       mb_error *error) {
    selection *s = context;
    int64_t n = (int64_t)outline->n_free;
    if ((n >= s->range[0] && n <= s->range[1]) ||
        mb_section_find(s->plan->experiment, MB_SECTION_PROBLEM, name))
        return mb_sif_add_if_sound(s->names, name, outline, error);
    return mb_list_add(s->names, name, error) && mb_list_add(&s->plan->unwanted, name, error);
}

/* A wrong range is reported later, at its own place. */
bool mb_select_sif_files(mb_plan *plan, const char *item, mb_list *names, mb_error *error) {
    selection s = {.plan = plan, .names = names};
    mb_read_dimensions(plan, s.range, NULL);
    return mb_sif_visit(item, add_member, &s, &plan->notes, error);
}

/* A path in an experiment file starts from that file's folder, and one in a flag from ours. */
static bool find_folder(const mb_experiment *experiment, const mb_section *section,
                        char absolute[PATH_MAX], mb_error *error) {
    const char *path = experiment->path, *slash = path ? strrchr(path, '/') : NULL;
    bool in_file = section || mb_entry_find(&experiment->sweep, "problems")->line > 0;
    char folder[PATH_MAX] = ".";
    if (in_file && slash && !mb_after_prefix(path, "/dev/fd/") && strcmp(path, "/dev/stdin") != 0)
        mb_format(folder, sizeof folder, "%.*s", (int)(slash + 1 - path), path);
    return realpath(folder, absolute) || MB_FAIL_SYSTEM(error, "find", folder);
}

bool mb_resolve_sif_path(const mb_plan *plan, const mb_section *section, const char *name,
                         mb_buffer *resolved, mb_error *error) {
    char folder[PATH_MAX];
    if (mb_is_sif_path(name) && *name != '/') {
        if (!find_folder(plan->experiment, section, folder, error))
            return false;
        mb_putf(resolved, "%s/", folder);
    }
    mb_put(resolved, name);
    return mb_buffer_check(resolved, error);
}

bool mb_pin_sif_file(const mb_plan *plan, mb_plan_problem *problem, mb_error *error) {
    const mb_sif_header *header = mb_sif_header_of(problem->opened);
    mb_origin *origin = &problem->origin;
    if (!header)
        return true;
    if (!origin->section)
        origin->section =
            mb_section_add(plan->experiment, MB_SECTION_PROBLEM, origin->name, 0, error);
    mb_section *section = origin->section;
    const char *name = problem->opened->name;
    char digits[17];
    mb_format(digits, sizeof digits, "%016" PRIx64, header->digest);
    return section && mb_entry_put(section, "digest", digits, section->line, error) &&
           (!mb_is_sif_path(name) || mb_entry_put(section, "formula", name, section->line, error));
}
