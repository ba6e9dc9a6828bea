#include <complex.h>
#include <math.h>

#include "reference/weight/edge.h"
#include "reference/weight/modulus.h"
#include "reference/weight/optimality.h"
#include "sew/weight.h"
#include "src/base/array.h"
#include "tests/support/check.h"

enum { BITS = 256, MAX_VERTICES = 12 };

static double middle(const arb_t x) {
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
}

static double width_of(const arb_t x) {
    arb_t ratio, low;
    arb_init(ratio);
    arb_init(low);
    arb_get_lbound_arf(arb_midref(low), x, BITS);
    arf_set_mag(arb_midref(ratio), arb_radref(x));
    arb_div(ratio, ratio, low, BITS);
    double width = arb_is_positive(x) ? 2 * middle(ratio) : INFINITY;
    arb_clear(ratio);
    arb_clear(low);
    return width;
}

static bool holds_number(const arb_t x, double value, double slack) {
    return fabs(middle(x) - value) <= mag_get_d(arb_radref(x)) + slack * value;
}

static sew_problem *problem_of(const char *formula, const char *at) {
    sew_problem *problem = NULL;
    sew_error error;
    CHECK(sew_problem_from_formula(&problem, formula, at, NULL, 0, &error) == SEW_OK, "%s",
          error.message);
    return problem;
}

static sew_status weigh(arb_t total, arb_ptr edges, const sew_problem *problem,
                        const sew_contour *contour, long order, double width, sew_error *error) {
    sew_proof *proof = NULL;
    sew_status status = sew_prove_contour(&proof, problem, contour, NULL, error);
    if (status == SEW_OK) {
        status = sew_weight_bounds(total, edges, proof, order, width, NULL, error);
        sew_proof_free(proof);
    }
    return status;
}

/* `mean` is that of |f| on the circle. */
static void check_circle(const char *formula, double radius, long order, double width,
                         const arb_t mean) {
    sew_problem *problem = problem_of(formula, NULL);
    arb_t total, right;
    arb_init(total);
    arb_init(right);
    arb_set_d(total, radius);
    arb_pow_ui(total, total, (ulong)order, BITS);
    arb_const_pi(right, BITS);
    arb_mul_2exp_si(right, right, 1);
    arb_mul(right, right, mean, BITS);
    arb_div(right, right, total, BITS);
    sew_error error;
    if (CHECK(weigh(total, NULL, problem, &(sew_contour){.radius = radius}, order, width, &error) ==
                  SEW_OK,
              "%s, r = %g: %s", formula, radius, error.message)) {
        CHECK(arb_contains(total, right) && width_of(total) <= width,
              "%s, r = %g, n = %ld: width %g for %g", formula, radius, order, width_of(total),
              width);
    }
    arb_clear(total);
    arb_clear(right);
    sew_problem_free(problem);
}

/* For a formula that is exp(rate z), whose mean modulus is I0(rate r). */
static void check_exponential(const char *formula, const char *rate, double radius, long order,
                              double width) {
    arb_t mean, x;
    arb_init(mean);
    arb_init(x);
    arb_set_str(x, rate, BITS);
    arb_set_d(mean, radius);
    arb_mul(x, x, mean, BITS);
    arb_zero(mean);
    arb_hypgeom_bessel_i(mean, mean, x, BITS);
    check_circle(formula, radius, order, width, mean);
    arb_clear(mean);
    arb_clear(x);
}

static void circles_match_closed_forms(void) {
    const double widths[] = {1e-2, 1e-6, 1e-12};
    for (size_t k = 0; k < SEW_COUNT_OF(widths); k++) {
        check_exponential("exp(z)", "1", random_between(0.1, 40), random_below(60), widths[k]);
        check_exponential("exp(i*z)", "1", random_between(0.1, 40), random_below(60), widths[k]);
    }
    check_exponential("exp(z)", "1", 1e6, 1000000, 0.01);
    check_exponential("exp(10^100*z)", "1e100", 3e-100, 7, 1e-6);
    check_exponential("exp(z/10^100)", "1e-100", 3e100, 7, 1e-6);
}

static void cancellation_costs_only_precision(void) {
    check_exponential("(exp(z)+10^60)-10^60", "1", 2, 3, 1e-6);
    check_exponential("exp(z)+10^20*(sin(z)^2+cos(z)^2-1)", "1", 2, 3, 0.01);
}

