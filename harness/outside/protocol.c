#include "harness/outside/protocol.h"

#include "harness/outside/task.h"
#include "numerics/vector.h"
#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char BLANKS[] = " \t";

/* A solver that goes on asking after so many answers of "stop" is killed. */
enum { PATIENCE = 100 };

static size_t longest_line(size_t numbers) {
    return 65536 + 400 * numbers; /* %f of the greatest double has 316 characters */
}

/* 17 digits always read back, and cost a third of the search for the fewest that do. */
static void put_numbers(mb_buffer *line, const double *values, size_t count, char separator) {
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            mb_put_char(line, separator);
        mb_putf(line, "%.17g", isnan(values[i]) ? NAN : values[i]);
    }
}

static bool parse_numbers(const char *text, double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        char *end = NULL;
        values[i] = mb_strtod(text, &end);
        if (end == text || !strchr(BLANKS, *end))
            return false;
        text = end;
    }
    return text[strspn(text, BLANKS)] == '\0';
}

/* What follows the word, if the line begins with it. */
static const char *after_word(const char *line, const char *word) {
    const char *rest = mb_after_prefix(line + strspn(line, BLANKS), word);
    return rest && strchr(BLANKS, *rest) ? rest + strspn(rest, BLANKS) : NULL;
}

bool mb_command_evaluate(mb_process *process, mb_question question, size_t n, double *answer,
                         size_t count, mb_error *error) {
    mb_buffer request = {0};
    mb_putf(&request, "%c ", question.kind);
    put_numbers(&request, question.x, n, ' ');
    if (question.v) {
        mb_put_char(&request, ' ');
        put_numbers(&request, question.v, n, ' ');
    }
    const char *line = mb_process_send(process, &request, error)
                           ? mb_process_receive(process, longest_line(count), error)
                           : NULL;
    mb_buffer_free(&request);
    if (line && parse_numbers(line, answer, count))
        return true;
    if (line && after_word(line, "failed"))
        MB_BAD_INPUT(error, "%.400s", after_word(line, "failed"));
    else if (line)
        MB_BAD_INPUT(error, "the command answered '%.80s' where %zu number%s due", line, count,
                     count == 1 ? " was" : "s were");
    mb_process_stop(process);
    return false;
}

typedef struct solver_command {
    mb_process *process;
    const char *params;
} solver_command;

/* One run of a solver. */
typedef struct dialogue {
    mb_task *task;
    mb_process *process;
    mb_buffer out;
    double *point; /* and after it the vector of a product */
    double *answer;
    size_t answer_capacity;
    int stops;
    bool done;
    mb_status status;
    mb_error error;
} dialogue;

static const char *receive(dialogue *talk) {
    return mb_process_receive(talk->process, longest_line(2 * talk->task->n), &talk->error);
}

static const char *announce(dialogue *talk, const double *x) {
    const mb_task *task = talk->task;
    mb_buffer_clear(&talk->out);
    mb_putf(&talk->out, "run n=%zu tol=%s budget=%" PRId64 " seed=%" PRIu64 " x=", task->n,
            mb_number_text(task->tol).text, task->budget, task->seed & INT32_MAX);
    put_numbers(&talk->out, x, task->n, ',');
    if (task->lower_bounds) {
        mb_put(&talk->out, " lower=");
        put_numbers(&talk->out, task->lower_bounds, task->n, ',');
        mb_put(&talk->out, " upper=");
        put_numbers(&talk->out, task->upper_bounds, task->n, ',');
    }
    if (task->residuals + task->pieces > 0)
        mb_putf(&talk->out, " m=%zu", task->residuals + task->pieces);
    const solver_command *command = task->data;
    if (command->params && *command->params)
        mb_putf(&talk->out, " %s", command->params);
    return mb_process_send(talk->process, &talk->out, &talk->error) ? receive(talk) : NULL;
}

static const char KINDS[] = "fghrpjv";

typedef struct service {
    bool (*call)(mb_task *task, const double *x, double *answer);
    size_t count;        /* of the answer's numbers */
    const char *refusal; /* where that is 0 */
} service;

static bool multiply(mb_task *task, const double *x_and_v, double *hv) {
    return task->hessian_product(task, x_and_v, x_and_v + task->n, hv);
}

#define UNDECLARED(what) "the command asked for " what "; its section needs the key needs = " what

static service service_of(const mb_task *task, char kind) {
    size_t n = task->n;
    switch (kind) {
    case 'f':
        return (service){task->value, 1, NULL};
    case 'g':
        return (service){task->gradient, n, NULL};
    case 'h':
        return (service){task->hessian, n * n, NULL};
    case 'r':
        return (service){task->residual_values, task->residuals,
                         UNDECLARED("residuals") ", or needs = jacobian"};
    case 'p':
        return (service){task->piece_values, task->pieces, UNDECLARED("pieces")};
    case 'j':
        return (service){task->pieces ? task->piece_gradients : task->jacobian,
                         (task->residuals + task->pieces) * n,
                         UNDECLARED("residuals") ", or needs = jacobian"};
    default:
        return (service){multiply, task->hessian_product ? n : 0, UNDECLARED("products")};
    }
}

