/* What a report says, section by section. */
#ifndef MB_PLOTS_REPORT_SECTIONS_H
#define MB_PLOTS_REPORT_SECTIONS_H

#include "plots/report/document.h"
#include "plots/report/report.h"

typedef struct mb_material {
    const mb_report *report;
    const mb_study *study;
    mb_ranking ranking;
    mb_charts charts;
} mb_material;

bool mb_compose_report(const mb_material *material, mb_document *document, mb_error *error);

/* The findings, the leaders and the main figures. */
bool mb_compose_summary(const mb_material *material, mb_document *document, mb_error *error);

#endif