/* The mean of 1/|1 - z| on a circle is 1 / agm(1 + r, 1 - r). */
static void a_narrow_peak_is_found(void) {
    double radius = 1 - 0x1p-20;
    arb_t mean, other;
    arb_init(mean);
    arb_init(other);
    arb_set_d(mean, 1 + radius);
    arb_set_d(other, 1 - radius);
    arb_agm(mean, mean, other, BITS);
    arb_inv(mean, mean, BITS);
    check_circle("1/(1-z)", radius, 1000000, 1e-6, mean);
    check_circle("1/(1-(3+4*i)/5*z)", radius, 1000000, 0.01, mean);
    arb_clear(mean);
    arb_clear(other);
}

static void check_segment(const char *formula, double from, double to, double right) {
    sew_problem *problem = problem_of(formula, NULL);
    arb_t weight;
    arb_init(weight);
    sew_error error;
    if (CHECK(sew_segment_weight(weight, problem, (sew_complex){from, 0}, (sew_complex){to, 0}, 0,
                                 1e-6, NULL, &error) == SEW_OK,
              "%s: %s", formula, error.message)) {
        CHECK(holds_number(weight, right, 1e-15) && width_of(weight) <= 1e-6,
              "%s: %.12g, not %.12g", formula, middle(weight), right);
    }
    arb_clear(weight);
    sew_problem_free(problem);
}

static void segments_pass_through_zeros(void) {
    check_segment("z*sin(z)", 1, 7, 4 + cos(1) - cos(7));
    check_segment("z*(z-2)^3", 1, 3, 0.5);
    check_segment("z*exp(-z)", 1, 1e100, exp(-1));
}

static void segments_end_at_branch_points(void) {
    check_segment("z*(1-z)^(11/2)", 0.5, 1, pow(0.5, 6.5) / 6.5);
    check_segment("z*sqrt(1-z)", 1, 0.5, pow(0.5, 1.5) / 1.5);
    check_segment("z/sqrt(1-z)", 0.5, 1, sqrt(2));
    check_segment("z*(1-z)^(1/5)", 0.5, 1, pow(0.5, 1.2) / 1.2);
    check_segment("-z*(1-z)^(-1/3)", 0.5, 1, 1.5 * pow(0.5, 2.0 / 3));
    check_segment("z*log(1-z)", 0.5, 1, (1 + M_LN2) / 2);
    check_segment("z*(2-log(1-z))", 0.5, 1, 1 + (1 + M_LN2) / 2);
    check_segment("z*exp(sqrt(1-z))", 0.75, 1, 2 - exp(0.5));
    check_segment("z/(1+sqrt(1-z))", 0.75, 1, 1 - 2 * log(1.5));
}

static void check_refusal(const char *formula, double to, double width, sew_status expected) {
    sew_problem *problem = problem_of(formula, NULL);
    arb_t weight;
    arb_init(weight);
    sew_status status = sew_segment_weight(weight, problem, (sew_complex){0.5, 0},
                                           (sew_complex){to, 0}, 2, width, NULL, NULL);
    CHECK(status == expected && !(width_of(weight) <= 1), "%s: status %d", formula, status);
    arb_clear(weight);
    sew_problem_free(problem);
}

static void what_has_no_weight_is_refused(void) {
    check_refusal("1/(1-z)", 2, 0.01, SEW_UNDECIDED);
    check_refusal("(1-z)^(-3/2)", 1, 0.01, SEW_UNDECIDED);
    check_refusal("sqrt(1-z)", 2, 0.01, SEW_UNDECIDED);
    check_refusal("sin(z)^2+cos(z)^2-1", 2, 0.01, SEW_UNDECIDED);
    check_refusal("exp(z)", 0, 0.01, SEW_BAD_INPUT);
    check_refusal("exp(z)", 2, 1e-20, SEW_BAD_INPUT);
}

/* ---- Against plain quadrature in doubles ---- */

typedef double complex plain_function(double complex z);

static double complex wavy(double complex z) {
    return csin(3 * z) * cexp(z * z / 4);
}

static double complex rooted(double complex z) {
    return csqrt(4 - z) * (z - I) / (z + 5);
}

static double simpson(plain_function *f, long order, double complex from, double complex to,
                      int steps) {
    double sum = 0;
    for (int k = 0; k <= steps; k++) {
        double complex w = from + (to - from) * k / steps;
        sum += (k % steps == 0 ? 1 : 2 + 2 * (k % 2)) * cabs(f(w)) *
               pow(cabs(w), (double)(-order - 1));
    }
    return sum * cabs(to - from) / (3 * steps);
}

