#define _GNU_SOURCE /* NOLINT: for dladdr1 */
#include "verify/suite/plugin.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <link.h>
#endif

#include "sew/series.h"
#include "src/base/status.h"

#define BAD_PLUGIN(error, ...) SEW_FAIL(error, SEW_BAD_INPUT, "plugin", __VA_ARGS__)

bool sew_plugin_path(char *path, size_t size, const char *name, const char *suite) {
    const char *colon = strrchr(name, ':');
    const char *slash = suite ? strrchr(suite, '/') : NULL;
    if (!colon || colon == name || !colon[1]) {
        return false;
    }
    int directory = slash ? (int)(slash + 1 - suite) : 2;
    return snprintf(path, size, "%.*s%.*s", name[0] == '/' ? 0 : directory, slash ? suite : "./",
                    (int)(colon - name), name) < (int)size;
}

/* Calling data would crash. Only glibc can tell it from a function. */
static bool is_data(void *address) {
#ifdef __GLIBC__
    Dl_info place;
    const ElfW(Sym) *entry = NULL;
    return dladdr1(address, &place, (void **)&entry, RTLD_DL_SYMENT) && entry &&
           ELF64_ST_TYPE(entry->st_info) == STT_OBJECT;
#else
    (void)address;
    return false;
#endif
}

static sew_status find_callback(sew_callback *callback, void *library, const char *name,
                                sew_error *error) {
    const char *symbol = strrchr(name, ':') + 1;
    char twin[256];
    snprintf(twin, sizeof twin, "%s_callback", symbol);
    const sew_callback *declared = dlsym(library, twin);
    if (declared) {
        *callback = *declared;
    }
    if (callback->value || callback->scaled) {
        return SEW_OK;
    }
    void *address = dlsym(library, symbol);
    if (!address) {
        return BAD_PLUGIN(error, "the plugin %s exports neither %s nor %s", name, symbol, twin);
    }
    if (is_data(address)) {
        return BAD_PLUGIN(error,
                          "%s is data, not a function; for a sew_callback named f_callback, "
                          "give the symbol f",
                          symbol);
    }
    memcpy(&callback->value, &address, sizeof address);
    return SEW_OK;
}

/* The nearest doubles to a constant formula. */
static sew_status read_place(sew_complex *place, const char *text, sew_error *error) {
    sew_problem *identity = NULL;
    acb_t value;
    acb_init(value);
    sew_status status = sew_problem_from_formula(&identity, "z", text, NULL, 0, error);
    if (status == SEW_OK) {
        status = sew_series(value, identity, 1, NULL, error, 128);
    }
    *place = (sew_complex){arf_get_d(arb_midref(acb_realref(value)), ARF_RND_NEAR),
                           arf_get_d(arb_midref(acb_imagref(value)), ARF_RND_NEAR)};
    acb_clear(value);
    sew_problem_free(identity);
    return status == SEW_OK
               ? SEW_OK
               : BAD_PLUGIN(error, "a pole or cut of the plugin is no number: %s", error->message);
}

static sew_status read_cut(sew_cut *cut, const char *text, bool ray, sew_error *error) {
    const char *colon = strchr(text, ':');
    if (!colon) {
        return BAD_PLUGIN(error, "a cut or ray needs two points A:B, as in 1:2, not '%.60s'", text);
    }
    char *start = strndup(text, (size_t)(colon - text));
    sew_status status = start ? read_place(&cut->from, start, error) : sew_out_of_memory(error);
    free(start);
    cut->ray = ray;
    return status == SEW_OK ? read_place(&cut->to, colon + 1, error) : status;
}

/* `poles` and `cuts` have room for those of the callback and of the request. */
static sew_status add_declarations(sew_callback *callback, sew_complex *poles, sew_cut *cuts,
                                   const sew_plugin_request *request, sew_error *error) {
    for (size_t i = 0; i < callback->pole_count; i++) {
        poles[i] = callback->poles[i];
    }
    for (size_t i = 0; i < callback->cut_count; i++) {
        cuts[i] = callback->cuts[i];
    }
    callback->poles = poles;
    callback->cuts = cuts;
    sew_status status = SEW_OK;
    for (size_t i = 0; status == SEW_OK && i < request->poles.count; i++) {
        status = read_place(&poles[callback->pole_count++], request->poles.items[i], error);
    }
    for (size_t i = 0; status == SEW_OK && i < request->cuts.count; i++) {
        status = read_cut(&cuts[callback->cut_count++], request->cuts.items[i], false, error);
    }
    for (size_t i = 0; status == SEW_OK && i < request->rays.count; i++) {
        status = read_cut(&cuts[callback->cut_count++], request->rays.items[i], true, error);
    }
    if (request->reach > 0) {
        callback->reach = request->reach;
    }
    if (request->relative_error > 0) {
        callback->relative_error = request->relative_error;
    }
    return status;
}

static sew_status make_problem(sew_plugin *plugin, sew_callback callback,
                               const sew_plugin_request *request, const char *at,
                               sew_error *error) {
    if ((callback.pole_count && !callback.poles) || (callback.cut_count && !callback.cuts)) {
        return BAD_PLUGIN(error, "the plugin counts poles or cuts, but their array is NULL");
    }
    sew_complex *poles = calloc(callback.pole_count + request->poles.count + 1, sizeof *poles);
    sew_cut *cuts =
        calloc(callback.cut_count + request->cuts.count + request->rays.count + 1, sizeof *cuts);
    sew_status status = poles && cuts ? add_declarations(&callback, poles, cuts, request, error)
                                      : sew_out_of_memory(error);
    if (status == SEW_OK) {
        plugin->declares = callback.pole_count || callback.cut_count || callback.reach > 0;
        status = sew_problem_from_callback(&plugin->problem, &callback, at, error);
    }
    free(poles);
    free(cuts);
    return status;
}

sew_status sew_plugin_open(sew_plugin *plugin, const sew_plugin_request *request, const char *at,
                           const char *suite, sew_error *error) {
    char path[PATH_MAX];
    *plugin = (sew_plugin){0};
    if (!sew_plugin_path(path, sizeof path, request->name, suite)) {
        return BAD_PLUGIN(error, "a plugin is named as LIB.so:SYMBOL, not '%.200s'", request->name);
    }
    plugin->library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!plugin->library) {
        return BAD_PLUGIN(error, "cannot load the plugin: %s", dlerror());
    }
    sew_callback callback = {0};
    sew_status status = find_callback(&callback, plugin->library, request->name, error);
    return status == SEW_OK ? make_problem(plugin, callback, request, at, error) : status;
}

void sew_plugin_close(sew_plugin *plugin) {
    sew_problem_free(plugin->problem);
    if (plugin->library) {
        dlclose(plugin->library);
    }
    *plugin = (sew_plugin){0};
}
