/* Finding the plug-ins of peers/ by their solvers' names. */
#include "harness/outside/outside.h"

#include "minimize/solver.h"
#include "text/array.h"
#include "text/names.h"
#include "text/number.h"
#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* From the command's folder to the installed peers. */
#ifndef MB_PEERS_RELATIVE
#define MB_PEERS_RELATIVE "../lib/minbench"
#endif

/* Listed here as well, so that a peer that was not built can say what it lacks. */
static const struct family {
    const char *file, *package;
    const char *names[7];
} FAMILIES[] = {
    {"nlopt.so",
     "libnlopt-dev",
     {"nlopt-neldermead", "nlopt-sbplx", "nlopt-praxis", "nlopt-newuoa", "nlopt-bobyqa",
      "nlopt-lbfgs"}},
    {"gsl.so", "libgsl-dev", {"gsl-nmsimplex2", "gsl-bfgs2", "gsl-conjugate-pr"}},
    {"cminpack.so", "libcminpack-dev", {"minpack-lm"}},
    {"lbfgsb.so", "liblbfgsb-dev", {"lbfgsb"}},
};

/* Also respells the name as the peer has it. */
static const struct family *family_of(const char **name) {
    for (size_t i = 0; i < MB_COUNT(FAMILIES); i++) {
        for (const char *const *known = FAMILIES[i].names; *known; known++) {
            if (mb_same_name(*name, *known)) {
                *name = *known;
                return &FAMILIES[i];
            }
        }
    }
    return NULL;
}

/* The file that holds this code: the command, or the Python package's library. */
static const char *own_file(void) {
    Dl_info info;
    struct link_map *map = NULL;
    bool library = dladdr1(FAMILIES, &info, (void **)&map, RTLD_DL_LINKMAP) && map->l_name[0];
    return library ? map->l_name : "/proc/self/exe";
}

static bool locate(const struct family *family, char path[PATH_MAX]) {
    static const char *const places[] = {"peers", MB_PEERS_RELATIVE};
    char command[PATH_MAX] = "";
    char *slash = realpath(own_file(), command) ? strrchr(command, '/') : NULL;
    if (!slash)
        return false;
    *slash = '\0';
    for (size_t i = 0; i < MB_COUNT(places); i++)
        if (mb_format(path, PATH_MAX, "%s/%s/%s", command, places[i], family->file) &&
            access(path, R_OK) == 0)
            return true;
    return false;
}

bool mb_is_peer(const char *name) {
    return family_of(&name);
}

bool mb_peers_list(mb_list *names, mb_error *error) {
    char path[PATH_MAX];
    for (size_t i = 0; i < MB_COUNT(FAMILIES); i++) {
        bool built = locate(&FAMILIES[i], path);
        for (const char *const *name = FAMILIES[i].names; built && *name; name++)
            if (!mb_list_add(names, *name, error))
                return false;
    }
    return true;
}

mb_method *mb_peer_open(const char *name, mb_error *error) {
    char path[PATH_MAX];
    const struct family *family = family_of(&name);
    if (!family)
        MB_BAD_INPUT(error, "'%.200s' is no solver of another library", name);
    else if (!locate(family, path))
        MB_FAIL(error, MB_ERR_UNSUPPORTED,
                "%s is not in this build: install %s and build minbench from its source", name,
                family->package);
    else
        return mb_outside_solver(&(mb_outside){.name = name, .plugin = path, .entry = name}, error);
    return NULL;
}

const mb_method *mb_open_solver(const char *name, mb_method **peer, mb_error *error) {
    if (mb_is_peer(name)) {
        *peer = mb_peer_open(name, error);
        return *peer;
    }
    const mb_method *method = mb_find_solver(name, NULL);
    if (method)
        return method;
    mb_nearest nearest = {.typed = name};
    mb_list peers = {0};
    for (size_t i = 0; (method = mb_method_at(i)); i++)
        if (mb_is_solver(method))
            mb_nearest_offer(&nearest, method->name);
    for (size_t i = 0, count = mb_peers_list(&peers, NULL) ? peers.count : 0; i < count; i++)
        mb_nearest_offer(&nearest, peers.items[i]);
    mb_list_free(&peers);
    mb_error_unknown(error, "solver", &nearest);
    return NULL;
}
