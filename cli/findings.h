/* Checking claims, and showing what was found. */
#ifndef MB_CLI_FINDINGS_H
#define MB_CLI_FINDINGS_H

#include "cli/command.h"
#include "claims/claims.h"
#include "text/list.h"

enum { CLI_FINDINGS_TEXT, CLI_FINDINGS_MARKDOWN, CLI_FINDINGS_JSON };

/* Prints the findings, draws their charts unless `folder` is NULL, and returns the exit status. */
int cli_check_claims(const mb_claim *claims, size_t count, size_t format, const char *folder,
                     mb_error *error);

#endif
