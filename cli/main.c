#include "cli/help.h"
#include "text/array.h"
#include "text/names.h"
#include <minbench/minbench.h>
#include <string.h>

/* Each is a file of cli/commands/. */
extern const cli_command cli_list, cli_show, cli_solve, cli_run, cli_merge, cli_table, cli_profile,
    cli_plot, cli_report, cli_export, cli_compare, cli_reproduce;

static const cli_command *const commands[] = {
    &cli_list,    &cli_show, &cli_solve,  &cli_run,    &cli_merge,   &cli_table,
    &cli_profile, &cli_plot, &cli_report, &cli_export, &cli_compare, &cli_reproduce};

static int run(int argc, char **argv, mb_error *error) {
    mb_buffer text = {0};
    const char *name = argc > 1 ? argv[1] : "--help";
    bool help = !strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help");
    if (help && argc <= 2) {
        cli_put_overview(&text, commands, MB_COUNT(commands));
        return cli_print(&text, CLI_SUCCESS, error);
    }
    if (strcmp(name, "--version") == 0) {
        mb_put(&text, "minbench " MB_VERSION "\n");
        return cli_print(&text, CLI_SUCCESS, error);
    }
    mb_nearest nearest = {.typed = help ? argv[2] : name};
    for (size_t i = 0; i < MB_COUNT(commands); i++) {
        if (strcmp(nearest.typed, commands[i]->name) == 0)
            return help ? cli_dispatch(commands[i], 1, (char *[]){"--help"}, error)
                        : cli_dispatch(commands[i], argc - 2, argv + 2, error);
        mb_nearest_offer(&nearest, commands[i]->name);
    }
    mb_error_unknown(error, "command", &nearest);
    return CLI_ERROR;
}

int main(int argc, char **argv) {
    mb_error error = {0};
    int status = run(argc, argv, &error);
    if (status == CLI_ERROR)
        cli_note("%s", error.message);
    return status;
}
