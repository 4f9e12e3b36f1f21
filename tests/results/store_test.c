#include "results/columns.h"
#include "results/hdf5/dataset.h"
#include "tests/results/made.h"
#include "tests/support/support.h"
#include "text/array.h"
#include "text/number.h"
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

SCRATCH_SUITE(store);

enum { MANY = 6000, LONGEST_TRACE = 23, MOST_VARIABLES = 17 };

typedef struct sample {
    mb_record record;
    char problem[32], cause[32];
    double x[MOST_VARIABLES];
    mb_trace_point trace[LONGEST_TRACE];
} sample;

/* Enough of these fill several buffers of every dataset. Later ones have longer names. */
static const mb_record *sample_run(sample *made, size_t index) {
    int64_t i = (int64_t)index;
    mb_format(made->problem, sizeof made->problem, "задача %zu", index / 7);
    mb_format(made->cause, sizeof made->cause, "signal %zu", index);
    made->record = made_run(made->problem, index % 2 ? "a" : "b", i);
    made->record.row.n = made->record.row.n_free = 1 + i % MOST_VARIABLES;
    made->record.row.outcome.status = (mb_status)(i % 9);
    made->record.row.outcome.verdict = (mb_verdict)(i % 6);
    made->record.row.minimum = (mb_minimum)(i % 4);
    made->record.row.outcome.solved = (int)(i % 3) - 1;
    made->record.row.outcome.f = 1 / (double)i;
    made->record.row.uses = index % 5 ? "values" : "pieces";
    made->record.row.identity = (mb_problem_id){-1, (double)i, i, i % 5, 2, 3, 4};
    made->record.x = made->x;
    made->record.trace = made->trace;
    made->record.trace_length = index % LONGEST_TRACE;
    made->record.cause = index % 3 ? "" : made->cause;
    made->record.seconds = (double)i / 8;
    for (int64_t k = 0; k < MOST_VARIABLES; k++)
        made->x[k] = (double)(i - k) / 3;
    for (int64_t k = 0; k < LONGEST_TRACE; k++)
        made->trace[k] = (mb_trace_point){i + k, k, 2 * k, (double)-k};
    return &made->record;
}