static size_t random_polygon(sew_complex *vertices, bool mirrored) {
    size_t count = 5 + (size_t)random_below(MAX_VERTICES - 4);
    double offset = 0.5 * (double)random_below(2);
    for (size_t k = 0; k < count; k++) {
        double complex w =
            random_between(1, 3) * cexp(2 * M_PI * I * ((double)k + offset) / (double)count);
        vertices[k] = (sew_complex){creal(w), cimag(w)};
        size_t twin = (2 * count - k - (offset > 0)) % count;
        if (mirrored && twin <= k) {
            vertices[k] = (sew_complex){vertices[twin].re, twin == k ? 0 : -vertices[twin].im};
        }
    }
    return count;
}

static void check_polygon(const sew_problem *problem, plain_function *f, bool mirrored,
                          double width) {
    sew_complex vertices[MAX_VERTICES];
    sew_loop loop = {vertices, random_polygon(vertices, mirrored)};
    long order = random_below(25);
    arb_ptr weights = _arb_vec_init(MAX_VERTICES + 1);
    arb_ptr total = weights + MAX_VERTICES;
    sew_error error;
    if (CHECK(weigh(total, weights, problem, &(sew_contour){.loops = &loop, .loop_count = 1}, order,
                    width, &error) == SEW_OK,
              "%s", error.message)) {
        double sum = 0;
        for (size_t k = 0; k < loop.count; k++) {
            sew_complex a = vertices[k];
            sew_complex b = vertices[(k + 1) % loop.count];
            double right = simpson(f, order, a.re + I * a.im, b.re + I * b.im, 4000);
            CHECK(holds_number(weights + k, right, 1e-6), "edge %zu, n = %ld: %.9g, not %.9g", k,
                  order, middle(weights + k), right);
            sum += right;
        }
        CHECK(holds_number(total, sum, 1e-6) && width_of(total) <= width, "n = %ld: %.9g, not %.9g",
              order, middle(total), sum);
    }
    _arb_vec_clear(weights, MAX_VERTICES + 1);
}

static void random_polygons_match_plain_quadrature(void) {
    sew_problem *real = problem_of("sin(3*z)*exp(z^2/4)", NULL);
    sew_problem *skew = problem_of("sqrt(4-z)*(z-i)/(z+5)", NULL);
    for (long k = 0; k < test_repeats(12); k++) {
        double width = pow(10, random_between(-6, -1));
        check_polygon(real, wavy, k % 2 == 0, width);
        check_polygon(skew, rooted, k % 2 == 0, width);
    }
    sew_problem_free(real);
    sew_problem_free(skew);
}

static int root_in_balls(acb_ptr value, const acb_t z, void *data, slong order, slong precision) {
    (void)data;
    acb_sub_ui(value, z, 1, precision);
    acb_neg(value, value);
    acb_sqrt_analytic(value, value, order != 0, precision);
    return 0;
}

static double complex root(double complex z, void *data) {
    (void)data;
    return csqrt(1 - z);
}

/* A callback cannot be continued across its cut, so it has only first-order bounds there. */
static void a_keyhole_hugs_a_cut(void) {
    const double gap = 1e-6;
    sew_complex vertices[] = {{1 - gap, gap}, {3, gap}, {3, 3},    {-3, 3},
                              {-3, -3},       {3, -3},  {3, -gap}, {1 - gap, -gap}};
    sew_loop loop = {vertices, SEW_COUNT_OF(vertices)};
    sew_problem *problems[2] = {problem_of("sqrt(1-z)", NULL)};
    sew_cut cut = {{1, 0}, {2, 0}, true};
    sew_problem_from_callback(
        &problems[1], &(sew_callback){.value = root, .cuts = &cut, .cut_count = 1}, NULL, NULL);
    sew_problem_set_ball_callback(problems[1], root_in_balls, NULL);
    /* Twice the integral of sqrt(x - 1) x^-101 from 1 on, a beta function. */
    double right = 2 * exp(lgamma(1.5) + lgamma(99.5) - lgamma(101));
    arb_t total;
    arb_init(total);
    for (int k = 0; k < 2; k++) {
        sew_error error;
        if (CHECK(weigh(total, NULL, problems[k], &(sew_contour){.loops = &loop, .loop_count = 1},
                        100, 0.01, &error) == SEW_OK,
                  "%d: %s", k, error.message)) {
            CHECK(holds_number(total, right, 1e-5) && width_of(total) <= 0.01, "%d: %g, not %g", k,
                  middle(total), right);
        }
        sew_problem_free(problems[k]);
    }
    arb_clear(total);
}

