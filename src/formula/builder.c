#include "src/formula/builder.h"

#include <stdarg.h>
#include <stdlib.h>

#include "src/base/array.h"
#include "src/base/status.h"

enum { FIRST_SLOTS = 64, SMALL_BITS = 256, STORED_BITS_LIMIT = 1 << 25 };
enum { MAX_LINKS = 2 + SEW_MAX_PARAMETERS };

void sew_builder_clear(sew_builder *builder) {
    sew_formula rest = {.nodes = builder->nodes, .count = builder->count};
    sew_formula_clear(&rest);
    free(builder->slots);
}

int sew_build_fail(sew_builder *builder, sew_status status, const char *kind, const char *format,
                   ...) {
    if (builder->status == SEW_OK) {
        char cause[512];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(cause, sizeof cause, format, arguments);
        va_end(arguments);
        builder->status = SEW_FAIL(builder->error, status, kind, "%s", cause);
        sew_point_at(builder->error, builder->label, builder->text, builder->span);
    }
    return -1;
}

size_t sew_rational_bits(const mpq_t value) {
    return mpz_sizeinbase(mpq_numref(value), 2) + mpz_sizeinbase(mpq_denref(value), 2);
}

bool sew_builder_can_fold(const sew_builder *builder, double bits) {
    return bits <= (builder->stored_bits < STORED_BITS_LIMIT ? SEW_FOLD_BITS : SMALL_BITS);
}

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 32);
}

static uint64_t mix_integer(uint64_t hash, const mpz_t value) {
    for (size_t k = 0; k < mpz_size(value); k++) {
        hash = mix(hash, mpz_getlimbn(value, (mp_size_t)k));
    }
    return mix(hash, (uint64_t)mpz_sgn(value));
}

static uint64_t hash_node(const sew_node *node) {
    if (node->op == SEW_OP_RATIONAL) {
        return mix_integer(mix_integer(1, mpq_numref(node->rational)), mpq_denref(node->rational));
    }
    uint64_t hash = mix(mix(mix(1, node->op), node->function), (uint64_t)node->power);
    for (int k = 0; k < SEW_MAX_PARAMETERS; k++) {
        hash = mix(hash, (uint64_t)node->parameters[k]);
    }
    return mix(mix(hash, (uint64_t)node->a), (uint64_t)node->b);
}

static bool same_node(const sew_node *x, const sew_node *y) {
    bool same = x->op == y->op && x->a == y->a && x->b == y->b && x->function == y->function &&
                x->power == y->power;
    for (int k = 0; k < SEW_MAX_PARAMETERS; k++) {
        same = same && x->parameters[k] == y->parameters[k];
    }
    return same && (x->op != SEW_OP_RATIONAL || mpq_equal(x->rational, y->rational));
}

static int *find_slot(const sew_builder *builder, const sew_node *node) {
    size_t mask = builder->slot_count - 1, at = hash_node(node) & mask;
    while (builder->slots[at] && !same_node(&builder->nodes[builder->slots[at] - 1], node)) {
        at = (at + 1) & mask;
    }
    return &builder->slots[at];
}

static bool make_room(sew_builder *builder) {
    size_t needed = (size_t)builder->count + 1;
    if (!SEW_RESERVE(builder->nodes, builder->capacity, needed)) {
        return false;
    }
    if (2 * needed <= builder->slot_count) {
        return true;
    }
    size_t count = builder->slot_count ? 2 * builder->slot_count : FIRST_SLOTS;
    int *slots = calloc(count, sizeof *slots);
    if (!slots) {
        return false;
    }
    free(builder->slots);
    builder->slots = slots;
    builder->slot_count = count;
    for (int k = 0; k < builder->count; k++) {
        *find_slot(builder, &builder->nodes[k]) = k + 1;
    }
    return true;
}

static bool is_affine(const sew_node *nodes, const sew_node *node) {
    if (!node->variable || node->op == SEW_OP_VARIABLE) {
        return true;
    }
    const sew_node *a = &nodes[node->a], *b = node->b >= 0 ? &nodes[node->b] : a;
    switch (node->op) {
    case SEW_OP_NEG:
    case SEW_OP_ADD:
    case SEW_OP_SUB:
        return a->affine && b->affine;
    case SEW_OP_MUL:
        return a->affine && b->affine && !(a->variable && b->variable);
    case SEW_OP_DIV:
        return a->affine && !b->variable;
    default:
        return false;
    }
}

int sew_build_mention(sew_builder *builder, int node) {
    if (node >= 0 && !builder->in_binding && builder->nodes[node].end == 0) {
        builder->nodes[node].start = builder->span.start;
        builder->nodes[node].end = builder->span.end;
        builder->nodes[node].in_point = builder->in_point;
    }
    return node;
}

