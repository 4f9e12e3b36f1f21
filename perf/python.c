/* The Python package's overhead, which python.py measures. */
#include "harness/outside/process.h"
#include "perf/perf.h"
#include "text/array.h"
#include "text/number.h"

static bool report_ratio(int n, const char *objective, mb_error *error) {
    mb_buffer line = {0};
    mb_putf(&line, "env PYTHONPATH='%s' OPENBLAS_NUM_THREADS=1 /usr/bin/python3 '%s' %d %s",
            BUILD_DIR "/python", SOURCE_DIR "/perf/python.py", n, objective);
    mb_process *python =
        mb_buffer_check(&line, error) ? mb_process_new(line.data, NULL, error) : NULL;
    mb_buffer_clear(&line);
    const char *answer = python && mb_process_send(python, &line, error)
                             ? mb_process_receive(python, 256, error)
                             : NULL;
    if (answer) {
        char name[64], *rest = NULL;
        double ratio = mb_strtod(answer, &rest);
        double ours = mb_strtod(rest, &rest);
        mb_format(name, sizeof name, "SciPy's Nelder-Mead, n = %d, %s", n, objective);
        perf_report(name, ratio, PERF_AT_MOST, 1.25, "%.1f us an evaluation; directly, %.1f",
                    1e6 * ours, 1e6 * mb_strtod(rest, NULL));
    }
    mb_process_free(python);
    mb_buffer_free(&line);
    return answer != NULL;
}

bool perf_python(mb_error *error) {
    static const char *const objectives[] = {"built-in", "gradient", "values"};
    bool ok = true;
    for (size_t i = 0; ok && i < MB_COUNT(objectives); i++)
        ok = report_ratio(2, objectives[i], error) && report_ratio(100, objectives[i], error);
    return ok;
}
