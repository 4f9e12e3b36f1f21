#include "cli/command.h"
static int run(const cli_args *args, mb_error *error) {
    (void)args, (void)error;
    return CLI_SUCCESS;
}
const cli_command cli_list = {
    .name = "list", .operands = "", .summary = "", .example = "", .run = run};