static bool answer_request(dialogue *talk, char kind) {
    mb_task *task = talk->task;
    service asked = service_of(task, kind);
    if (asked.count == 0)
        return MB_BAD_INPUT(&talk->error, "%s", asked.refusal);
    if (kind == 'h' && task->n > MB_MAX_MATRIX_VARIABLES)
        return MB_BAD_INPUT(&talk->error, "a Hessian is limited to %d variables",
                            MB_MAX_MATRIX_VARIABLES);
    if (!MB_RESERVE(talk->answer, talk->answer_capacity, asked.count))
        return MB_NO_MEMORY(&talk->error);
    mb_buffer_clear(&talk->out);
    if (asked.call(task, talk->point, talk->answer))
        put_numbers(&talk->out, talk->answer, asked.count, ' ');
    else if (++talk->stops <= PATIENCE)
        mb_put(&talk->out, "stop");
    else
        return MB_BAD_INPUT(&talk->error, "the command ignores stop");
    return mb_process_send(talk->process, &talk->out, &talk->error);
}

/* "done STATUS", with the answer after it if the solver converged, or perhaps if it spent its
 * budget. */
static bool parse_end(dialogue *talk, const char *text, double *x) {
    mb_task *task = talk->task;
    const char *point = after_word(text, "budget");
    if (point && task->spent(task) && parse_numbers(point, x, task->n) &&
        mb_all_finite(task->n, x)) {
        talk->status = MB_CONVERGED; /* which the adapter makes MB_BUDGET, keeping the point */
        return true;
    }
    for (mb_status status = MB_CONVERGED; status < MB_FAILED; status++) {
        const char *rest = after_word(text, mb_status_name(status));
        if (rest && (status != MB_CONVERGED || parse_numbers(rest, x, talk->task->n))) {
            talk->status = status;
            return true;
        }
    }
    return false;
}

static bool obey(dialogue *talk, const char *line, double *x) {
    size_t n = talk->task->n;
    const char *rest = NULL;
    for (const char *kind = KINDS; *kind; kind++)
        if ((rest = after_word(line, (char[]){*kind, '\0'})) &&
            parse_numbers(rest, talk->point, *kind == 'v' ? 2 * n : n))
            return answer_request(talk, *kind);
    if ((rest = after_word(line, "iterate")) && parse_numbers(rest, talk->point, n)) {
        talk->task->iterate(talk->task, talk->point, NAN);
        return true;
    }
    talk->done = true;
    if ((rest = after_word(line, "failed"))) {
        talk->status = talk->task->fail(talk->task, rest);
        return true;
    }
    return ((rest = after_word(line, "done")) && parse_end(talk, rest, x)) ||
           MB_BAD_INPUT(
               &talk->error,
               "the command printed '%.80s', which is not a line of the protocol for n = %zu", line,
               n);
}

static bool converse(dialogue *talk, double *x) {
    bool reused = mb_process_is_running(talk->process);
    const char *line = announce(talk, x);
    if (!line && reused && talk->error.code == MB_ERR_IO) /* it serves one run and ends */
        line = announce(talk, x);
    for (; line && obey(talk, line, x); line = receive(talk))
        if (talk->done)
            return true;
    return false;
}

static mb_status solve(mb_task *task, double *x) {
    const solver_command *command = task->data;
    dialogue talk = {
        .task = task, .process = command->process, .point = calloc(2 * task->n, sizeof *x)};
    if (!(talk.point ? converse(&talk, x) : MB_NO_MEMORY(&talk.error))) {
        mb_process_stop(talk.process);
        talk.status = task->fail(task, talk.error.message);
    }
    free(talk.point);
    free(talk.answer);
    mb_buffer_free(&talk.out);
    return talk.status;
}

static void free_command(void *command) {
    mb_process_free(((solver_command *)command)->process);
    free(command);
}

void mb_command_set_params(mb_method *method, const char *params) {
    ((solver_command *)((mb_adapter *)method)->solver.data)->params = params;
}

mb_method *mb_command_open_solver(const mb_outside *outside, mb_error *error) {
    solver_command *command = calloc(1, sizeof *command);
    if (command || MB_NO_MEMORY(error))
        command->process = mb_process_new(outside->command, outside->folder, error);
    if (!command || !command->process) {
        free(command);
        return NULL;
    }
    mb_plugin_solver solver = {.size = sizeof solver,
                               .summary = "a command",
                               .derivatives = outside->derivatives,
                               .solve = solve,
                               .data = command,
                               .residuals = outside->residuals > 0,
                               .takes = (outside->bounds ? MB_TAKES_BOUNDS : 0U) |
                                        (outside->pieces ? MB_TAKES_PIECES : 0U) |
                                        (outside->products ? MB_TAKES_PRODUCTS : 0U)};
    return mb_adapt_solver(outside->name, &solver, (mb_owned){command, free_command}, error);
}
