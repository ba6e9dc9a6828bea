#include "verify/plot/markup.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static bool is_allowed(uint32_t code) {
    return code == '\t' || code == '\n' || code == '\r' || (code >= 0x20 && code < 0xD800) ||
           (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code < 0x110000);
}

size_t sew_markup_character(const char *text) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] < 0x80) {
        return is_allowed(bytes[0]);
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return 0;
    }
    size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t k = 1; k < length; k++) {
        if ((bytes[k] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (bytes[k] & 0x3FU);
    }
    return code >= least[length] && is_allowed(code) ? length : 0;
}

void sew_write_markup(FILE *out, const char *text) {
    static const char special[] = "<>&\"'";
    static const char *const entities[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;"};
    while (*text) {
        size_t length = sew_markup_character(text);
        const char *found = strchr(special, *text);
        if (found) {
            fputs(entities[found - special], out);
        } else if (length) {
            fwrite(text, 1, length, out);
        } else {
            fputs("\uFFFD", out);
        }
        text += length ? length : 1;
    }
}
