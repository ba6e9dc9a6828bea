/* The one place where a user's file becomes text. */
#ifndef SEW_INPUT_TEXT_H
#define SEW_INPUT_TEXT_H

#include <jansson.h>

#include "sew.h"

#define SEW_MAX_FILE_BYTES ((size_t)256 << 20)

/* Reads a file, or standard input for "-", in UTF-8, UTF-16, UTF-32 or Windows-1252 (Latin-1).
 * `*text`, which the caller frees, is valid UTF-8 with '\n' for every line end and no other control
 * character than tab. Typographic spaces and dashes and full-width forms have become ASCII. A
 * binary file is refused. */
sew_status sew_read_text(char **text, const char *path, sew_error *error);

/* The same for bytes in memory; `path` is for messages. */
sew_status sew_decode_text(char **text, const char *bytes, size_t length, const char *path,
                           sew_error *error);

/* Whether the text begins as a JSON object does. */
bool sew_text_is_json(const char *text);
sew_status sew_parse_json(json_t **document, const char *text, const char *path, sew_error *error);

/* What messages call a file. */
const char *sew_input_name(const char *path);

/* Sets "PATH, line N: ..." as a SEW_BAD_INPUT. A line of 0 is left out. */
void sew_input_error(sew_error *error, const char *path, long line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#define SEW_BAD_FILE(...) (sew_input_error(__VA_ARGS__), SEW_BAD_INPUT)

#endif