/* A rational in `node` is only borrowed. */
static int intern(sew_builder *builder, const sew_node *node) {
    if (builder->status != SEW_OK) {
        return -1;
    }
    if (!make_room(builder)) {
        builder->status = sew_out_of_memory(builder->error);
        return -1;
    }
    int *slot = find_slot(builder, node);
    if (!*slot) {
        sew_node *nodes = builder->nodes, *made = &nodes[builder->count];
        *made = *node;
        if (node->op == SEW_OP_RATIONAL) {
            mpq_init(made->rational);
            mpq_set(made->rational, node->rational);
            builder->stored_bits += sew_rational_bits(node->rational);
        }
        made->variable = node->op == SEW_OP_VARIABLE || (node->a >= 0 && nodes[node->a].variable) ||
                         (node->b >= 0 && nodes[node->b].variable);
        made->affine = is_affine(nodes, made);
        *slot = ++builder->count;
    }
    return sew_build_mention(builder, *slot - 1);
}

static sew_node blank(sew_op op, int a, int b) {
    return (sew_node){.op = op, .a = a, .b = b, .parameters = {-1, -1, -1}};
}

int sew_build_rational(sew_builder *builder, const mpq_t value) {
    sew_node node = blank(SEW_OP_RATIONAL, -1, -1);
    node.rational[0] = value[0];
    return intern(builder, &node);
}

int sew_build_integer(sew_builder *builder, long value) {
    mpq_t rational;
    mpq_init(rational);
    mpq_set_si(rational, value, 1);
    int node = sew_build_rational(builder, rational);
    mpq_clear(rational);
    return node;
}

int sew_build_plain(sew_builder *builder, sew_op op, int a, int b) {
    sew_node node = blank(op, a, b);
    return intern(builder, &node);
}

int sew_build_plain_power(sew_builder *builder, int base, int64_t power) {
    sew_node node = blank(SEW_OP_POWER, base, -1);
    node.power = power;
    return intern(builder, &node);
}

int sew_build_plain_call(sew_builder *builder, sew_function function, const int *arguments) {
    if (builder->status != SEW_OK) {
        return -1;
    }
    const sew_function_info *info = sew_function_lookup(function);
    sew_node node = blank(SEW_OP_CALL, arguments[info->parameter_count], -1);
    node.function = function;
    for (int k = 0; k < info->parameter_count; k++) {
        node.parameters[k] = arguments[k];
    }
    bool rational = function == SEW_POLYLOG &&
                    sew_node_is_nonpositive_integer(&builder->nodes[node.parameters[0]]);
    node.multivalued = info->sheets != SEW_SINGLE_VALUED && !rational &&
                       sew_call_singular_set(builder->nodes, &node).kind != SEW_SET_EMPTY;
    return intern(builder, &node);
}

/* Lists the fields of `node` that name other nodes. */
static int links_of(int *links[MAX_LINKS], sew_node *node) {
    int *all[MAX_LINKS] = {&node->a, &node->b, &node->parameters[0], &node->parameters[1],
                           &node->parameters[2]};
    int count = 0;
    for (int k = 0; k < MAX_LINKS; k++) {
        if (*all[k] >= 0) {
            links[count++] = all[k];
        }
    }
    return count;
}

/* The inner nodes of a binding have no span, and take that of a node which uses them. */
static void mark_needed(int *needed, sew_node *nodes, int count) {
    for (int k = count - 1; k >= 0; k--) {
        int *links[MAX_LINKS];
        for (int j = needed[k] ? links_of(links, &nodes[k]) : 0; j-- > 0;) {
            sew_node *operand = &nodes[*links[j]];
            needed[*links[j]] = 1;
            if (operand->end == 0) {
                operand->start = nodes[k].start;
                operand->end = nodes[k].end;
                operand->in_point = nodes[k].in_point;
            }
        }
    }
}

sew_status sew_builder_finish(sew_formula *formula, sew_builder *builder, int root, int point) {
    sew_node *nodes = builder->nodes;
    int *place = calloc((size_t)builder->count, sizeof *place);
    if (!place) {
        return sew_out_of_memory(builder->error);
    }
    place[point] = place[root >= 0 ? root : point] = 1;
    mark_needed(place, nodes, builder->count);
    int count = 0;
    for (int k = 0; k < builder->count; k++) {
        if (place[k]) {
            int *links[MAX_LINKS];
            for (int j = links_of(links, &nodes[k]); j-- > 0;) {
                *links[j] = place[*links[j]];
            }
            place[k] = count;
            nodes[count++] = nodes[k];
        } else if (nodes[k].op == SEW_OP_RATIONAL) {
            mpq_clear(nodes[k].rational);
        }
    }
    formula->nodes = nodes;
    formula->count = count;
    formula->root = root >= 0 ? place[root] : -1;
    formula->point = place[point];
    builder->nodes = NULL;
    builder->count = 0;
    free(place);
    return SEW_OK;
}
