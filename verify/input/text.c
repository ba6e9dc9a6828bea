#include "verify/input/text.h"

#include <errno.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "src/base/array.h"
#include "src/base/status.h"
#include "src/formula/source.h"

enum { CHUNK = 1 << 16, SAMPLE = 4096, MAX_GROWTH = 3, ESCAPE = 0x1B };

const char *sew_input_name(const char *path) {
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

void sew_input_error(sew_error *error, const char *path, long line, const char *format, ...) {
    char cause[sizeof error->message], name[200], place[32] = "";
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line > 0) {
        snprintf(place, sizeof place, ", line %ld", line);
    }
    path = sew_input_name(path);
    sew_error_set(error, SEW_BAD_INPUT, "file", "%s%s: %s",
                  sew_excerpt(name, sizeof name, path, strlen(path)), place, cause);
}

static bool begins(const char *bytes, size_t length, const char *mark, size_t size) {
    return length >= size && memcmp(bytes, mark, size) == 0;
}

/* The name of an encoding with units of several bytes, or NULL. Without a byte-order mark, UTF-16
 * shows by the zero that goes with each ASCII character. */
static const char *wide_encoding(const char *bytes, size_t length) {
    static const struct {
        const char *mark, *name;
        size_t size;
    } marks[] = {{"\xFF\xFE\0\0", "UTF-32LE", 4},
                 {"\0\0\xFE\xFF", "UTF-32BE", 4},
                 {"\xFF\xFE", "UTF-16LE", 2},
                 {"\xFE\xFF", "UTF-16BE", 2}};
    for (size_t k = 0; k < SEW_COUNT_OF(marks); k++) {
        if (begins(bytes, length, marks[k].mark, marks[k].size)) {
            return marks[k].name;
        }
    }
    size_t zeros[2] = {0, 0}, sample = length < SAMPLE ? length : SAMPLE;
    for (size_t k = 0; k < sample; k++) {
        zeros[k % 2] += bytes[k] == 0;
    }
    if (zeros[0] + zeros[1] < 2 || (zeros[0] + zeros[1]) * 3 < sample || (zeros[0] && zeros[1])) {
        return NULL;
    }
    return zeros[0] ? "UTF-16BE" : "UTF-16LE";
}

static bool is_control(char byte) {
    return ((unsigned char)byte < ' ' && !(byte >= '\t' && byte <= '\r') && byte != ESCAPE) ||
           byte == 0x7F;
}

/* What a file is if it is no text, or NULL. A text may have a stray control character or two. */
static const char *binary_kind(const char *bytes, size_t length) {
    if (begins(bytes, length, "PK\3\4", 4) || begins(bytes, length, "\xD0\xCF\x11\xE0", 4)) {
        return "a workbook or an archive; save the sheet as CSV";
    }
    if (begins(bytes, length, "\x1F\x8B", 2)) {
        return "a compressed file; pipe it through zcat, and give - as the file";
    }
    if (begins(bytes, length, "%PDF-", strlen("%PDF-"))) {
        return "a PDF; copy its table into a text file";
    }
    size_t controls = 0, sample = length < SAMPLE ? length : SAMPLE;
    for (size_t k = 0; k < sample; k++) {
        controls += is_control(bytes[k]);
    }
    return controls > 1 + sample / 25 ? "a binary file, not text" : NULL;
}

/* Appends to `*out`, which has room. Returns false if the bytes are not in that encoding. */
static bool convert(char **out, iconv_t converter, const char *bytes, size_t length) {
    char *in = (char *)bytes;
    size_t room = MAX_GROWTH * length;
    return iconv(converter, &in, &length, out, &room) != (size_t)-1;
}

/* Each byte that is no part of a UTF-8 character is read by itself, which also mends a UTF-8 file
 * that was edited once in a code page. */
static void convert_strays(char **out, iconv_t converter, const char *bytes, size_t length) {
    for (size_t k = 0; k < length;) {
        char character[5] = {bytes[k]};
        if ((unsigned char)bytes[k] >= 0x80) {
            memcpy(character, bytes + k, length - k < 4 ? length - k : 4);
        }
        size_t size = (size_t)sew_utf8_length(character);
        memcpy(*out, character, size);
        *out += size;
        if (size == 0 && !convert(out, converter, character, 1)) {
            *(*out)++ = '?';
        }
        k += size ? size : 1;
    }
}

/* The ASCII for a character of two or three bytes: 0 to drop it, and -1 to keep it. */
static int plain_form(const unsigned char *c, int size) {
    unsigned code = size == 2 ? (c[0] & 0x1FU) << 6 | (c[1] & 0x3FU)
                              : (c[0] & 0xFU) << 12 | (c[1] & 0x3FU) << 6 | (c[2] & 0x3FU);
    if (code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000) {
        return ' ';
    }
    if (code == 0x2212 || (code >= 0x2010 && code <= 0x2013)) {
        return '-';
    }
    if (code >= 0xFF01 && code <= 0xFF5E) {
        return (int)(code - 0xFF01 + '!');
    }
    return code == 0xFEFF || (code >= 0x200B && code <= 0x200F) ? 0 : -1;
}

