/* Decoding, splitting, numbers and contour files. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "verify/input/contour_file.h"
#include "verify/input/delimited.h"
#include "verify/input/number.h"
#include "verify/input/text.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void encodings(void) {
    static const struct {
        const char *bytes;
        size_t length;
        const char *text;
    } cases[] = {
        {BYTES("\xEF\xBB\xBFn\r\n1\r2\r\r\n3"), "n\n1\n2\n3"},
        {BYTES("\xFF\xFEn\0\xE9\0\r\0\n\0"), "né\n"},
        {BYTES("\xFE\xFF\0n\x22\x12"), "n-"},
        {BYTES("n\0,\0x\0"), "n,x"},
        {BYTES("\0n\0,\0x"), "n,x"},
        {BYTES("\xFF\xFE\0\0n\0\0\0"), "n"},
        {BYTES("degr\xE9 \x80\x81 π"), "degré €? π"},
        {BYTES("１２\xC2\xA0−x\xE2\x80\x8B"), "12 -x"},
        {BYTES("\x1B[1;31mred\x1B[0m\0."), "red ."},
        {BYTES(""), ""},
        {BYTES("PK\3\4....."), NULL},
        {BYTES("\x1F\x8B....."), NULL},
        {BYTES("%PDF-1.4"), NULL},
        {BYTES("\x7F"
               "ELF\2\1\1"),
         NULL},
        {BYTES("\xFF\xFEn\0x"), NULL},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        char *text = NULL;
        sew_status status = sew_decode_text(&text, cases[k].bytes, cases[k].length, "f", NULL);
        CHECK(cases[k].text ? text && strcmp(text, cases[k].text) == 0 : status == SEW_BAD_INPUT,
              "case %zu gives '%s'", k, text ? text : "nothing");
        free(text);
    }
}

/* As "1:a|b 3:c?", where ? marks an open quotation mark. */
static void describe_rows(char *out, size_t size, const sew_delimited *file) {
    FILE *stream = fmemopen(out, size, "w");
    for (size_t k = 0; stream && k < file->count; k++) {
        const sew_row *row = &file->rows[k];
        fprintf(stream, "%s%ld:", k ? " " : "", row->line);
        for (size_t j = 0; j < row->count; j++) {
            fprintf(stream, "%s%s", j ? "|" : "", row->cells[j]);
        }
        fputs(row->open_quote ? "?" : "", stream);
    }
    if (stream) {
        fclose(stream);
    }
}

typedef struct {
    char path[32];
} scratch;

static scratch write_scratch(const char *content) {
    scratch file = {"input-XXXXXX"};
    int descriptor = mkstemp(file.path);
    CHECK(descriptor >= 0 && write(descriptor, content, strlen(content)) >= 0 &&
              close(descriptor) == 0,
          "no scratch file");
    return file;
}