static bool write_samples(const char *path, size_t count, mb_error *error) {
    mb_file_info info = {
        .experiment = "[sweep]\n", .shard_index = 2, .shard_count = 5, .host = "a host"};
    mb_writer *writer = mb_writer_open(path, &info, true, error);
    sample made;
    bool ok = writer && mb_writer_skip(writer, &(mb_skip){"p", "none", "s", "r", "why"}, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = mb_writer_add(writer, sample_run(&made, i), error);
    return mb_writer_close(writer, ok, error);
}

static bool same_row(const mb_row *a, const mb_row *b) {
    bool same = true;
    for (const mb_column *c = mb_columns; c < mb_columns + MB_COLUMNS; c++) {
        if (c->type == MB_COLUMN_TEXT || c->type == MB_COLUMN_WORD)
            same &= strcmp(mb_column_text(c, a), mb_column_text(c, b)) == 0;
        else if (c->type == MB_COLUMN_REAL)
            same &= mb_column_real(c, a) == mb_column_real(c, b);
        else
            same &= mb_column_count(c, a) == mb_column_count(c, b);
    }
    return same;
}

static bool same_record(const mb_record *a, const mb_record *b) {
    bool same = same_row(&a->row, &b->row) && a->trace_length == b->trace_length &&
                strcmp(a->cause, b->cause) == 0 && a->seconds == b->seconds;
    for (int64_t k = 0; same && k < a->row.n; k++)
        same = a->x[k] == b->x[k];
    for (size_t k = 0; same && k < a->trace_length; k++)
        same = a->trace[k].f_evals == b->trace[k].f_evals && a->trace[k].f == b->trace[k].f &&
               a->trace[k].g_evals == b->trace[k].g_evals &&
               a->trace[k].h_evals == b->trace[k].h_evals;
    return same;
}

Test(store, reads_back_all_that_was_written) {
    mb_error error = {0};
    cr_assert(write_samples("a.h5", MANY, &error), "%s", error.message);
    mb_reader *reader = mb_reader_open("a.h5", MB_READ_ROWS, &error);
    cr_assert(reader, "%s", error.message);
    const mb_file_info *info = mb_reader_info(reader);
    cr_expect_str_eq(info->experiment, "[sweep]\n");
    cr_expect_str_eq(info->host, "a host");
    cr_expect(info->shard_index == 2 && info->shard_count == 5 && mb_reader_runs(reader) == MANY);
    size_t count = 0;
    cr_expect_str_eq(mb_reader_skips(reader, &count)->reason, "why");
    cr_expect_eq(count, 1);

    const mb_record *record = NULL;
    cr_assert(mb_reader_next(reader, &record, &error) && !record->x && !record->trace);
    mb_reader_rewind(reader, MB_READ_ALL);
    sample made;
    size_t same = 0;
    for (count = 0; mb_reader_next(reader, &record, &error) && record; count++)
        same += same_record(record, sample_run(&made, count));
    cr_expect(count == MANY && same == MANY, "%zu of %zu: %s", same, count, error.message);
    mb_reader_close(reader);
}

Test(store, gives_the_same_bytes_at_another_time) {
    cr_assert(write_samples("a.h5", MANY, NULL));
    sleep(1); /* HDF5's time stamps count seconds */
    cr_assert(write_samples("other-name.h5", MANY, NULL));
    cr_expect_eq(shell("cmp a.h5 other-name.h5").status, 0);
    cr_expect_str_eq(shell("ls").out, "a.h5\nother-name.h5\n");
}

Test(store, holds_counts_beyond_32_bits) {
    mb_record run = made_run("p", "s", INT64_C(5000000000));
    run.row.budget = INT64_C(10000000000);
    run.trace = &(mb_trace_point){INT64_C(5000000000), 0, 0, 1};
    run.trace_length = 1;
    write_runs("a.h5", &run, 1);
    mb_reader *reader = mb_reader_open("a.h5", MB_READ_TRACES, NULL);
    const mb_record *record = NULL;
    cr_assert(reader && mb_reader_next(reader, &record, NULL) && record->trace_length == 1);
    cr_expect_eq(record->trace[0].f_evals, INT64_C(5000000000));
    mb_reader_close(reader);
}

Test(store, refuses_a_name_for_its_length_and_keeps_one_at_the_limit) {
    char name[MB_NAME_LIMIT + 2] = "";
    memset(name, 'n', MB_NAME_LIMIT + 1);
    mb_record run = made_run(name, "s", 1);
    mb_error error = {0};
    mb_writer *writer = mb_writer_open("a.h5", &(mb_file_info){0}, false, &error);
    cr_expect_not(mb_writer_close(writer, mb_writer_add(writer, &run, &error), &error));
    expect_contains(error.message, "the limit is 255");
    cr_expect_str_eq(shell("ls").out, "");
    name[MB_NAME_LIMIT] = '\0';
    write_runs("a.h5", &run, 1);
    expect_contains(shell("minbench export a.h5").out, name);
}

Test(store, does_not_replace_a_file_that_appears_meanwhile) {
    mb_error error = {0};
    mb_writer *writer = mb_writer_open("a.h5", &(mb_file_info){0}, false, &error);
    write_text("a.h5", "mine");
    cr_expect_not(mb_writer_close(writer, true, &error));
    expect_contains(error.message, "--force");
    cr_expect_str_eq(shell("cat *").out, "mine");
}

Test(store, a_draft_whose_holder_is_dying_is_used_again) {
    mb_writer *first = mb_writer_open("a.h5", &(mb_file_info){0}, false, NULL);
    cr_assert(first);
    pid_t worker = fork();
    if (worker == 0) {
        usleep(100000);
        _exit(0);
    }
    cr_assert_eq(shell("ln a.h5.minbench.tmp kept").status, 0);
    mb_writer_close(first, false, NULL);
    cr_assert_eq(rename("kept", "a.h5.minbench.tmp"), 0); /* as a kill leaves it, still locked */
    cr_expect(mb_writer_close(mb_writer_open("a.h5", &(mb_file_info){0}, false, NULL), true, NULL));
    cr_expect_str_eq(shell("ls a.h5*").out, "a.h5\n");
    cr_expect_eq(waitpid(worker, NULL, 0), worker);
}

Test(store, two_writers_at_one_path_do_not_mix) {
    mb_writer *first = mb_writer_open("a.h5", &(mb_file_info){0}, true, NULL);
    cr_assert(first && write_samples("a.h5", 10, NULL) && write_samples("b.h5", 10, NULL));
    cr_expect_not(mb_writer_close(first, false, NULL));
    cr_expect_str_eq(shell("cmp a.h5 b.h5 && ls").out, "a.h5\nb.h5\n");
}

/* A limit on the size of files stands in for a full disk, at every stage of the writing. */
Test(store, a_full_disk_leaves_the_old_file_alone) {
    struct rlimit limit;
    write_text("a.h5", "old");
    cr_assert(signal(SIGXFSZ, SIG_IGN) != SIG_ERR && getrlimit(RLIMIT_FSIZE, &limit) == 0);
    const rlim_t sizes[] = {10, 3000, 300000, 1500000, 2500000, 3400000};
    for (size_t i = 0; i < MB_COUNT(sizes); i++) {
        mb_error error = {0};
        cr_assert(setrlimit(RLIMIT_FSIZE, &(struct rlimit){sizes[i], limit.rlim_max}) == 0);
        bool written = write_samples("a.h5", MANY, &error);
        cr_assert(setrlimit(RLIMIT_FSIZE, &limit) == 0);
        cr_expect_not(written);
        cr_expect_str_eq(error.message, "cannot write 'a.h5': File too large");
        cr_expect_str_eq(shell("cat *").out, "old");
    }
}

static void expect_refusal(const char *path, const char *cause) {
    outcome result = shell("minbench export %s", path);
    cr_expect_eq(result.status, 2);
    cr_expect_str_empty(result.out);
    expect_contains(result.err, cause);
    cr_expect_eq(strchr(result.err, '\n'), result.err + strlen(result.err) - 1, "%s", result.err);
}

static hid_t open_to_change(const char *path) {
    cr_assert(write_samples(path, 3, NULL));
    return H5Fopen(path, H5F_ACC_RDWR, H5P_DEFAULT);
}

Test(store, refuses_newer_truncated_and_foreign_files) {
    hid_t file = open_to_change("newer.h5");
    hid_t attribute = H5Aopen(file, "format_version", H5P_DEFAULT);
    cr_assert(H5Awrite(attribute, H5T_NATIVE_INT, &(int){2}) >= 0);
    cr_assert(H5Aclose(attribute) >= 0 && H5Fclose(file) >= 0);
    expect_refusal("newer.h5", "has format version 2, newer than the 1");

    file = open_to_change("lacking.h5");
    cr_assert(H5Ldelete(file, "traces", H5P_DEFAULT) >= 0 && H5Fclose(file) >= 0);
    expect_refusal("lacking.h5", "/traces is missing");

    cr_assert(H5Fclose(H5Fcreate("foreign.h5", H5F_ACC_EXCL, H5P_DEFAULT, H5P_DEFAULT)) >= 0);
    expect_refusal("foreign.h5", "not a minbench results file");

    cr_assert(write_samples("whole.h5", 3, NULL));
    shell("head -c -1 whole.h5 >short.h5; head -c 20 whole.h5 >stub.h5; : >empty.h5; ls >text.h5");
    expect_refusal("short.h5", "truncated");
    expect_refusal("stub.h5", "truncated");
    expect_refusal("empty.h5", "is empty");
    expect_refusal("text.h5", "not an HDF5 results file");
    expect_refusal("absent.h5", "No such file");
    expect_refusal(".", "not a regular file");
}
