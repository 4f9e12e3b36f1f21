#include "results/uses.h"

#include "text/array.h"
#include "text/names.h"

static const struct {
    mb_uses without, with;
} PAIRS[] = {{MB_USES_VALUES, MB_USES_DERIVATIVES},
             {MB_USES_RESIDUAL_VALUES, MB_USES_RESIDUALS},
             {MB_USES_PIECE_VALUES, MB_USES_PIECES},
             {MB_USES_VALUES_OR_MORE, MB_USES_DERIVATIVES_OR_MORE}};

mb_uses mb_with_derivatives(mb_uses uses) {
    for (size_t i = 0; i < MB_COUNT(PAIRS); i++)
        if (PAIRS[i].without == uses)
            return PAIRS[i].with;
    return uses;
}

mb_uses mb_without_derivatives(mb_uses uses) {
    for (size_t i = 0; i < MB_COUNT(PAIRS); i++)
        if (PAIRS[i].with == uses)
            return PAIRS[i].without;
    return uses;
}

const char *mb_uses_name(mb_uses uses) {
    static const char *const names[] = {"values",         "derivatives",         "residuals",
                                        "pieces",         "residual values",     "piece values",
                                        "values or more", "derivatives or more", "not known"};
    return names[uses];
}

mb_uses mb_uses_named(const char *name) {
    mb_uses uses = MB_USES_VALUES;
    while (uses < MB_USES_UNKNOWN && !(name && mb_same_name(name, mb_uses_name(uses))))
        uses++;
    return uses;
}
