/* The tokens of a respelt formula. Names need no space between them: the longest known one wins,
   so that 3x1x2 and xsin(x) are products. */
#ifndef MB_PROBLEMS_FORMULA_LEXER_H
#define MB_PROBLEMS_FORMULA_LEXER_H

#include "problems/formula/builder.h"

/* A token's kind is one of these, or its own character; '\0' is the end. */
enum { MB_TOKEN_NUMBER = 256, MB_TOKEN_NAME, MB_TOKEN_FUNCTION };

typedef struct mb_token {
    int kind;
    const char *text;
    size_t length;
    mb_operand operand; /* of a number, or of the name of a variable or a constant */
    uint32_t op;        /* of a function */
} mb_token;

/* Replaces the token with the one that follows it. */
bool mb_next_token(mb_variables *variables, mb_token *token);

#endif
