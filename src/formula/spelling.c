#include "src/formula/spelling.h"

#include <string.h>

#include "src/base/distance.h"

/* Lower case, without underscores. */
static void fold(char out[SEW_NAME_SIZE], const char *name, size_t length) {
    size_t used = 0;
    for (size_t k = 0; k < length && used + 1 < SEW_NAME_SIZE; k++) {
        if (name[k] != '_' || k + 1 == length) {
            out[used++] = (char)(name[k] >= 'A' && name[k] <= 'Z' ? name[k] - 'A' + 'a' : name[k]);
        }
    }
    out[used] = '\0';
}

/* Moves to the next word of a list, and returns its length. */
static size_t next_word(const char **list, size_t previous) {
    *list += previous;
    *list += strspn(*list, ", ");
    return strcspn(*list, ", ");
}

bool sew_is_among(const char *name, const char *list) {
    for (size_t length = 0; (length = next_word(&list, length)) > 0;) {
        if (strncmp(name, list, length) == 0 && !name[length]) {
            return true;
        }
    }
    return false;
}

bool sew_is_loosely_among(const char *name, const char *list) {
    char folded[SEW_NAME_SIZE];
    fold(folded, name, strlen(name));
    for (size_t length = 0; (length = next_word(&list, length)) > 0;) {
        char word[SEW_NAME_SIZE];
        fold(word, list, length);
        if (strcmp(word, folded) == 0) {
            return true;
        }
    }
    return false;
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t sew_distance_to_list(const char *name, const char *list) {
    char folded[SEW_NAME_SIZE];
    fold(folded, name, strlen(name));
    size_t least = SEW_NAME_SIZE;
    for (size_t length = 0; (length = next_word(&list, length)) > 0;) {
        char word[SEW_NAME_SIZE];
        fold(word, list, length);
        least = smaller(least, sew_edit_distance(folded, word));
    }
    return least;
}
