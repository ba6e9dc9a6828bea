#include "tests/support/provan.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    int to;
    double weight, angle;
} arc;

typedef struct {
    arc arcs[8];
    int degree;
    double complex position;
    double log_weight, distance, angle;
    int place; /* in the queue, or -1 */
    bool used;
} vertex;

typedef struct {
    vertex *vertices;
    int *queue;
    int count, queued;
} network;

static void add_edge(network *net, int from, int to, const sew_terrain *terrain, double scale) {
    vertex *a = &net->vertices[from], *b = &net->vertices[to];
    if (!(a->log_weight < INFINITY && b->log_weight < INFINITY) ||
        (terrain->passable && !terrain->passable(terrain->data, a->position, b->position))) {
        return;
    }
    double weight = terrain->edge
                        ? exp(terrain->edge(terrain->data, a->position, b->position) - scale)
                        : cabs(b->position - a->position) / 2 *
                              (exp(a->log_weight - scale) + exp(b->log_weight - scale));
    if (weight < INFINITY) {
        double angle = carg(b->position / a->position);
        a->arcs[a->degree++] = (arc){to, weight, angle};
        b->arcs[b->degree++] = (arc){from, weight, -angle};
    }
}

static network build(const sew_grid *grid, const sew_terrain *terrain, double scale) {
    int size = grid->size, half = size / 2, count = size * size;
    network net = {calloc(count, sizeof(vertex)), calloc(count, sizeof(int)), count, 0};
    if (!net.vertices || !net.queue) {
        abort();
    }
    for (int k = 0; k < count; k++) {
        int column = k % size, row = k / size;
        vertex *v = &net.vertices[k];
        v->position = grid->side / (size - 1) * (column - half + (row - half) * I);
        v->log_weight = v->position == 0 ? INFINITY : terrain->vertex(terrain->data, v->position);
        if (column > 0) {
            add_edge(&net, k - 1, k, terrain, scale);
        }
        for (int shift = -1; row > 0 && shift <= 1; shift++) {
            if ((grid->diagonals || shift == 0) && column + shift >= 0 && column + shift < size) {
                add_edge(&net, k - size + shift, k, terrain, scale);
            }
        }
    }
    return net;
}

static double key(const network *net, int place) {
    return net->vertices[net->queue[place]].distance;
}

static void put(network *net, int place, int v) {
    net->queue[place] = v;
    net->vertices[v].place = place;
}

static void promote(network *net, int v) {
    int place = net->vertices[v].place < 0 ? net->queued++ : net->vertices[v].place;
    for (; place > 0 && net->vertices[v].distance < key(net, (place - 1) / 2);
         place = (place - 1) / 2) {
        put(net, place, net->queue[(place - 1) / 2]);
    }
    put(net, place, v);
}

static int take_nearest(network *net) {
    int nearest = net->queue[0], last = net->queue[--net->queued], place = 0;
    for (int child = 1; child < net->queued; child = 2 * place + 1) {
        child += child + 1 < net->queued && key(net, child + 1) < key(net, child);
        if (key(net, child) >= net->vertices[last].distance) {
            break;
        }
        put(net, place, net->queue[child]);
        place = child;
    }
    put(net, place, last);
    return nearest;
}

static void grow_tree(network *net, int root) {
    for (int k = 0; k < net->count; k++) {
        net->vertices[k].distance = k == root ? 0 : INFINITY;
        net->vertices[k].angle = 0;
        net->vertices[k].place = -1;
    }
    promote(net, root);
    while (net->queued > 0) {
        const vertex *v = &net->vertices[take_nearest(net)];
        for (const arc *out = v->arcs; out < v->arcs + v->degree; out++) {
            vertex *next = &net->vertices[out->to];
            if (v->distance + out->weight < next->distance) {
                next->distance = v->distance + out->weight;
                next->angle = v->angle + out->angle;
                promote(net, out->to);
            }
        }
    }
}

double provan_log_weight(const sew_grid *grid, const sew_terrain *terrain, double scale,
                         int stride) {
    network net = build(grid, terrain, scale);
    double best = INFINITY;
    for (int root = stride / 2; root < net.count; root += stride) {
        grow_tree(&net, root);
        for (const vertex *v = net.vertices; v < net.vertices + net.count; v++) {
            for (const arc *out = v->arcs; out < v->arcs + v->degree; out++) {
                const vertex *next = &net.vertices[out->to];
                if (v->angle + out->angle - next->angle > M_PI) {
                    best = fmin(best, v->distance + out->weight + next->distance);
                }
            }
        }
    }
    free(net.vertices);
    free(net.queue);
    return log(best) + scale;
}

/* Extends a path from `start` that uses no earlier vertex, and returns the best weight known. */
static double extend(network *net, int start, int at, double weight, double angle, double best) {
    vertex *v = &net->vertices[at];
    v->used = true;
    for (const arc *out = v->arcs; out < v->arcs + v->degree; out++) {
        if (weight + out->weight >= best) {
            continue;
        }
        if (out->to == start && fabs(angle + out->angle) > M_PI) {
            best = weight + out->weight;
        } else if (out->to > start && !net->vertices[out->to].used) {
            best = extend(net, start, out->to, weight + out->weight, angle + out->angle, best);
        }
    }
    v->used = false;
    return best;
}

double brute_force_log_weight(const sew_grid *grid, const sew_terrain *terrain, double scale) {
    network net = build(grid, terrain, scale);
    double best = INFINITY;
    for (int start = net.count - 1; start >= 0; start--) {
        best = extend(&net, start, start, 0, 0, best);
    }
    free(net.vertices);
    free(net.queue);
    return log(best) + scale;
}
