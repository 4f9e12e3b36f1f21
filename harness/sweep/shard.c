#include "harness/sweep/shard.h"

#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <inttypes.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Leaves *value alone when the variable is not set. */
static bool read_variable(const char *name, int64_t low, int64_t *value, mb_error *error) {
    const char *text = getenv(name);
    return !text || mb_parse_integer(text, low, INT32_MAX, value, error) ||
           MB_FAIL_AT(error, "%s: ", name);
}

static bool check_place(mb_shard place, const char *source, mb_error *error) {
    if (place.count > MB_MAX_SHARDS)
        return MB_BAD_INPUT(error, "a sweep has at most %d shards", MB_MAX_SHARDS);
    return (place.index >= 0 && place.index < place.count) ||
           MB_BAD_INPUT(error,
                        "%s shard %" PRId64 " of %" PRId64 ", but they count from 0 to %" PRId64,
                        source, place.index, place.count, place.count - 1);
}

static bool place_in_array(mb_shard *place, mb_error *error) {
    int64_t id = -1;
    int64_t first = 0;
    int64_t step = 1;
    int64_t last = -1;
    if (!read_variable("SLURM_ARRAY_TASK_ID", 0, &id, error) ||
        !read_variable("SLURM_ARRAY_TASK_MIN", 0, &first, error) ||
        !read_variable("SLURM_ARRAY_TASK_STEP", 1, &step, error) ||
        !read_variable("SLURM_ARRAY_TASK_MAX", 0, &last, error) ||
        !read_variable("SLURM_ARRAY_TASK_COUNT", 1, &place->count, error))
        return false;
    int64_t span = last >= first ? (last - first) / step + 1 : place->count;
    if (id >= 0 && place->count > 0 && span != place->count)
        return MB_BAD_INPUT(error, "the job array has gaps; give each task its place as I/N");
    *place = id >= 0 ? (mb_shard){(id - first) / step, span} : (mb_shard){0};
    return id < 0 || check_place(*place, "the job array makes this", error);
}

/* MPI comes first, since mpirun inside a Slurm job leaves Slurm's variables as they were. The
   script of an array task has SLURM_NTASKS too, though it is one process. */
static bool place_among_ranks(mb_shard *place, bool in_array, mb_error *error) {
    static const char *const names[][2] = {{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                           {"PMI_RANK", "PMI_SIZE"},
                                           {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"},
                                           {"SLURM_PROCID", "SLURM_NTASKS"}};
    for (size_t i = 0; i < MB_COUNT(names) - in_array; i++)
        if (getenv(names[i][0]) && getenv(names[i][1]))
            return read_variable(names[i][0], 0, &place->index, error) &&
                   read_variable(names[i][1], 1, &place->count, error) &&
                   check_place(*place, "the launcher makes this", error);
    return true;
}

static bool find_place(mb_shard *shard, mb_error *error) {
    mb_shard task = {0};
    mb_shard rank = {0};
    if (!place_in_array(&task, error) || !place_among_ranks(&rank, task.count > 0, error))
        return false;
    if (task.count == 0 && rank.count == 0)
        return MB_BAD_INPUT(error, "auto needs mpirun, srun or a Slurm job array, and finds none; "
                                   "give I/N, as in 0/4");
    shard->index = task.index * mb_shard_stride(rank) + rank.index;
    shard->count = mb_shard_stride(task) * mb_shard_stride(rank);
    return check_place(*shard, "this is", error);
}

bool mb_shard_parse(const char *text, mb_shard *shard, mb_error *error) {
    if (mb_same_name(text, "auto"))
        return find_place(shard, error);
    const char *slash = strchr(text, '/');
    char index[32];
    if (!slash || !mb_format(index, sizeof index, "%.*s", (int)(slash - text), text) ||
        !mb_parse_integer(index, INT32_MIN, INT32_MAX, &shard->index, NULL) ||
        !mb_parse_integer(slash + 1, 1, INT64_MAX, &shard->count, NULL))
        return MB_BAD_INPUT(error, "'%.60s' is neither I/N, as in 0/4, nor auto", text);
    return check_place(*shard, "this is", error);
}

bool mb_shard_path(mb_shard shard, const char *pattern, mb_buffer *path, mb_error *error) {
    for (const char *mark = NULL; (mark = strstr(pattern, "%s")); pattern = mark + 2) {
        if (shard.count == 0)
            return MB_BAD_INPUT(error, "%%s in the output's name needs --shard");
        mb_put_bytes(path, pattern, (size_t)(mark - pattern));
        mb_putf(path, "%" PRId64, shard.index);
    }
    mb_put(path, pattern);
    return mb_buffer_check(path, error);
}

int64_t mb_available_cores(bool shared) {
    cpu_set_t allowed;
    int64_t online = sysconf(_SC_NPROCESSORS_ONLN);
    int64_t cores =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : online;
    int64_t neighbours = 1;
    if (shared && read_variable("MPI_LOCALNRANKS", 1, &neighbours, NULL) &&
        read_variable("OMPI_COMM_WORLD_LOCAL_SIZE", 1, &neighbours, NULL) &&
        online / neighbours < cores)
        cores = online / neighbours;
    return cores > 1 ? cores : 1;
}
