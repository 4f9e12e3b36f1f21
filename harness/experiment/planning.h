/* The stages of mb_plan_make, and what they share. */
#ifndef MB_HARNESS_EXPERIMENT_PLANNING_H
#define MB_HARNESS_EXPERIMENT_PLANNING_H

#include "harness/experiment/plan.h"
#include "harness/outside/outside.h"

bool mb_plan_settings(mb_plan *plan, mb_error *error);
bool mb_plan_problems(mb_plan *plan, const mb_list *names, mb_error *error);
bool mb_plan_solvers(mb_plan *plan, mb_error *error);
bool mb_plan_params(mb_plan *plan, mb_error *error);
bool mb_plan_variants(mb_plan *plan, mb_error *error);
bool mb_plan_describe(mb_plan *plan, mb_error *error);
bool mb_plan_notices(mb_plan *plan, mb_error *error);

void mb_plan_problem_free(mb_plan_problem *problem);

/* Refuses a product of axes beyond MB_MAX_RUNS. An axis that is not yet known counts as 1. */
bool mb_plan_check_size(const mb_plan *plan, mb_error *error);

/* solvers.c: the plan's method or step rule of that name, which is loaded if it is new. */
mb_plan_method *mb_plan_method_named(mb_plan *plan, mb_section_kind kind, const char *name,
                                     mb_error *error);

/* params.c: gives every pair a solver with its parameters. */
bool mb_set_up_solvers(mb_plan *plan, mb_error *error);

/* command_params.c: a command declares no parameters, and gets them as text. */

bool mb_is_command(const mb_plan_solver *pair);

/* Whether the pair takes the parameter. A command takes those that its section names, and those
   that no other solver knows. The solvers that are no commands must have been set up. */
bool mb_pair_takes(const mb_plan *plan, const mb_plan_solver *pair, const char *key);

/* Notes the keys of --set and [sweep] that go to commands only because no other solver knows them,
   since they may be misspelt. */
bool mb_note_unclaimed_keys(mb_plan *plan, mb_error *error);

/* Appends " KEY=VALUE" for the command's run line, unless the protocol could not carry it. */
bool mb_put_command_param(mb_buffer *out, const mb_plan_solver *pair, const char *key,
                          const char *value, mb_error *error);

/* select.c: lists of names. These append without repeats. */

/* The items of a list, which may stand in quotes as a whole. */
bool mb_split_names(const mb_experiment *experiment, mb_section_kind kind, const char *list,
                    mb_list *items, mb_error *error);
bool mb_select_list(const mb_experiment *experiment, mb_section_kind kind, const char *list,
                    mb_list *names, mb_error *error);

/* The same for problems. The plan gets notes on what a suite left out. */
bool mb_select_problems(mb_plan *plan, const char *list, mb_list *names, mb_error *error);

/* Names that one item selects among the sections and what is built in; there may be repeats. */
bool mb_select_item(const mb_experiment *experiment, mb_section_kind kind, const char *item,
                    mb_list *names, mb_error *error);

/* dimensions.c */

/* The least and the greatest number of variables that the sweep keeps. */
bool mb_read_dimensions(const mb_plan *plan, int64_t range[2], mb_error *error);

/* Notes how many of the named problems the range left out; it is an error if that is all. */
bool mb_tell_dimensions(mb_plan *plan, size_t named, mb_error *error);

/* sif_files.c */

/* Appends the members of a suite or a pattern. Those outside `dimensions` are not opened, and go
   into the plan's `unwanted` too. */
bool mb_select_sif_files(mb_plan *plan, const char *item, mb_list *names, mb_error *error);

/* Appends the name; if it is the path of a SIF file, as an absolute one. */
bool mb_resolve_sif_path(const mb_plan *plan, const mb_section *section, const char *name,
                         mb_buffer *resolved, mb_error *error);

/* If the open problem is a SIF file, records that in its section, which is added if need be. */
bool mb_pin_sif_file(const mb_plan *plan, mb_plan_problem *problem, mb_error *error);

/* origin.c: where a problem or a method comes from. */

/* Names the origin, finds its section and reads its timeout. */
bool mb_origin_begin(const mb_plan *plan, mb_origin *origin, mb_section_kind kind, const char *name,
                     mb_error *error);

/* Whether the section has `plugin` or `command`. */
bool mb_names_outside_code(const mb_section *section);

/* Describes that code for loading, and pins the section's `directory` and `digest` to it. */
bool mb_origin_outside(const mb_plan *plan, mb_origin *origin, mb_outside *outside,
                       mb_error *error);

/* Refuses the keys that only outside code takes, unless the origin is outside code. */
bool mb_origin_check(const mb_plan *plan, const mb_origin *origin, mb_error *error);

/* Leaves *timeout alone when the section has none. */
bool mb_read_timeout(const mb_experiment *experiment, const mb_section *section, double *timeout,
                     mb_error *error);

#endif