/* The length of a terminal's colour code, or 0. */
static size_t colour_code(const char *text) {
    if (text[0] != ESCAPE || text[1] != '[') {
        return 0;
    }
    size_t length = 2 + strspn(text + 2, "0123456789;");
    return text[length] == 'm' || text[length] == 'K' ? length + 1 : 0;
}

static void normalise(char *text, const char *end) {
    char *out = text;
    for (const char *in = text; in < end;) {
        int size = sew_utf8_length(in);
        int plain = size == 2 || size == 3 ? plain_form((const unsigned char *)in, size) : -1;
        if (colour_code(in)) {
            in += colour_code(in);
            continue;
        }
        if (*in == '\r') {
            plain = in[1] == '\n' || (in[1] == '\r' && in[2] == '\n') ? 0 : '\n';
        } else if (*in == 0x7F || ((unsigned char)*in < ' ' && *in != '\t' && *in != '\n')) {
            plain = ' ';
        }
        if (plain < 0) {
            memmove(out, in, (size_t)size);
            out += size;
        } else if (plain > 0) {
            *out++ = (char)plain;
        }
        in += size ? size : 1;
    }
    *out = '\0';
}

/* Returns what is wrong with the bytes, or NULL. `out` has room for MAX_GROWTH times as many. */
static const char *decode(char *out, const char *bytes, size_t length) {
    const char *wide = wide_encoding(bytes, length);
    const char *fault = wide ? NULL : binary_kind(bytes, length);
    if (fault) {
        return fault;
    }
    iconv_t converter = iconv_open("UTF-8", wide ? wide : "CP1252");
    if ((intptr_t)converter == -1) {
        return "in an encoding that this system's iconv does not have";
    }
    char *end = out;
    if (!wide) {
        convert_strays(&end, converter, bytes, length);
    } else if (convert(&end, converter, bytes, length)) {
        fault = binary_kind(out, (size_t)(end - out));
    } else {
        fault = "a binary file, or UTF-16 that is damaged or cut short";
    }
    iconv_close(converter);
    *end = '\0';
    normalise(out, end);
    return fault;
}

sew_status sew_decode_text(char **text, const char *bytes, size_t length, const char *path,
                           sew_error *error) {
    *text = malloc(MAX_GROWTH * length + 1);
    if (!*text) {
        return sew_out_of_memory(error);
    }
    const char *fault = decode(*text, bytes, length);
    if (fault) {
        free(*text);
        *text = NULL;
        return SEW_BAD_FILE(error, path, 0, "this is %s", fault);
    }
    return SEW_OK;
}

static sew_status read_bytes(char **bytes, size_t *length, FILE *file, const char *path,
                             sew_error *error) {
    struct stat facts;
    bool too_long = fstat(fileno(file), &facts) == 0 && facts.st_size > (off_t)SEW_MAX_FILE_BYTES;
    size_t capacity = 0;
    for (size_t got = CHUNK; got == CHUNK && !too_long;) {
        if (!SEW_RESERVE(*bytes, capacity, *length + CHUNK)) {
            return sew_out_of_memory(error);
        }
        got = fread(*bytes + *length, 1, CHUNK, file);
        *length += got;
        too_long = *length > SEW_MAX_FILE_BYTES;
        if (*length == CHUNK && !wide_encoding(*bytes, CHUNK) && binary_kind(*bytes, CHUNK)) {
            break; /* enough to refuse it */
        }
    }
    if (too_long) {
        return SEW_BAD_FILE(error, path, 0, "the file is larger than the limit of %zu MiB",
                            SEW_MAX_FILE_BYTES >> 20);
    }
    return ferror(file) ? SEW_BAD_FILE(error, path, 0, "cannot be read: %s", strerror(errno))
                        : SEW_OK;
}

sew_status sew_read_text(char **text, const char *path, sew_error *error) {
    *text = NULL;
    bool piped = strcmp(path, "-") == 0;
    FILE *file = piped ? stdin : fopen(path, "rb");
    if (!file) {
        return SEW_BAD_FILE(error, path, 0, "cannot be read: %s", strerror(errno));
    }
    char *bytes = NULL;
    size_t length = 0;
    sew_status status = read_bytes(&bytes, &length, file, path, error);
    if (!piped) {
        fclose(file);
    }
    if (status == SEW_OK) {
        status = sew_decode_text(text, bytes, length, path, error);
    }
    free(bytes);
    return status;
}

bool sew_text_is_json(const char *text) {
    text += strspn(text, " \t\n");
    return *text == '{' && text[1 + strspn(text + 1, " \t\n")] == '"';
}

sew_status sew_parse_json(json_t **document, const char *text, const char *path, sew_error *error) {
    json_error_t fault;
    *document = json_loads(text, JSON_REJECT_DUPLICATES, &fault);
    return *document ? SEW_OK
                     : SEW_BAD_FILE(error, path, fault.line, "invalid JSON: %s", fault.text);
}
