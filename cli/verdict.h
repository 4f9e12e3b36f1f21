/* A verdict and its proof, as `solve` and `show` print them. */
#ifndef MB_CLI_VERDICT_H
#define MB_CLI_VERDICT_H

#include "text/json.h"
#include "verdict/verdict.h"

void cli_put_verdict(mb_buffer *out, const char *label, const mb_judgement *judgement);

/* The proved box, or else the estimated distance to the minimum. */
void cli_put_accuracy(mb_buffer *out, const mb_judgement *judgement, const mb_interval *enclosure,
                      size_t n);

void cli_put_proof_members(mb_json *json, const mb_judgement *judgement,
                           const mb_interval *enclosure, size_t n);

#endif
