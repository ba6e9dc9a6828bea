/* Small steps between C and Jansson. The readers take NULL, and a value of the wrong type. */
#ifndef SEW_CLI_JSON_H
#define SEW_CLI_JSON_H

#include <jansson.h>

#include "sew.h"

/* A string in which each byte that is not UTF-8 has become '?'. NULL and "" give null. */
json_t *sew_json_text(const char *text);

/* A number, or null if it is not finite. */
json_t *sew_json_number(double value);

/* {"kind", "message", "status"} */
json_t *sew_json_error(const sew_error *error);

/* A member's text, or "". */
const char *sew_text_of(const json_t *object, const char *key);

/* A member's number, or NaN. */
double sew_number_of(const json_t *object, const char *key);

/* Writes a value with a space after each comma and colon, and each real in the fewest digits that
 * read back the same. It takes one line, unless `broken`: then each member of the outer object has
 * a line, and so has each object in a list that is such a member. */
void sew_json_print(FILE *out, const json_t *value, bool broken);

#endif