static void rows_keep_their_lines(void) {
    static const char *const cases[][2] = {
        {"formula,n\n\n# c\n\"f(1, z)\" , 2,,\n,,\n", "1:formula|n 4:f(1, z)|2"},
        {"sep=;\nA, b\nFormula;n\nf(1,z);2", "2:A, b 3:Formula|n 4:f(1,z)|2"},
        {"formula\tn\n\t2\n", "1:formula|n 2:|2"},
        {"formula   n\n  \"1 + z\" \t2\n", "1:formula|n 2:1 + z|2"},
        {"```\n| formula | n |\n|---|--:|\n| z | 2 |\n```\n", "2:formula|n 4:z|2"},
        {"formula,n\n\"a\nb\",\"\"\"\"\nz,2\n", "1:formula|n 2:a\nb|\" 4:z|2"},
        {"formula,n\n\"a,1\n\"b\",2\n", "1:formula|n 2:a,1? 3:b|2"},
        {"Formula\nformula,n\n", "1:Formula 2:formula|n"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        scratch source = write_scratch(cases[k][0]);
        sew_delimited file;
        size_t header = 0;
        char rows[128] = "";
        if (CHECK(sew_read_delimited(&file, &header, source.path, "formula", NULL) == SEW_OK, "%zu",
                  k)) {
            describe_rows(rows, sizeof rows, &file);
            CHECK(strcmp(rows, cases[k][1]) == 0 &&
                      sew_find_column(&file.rows[header], "n", 0) == 1,
                  "case %zu gives %s", k, rows);
        }
        sew_delimited_clear(&file);
        unlink(source.path);
    }
}

/* The value, and after a ~ the unit in its last place. */
static bool real_is(const sew_real *x, const char *expected) {
    fmpq_t value;
    fmpq_init(value);
    char text[256] = "", part[120];
    if (sew_real_rational(value, x)) {
        snprintf(text, sizeof text, "%s", fmpq_get_str(part, 10, value));
    }
    if (!x->exact && sew_real_unit_rational(value, x)) {
        size_t used = strlen(text);
        snprintf(text + used, sizeof text - used, "~%s", fmpq_get_str(part, 10, value));
    }
    fmpq_clear(value);
    return strcmp(text, expected) == 0;
}

static void spellings_of_numbers(void) {
    static const char *const same[] = {"-0.0015",       "-.0015",     "−1.5e−3",
                                       "-1.5D-03",      "-1.5*^-3",   "-1.5`20.*^-3",
                                       "-1.5 E-3",      "-1.5×10^-3", "-1.5 x 10⁻³",
                                       "-1.5*10**(-3)", "-1.5(-3)",   "(-3)-1.5",
                                       "-1.5-003",      "-0.001 5",   "- 1.5e-3L",
                                       "-1.5e-3_dp",    "-0.0015...", "-1.5\\times 10^{-3}"};
    static const char *const cases[][3] = {
        {"12", "12", "0"},
        {"+1,234,567", "1234567", "0"},
        {"1 234 567.0", "1234567~1/10", "0"},
        {"36 28800", "3628800", "0"},
        {"120.", "120~1", "0"},
        {"1e3", "1000~1000", "0"},
        {"0.50000 00", "1/2~1/10000000", "0"},
        {"-691/2730", "-691/2730", "0"},
        {"1.0 / 6.0", "1/6", "0"},
        {"0x1.800000p-1", "3/4~1/33554432", "0"},
        {"0x1p+0", "1~1/8388608", "0"},
        {"0x0p+0", "0", "0"},
        {"1.5-2i", "3/2~1/10", "-2"},
        {"(1+2j)", "1", "2"},
        {"1.5 + 100*I", "3/2~1/10", "100"},
        {"1.5+100i", "3/2~1/10", "100"},
        {"( 1.5, -2 )", "3/2~1/10", "-2"},
        {"(1,234)", "1", "234"},
        {"-I", "0", "-1"},
        {"I*3/4 - 1", "-1", "3/4"},
    };
    sew_number x;
    sew_number_init(&x);
    for (size_t k = 0; k < SEW_COUNT_OF(same); k++) {
        CHECK(sew_number_parse(&x, same[k], SEW_DECIMAL_POINT) &&
                  real_is(&x.re, "-3/2000~1/10000") && x.re.digits == 2 && !x.im.written &&
                  sew_real_to_double(&x.re) == -0.0015,
              "%s", same[k]);
    }
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        CHECK(sew_number_parse(&x, cases[k][0], SEW_DECIMAL_POINT) && real_is(&x.re, cases[k][1]) &&
                  real_is(&x.im, cases[k][2]),
              "%s", cases[k][0]);
    }
    CHECK(sew_number_parse(&x, "1.234,5e1", SEW_DECIMAL_COMMA) && real_is(&x.re, "12345~1"),
          "comma");
    CHECK(sew_number_parse(&x, "1e999999999", SEW_DECIMAL_POINT) && real_is(&x.re, "") &&
              isinf(sew_real_to_double(&x.re)),
          "a vast number is multiplied out");
    long whole = 0;
    CHECK(sew_number_parse(&x, "1.20e1", SEW_DECIMAL_POINT) && sew_number_to_long(&whole, &x) &&
              whole == 12,
          "1.20e1");
    CHECK(sew_number_parse(&x, "2.5", SEW_DECIMAL_POINT) && !sew_number_to_long(&whole, &x), "2.5");
    sew_number_clear(&x);
}

