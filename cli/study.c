#include "cli/study.h"

#include <math.h>

bool cli_studies(const cli_args *args, mb_study_options wanted, mb_study *studies,
                 mb_error *error) {
    mb_filter filter = {0};
    size_t metric = MB_METRIC_COST;
    wanted.tau = NAN;
    wanted.filter = &filter;
    bool ok = cli_choice(args, "metric", &metric, error) &&
              cli_real(args, "tau", 0, 1, &wanted.tau, error) && cli_filter(args, &filter, error);
    wanted.metric = (mb_metric)metric;
    size_t count = cli_operand_count(args);
    for (size_t i = 0; ok && i < count; i++)
        ok = mb_study_read(&studies[i], cli_operand(args, i), &wanted, error);
    ok = ok && mb_filter_check(&filter, error);
    for (size_t i = 0; ok && i < count; i++)
        if (studies[i].score_count == 0)
            ok = MB_BAD_INPUT(error, "'%s' has no runs%s", cli_operand(args, i),
                              mb_filter_is_empty(&filter) ? "" : " that match all the filters");
    mb_filter_free(&filter);
    return ok;
}

const char *cli_folder(const cli_args *args, mb_error *error) {
    const char *folder = cli_text(args, "output");
    if (folder && *folder)
        return folder;
    MB_BAD_INPUT(error, "name the folder to write with -o DIR");
    return NULL;
}
