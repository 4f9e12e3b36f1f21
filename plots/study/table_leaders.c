/* The short table that opens a report. */
#include "plots/study/table_parts.h"

#include "plots/study/charts.h"
#include "plots/study/wording.h"

void mb_leaders_table(const mb_study *study, const mb_ranking *ranking, mb_table *table) {
    mb_tabulation job = {.study = study, .table = table, .uses_differ = mb_uses_differ(study)};
    const mb_heading headings[] = {{"runs", "", "runs"},
                                   {"successes", "", mb_success_word(study)},
                                   {"cheapest", "", "wins"},
                                   {"ratio", "mean", "ratio"}};
    bool rivals = ranking->count > 1;
    if (ranking->leader_count < ranking->count)
        mb_putf(&table->caption, "The %zu leaders of %zu solvers. ", ranking->leader_count,
                ranking->count);
    if (rivals)
        mb_putf(&table->caption,
                "Ranked by successes, then by the geometric mean ratio to the lowest %s. A win is "
                "a ratio of 1.",
                mb_metric_words(study));
    mb_table_column(table, "solver", MB_LEFT);
    mb_table_columns(table, headings, rivals ? 4 : 2);
    mb_table_uses_column(&job, "sees", "uses");
    for (const mb_standing *one = ranking->standings; one < ranking->standings + ranking->count;
         one++) {
        if (!mb_is_leader(ranking, one->solver))
            continue;
        mb_table_solver(&job, one->solver);
        mb_table_count(table, one->of.runs);
        mb_table_count(table, one->of.successes);
        if (rivals) {
            mb_table_count(table, one->cheapest);
            mb_table_number(table, one->ratio, "%s", mb_ratio_text(one->ratio).text);
        }
        mb_table_uses(&job, one->solver);
    }
}
