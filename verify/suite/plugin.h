/* A user's own function, loaded from a shared library. */
#ifndef SEW_SUITE_PLUGIN_H
#define SEW_SUITE_PLUGIN_H

#include "verify/cli/arguments.h"

typedef struct {
    void *library;
    sew_problem *problem;
    bool declares; /* a pole, a cut or a reach */
} sew_plugin;

/* The path of the library in "LIB.so:SYMBOL". A relative one starts from the directory of the file
 * `suite`, or from the working directory if that is NULL. False if the name is malformed. */
bool sew_plugin_path(char *path, size_t size, const char *name, const char *suite);

/* SYMBOL is the function. If the library exports a sew_callback named SYMBOL_callback, that gives
 * the data, poles, cuts and errors, and may give the function too; the request adds to it.
 * Close the plugin after a failure too. */
sew_status sew_plugin_open(sew_plugin *plugin, const sew_plugin_request *request, const char *at,
                           const char *suite, sew_error *error);
void sew_plugin_close(sew_plugin *plugin);

#endif
