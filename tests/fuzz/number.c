/* libFuzzer harness: the number parser, held against strtod wherever that reads the text too. */
#include <math.h>
#include <string.h>

#include "tests/fuzz/fuzz.h"
#include "verify/input/number.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = strndup((const char *)data, size), *end = NULL;
    sew_number x;
    sew_number_init(&x);
    long whole = 0;
    if (sew_number_parse(&x, text, SEW_DECIMAL_COMMA)) {
        sew_number_to_long(&whole, &x);
        require(fmpq_is_canonical(&x.re.mantissa) && fmpq_is_canonical(&x.im.mantissa));
    }
    bool read = sew_number_parse(&x, text, SEW_DECIMAL_POINT);
    double expected = strtod(text, &end);
    if (end > text && !*end && isnormal(expected) && !strpbrk(text, "\n\v\f\r")) {
        require(read && !x.im.written && sew_real_to_double(&x.re) == expected);
    }
    sew_number_clear(&x);
    free(text);
    return 0;
}
