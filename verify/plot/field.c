#include "verify/plot/field.h"

#include <math.h>
#include <stdlib.h>

#include "src/base/status.h"

#define FIRST_CELL 32

/* KNOWN: the corner has its value. ROUGH: the cell below and to the right of it needs a look. */
enum { KNOWN = 1, ROUGH = 2 };

typedef struct {
    const sew_scene *scene;
    sew_window window;
    int size;
    float *decades;
    uint8_t *flags;
    long budget;
} sampler;

/* The middle of a cell and of its sides, in half cells. */
static const int new_corners[][2] = {{1, 1}, {1, 0}, {0, 1}, {2, 1}, {1, 2}};

static size_t index_of(const sampler *map, int x, int y) {
    return (size_t)y * (size_t)(map->size + 1) + (size_t)x;
}

static float evaluate(sampler *map, int x, int y) {
    size_t index = index_of(map, x, y);
    if (!(map->flags[index] & KNOWN)) {
        /* A little askew, to miss the point and whatever lies on the axes. */
        double complex unit =
            (2 * (x + 0.013) / map->size - 1) + I * (1 - 2 * (y + 0.017) / map->size);
        const sew_terrain *terrain = &map->scene->terrain;
        double weight =
            terrain->vertex(terrain->data, map->window.centre + map->window.half * unit);
        double decades = (weight - map->scene->peak) / M_LN10;
        map->decades[index] = weight < INFINITY ? (float)fmax(-1e30, fmin(decades, 1e30)) : NAN;
        map->flags[index] |= KNOWN;
        map->budget--;
    }
    return map->decades[index];
}

/* For a new corner of cells of the side `half`, from the old corners beside it. */
static float interpolate(const sampler *map, int x, int y, int half) {
    int dx = x & half;
    int dy = y & half;
    return (map->decades[index_of(map, x - dx, y - dy)] +
            map->decades[index_of(map, x + dx, y - dy)] +
            map->decades[index_of(map, x - dx, y + dy)] +
            map->decades[index_of(map, x + dx, y + dy)]) /
           4;
}

/* The colour scale is about logarithmic, so it is the relative error that shows. */
static void examine_cell(sampler *map, int x, int y, int half) {
    bool rough = false;
    for (size_t k = 0; k < 5; k++) {
        int new_x = x + half * new_corners[k][0];
        int new_y = y + half * new_corners[k][1];
        float guess = interpolate(map, new_x, new_y, half);
        float value = evaluate(map, new_x, new_y);
        rough |=
            isnan(guess) != isnan(value) || fabsf(value - guess) > 0.02F * fabsf(value) + 0.004F;
    }
    map->flags[index_of(map, x, y)] = KNOWN;
    for (int k = 0; k < 4 && rough; k++) {
        map->flags[index_of(map, x + half * (k % 2), y + half * (k / 2))] |= ROUGH;
    }
}

static long count_rough(const sampler *map, int cell) {
    long count = 0;
    for (int y = 0; y < map->size; y += cell) {
        for (int x = 0; x < map->size; x += cell) {
            count += (map->flags[index_of(map, x, y)] & ROUGH) != 0;
        }
    }
    return count;
}

/* A level is examined whole or not at all, so that the picture is equally sharp all over. */
static sew_status halve_cells(sampler *map, int cell, const sew_limits *limits, sew_error *error) {
    int half = cell / 2;
    if (cell < FIRST_CELL && 3 * count_rough(map, cell) > map->budget) {
        map->budget = 0;
    }
    for (int y = 0; y < map->size && map->budget > 0; y += cell) {
        sew_status status = sew_limits_check(limits, "drawing the map", -1, error);
        if (status != SEW_OK) {
            return status;
        }
        for (int x = 0; x < map->size; x += cell) {
            if (map->flags[index_of(map, x, y)] & ROUGH) {
                examine_cell(map, x, y, half);
            }
        }
    }
    for (int y = 0; y <= map->size; y += half) {
        for (int x = 0; x <= map->size; x += half) {
            size_t index = index_of(map, x, y);
            if (!(map->flags[index] & KNOWN)) {
                map->decades[index] = interpolate(map, x, y, half);
                map->flags[index] |= KNOWN;
            }
        }
    }
    return SEW_OK;
}

sew_status sew_field_sample(sew_field *field, const sew_scene *scene, sew_window window, int size,
                            long budget, const sew_limits *limits, sew_error *error) {
    size_t corners = (size_t)(size + 1) * (size_t)(size + 1);
    sampler map = {scene, window, size, calloc(corners, sizeof(float)), calloc(corners, 1), budget};
    sew_status status = map.decades && map.flags ? SEW_OK : sew_out_of_memory(error);
    for (int y = 0; y <= size && status == SEW_OK; y += FIRST_CELL) {
        for (int x = 0; x <= size; x += FIRST_CELL) {
            evaluate(&map, x, y);
            map.flags[index_of(&map, x, y)] |= ROUGH;
        }
        status = sew_limits_check(limits, "drawing the map", -1, error);
    }
    for (int cell = FIRST_CELL; cell > 1 && status == SEW_OK; cell /= 2) {
        status = halve_cells(&map, cell, limits, error);
    }
    free(map.flags);
    if (status != SEW_OK) {
        free(map.decades);
        return status;
    }
    *field = (sew_field){size, map.decades};
    return SEW_OK;
}
