#include "harness/outside/plugin.h"

#include "minimize/sized.h"
#include "text/buffer.h"
#include "text/names.h"
#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

/* How the three kinds of entry all begin. */
typedef struct head {
    size_t size;
    const char *name;
} head;

_Static_assert(offsetof(mb_problem, name) == offsetof(head, name), "a problem begins as a head");

/* MB_MAX_VARIABLES in releases 0.1 and 0.2, whose plug-ins may have arrays of that size. */
enum { OLD_MAX_VARIABLES = 10000 };

typedef enum kind { SOLVER, STEP, PROBLEM } kind;
static const char *const KIND_NAMES[] = {"solver", "step rule", "problem"};

static void unload(void *library) {
    dlclose(library);
}

static void *load(const mb_outside *outside, mb_error *error) {
    /* With a slash in it, the path is not looked for among the system's libraries. */
    mb_buffer path = {0};
    if (outside->plugin[0] != '/')
        mb_putf(&path, "%s/", outside->folder && *outside->folder ? outside->folder : ".");
    mb_put(&path, outside->plugin);
    void *library = NULL;
    if (mb_buffer_check(&path, error) &&
        (access(path.data, R_OK) == 0 || MB_FAIL_SYSTEM(error, "read the plug-in", path.data))) {
        library = dlopen(path.data, RTLD_NOW | RTLD_LOCAL);
        if (!library)
            MB_BAD_INPUT(error, "cannot load the plug-in %s", dlerror());
    }
    mb_buffer_free(&path);
    return library;
}

/* Fields that an older plug-in does not have are left zero. */
static void copy_sized(void *ours, size_t our_size, const void *theirs, size_t their_size) {
    memset(ours, 0, our_size);
    mb_copy_sized(ours, our_size, theirs, their_size);
}

static bool read_table(void *library, mb_plugin *plugin, mb_error *error) {
    const mb_plugin *found = dlsym(library, "minbench_plugin");
    if (!found)
        return MB_BAD_INPUT(error, "it does not define minbench_plugin");
    if (found->version != MB_PLUGIN_VERSION)
        return MB_BAD_INPUT(error,
                            "it was built for version %d of the plug-in interface, and this is "
                            "version %d; build it again with this minbench's <minbench/plugin.h>",
                            found->version, MB_PLUGIN_VERSION);
    copy_sized(plugin, sizeof *plugin, found, found->size);
    if (found->size <= offsetof(mb_plugin, max_variables))
        plugin->max_variables = OLD_MAX_VARIABLES;
    return true;
}

static const void *entry_at(const mb_plugin *plugin, kind wanted, size_t index) {
    if (wanted == SOLVER)
        return plugin->solvers ? plugin->solvers[index] : NULL;
    if (wanted == STEP)
        return plugin->steps ? plugin->steps[index] : NULL;
    return plugin->problems ? plugin->problems[index] : NULL;
}

static head head_of(const void *entry) {
    head found;
    memcpy(&found, entry, sizeof found);
    return found;
}

static const void *choose(const mb_plugin *plugin, kind wanted, const mb_outside *outside,
                          mb_error *error) {
    mb_nearest nearest = {.typed = outside->entry ? outside->entry : outside->name};
    size_t count = 0;
    for (const void *entry; (entry = entry_at(plugin, wanted, count)); count++) {
        head found = head_of(entry);
        if (found.size < sizeof found || !found.name) {
            MB_BAD_INPUT(error, "a %s of it has no size or no name", KIND_NAMES[wanted]);
            return NULL;
        }
        if (mb_same_name(found.name, nearest.typed))
            return entry;
        mb_nearest_offer(&nearest, found.name);
    }
    if (count == 1 && !outside->entry)
        return entry_at(plugin, wanted, 0);
    if (count == 0)
        MB_BAD_INPUT(error, "it has no %s", KIND_NAMES[wanted]);
    else
        mb_error_unknown(error, KIND_NAMES[wanted], &nearest);
    return NULL;
}

static bool is_complete(kind wanted, const void *entry, mb_error *error) {
    const mb_problem *problem = entry;
    if (wanted == SOLVER)
        return ((const mb_plugin_solver *)entry)->solve ||
               MB_BAD_INPUT(error, "its solver has no `solve`");
    if (wanted == STEP)
        return ((const mb_plugin_step *)entry)->step ||
               MB_BAD_INPUT(error, "its step rule has no `step`");
    return (problem->n > 0 && problem->start && problem->value) ||
           MB_BAD_INPUT(error, "its problem lacks `n`, `start` or `value`");
}

static bool open_entry(const mb_outside *outside, kind wanted, void *entry, size_t size,
                       mb_plugin *plugin, mb_owned *library, mb_error *error) {
    *library = (mb_owned){load(outside, error), unload};
    if (!library->thing)
        return false;
    const void *found =
        read_table(library->thing, plugin, error) ? choose(plugin, wanted, outside, error) : NULL;
    if (found)
        copy_sized(entry, size, found, head_of(found).size);
    if (found && is_complete(wanted, entry, error))
        return true;
    unload(library->thing);
    library->thing = NULL;
    return MB_FAIL_AT(error, "the plug-in '%s': ", outside->plugin);
}

static mb_method *limited(mb_method *method, const mb_plugin *plugin) {
    if (method)
        method->max_variables = plugin->max_variables;
    return method;
}

mb_method *mb_plugin_open_solver(const mb_outside *outside, mb_error *error) {
    mb_plugin_solver solver;
    mb_plugin plugin;
    mb_owned library;
    if (!open_entry(outside, SOLVER, &solver, sizeof solver, &plugin, &library, error))
        return NULL;
    solver.residuals |= outside->residuals > 0;
    return limited(mb_adapt_solver(outside->name, &solver, library, error), &plugin);
}

mb_method *mb_plugin_open_step(const mb_outside *outside, mb_error *error) {
    mb_plugin_step step;
    mb_plugin plugin;
    mb_owned library;
    if (!open_entry(outside, STEP, &step, sizeof step, &plugin, &library, error))
        return NULL;
    return limited(mb_adapt_step(outside->name, &step, library, error), &plugin);
}

bool mb_plugin_open_problem(const mb_outside *outside, mb_problem *problem, mb_owned *library,
                            mb_error *error) {
    mb_plugin plugin;
    return open_entry(outside, PROBLEM, problem, sizeof *problem, &plugin, library, error);
}

static void read_hook(mb_owned library, const char *name, void *hook, size_t size) {
    const void *found = dlsym(library.thing, name);
    if (found)
        memcpy(hook, found, size);
}

mb_plugin_hooks mb_plugin_hooks_of(mb_owned library) {
    mb_plugin_hooks hooks = {0};
    read_hook(library, "minbench_failure", (void *)&hooks.failure, sizeof hooks.failure);
    read_hook(library, "minbench_begin_run", (void *)&hooks.begin_run, sizeof hooks.begin_run);
    read_hook(library, "minbench_begin_verdict", (void *)&hooks.begin_verdict,
              sizeof hooks.begin_verdict);
    return hooks;
}
