#include "src/formula/source.h"

#include <stdio.h>
#include <string.h>

enum { WINDOW = 72, WINDOW_LEAD = 40, MAX_CHARACTER = 4 };

static bool is_continuation(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

int sew_utf8_length(const char *text) {
    unsigned char lead = (unsigned char)text[0];
    if (lead < 0x80) {
        return 1;
    }
    if (lead < 0xC2 || lead > 0xF4) {
        return 0;
    }
    int length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    for (int k = 1; k < length; k++) {
        if (!is_continuation(text[k])) {
            return 0;
        }
    }
    unsigned char second = (unsigned char)text[1];
    bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
    bool no_character = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
    return overlong || no_character ? 0 : length;
}

static size_t step(const char *text) {
    int length = sew_utf8_length(text);
    return length ? (size_t)length : 1;
}

/* Never writes more bytes than it reads. */
static char *copy_printable(char *out, const char *from, const char *to) {
    while (from < to) {
        int length = sew_utf8_length(from);
        if (length == 0 || length > to - from) {
            *out++ = '?';
            from++;
        } else if ((unsigned char)*from < ' ' || *from == 0x7F) {
            *out++ = ' ';
            from++;
        } else {
            memcpy(out, from, (size_t)length);
            out += length;
            from += length;
        }
    }
    *out = '\0';
    return out;
}

const char *sew_excerpt(char *out, size_t size, const char *text, size_t length) {
    static const char gap[] = "...";
    if (length < size) {
        copy_printable(out, text, text + length);
    } else if (size <= sizeof gap) {
        snprintf(out, size, "%s", gap);
    } else {
        size_t room = size - sizeof gap, head = room - room / 3, tail = length - room / 3;
        while (head > 0 && is_continuation(text[head])) {
            head--;
        }
        while (tail < length && is_continuation(text[tail])) {
            tail++;
        }
        char *next = stpcpy(copy_printable(out, text, text + head), gap);
        copy_printable(next, text + tail, text + length);
    }
    return out;
}

static int count_characters(const char *from, const char *to) {
    int count = 0;
    for (; from < to; from += step(from)) {
        count++;
    }
    return count;
}

static const char *skip_characters(const char *text, int count) {
    for (; count > 0 && *text; count--) {
        text += step(text);
    }
    return text;
}

void sew_point_at(sew_error *error, const char *label, const char *text, sew_span span) {
    if (!error) {
        return;
    }
    int column = count_characters(text, text + span.start);
    bool fits = !*skip_characters(text, WINDOW);
    int hidden = fits || column < WINDOW_LEAD ? 0 : column - WINDOW_LEAD;
    const char *from = skip_characters(text, hidden), *to = skip_characters(from, WINDOW);
    char line[WINDOW * MAX_CHARACTER + 1], marks[WINDOW + 1] = "^";
    copy_printable(line, from, to);
    int width = count_characters(text + span.start, text + span.end < to ? text + span.end : to);
    if (width > 1) {
        memset(marks + 1, '~', (size_t)width - 1);
    }
    const char *lead = hidden ? "..." : "";
    size_t used = strlen(error->message);
    snprintf(error->message + used, sizeof error->message - used,
             " (column %d of %s)\n  %s%s%s\n  %*s%s", column + 1, label, lead, line,
             *to ? "..." : "", column - hidden + (int)strlen(lead), "", marks);
}
