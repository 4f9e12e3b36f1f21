/* A budget as people write it: 2000, or one for each dimension, as 500n or 500(n+1). */
#ifndef MB_TEXT_BUDGET_H
#define MB_TEXT_BUDGET_H

#include "text/number.h"

/* per_variable * n + constant */
typedef struct mb_budget_rule {
    int64_t per_variable, constant;
} mb_budget_rule;

/* The budget is from 1 to `most` for every n up to MB_MAX_VARIABLES. */
bool mb_parse_budget(const char *text, int64_t most, mb_budget_rule *rule, mb_error *error);

/* n counts the free variables. Where all are fixed, 500n still pays for the one value. */
static inline int64_t mb_budget_for(mb_budget_rule rule, size_t n) {
    return n + (size_t)rule.constant > 0 ? rule.per_variable * (int64_t)n + rule.constant : 1;
}

/* In one of the three forms above. */
mb_digits mb_budget_text(mb_budget_rule rule);

#endif
