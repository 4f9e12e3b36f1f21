/* From a typed formula to its tape. */
#ifndef MB_PROBLEMS_FORMULA_PARSER_H
#define MB_PROBLEMS_FORMULA_PARSER_H

#include "problems/formula/tape.h"
#include "text/list.h"

/* `names` stays empty for x1, x2, ... The caller frees it and the tape, even after a failure. */
bool mb_compile(const char *formula, mb_tape *tape, mb_list *names, mb_error *error);

#endif
