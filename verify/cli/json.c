#include "verify/cli/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The bytes of the character at `text`, or 0 if there is none. Jansson is the judge. */
static size_t character_length(const char *text) {
    for (size_t length = 1; length <= 4 && text[length - 1]; length++) {
        json_t *character = json_stringn(text, length);
        if (character) {
            json_decref(character);
            return length;
        }
    }
    return 0;
}

json_t *sew_json_text(const char *text) {
    if (!text || !*text) {
        return json_null();
    }
    json_t *string = json_string(text);
    char *mended = string ? NULL : strdup(text);
    if (!mended) {
        return string;
    }
    for (char *place = mended; *place;) {
        size_t length = character_length(place);
        if (!length) {
            *place = '?';
        }
        place += length;
    }
    string = json_string(mended);
    free(mended);
    return string;
}

json_t *sew_json_number(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *sew_json_error(const sew_error *error) {
    return json_pack("{sososi}", "kind", sew_json_text(error->kind), "message",
                     sew_json_text(error->message), "status", (int)error->status);
}

const char *sew_text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

double sew_number_of(const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

/* Jansson has one precision for all reals: 15.9 would get 17 digits, or a vertex too few. */
static void print_real(FILE *out, double value) {
    char text[32];
    int digits = 15;
    do {
        snprintf(text, sizeof text, "%.*g", digits, value);
    } while (digits++ < 17 && strtod(text, NULL) != value);
    fprintf(out, "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
}

static void print_value(FILE *out, const json_t *value, int depth, int level);

static void print_separator(FILE *out, bool first, int depth, int level) {
    if (level < depth) {
        fprintf(out, "%s\n%*s", first ? "" : ",", level + 1, "");
    } else if (!first) {
        fputs(", ", out);
    }
}

static void print_object(FILE *out, const json_t *object, int depth, int level) {
    const char *key = NULL;
    json_t *member = NULL;
    bool first = true;
    fputc('{', out);
    json_object_foreach((json_t *)object, key, member) {
        json_t *name = json_string(key);
        print_separator(out, first, depth, level);
        print_value(out, name, 0, 0);
        fputs(": ", out);
        print_value(out, member, depth, level + 1);
        json_decref(name);
        first = false;
    }
    fputs(level < depth ? "\n}" : "}", out);
}

/* The objects of a list at the last broken level get a line each too: they are its rows. */
static void print_array(FILE *out, const json_t *array, int depth, int level) {
    if (level > 0 && level == depth && json_is_object(json_array_get(array, 0))) {
        depth = level + 1;
    }
    fputc('[', out);
    for (size_t i = 0; i < json_array_size(array); i++) {
        print_separator(out, i == 0, depth, level);
        print_value(out, json_array_get(array, i), 0, level + 1);
    }
    fputc(']', out);
}

static void print_value(FILE *out, const json_t *value, int depth, int level) {
    if (json_is_object(value)) {
        print_object(out, value, depth, level);
    } else if (json_is_array(value)) {
        print_array(out, value, depth, level);
    } else if (json_is_real(value)) {
        print_real(out, json_real_value(value));
    } else {
        json_dumpf(value, out, JSON_ENCODE_ANY);
    }
}

void sew_json_print(FILE *out, const json_t *value, bool broken) {
    print_value(out, value, broken, 0);
}