static void what_is_no_number(void) {
    static const char *const cases[] = {"",        "-",
                                        ".",       "1,5",
                                        "1 2",     "0,123",
                                        "1.2.3",   "1,000 000",
                                        "1e",      "1.5-",
                                        "(1.5)",   "1.5(3)",
                                        "1/0",     "1+2",
                                        "2i+3i",   "--1",
                                        "1.5 m",   "nan",
                                        "0x",      "1.5x103",
                                        "(1,2",    "1e99999999999999999999",
                                        "0.12 345"};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        CHECK(!sew_is_number(cases[k], SEW_DECIMAL_POINT), "'%s' is taken", cases[k]);
    }
    CHECK(sew_is_not_finite("-Inf") && sew_is_not_finite("NaN") && !sew_is_not_finite("n"), "NaN");
}

static sew_status read_contour(sew_contour *contour, const char *content, sew_error *error) {
    scratch source = write_scratch(content);
    sew_status status = sew_read_contour(contour, source.path, error);
    unlink(source.path);
    return status;
}

static void contour_files(void) {
    static const char *const triangles[] = {
        "1.5,0\n-1,0.1\n-1,-1\n",
        "# a triangle\n1.5  0\n-1  0.1\n-1 -1",
        "Triangle\n\nx;y\n1,5;0\n-1;0,1\n-1;-1\n",
        "vertex,Y,X,remark\n1,0,1.5,a\n2,1/10,-1,b\n3,-1,-1,c\n",
        "# y x\n0 1.5\n0.1 -1\n-1 -1\n",
        "1.5\n-1+0.1i\n-1 - 1j\n",
        "[[1.5, 0],\n [-1, 0.1],\n [-1, -1]]\n",
        "(1.5, 0)\n(-1, 0.1)\n(-1, -1)\n",
        "{\"contour\": {\"loops\": [[[1.5, 0], [-1, 0.1], [-1, -1]]]}}",
    };
    for (size_t k = 0; k < SEW_COUNT_OF(triangles); k++) {
        sew_contour contour;
        sew_error error = {0};
        if (CHECK(read_contour(&contour, triangles[k], &error) == SEW_OK, "%zu: %s", k,
                  error.message)) {
            const sew_complex *v = contour.loops[0].vertices;
            CHECK(contour.loops[0].count == 3 && v[0].re == 1.5 && v[0].im == 0 && v[1].re == -1 &&
                      v[1].im == 0.1 && v[2].im == -1,
                  "%s", triangles[k]);
            sew_contour_clear(&contour);
        }
    }
}

static void bad_contour_files(void) {
    static const char *const cases[][2] = {
        {"", "no rows"},
        {"x,y\n", "no line is a row of numbers"},
        {"1,0\n0,1\n", "three rows"},
        {"1,0\n0,one\n-1,-1\n", "line 2: 'one'"},
        {"1,0\n0,\n-1,-1\n", "line 2: column 2 is empty"},
        {"1,0\n0,nan\n-1,-1\n", "line 2: 'nan'"},
        {"1,0\n0,1e999\n-1,-1\n", "line 2: this vertex"},
        {"1,0\n0,2i\n-1,-1\n", "must be real"},
        {"x,y\n1,0\n0,5,1\n-1,-1\n", "line 3: this row has 3 columns"},
        {"1 1 0\n2 0 1\n3 -1 -1\n", "3 columns of numbers"},
        {"x,w\n1,0\n0,1\n-1,-1\n", "no column named y"},
        {"{\"loops\": [[[1, 0], [0]]]}", "three [x, y]"},
        {"{\"loops\": ", "invalid JSON"},
    };
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        sew_contour contour;
        sew_error error = {0};
        CHECK(read_contour(&contour, cases[k][0], &error) == SEW_BAD_INPUT &&
                  strstr(error.message, cases[k][1]),
              "%s: %s", cases[k][1], error.message);
        sew_contour_clear(&contour);
    }
}

TEST_MAIN("input", TEST(encodings), TEST(rows_keep_their_lines), TEST(spellings_of_numbers),
          TEST(what_is_no_number), TEST(contour_files), TEST(bad_contour_files))
