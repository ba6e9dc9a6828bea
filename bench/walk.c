/* walk TERRAIN SIZE STRIDE: times the exact walk, and Provan's algorithm from every STRIDE-th
 * vertex (not at all for 0). The second time is scaled up to all vertices. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench/clock.h"
#include "src/base/array.h"
#include "tests/support/provan.h"

static double log_modulus(double complex w) {
    return log(creal(w) * creal(w) + cimag(w) * cimag(w)) / 2;
}

/* exp(z) at n = 300. */
static double saddle(void *data, double complex w) {
    (void)data;
    return creal(w) - 301 * log_modulus(w);
}

/* exp((0.6 + 0.8i) z) at n = 300. */
static double turned_saddle(void *data, double complex w) {
    return saddle(data, (0.6 + 0.8 * I) * w);
}

/* (1 - z)^(11/2) at n = 10, less its cut. */
static double branch_point(void *data, double complex w) {
    (void)data;
    return cimag(w) == 0 && creal(w) >= 1 ? INFINITY
                                          : 5.5 * log_modulus(1 - w) - 11 * log_modulus(w);
}

/* No ring is lighter than another but by chance, so nothing can be pruned by its weight alone. */
static double noise(void *data, double complex w) {
    (void)data;
    double wave = 1e4 * sin(1e3 * creal(w) * creal(w) + 7e3 * cimag(w) + 3e3 * creal(w));
    return 3 * (wave - floor(wave)) - log_modulus(w);
}

typedef struct {
    const char *name;
    sew_terrain terrain;
    double side;
} landscape;

static const landscape LANDSCAPES[] = {
    {"saddle", {.vertex = saddle, .mirrored = true}, 900},
    {"turned", {.vertex = turned_saddle}, 900},
    {"cut", {.vertex = branch_point, .mirrored = true}, 16},
    {"noise", {.vertex = noise}, 2},
};

typedef struct {
    sew_grid grid;
    const sew_terrain *terrain;
    int stride;
    double log_weight, textbook_log_weight;
} trial;

static bool run_exact(void *data) {
    trial *job = data;
    sew_walk walk;
    sew_status status = sew_grid_walk(&walk, &job->grid, job->terrain, NULL, NULL);
    job->log_weight = walk.log_weight;
    sew_walk_clear(&walk);
    return status == SEW_OK;
}

static bool run_textbook(void *data) {
    trial *job = data;
    job->textbook_log_weight =
        provan_log_weight(&job->grid, job->terrain, job->log_weight, job->stride);
    return true;
}

int main(int argc, char **argv) {
    for (size_t k = 0; argc == 4 && k < SEW_COUNT_OF(LANDSCAPES); k++) {
        const landscape *land = &LANDSCAPES[k];
        if (strcmp(argv[1], land->name) != 0) {
            continue;
        }
        trial job = {.grid = {(int)strtol(argv[2], NULL, 10), land->side, true, SEW_WALK_EXACT},
                     .terrain = &land->terrain,
                     .stride = (int)strtol(argv[3], NULL, 10)};
        double seconds = least_time(run_exact, &job);
        if (isnan(seconds)) {
            break;
        }
        printf("seconds %g\nlog_weight %.17g\n", seconds, job.log_weight);
        if (job.stride > 0) {
            printf("textbook_seconds %g\n", job.stride * least_time(run_textbook, &job));
            printf("textbook_log_weight %.17g\n", job.textbook_log_weight);
        }
        return EXIT_SUCCESS;
    }
    fputs("usage: walk saddle|turned|cut|noise SIZE STRIDE\n", stderr);
    return EXIT_FAILURE;
}
