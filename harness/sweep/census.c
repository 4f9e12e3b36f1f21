#include "harness/sweep/census.h"

#include "harness/sweep/shard.h"
#include "numerics/pcg.h"
#include "results/store.h"
#include <inttypes.h>
#include <minbench/minbench.h>
#include <stdlib.h>
#include <string.h>

typedef struct member {
    const char *path;
    mb_shard shard;
    int64_t runs;
    uint64_t sweep; /* a hash of what all shards of a sweep have in common */
} member;

static bool check_shard(const char *path, const mb_file_info *info, mb_error *error) {
    if (info->shard_count == 0)
        return MB_BAD_INPUT(error, "'%s' is no shard: it holds a whole sweep", path);
    if (info->shard_count > MB_MAX_SHARDS || info->shard_index < 0 ||
        info->shard_index >= info->shard_count)
        return MB_BAD_INPUT(error, "'%s' is damaged: its shard number is impossible", path);
    /* The merged file bears this version, and --resume relies on it. */
    return strcmp(info->version, MB_VERSION) == 0 ||
           MB_BAD_INPUT(error, "'%s' is foreign: minbench %.20s wrote it, and this is " MB_VERSION,
                        path, info->version);
}

static bool enrol(mb_census *census, const char *path, member *m, mb_error *error) {
    mb_reader *reader = mb_reader_open(path, MB_READ_ROWS, error);
    if (!reader)
        return false;
    const mb_file_info *info = mb_reader_info(reader);
    *m = (member){path,
                  {info->shard_index, info->shard_count},
                  (int64_t)mb_reader_runs(reader),
                  mb_hash_text(2 * (uint64_t)info->shard_count + !info->host, info->experiment)};
    census->runs += m->runs;
    if (info->host && !strstr(mb_buffer_text(&census->hosts), info->host))
        mb_putf(&census->hosts, "%s%s", census->hosts.length ? "\n" : "", info->host);
    bool ok = check_shard(path, info, error) && mb_buffer_check(&census->hosts, error);
    mb_reader_close(reader);
    return ok;
}

/* One of the greater part, if there is one (Boyer and Moore's vote). */
static const member *typical(const member *members, size_t count) {
    const member *leader = members;
    size_t lead = 0;
    for (size_t i = 0; i < count; i++) {
        if (lead == 0)
            leader = &members[i];
        lead = members[i].sweep == leader->sweep ? lead + 1 : lead - 1;
    }
    return leader;
}

static void name_difference(const mb_file_info *odd, const mb_file_info *usual, mb_error *error) {
    const char *line = odd->experiment;
    size_t at = 0;
    for (; odd->experiment[at] && odd->experiment[at] == usual->experiment[at]; at++)
        if (odd->experiment[at] == '\n')
            line = odd->experiment + at + 1;
    size_t length = strcspn(line, "\n");
    if (odd->experiment[at] != usual->experiment[at])
        MB_BAD_INPUT(error, "its experiment differs at '%.*s'", length < 100 ? (int)length : 100,
                     length ? line : "");
    else if (odd->shard_count != usual->shard_count)
        MB_BAD_INPUT(error, "it is one of %" PRId64 " shards, not of %" PRId64, odd->shard_count,
                     usual->shard_count);
    else
        MB_BAD_INPUT(error, "only one of them was run with --time");
}

static bool refuse_foreign(const member *odd, const member *usual, mb_error *error) {
    mb_reader *first = mb_reader_open(odd->path, MB_READ_ROWS, error);
    mb_reader *second = first ? mb_reader_open(usual->path, MB_READ_ROWS, error) : NULL;
    if (second)
        name_difference(mb_reader_info(first), mb_reader_info(second), error);
    mb_reader_close(first);
    mb_reader_close(second);
    return MB_FAIL_AT(error, "'%s' is foreign to the sweep of '%s': ", odd->path, usual->path);
}

static bool check_none_missing(const mb_census *census, int64_t shards, mb_error *error) {
    enum { MOST_NAMED = 20 };
    mb_buffer list = {0};
    int64_t missing = 0;
    for (int64_t i = 0; i < shards; i++)
        if (!census->paths[i] && missing++ < MOST_NAMED)
            mb_putf(&list, "%s%" PRId64, missing > 1 ? ", " : "", i);
    if (missing > MOST_NAMED)
        mb_putf(&list, " and %" PRId64 " more", missing - MOST_NAMED);
    if (missing > 0)
        MB_BAD_INPUT(error, "shard%s %s of %" PRId64 " %s missing", missing > 1 ? "s" : "",
                     mb_buffer_text(&list), shards, missing > 1 ? "are" : "is");
    mb_buffer_free(&list);
    return missing == 0;
}

static bool seat(mb_census *census, const member *members, size_t count, mb_error *error) {
    const member *usual = typical(members, count);
    census->paths = calloc((size_t)usual->shard.count, sizeof *census->paths);
    if (!census->paths)
        return MB_NO_MEMORY(error);
    for (const member *m = members; m < members + count; m++)
        if (m->sweep != usual->sweep || m->shard.count != usual->shard.count)
            return refuse_foreign(m, usual, error);
    for (const member *m = members; m < members + count; m++) {
        const char **place = &census->paths[m->shard.index];
        if (*place)
            return MB_BAD_INPUT(error, "shard %" PRId64 " is repeated: '%s' and '%s'",
                                m->shard.index, *place, m->path);
        *place = m->path;
    }
    if (!check_none_missing(census, usual->shard.count, error))
        return false;
    for (const member *m = members; m < members + count; m++)
        if (m->runs != mb_shard_size(m->shard, census->runs))
            return MB_BAD_INPUT(error,
                                "the shards do not fit together: '%s' holds %" PRId64
                                " of their %" PRId64 " runs",
                                m->path, m->runs, census->runs);
    return true;
}

bool mb_census_take(mb_census *census, const mb_list *paths, mb_error *error) {
    *census = (mb_census){0};
    if (paths->count == 0)
        return MB_BAD_INPUT(error, "there are no shards");
    member *members = calloc(paths->count, sizeof *members);
    bool ok = members || MB_NO_MEMORY(error);
    for (size_t i = 0; ok && i < paths->count; i++)
        ok = enrol(census, paths->items[i], &members[i], error);
    ok = ok && seat(census, members, paths->count, error);
    free(members);
    return ok;
}

void mb_census_free(mb_census *census) {
    free(census->paths);
    mb_buffer_free(&census->hosts);
}
