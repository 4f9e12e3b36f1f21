/* perprof-py's input: a file for each solver, holding the instances of `minbench profile`. */
#include "results/analysis/study.h"
#include "results/export/formats.h"
#include "text/json.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

static bool is_plain(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-';
}

/* One word, and a different one for each name: perprof splits at spaces and turns _ into -. */
static void put_word(mb_buffer *out, const char *name) {
    for (; *name; name++) {
        if (is_plain(*name))
            mb_put_char(out, *name);
        else if (*name == '/')
            mb_put_char(out, '+');
        else
            mb_putf(out, "%%%02X", (unsigned char)*name);
    }
}

static void put_problem(mb_buffer *out, const mb_study *study, size_t problem, size_t solver) {
    mb_runs runs = mb_study_runs(study, problem, solver, mb_finest(study));
    for (const mb_score *run = runs.at; run < runs.at + runs.count; run++) {
        bool reached = isfinite(run->to_target);
        double cost = reached ? run->to_target : run->spent;
        put_word(out, study->problems[problem].label);
        /* It rejects a cost of zero, even of a failure. */
        mb_putf(out, ".%" PRId64 " %c %.0f\n", run->start, reached ? 'c' : 'd',
                isfinite(cost) ? fmax(cost, 1) : 1);
    }
}

static bool write_solver(const mb_study *study, size_t solver, const char *folder, size_t *files,
                         mb_error *error) {
    enum { LONGEST_STEM = 200 };
    const char *label = study->solvers[solver].label;
    mb_buffer text = {0};
    mb_put(&text, "---\nalgname: ");
    mb_json_text(&(mb_json){.out = &text}, NULL, label); /* YAML takes JSON's strings */
    mb_put(&text, "\nsuccess: c\nfree_format: True\n---\n");
    size_t header = text.length;
    for (size_t problem = 0; problem < study->problem_count; problem++)
        if (mb_has_minimum(study, problem))
            put_problem(&text, study, problem, solver);

    mb_buffer path = {0};
    mb_putf(&path, "%s/", folder);
    put_word(&path, label);
    if (path.length > strlen(folder) + LONGEST_STEM) {
        mb_buffer_clear(&path);
        mb_putf(&path, "%s/solver.%zu", folder, solver + 1);
    }
    mb_put(&path, ".txt");
    bool ok = mb_buffer_check(&text, error) && mb_buffer_check(&path, error);
    if (ok && text.length > header) { /* it rejects a file with no rows */
        ok = mb_make_folder(folder, error) && mb_write_file(path.data, &text, error);
        ++*files;
    }
    mb_buffer_free(&path);
    mb_buffer_free(&text);
    return ok;
}

bool mb_export_perprof(const char *from, mb_filter *filter, const char *folder, mb_error *error) {
    if (!folder || strcmp(folder, "-") == 0)
        return MB_BAD_INPUT(error, "perprof takes a file for each solver: name a folder with -o");
    mb_study study;
    size_t files = 0;
    bool ok = mb_study_read(&study, from, &(mb_study_options){.tau = NAN, .filter = filter}, error);
    for (size_t solver = 0; ok && solver < study.solver_count; solver++)
        ok = write_solver(&study, solver, folder, &files, error);
    mb_study_free(&study);
    return ok && (files > 0 || MB_BAD_INPUT(error, "no chosen run is on a problem with a minimum"));
}
