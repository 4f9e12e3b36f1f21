#include "cli/command.h"

#include "cli/help.h"
#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include "text/output.h"
#include <stdlib.h>
#include <string.h>

typedef struct argument {
    const cli_option *option; /* NULL for an operand */
    const char *value;
} argument;

struct cli_args {
    const cli_command *command;
    argument *items;
    size_t count;
    bool wants_help;
};

static const argument *find_argument(const cli_args *args, const char *option, size_t index) {
    for (size_t i = 0; i < args->count; i++) {
        const cli_option *given = args->items[i].option;
        bool same = option ? given && strcmp(given->name, option) == 0 : !given;
        if (same && index-- == 0)
            return &args->items[i];
    }
    return NULL;
}

const char *cli_nth(const cli_args *args, const char *option, size_t index) {
    const argument *found = find_argument(args, option, index);
    return found ? found->value : NULL;
}

const char *cli_operand(const cli_args *args, size_t index) {
    return cli_nth(args, NULL, index);
}

size_t cli_operand_count(const cli_args *args) {
    size_t count = 0;
    for (size_t i = 0; i < args->count; i++)
        count += !args->items[i].option;
    return count;
}

const char *cli_text(const cli_args *args, const char *option) {
    return cli_nth(args, option, 0);
}

bool cli_given(const cli_args *args, const char *option) {
    return cli_text(args, option) != NULL;
}

bool cli_real(const cli_args *args, const char *option, double low, double high, double *value,
              mb_error *error) {
    const char *text = cli_text(args, option);
    return !text || mb_parse_real(text, low, high, value, error) ||
           MB_FAIL_AT(error, "--%s: ", option);
}

bool cli_integer(const cli_args *args, const char *option, int64_t low, int64_t high,
                 int64_t *value, mb_error *error) {
    const char *text = cli_text(args, option);
    return !text || mb_parse_integer(text, low, high, value, error) ||
           MB_FAIL_AT(error, "--%s: ", option);
}

bool cli_choice(const cli_args *args, const char *option, size_t *value, mb_error *error) {
    const argument *found = find_argument(args, option, 0);
    return !found ||
           mb_parse_choice(found->value, found->option->argument, "value", value, error) ||
           MB_FAIL_AT(error, "--%s: ", option);
}

int cli_print(mb_buffer *text, int status, mb_error *error) {
    bool written = mb_write_file(NULL, text, error);
    mb_buffer_free(text);
    return written ? status : CLI_ERROR;
}

void cli_note(const char *format, ...) {
    char line[2048];
    va_list values;
    va_start(values, format);
    mb_vformat(line, sizeof line, format, values);
    va_end(values);
    (void)fprintf(stderr, "minbench: %s\n", line); /* a failure here has nowhere to be told */
}

/* What textbooks and other programs call our options. Spelling alone would suggest a wrong one. */
static bool is_synonym(const char *typed, const char *option) {
    static const char *const synonyms[][2] = {{"--method*", "solver*"},  {"--algo*", "solver*"},
                                              {"--eps*", "tol*"},        {"--tol*", "tol*"},
                                              {"--start", "x0"},         {"--line*", "step*"},
                                              {"--max*iter*", "budget"}, {"--max*ev*", "budget"}};
    for (size_t i = 0; i < MB_COUNT(synonyms); i++)
        if (mb_name_matches(synonyms[i][0], typed) && mb_name_matches(synonyms[i][1], option))
            return true;
    return false;
}

static const cli_option *find_option(const cli_command *command, const char *word,
                                     mb_error *error) {
    char typed[128];
    char spelt[128];
    mb_format(typed, sizeof typed, "%.*s", (int)strcspn(word, "="), word);
    mb_nearest nearest = {.typed = typed};
    const char *meant = NULL;
    for (const cli_option *option = command->options; option && option->name; option++) {
        mb_format(spelt, sizeof spelt, "--%s", option->name);
        if (strcmp(typed, spelt) == 0)
            return option;
        mb_nearest_offer(&nearest, spelt);
        meant = is_synonym(typed, option->name) ? option->name : meant;
    }
    mb_nearest_offer(&nearest, "--help");
    if (meant)
        mb_format(nearest.best, sizeof nearest.best, "--%s", meant);
    if (strcmp(typed, "--output") == 0)
        MB_BAD_INPUT(error, "%s has no -o; it prints its result, so write > FILE", command->name);
    else
        mb_error_unknown(error, "option", &nearest);
    return NULL;
}

/* Reads the option at words[*at] and its value, which may begin with a minus sign. */
static bool take_option(cli_args *args, int count, char **words, int *at, mb_error *error) {
    const char *word = strcmp(words[*at], "-o") == 0 ? "--output" : words[*at];
    const cli_option *option = find_option(args->command, word, error);
    if (!option)
        return false;
    if (!option->repeats && cli_given(args, option->name))
        return MB_BAD_INPUT(error, "--%s is given twice", option->name);
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : "";
    if (equals && !option->argument)
        return MB_BAD_INPUT(error, "--%s takes no value", option->name);
    if (!equals && option->argument) {
        if (++*at == count || strncmp(words[*at], "--", 2) == 0)
            return MB_BAD_INPUT(error, "--%s needs a value: %s", option->name, option->argument);
        value = words[*at];
    }
    args->items[args->count++] = (argument){option, value};
    return true;
}

static bool parse(cli_args *args, int count, char **words, mb_error *error) {
    bool options_ended = false;
    for (int at = 0; at < count && !args->wants_help; at++) {
        const char *word = words[at];
        bool dashed = strncmp(word, "--", 2) == 0 || !strcmp(word, "-o") || !strcmp(word, "-h");
        if (options_ended || !dashed)
            args->items[args->count++] = (argument){NULL, word};
        else if (strcmp(word, "--") == 0)
            options_ended = true;
        else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            args->wants_help = true;
        else if (!take_option(args, count, words, &at, error))
            return false;
    }
    return true;
}

static int run_parsed(const cli_args *args, mb_error *error) {
    const cli_command *command = args->command;
    size_t operands = cli_operand_count(args);
    if (args->wants_help) {
        mb_buffer help = {0};
        cli_put_help(&help, command);
        return cli_print(&help, CLI_SUCCESS, error);
    }
    if (operands < command->least_operands)
        MB_BAD_INPUT(error, "%s needs %s; see `minbench %s --help`", command->name,
                     command->operands, command->name);
    else if (operands > command->most_operands)
        MB_BAD_INPUT(
            error,
            "unexpected argument '%.200s'; %s takes %s, and anything with spaces needs quotes",
            cli_operand(args, command->most_operands), command->name, command->operands);
    else
        return command->run(args, error);
    return CLI_ERROR;
}

int cli_dispatch(const cli_command *command, int count, char **words, mb_error *error) {
    cli_args args = {.command = command, .items = calloc((size_t)count + 1, sizeof(argument))};
    bool parsed = args.items ? parse(&args, count, words, error) : MB_NO_MEMORY(error);
    int status = parsed ? run_parsed(&args, error) : CLI_ERROR;
    free(args.items);
    return status;
}
