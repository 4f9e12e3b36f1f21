/* A subcommand: its options, its help and its one function. */
#ifndef MB_CLI_COMMAND_H
#define MB_CLI_COMMAND_H

#include "text/buffer.h"
#include <stdint.h>

enum { CLI_SUCCESS = 0, CLI_NEGATIVE = 1, CLI_ERROR = 2 };

/* A table of these ends with a row whose name is NULL. */
typedef struct cli_option {
    const char *name;     /* without the dashes; "output" is also -o */
    const char *argument; /* as the help shows it, "N" or "a|b"; NULL for a switch */
    const char *help;
    bool repeats;
} cli_option;

typedef struct cli_args cli_args;

typedef struct cli_command {
    const char *name;
    const char *operands; /* as the usage line shows them */
    size_t least_operands, most_operands;
    const char *summary; /* one line */
    const char *details; /* may be NULL */
    const char *example; /* one or more lines, each a whole command */
    const cli_option *options;
    /* Returns the exit status. With CLI_ERROR, main prints the error's message. */
    int (*run)(const cli_args *args, mb_error *error);
} cli_command;

size_t cli_operand_count(const cli_args *args);
const char *cli_operand(const cli_args *args, size_t index); /* NULL past the last */

bool cli_given(const cli_args *args, const char *option);
const char *cli_text(const cli_args *args, const char *option); /* NULL when absent */
const char *cli_nth(const cli_args *args, const char *option,
                    size_t index); /* of one that repeats */

/* These leave *value alone when the option is absent, and name the option in their errors.
   cli_choice gives the index among the words of the option's `argument`. */
bool cli_real(const cli_args *args, const char *option, double low, double high, double *value,
              mb_error *error);
bool cli_integer(const cli_args *args, const char *option, int64_t low, int64_t high,
                 int64_t *value, mb_error *error);
bool cli_choice(const cli_args *args, const char *option, size_t *value, mb_error *error);

/* Writes the text to standard output and frees it. Returns `status`, or CLI_ERROR. */
int cli_print(mb_buffer *text, int status, mb_error *error);

/* A line for the user on standard error, after "minbench: ". */
MB_PRINTF(1, 2) void cli_note(const char *format, ...);

/* Parses the words after the command's name, and runs it or prints its help. */
int cli_dispatch(const cli_command *command, int count, char **words, mb_error *error);

#endif
