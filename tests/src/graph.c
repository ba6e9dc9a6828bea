#include <math.h>
#include <string.h>

#include "src/graph/grid.h"
#include "tests/support/check.h"
#include "tests/support/provan.h"

/* ---- Terrains ---- */

typedef struct {
    uint64_t seed;
    double spread, offset, decay; /* log d = offset + spread * noise - decay * log |w| */
    double holes, barred, weightless;
    bool mirrored;
    long vertices_asked;
} noise;

static double hashed(const noise *land, double complex w, int salt) {
    double y = land->mirrored ? fabs(cimag(w)) : cimag(w);
    uint64_t bits = land->seed + (uint64_t)salt;
    bits += (uint64_t)llround(creal(w) * 0x1p30) * UINT64_C(0x2545F4914F6CDD1D);
    bits = (bits ^ bits >> 29) * UINT64_C(0xD6E8FEB86659FD93) + (uint64_t)llround(y * 0x1p30);
    for (int round = 0; round < 3; round++) {
        bits = (bits ^ bits >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    }
    return (double)(bits >> 11) * 0x1p-53;
}

static double noisy_weight(const noise *land, double complex w, int salt) {
    if (hashed(land, w, salt) < land->holes) {
        return creal(w) > 0 ? INFINITY : NAN;
    }
    if (hashed(land, w, salt + 1) < land->weightless) {
        return -INFINITY;
    }
    return land->offset + land->spread * hashed(land, w, salt + 2) - land->decay * log(cabs(w));
}

static double noisy_vertex(void *data, double complex w) {
    ((noise *)data)->vertices_asked++;
    return noisy_weight(data, w, 0);
}

/* A number for each edge, the same from both ends and under the mirror. */
static int edge_salt(double complex from, double complex to) {
    double slant = creal(to - from) * cimag(to - from) * cimag(from + to);
    return slant > 0 ? 10 : 20;
}

static bool noisy_passable(void *data, double complex from, double complex to) {
    return hashed(data, (from + to) / 2, edge_salt(from, to) + 5) >= ((noise *)data)->barred;
}

static double noisy_edge(void *data, double complex from, double complex to) {
    return noisy_weight(data, (from + to) / 2, edge_salt(from, to));
}

static sew_terrain random_terrain(noise *land) {
    static const double SPREADS[] = {0, 1, 5, 30, 300};
    *land = (noise){.seed = random_bits(), .spread = SPREADS[random_below(5)]};
    land->offset = random_below(2) ? 0 : random_between(-3e7, 3e7);
    land->decay = (double)random_below(3);
    land->holes = random_below(2) ? 0 : random_between(0, 0.25);
    land->barred = random_below(2) ? 0 : random_between(0, 0.4);
    land->weightless = random_below(4) ? 0 : random_between(0, 0.9);
    land->mirrored = random_below(3) == 0;
    return (sew_terrain){noisy_vertex, land->barred > 0 ? noisy_passable : NULL,
                         random_below(2) ? noisy_edge : NULL, land, land->mirrored};
}

static sew_grid random_grid(long largest) {
    int size = 3 + 2 * (int)random_below(largest / 2);
    return (sew_grid){size, size - 1, random_below(3) > 0, SEW_WALK_EXACT};
}

/* exp(turn * w) w^(-order-1), whose saddle is at (order + 1) / turn. */
typedef struct {
    double order;
    double complex turn;
} saddle;

static double saddle_vertex(void *data, double complex w) {
    const saddle *land = data;
    return creal(land->turn * w) - (land->order + 1) * log(cabs(w));
}

/* ---- What every walk must be ---- */

static double side_of(double complex a, double complex b, double complex c) {
    return cimag(conj(b - a) * (c - a));
}

static bool touch(double complex a, double complex b, double complex c, double complex d) {
    return fmax(creal(a), creal(b)) >= fmin(creal(c), creal(d)) &&
           fmax(creal(c), creal(d)) >= fmin(creal(a), creal(b)) &&
           fmax(cimag(a), cimag(b)) >= fmin(cimag(c), cimag(d)) &&
           fmax(cimag(c), cimag(d)) >= fmin(cimag(a), cimag(b)) &&
           side_of(a, b, c) * side_of(a, b, d) <= 0 && side_of(c, d, a) * side_of(c, d, b) <= 0;
}

/* In half steps, so that the tests above are exact. */
static double complex corner(const sew_walk *walk, size_t k) {
    double complex at = 2 * walk->vertices[k % walk->count] / walk->step;
    return round(creal(at)) + round(cimag(at)) * I;
}

static void check_polygon(const sew_walk *walk) {
    double angle = 0;
    size_t faults = 0;
    for (size_t k = 0; k < walk->count; k++) {
        double complex a = corner(walk, k), b = corner(walk, k + 1), c = corner(walk, k + 2);
        angle += carg(b / a);
        faults += touch(a, b, 0, 0) || (side_of(a, b, c) == 0 && creal(conj(b - a) * (c - b)) <= 0);
        for (size_t j = k + 2; walk->count < 400 && j < walk->count - (k == 0); j++) {
            faults += touch(a, b, corner(walk, j), corner(walk, j + 1));
        }
    }
    CHECK(fabs(angle - 2 * M_PI) < 1e-6, "it turns by %g", angle);
    CHECK(faults == 0, "%zu spurs or crossings among %zu edges", faults, walk->count);
}

static size_t count_bends(const sew_walk *walk) {
    size_t bends = 0;
    for (size_t k = 0; k < walk->count; k++) {
        bends += side_of(corner(walk, k), corner(walk, k + 1), corner(walk, k + 2)) != 0;
    }
    return bends;
}

static void check_against(double expected, const sew_grid *grid, const sew_terrain *terrain) {
    sew_walk walk;
    sew_error error;
    noise *land = terrain->data;
    land->vertices_asked = 0;
    if (sew_grid_walk(&walk, grid, terrain, NULL, &error) != SEW_OK) {
        CHECK(expected == INFINITY && strcmp(error.kind, "no-walk") == 0, "%s", error.message);
        return;
    }
    double slack = sew_grid_slack(grid, walk.log_weight);
    CHECK(walk.log_weight == expected || fabs(walk.log_weight - expected) <= slack,
          "size %d: %.17g, not %.17g", grid->size, walk.log_weight, expected);
    CHECK(land->vertices_asked < (long)grid->size * grid->size, "a vertex was asked twice");
    check_polygon(&walk);
    sew_walk_clear(&walk);
}

/* ---- Tests ---- */

static void the_exact_walk_has_the_textbook_weight(void) {
    for (long k = 0; k < test_repeats(1500); k++) {
        noise land;
        sew_terrain terrain = random_terrain(&land);
        sew_grid grid = random_grid(k % 30 ? 11 : 25);
        check_against(provan_log_weight(&grid, &terrain, land.offset, 1), &grid, &terrain);
    }
}

static void the_exact_walk_has_the_weight_of_brute_force(void) {
    for (long k = 0; k < test_repeats(300); k++) {
        noise land;
        sew_terrain terrain = random_terrain(&land);
        sew_grid grid = random_grid(5);
        /* Without holes or a spread of weights, brute force meets too many cycles. */
        land.holes = grid.size == 5 && grid.diagonals ? 0.2 : land.holes;
        check_against(brute_force_log_weight(&grid, &terrain, land.offset), &grid, &terrain);
    }
}

static void the_heuristic_encloses_and_is_no_lighter(void) {
    for (long k = 0; k < test_repeats(500); k++) {
        noise land;
        sew_terrain terrain = random_terrain(&land);
        sew_grid grid = random_grid(15);
        sew_walk exact, quick;
        sew_status status = sew_grid_walk(&exact, &grid, &terrain, NULL, NULL);
        grid.walk = SEW_WALK_HEURISTIC;
        CHECK(sew_grid_walk(&quick, &grid, &terrain, NULL, NULL) == status, "one has no walk");
        if (status == SEW_OK) {
            CHECK(quick.log_weight >= exact.log_weight - sew_grid_slack(&grid, exact.log_weight),
                  "%g is below %g", quick.log_weight, exact.log_weight);
            check_polygon(&quick);
        }
        sew_walk_clear(&exact);
        sew_walk_clear(&quick);
    }
}

static void light_stretches_are_straight_at_any_order(void) {
    for (int k = 0; k < 24; k++) {
        saddle land = {k % 3 == 0 ? 300 : k % 3 == 1 ? 1e4 : 1e6, k < 6 ? 1 : cexp(k * I)};
        sew_terrain terrain = {.vertex = saddle_vertex, .data = &land, .mirrored = k < 3};
        sew_grid grid = {31, 3 * land.order, true, SEW_WALK_EXACT};
        sew_walk exact, quick;
        sew_grid_walk(&exact, &grid, &terrain, NULL, NULL);
        grid.walk = SEW_WALK_HEURISTIC;
        sew_grid_walk(&quick, &grid, &terrain, NULL, NULL);
        double expected = provan_log_weight(&grid, &terrain, exact.log_weight, 7);
        CHECK(fabs(exact.log_weight - expected) < 1e-6 && fabs(quick.log_weight - expected) < 1e-6,
              "%.17g and %.17g, not %.17g", exact.log_weight, quick.log_weight, expected);
        CHECK(count_bends(&exact) <= 14, "case %d has %zu bends", k, count_bends(&exact));
        check_polygon(&exact);
        sew_walk_clear(&exact);
        sew_walk_clear(&quick);
    }
}

/* Replaces the walk by its refinement, if there is one. */
static sew_status refine(sew_walk *walk, const sew_grid *grid, const sew_terrain *terrain) {
    sew_walk coarse = *walk;
    sew_status status = sew_grid_refine(walk, &coarse, grid, terrain, NULL, NULL);
    if (status == SEW_OK) {
        CHECK(walk->step == coarse.step / 2, "the step is %g", walk->step);
        check_polygon(walk);
    }
    sew_walk_clear(&coarse);
    return status;
}

static void refinement_finds_the_saddle_at_a_bounded_cost(void) {
    for (int k = 0; k < 8; k++) {
        saddle land = {k % 2 ? 1e6 : 3, k < 4 ? 1 : cexp(k * I)};
        sew_terrain terrain = {.vertex = saddle_vertex, .data = &land, .mirrored = k < 2};
        sew_grid grid = {21, 3.3 * (land.order + 1), true,
                         k < 6 ? SEW_WALK_EXACT : SEW_WALK_HEURISTIC};
        sew_walk walk;
        sew_status status = sew_grid_walk(&walk, &grid, &terrain, NULL, NULL);
        for (int level = 0; level < (k < 4 ? SEW_MAX_LEVELS : 12) && status == SEW_OK; level++) {
            status = refine(&walk, &grid, &terrain);
        }
        double kappa = exp(walk.log_weight + lgamma(land.order + 1)) / (2 * M_PI);
        CHECK(status == SEW_OK && kappa > 0.999 && kappa < 1.15, "case %d: kappa %g", k, kappa);
        CHECK(walk.count < 20000, "case %d has %zu vertices", k, walk.count);
        sew_walk_clear(&walk);
    }
}

static void refined_walks_are_simple_on_rough_ground(void) {
    long refined = 0;
    for (long k = 0; k < test_repeats(150); k++) {
        noise land;
        sew_terrain terrain = random_terrain(&land);
        sew_grid grid = random_grid(9);
        grid.walk = random_below(4) ? SEW_WALK_EXACT : SEW_WALK_HEURISTIC;
        sew_walk walk;
        sew_status status = sew_grid_walk(&walk, &grid, &terrain, NULL, NULL);
        grid.walk = random_below(4) ? SEW_WALK_EXACT : SEW_WALK_HEURISTIC;
        for (int level = 0; level < 6 && status == SEW_OK; level++, refined++) {
            status = refine(&walk, &grid, &terrain);
            CHECK(status == SEW_OK || land.holes + land.barred > 0, "the tube has no walk");
        }
        sew_walk_clear(&walk);
    }
    CHECK(refined > 0, "nothing was refined");
}

static void heavy_ground_is_never_asked(void) {
    noise land = {.decay = -20};
    sew_terrain terrain = {.vertex = noisy_vertex, .data = &land};
    sew_walk walk;
    sew_grid_walk(&walk, &(sew_grid){101, 100, true, SEW_WALK_EXACT}, &terrain, NULL, NULL);
    CHECK(walk.count == 4 && land.vertices_asked < 500, "%ld asked", land.vertices_asked);
    sew_walk_clear(&walk);
}

static void bad_grids_and_walks_and_passed_deadlines_are_refused(void) {
    noise land = {0};
    sew_terrain terrain = {.vertex = noisy_vertex, .data = &land};
    sew_walk walk;
    const sew_grid bad[] = {{.size = 4, .side = 1},    {.size = 1, .side = 1},
                            {.size = 1003, .side = 1}, {.size = 5, .side = 0},
                            {.size = 5, .side = NAN},  {.size = 5, .side = INFINITY}};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        CHECK(sew_grid_walk(&walk, &bad[k], &terrain, NULL, NULL) == SEW_BAD_INPUT, "grid %zu", k);
    }
    sew_grid grid = {.size = 5, .side = 4};
    sew_walk askew = {(double complex[]){1, -1 + I, -1 - I}, 3, 1, 0};
    CHECK(sew_grid_refine(&walk, &askew, &grid, &terrain, NULL, NULL) == SEW_BAD_INPUT, "askew");
    for (grid.walk = SEW_WALK_EXACT; grid.walk <= SEW_WALK_HEURISTIC; grid.walk++) {
        sew_error error = {.kind = ""};
        sew_grid_walk(&walk, &grid, &terrain, &(sew_limits){.deadline = 1e-9}, &error);
        CHECK(strcmp(error.kind, "time-limit") == 0 && !walk.vertices, "%s", error.kind);
    }
}

TEST_MAIN("graph", TEST(the_exact_walk_has_the_textbook_weight),
          TEST(the_exact_walk_has_the_weight_of_brute_force),
          TEST(the_heuristic_encloses_and_is_no_lighter),
          TEST(light_stretches_are_straight_at_any_order),
          TEST(refinement_finds_the_saddle_at_a_bounded_cost),
          TEST(refined_walks_are_simple_on_rough_ground), TEST(heavy_ground_is_never_asked),
          TEST(bad_grids_and_walks_and_passed_deadlines_are_refused))
