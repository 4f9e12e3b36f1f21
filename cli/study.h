/* What `table`, `profile`, `plot` and `report` share: reading the runs that the options choose. */
#ifndef MB_CLI_STUDY_H
#define MB_CLI_STUDY_H

#include "cli/filter.h"
#include "plots/study/charts.h"

// clang-format off
#define CLI_STUDY_OPTIONS                                                                          \
    {"with", "FILE", "more results or costs to compare; reference is the stored costs of PRIMA "   \
                     "and others on more-wild and cutest; may be repeated", true},                 \
    {"metric", MB_METRICS, "the count to show (default cost)", false},                             \
    {"tau", "LIST", "the accuracy of the target, or several: 10^(-k/5), from 1 to 1e-12 "          \
                    "(default: the sweep's)", false},                                              \
    {"score", MB_SCORINGS, "a success is any value that reached the target (the default), or a "   \
                           "returned point that solves the problem", false},                       \
    {"label", "OLD=NEW", "show a solver as NEW, which is LaTeX if it stands between $ signs; "     \
                         "may be repeated", true},                                                 \
    {"latex-labels", NULL, "every NEW of --label is LaTeX", false},                                \
    CLI_FILTER_OPTIONS
// clang-format on

/* Reads a study for each operand, with `wanted`'s switches; an empty one is an error, and so are
   several values of --tau. The studies start from {0}, and are to be freed also after a failure. */
bool cli_studies(const cli_args *args, mb_study_options wanted, mb_study *studies, mb_error *error);

/* Likewise a study of the one operand for each value of --tau, in the order given. Their solvers
   and, but for stored costs, their problems are the same. */
enum { CLI_MOST_TAUS = 12 };
bool cli_studies_by_tau(const cli_args *args, mb_study_options wanted,
                        mb_study studies[CLI_MOST_TAUS], size_t *count, mb_error *error);

/* Tells what puts the scores in doubt, but not what the output's caption says if it has one. */
void cli_note_doubts(const mb_study *study, bool captioned);

mb_chart_options cli_chart_options(const cli_args *args, const mb_study *by_tau, size_t count);

/* The value of -o, which these commands need. */
const char *cli_folder(const cli_args *args, mb_error *error);

#endif