static void moduli_of_polynomials(void) {
    acb_poly_t p;
    acb_t c;
    arb_t integral;
    mag_t tolerance;
    acb_poly_init(p);
    acb_init(c);
    arb_init(integral);
    mag_init(tolerance);
    for (long k = 0; k < test_repeats(100); k++) {
        /* The primitive of |x - a - i b| in y = x - a is (y hypot(y, b) + b^2 asinh(y / b)) / 2. */
        double a = random_between(-2, 2);
        double b = pow(10, random_between(-9, 1));
        double right = 0;
        for (int end = -1; end <= 1; end += 2) {
            right += end * ((end - a) * hypot(end - a, b) + b * b * asinh((end - a) / b)) / 2;
        }
        acb_set_d_d(c, -a, -b);
        acb_poly_set_acb(p, c);
        acb_poly_set_coeff_si(p, 1, 1);
        double aim = pow(10, random_between(-12, -1));
        mag_set_d(tolerance, aim);
        sew_modulus_integral(integral, p, tolerance, 64);
        CHECK(holds_number(integral, right, 1e-14) && mag_get_d(arb_radref(integral)) < 4 * aim,
              "a = %g, b = %g: %.15g +- %g, not %.15g +- %g", a, b, middle(integral),
              mag_get_d(arb_radref(integral)), right, aim);
    }
    acb_poly_clear(p);
    acb_clear(c);
    arb_clear(integral);
    mag_clear(tolerance);
}

/* ---- The best walk on a grid ---- */

static double vertex_weight(void *data, double complex w) {
    return log(cabs(wavy(w))) - (double)(*(long *)data + 1) * log(cabs(w));
}

static double accurate_weight(void *data, double complex from, double complex to) {
    return log(simpson(wavy, *(long *)data, from, to, 64));
}

static void the_bound_on_a_grid_is_just_below_its_best_walk(void) {
    sew_problem *problem = problem_of("sin(3*z)*exp(z^2/4)", NULL);
    mag_t rival, least;
    mag_init(rival);
    mag_init(least);
    for (long k = 0; k < test_repeats(4); k++) {
        long order = 1 + random_below(20);
        sew_grid grid = {7 + 2 * (int)random_below(4), random_between(6, 12), k % 4 < 2,
                         SEW_WALK_EXACT};
        sew_terrain terrain = {vertex_weight, NULL, accurate_weight, &order, k % 2 == 0};
        sew_walk best;
        if (!CHECK(sew_grid_walk(&best, &grid, &terrain, NULL, NULL) == SEW_OK, "no walk")) {
            continue;
        }
        mag_set_d(rival, 1.5 * exp(best.log_weight));
        sew_grid_question question = {problem, order, grid, terrain, rival, 0.01};
        long bounded = 0;
        CHECK(sew_grid_lower_bound(least, &bounded, &question, NULL, NULL) == SEW_OK, "failed");
        double ratio = mag_get_d(least) / exp(best.log_weight);
        CHECK(0.98 < ratio && ratio < 1.0002 && bounded > 0, "n = %ld, grid %d, side %g: %g", order,
              grid.size, grid.side, ratio);
        sew_walk_clear(&best);
    }
    mag_clear(rival);
    mag_clear(least);
    sew_problem_free(problem);
}

/* No ball that holds the removable point can be evaluated, and the rest of the edge still counts.
 */
static void an_edge_through_a_removable_point_has_a_lower_bound(void) {
    sew_problem *problem = problem_of("sin(z-3/2)/(z-3/2)", NULL);
    sew_edge_scales scales;
    if (CHECK(sew_edge_scales_init(&scales, problem, 0, 0.25, NULL, NULL) == SEW_OK, "failed")) {
        arb_t weight;
        mag_t lower;
        arb_init(weight);
        mag_init(lower);
        sew_ledger_goal goal = {0.01, INFINITY, -INFINITY, 4096, true};
        sew_edge_weigh(weight, lower, &scales, (sew_complex){1.4, 0}, (sew_complex){1.6, 0}, &goal,
                       NULL, NULL);
        double ratio = mag_get_d(lower) / log(1.6 / 1.4);
        CHECK(0.98 < ratio && ratio < 1, "%g of the weight", ratio);
        arb_clear(weight);
        mag_clear(lower);
        sew_edge_scales_clear(&scales);
    }
    sew_problem_free(problem);
}

TEST_MAIN("weight", TEST(moduli_of_polynomials), TEST(circles_match_closed_forms),
          TEST(cancellation_costs_only_precision), TEST(a_narrow_peak_is_found),
          TEST(segments_pass_through_zeros), TEST(segments_end_at_branch_points),
          TEST(what_has_no_weight_is_refused), TEST(random_polygons_match_plain_quadrature),
          TEST(a_keyhole_hugs_a_cut), TEST(an_edge_through_a_removable_point_has_a_lower_bound),
          TEST(the_bound_on_a_grid_is_just_below_its_best_walk))
