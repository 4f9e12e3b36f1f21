/* The help texts, made from the commands' tables. */
#ifndef MB_CLI_HELP_H
#define MB_CLI_HELP_H

#include "cli/command.h"

void cli_put_help(mb_buffer *out, const cli_command *command);
void cli_put_overview(mb_buffer *out, const cli_command *const *commands, size_t count);

#endif
