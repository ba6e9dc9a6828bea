#include "verify/plot/rasteriser.h"

#include <dlfcn.h>
#include <string.h>

#include "src/base/array.h"
#include "src/base/status.h"

#ifdef __APPLE__
#define LIBRARY "libcairo.2.dylib"
#else
#define LIBRARY "libcairo.so.2"
#endif

#define SYMBOL(name) {"cairo_" #name, offsetof(sew_rasteriser, name)},

static const struct {
    const char *name;
    size_t offset;
} symbols[] = {SEW_CAIRO_FUNCTIONS(SYMBOL)};

sew_status sew_rasteriser_load(sew_rasteriser *rasteriser, sew_error *error) {
    void *library = dlopen(LIBRARY, RTLD_NOW | RTLD_LOCAL);
    for (size_t k = 0; k < SEW_COUNT_OF(symbols); k++) {
        void *function = library ? dlsym(library, symbols[k].name) : NULL;
        if (!function) {
            return SEW_FAIL(error, SEW_BAD_INPUT, "library",
                            "a PNG needs cairo (%s): install the package libcairo2, or write SVG",
                            dlerror());
        }
        memcpy((char *)rasteriser + symbols[k].offset, &function, sizeof function);
    }
    return SEW_OK;
}
