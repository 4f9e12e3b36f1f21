#include "cli/help.h"

#include "plots/words.h"
#include <string.h>

enum { HELP_COLUMN = 26 };

static void put_option(mb_buffer *out, const cli_option *option) {
    size_t start = out->length;
    mb_putf(out, "  %s--%s", strcmp(option->name, "output") == 0 ? "-o, " : "", option->name);
    if (option->argument)
        mb_putf(out, " %s", option->argument);
    size_t used = out->length - start;
    if (used + 2 > HELP_COLUMN) {
        mb_put_char(out, '\n');
        used = 0;
    }
    mb_putf(out, "%*s", (int)(HELP_COLUMN - used), "");
    mb_put_wrapped(out, option->help, HELP_COLUMN);
}

void cli_put_help(mb_buffer *out, const cli_command *command) {
    mb_putf(out, "Usage: minbench %s %s%s\n\n%s.\n", command->name, command->operands,
            command->options ? " [OPTION]..." : "", command->summary);
    if (command->details) {
        mb_put_char(out, '\n');
        mb_put_wrapped(out, command->details, 0);
    }
    if (command->options)
        mb_put(out, "\nOptions:\n");
    for (const cli_option *option = command->options; option && option->name; option++)
        put_option(out, option);
    mb_putf(out, "\nExample%s:\n", strchr(command->example, '\n') ? "s" : "");
    for (const char *line = command->example; *line;) {
        size_t length = strcspn(line, "\n");
        mb_putf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
}

void cli_put_overview(mb_buffer *out, const cli_command *const *commands, size_t count) {
    mb_put(out, "Usage: minbench COMMAND [ARGUMENT]...\n\n"
                "How many evaluations does a method need, and did it really find a minimum?\n\n"
                "Commands:\n");
    for (size_t i = 0; i < count; i++)
        mb_putf(out, "  %-11s%s\n", commands[i]->name, commands[i]->summary);
    mb_put(out, "\n`minbench COMMAND --help` shows a command's options; `minbench --version` the "
                "version.\nExit status: 0 for success, 1 for a negative answer, 2 for bad input or "
                "an I/O error.\n\n"
                "Example:\n  minbench solve rosenbrock --solver hooke-jeeves --tol 1e-4\n");
}
