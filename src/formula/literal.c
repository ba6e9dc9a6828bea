#include "src/formula/literal.h"

#include <stdlib.h>
#include <string.h>

static bool is_digit(char c, bool hexadecimal) {
    return (c >= '0' && c <= '9') ||
           (hexadecimal && ((c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')));
}

/* Moves past a run of digits, and counts them. */
static int skip_digits(const char **text, bool hexadecimal) {
    int count = 0;
    for (; is_digit(**text, hexadecimal); count++) {
        ++*text;
        *text += **text == '_' && is_digit((*text)[1], hexadecimal);
    }
    return count;
}

/* Returns the end of the exponent at `text`, which is `text` if there is none. */
static const char *scan_exponent(int64_t *exponent, const char *text, bool hexadecimal) {
    const char *next = text;
    if (*next && strchr(hexadecimal ? "pP" : "eEdD", *next)) {
        next++;
    } else if (!hexadecimal && next[0] == '*' && next[1] == '^') {
        next += 2;
    } else {
        return text;
    }
    bool unicode_minus = strncmp(next, "−", strlen("−")) == 0;
    bool negative = unicode_minus || *next == '-';
    next += unicode_minus ? strlen("−") : (size_t)(*next == '-' || *next == '+');
    if (!is_digit(*next, false)) {
        return text;
    }
    int64_t size = 0;
    for (; is_digit(*next, false); next++) {
        size = size < SEW_LITERAL_MAX_EXPONENT / 10 ? 10 * size + (*next - '0')
                                                    : SEW_LITERAL_MAX_EXPONENT;
    }
    *exponent += negative ? -size : size;
    return next;
}

int sew_scan_literal(sew_literal *literal, const char *text) {
    bool hexadecimal = text[0] == '0' && (text[1] == 'x' || text[1] == 'X') &&
                       (is_digit(text[2], true) || (text[2] == '.' && is_digit(text[3], true)));
    const char *digits = hexadecimal ? text + 2 : text, *next = digits;
    int before = skip_digits(&next, hexadecimal), after = 0;
    bool point = *next == '.' && next[1] != '^'; /* MATLAB's 2.^z */
    if (point) {
        next++;
        after = skip_digits(&next, hexadecimal);
    }
    if (before + after == 0) {
        return 0;
    }
    *literal = (sew_literal){digits, (int)(next - digits), hexadecimal, false,
                             -(int64_t)after * (hexadecimal ? 4 : 1)};
    if (*next == '`') { /* Mathematica's mark of precision */
        next += strspn(next, "`");
        next += strspn(next, "0123456789.");
    }
    const char *end = scan_exponent(&literal->exponent, next, hexadecimal);
    literal->whole = !point && end == next;
    return (int)(end - text);
}

bool sew_literal_digits(mpz_t digits, const sew_literal *literal) {
    char *plain = malloc((size_t)literal->length + 1), *next = plain;
    if (!plain) {
        return false;
    }
    for (int k = 0; k < literal->length; k++) {
        if (is_digit(literal->digits[k], literal->hexadecimal)) {
            *next++ = literal->digits[k];
        }
    }
    *next = '\0';
    mpz_set_str(digits, plain, literal->hexadecimal ? 16 : 10);
    free(plain);
    return true;
}
