/* The parts of a picture that need no function: ticks, numerals, clipping and escaping. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/array.h"
#include "tests/support/check.h"
#include "verify/plot/markup.h"
#include "verify/plot/ticks.h"

static void numerals_round_and_carry(void) {
    static const struct {
        double decades;
        int digits;
        const char *text;
    } cases[] = {{0.000868, 4, "1.002"}, {12.2594, 2, "1.8×10¹²"},
                 {4.99999, 2, "10⁵"},    {-4271.5535, 2, "2.8×10⁻⁴²⁷²"},
                 {-3, 1, "0.001"},       {-INFINITY, 2, "0"},
                 {INFINITY, 2, "∞"}};
    for (size_t k = 0; k < SEW_COUNT_OF(cases); k++) {
        char text[SEW_NUMERAL_SIZE];
        sew_numeral_of_log(text, cases[k].decades, cases[k].digits);
        CHECK(strcmp(text, cases[k].text) == 0, "%s, not %s", text, cases[k].text);
    }
}

static void ticks_are_short_and_distinct_at_any_scale(void) {
    for (long repeat = 0; repeat < test_repeats(2000); repeat++) {
        double span = pow(10, random_between(-25, 15));
        double low = span * random_between(-1, 1) * pow(10, random_between(-1, 10));
        sew_axis axis = {"x", SEW_AXIS_LINEAR, low, low + span};
        sew_ticks ticks;
        sew_choose_ticks(&ticks, &axis, random_between(260, 600));
        bool good = ticks.count >= 2;
        for (size_t k = 0; k < ticks.count; k++) {
            good &= fabs(ticks.values[k] - low - span / 2) < 0.5001 * span;
            good &= strlen(ticks.texts[k]) <= strlen("−0.0015");
            good &= k == 0 || strcmp(ticks.texts[k], ticks.texts[k - 1]) != 0;
        }
        CHECK(good, "%zu ticks from %.17g over %.17g", ticks.count, low, span);
    }
}

static void a_narrow_axis_names_its_offset(void) {
    sew_axis axis = {"x", SEW_AXIS_LINEAR, -0.6931502, -0.6931448};
    sew_ticks ticks;
    sew_choose_ticks(&ticks, &axis, 300);
    CHECK(strcmp(ticks.label, "x + 0.693148, in units of 10⁻⁶") == 0 ||
              strcmp(ticks.label, "x + 0.693147, in units of 10⁻⁶") == 0,
          "%s", ticks.label);
    double offset = strtod(ticks.label + strlen("x + "), NULL);
    size_t last = ticks.count - 1;
    CHECK(fabs(strtod(ticks.texts[last], NULL) * 1e-6 - offset - ticks.values[last]) < 1e-15,
          "%s stands at %.9g", ticks.texts[last], ticks.values[last]);
}

static double complex random_point(void) {
    double x = random_between(-4, 4);
    return x + I * random_between(-4, 4);
}

static void clipping_keeps_just_what_is_inside(void) {
    const sew_frame frame = {.x = {.low = -1, .high = 2}, .y = {.low = 0.5, .high = 3}};
    for (long repeat = 0; repeat < test_repeats(500); repeat++) {
        double complex ends[] = {random_point(), random_point()};
        int inside = 0;
        for (int k = 0; k < 1000; k++) {
            inside += sew_frame_holds(&frame, ends[0] + (k + 0.5) / 1000 * (ends[1] - ends[0]));
        }
        double complex from = ends[0];
        double complex to = ends[1];
        double complex share =
            sew_frame_clip(&from, &to, &frame) ? (to - from) / (ends[1] - ends[0]) : 0;
        CHECK(cabs(share - inside / 1000.0) < 0.002, "%g of the segment, not %d thousandths",
              creal(share), inside);
    }
}

static void markup_is_well_formed_whatever_the_bytes(void) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!CHECK(out != NULL, "no memory")) {
        return;
    }
    sew_write_markup(out, "<a b='&\">π√𝑧\x01|\xC0\x80|\xED\xA0\x80|\xEF\xBF\xBF|\xE2\x88");
    fclose(out);
    CHECK(strcmp(text, "&lt;a b=&#39;&amp;&quot;&gt;π√𝑧\uFFFD|\uFFFD\uFFFD|\uFFFD\uFFFD\uFFFD|"
                       "\uFFFD\uFFFD\uFFFD|\uFFFD\uFFFD") == 0,
          "%s", text);
    free(text);
}

TEST_MAIN("verify/plot", TEST(numerals_round_and_carry),
          TEST(ticks_are_short_and_distinct_at_any_scale), TEST(a_narrow_axis_names_its_offset),
          TEST(clipping_keeps_just_what_is_inside), TEST(markup_is_well_formed_whatever_the_bytes))
