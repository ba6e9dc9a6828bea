#include "src/formula/formula.h"

#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "src/formula/guards.h"
#include "src/formula/names.h"
#include "src/formula/parser.h"

enum { MAX_BINDINGS = 1000 };

const char *sew_formula_quote(char *text, size_t size, const sew_formula *formula, int node) {
    const sew_node *quoted = &formula->nodes[node];
    const char *source = quoted->in_point ? formula->point_text : formula->text;
    return sew_excerpt(text, size, source + quoted->start, (size_t)(quoted->end - quoted->start));
}

void sew_formula_clear(sew_formula *formula) {
    for (int k = 0; k < formula->count; k++) {
        if (formula->nodes[k].op == SEW_OP_RATIONAL) {
            mpq_clear(formula->nodes[k].rational);
        }
    }
    free(formula->nodes);
    free(formula->guards);
    free(formula->text);
    free(formula->point_text);
    *formula = (sew_formula){.root = -1, .point = -1};
}

/* Turns the builder to a new text. Returns false if it has failed, before or now. */
static bool begin(sew_builder *builder, const char *text, const char *label) {
    builder->text = text;
    builder->label = label;
    if (builder->status == SEW_OK &&
        strnlen(text, SEW_MAX_FORMULA_BYTES + 1) > SEW_MAX_FORMULA_BYTES) {
        builder->status =
            SEW_FAIL(builder->error, SEW_BAD_INPUT, "limit",
                     "%s is longer than the limit of %d KiB", label, SEW_MAX_FORMULA_BYTES / 1024);
    }
    return builder->status == SEW_OK;
}

static int parse_text(sew_builder *builder, int position, const sew_binding *bindings, size_t count,
                      bool constant) {
    sew_parser parser = {.builder = builder,
                         .text = builder->text,
                         .bindings = bindings,
                         .binding_count = count,
                         .constant = constant};
    return sew_parse(&parser, position);
}

/* A value may use the `count` bindings before it. */
static void parse_binding(sew_binding *bindings, size_t count, sew_builder *builder) {
    sew_token name, equals;
    sew_read_token(&name, builder->text, 0);
    sew_read_token(&equals, builder->text, name.span.end);
    builder->span = name.span;
    if (name.kind != SEW_TOKEN_NAME || name.origin != SEW_FROM_NOWHERE ||
        builder->text[equals.span.start] != '=') {
        sew_build_fail(builder, SEW_BAD_INPUT, "syntax", "expected NAME=VALUE");
        return;
    }
    bool taken = sew_is_among(name.text, "i pi e");
    for (size_t k = 0; k < count; k++) {
        taken = taken || strcmp(bindings[k].name, name.text) == 0;
    }
    if (taken) {
        sew_build_fail(builder, SEW_BAD_INPUT, "syntax", "'%s' has a value already", name.text);
        return;
    }
    memcpy(bindings[count].name, name.text, sizeof name.text);
    bindings[count].node = parse_text(builder, equals.span.end, bindings, count, true);
}

static sew_status build(sew_formula *formula, sew_builder *builder, const char *text,
                        const char *at, const char *const *texts, sew_binding *bindings,
                        size_t count) {
    builder->in_binding = true;
    for (size_t k = 0; k < count && begin(builder, texts[k] ? texts[k] : "", "the binding"); k++) {
        parse_binding(bindings, k, builder);
    }
    builder->in_binding = false;
    int root = -1, point = -1;
    if (text && begin(builder, text, "the formula")) {
        root = parse_text(builder, 0, bindings, count, false);
    }
    builder->in_point = true;
    if (begin(builder, at, "the point")) {
        point = parse_text(builder, 0, bindings, count, true);
    }
    return builder->status != SEW_OK ? builder->status
                                     : sew_builder_finish(formula, builder, root, point);
}

sew_status sew_formula_parse(sew_formula *formula, const char *text, const char *at,
                             const char *const *bindings, size_t binding_count, sew_error *error) {
    *formula = (sew_formula){.root = -1, .point = -1};
    if (binding_count > MAX_BINDINGS) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "limit", "there may be at most %d bindings",
                        MAX_BINDINGS);
    }
    sew_binding *bound = calloc(binding_count + 1, sizeof *bound);
    if (!bound) {
        return sew_out_of_memory(error);
    }
    at = at ? at : "0";
    sew_builder builder = {.error = error};
    sew_status status = build(formula, &builder, text, at, bindings, bound, binding_count);
    sew_builder_clear(&builder);
    free(bound);
    if (status == SEW_OK) {
        formula->text = strdup(text ? text : "");
        formula->point_text = strdup(at);
        status = formula->text && formula->point_text ? SEW_OK : sew_out_of_memory(error);
    }
    if (status == SEW_OK && text) {
        status = sew_find_guards(formula, error);
    }
    if (status != SEW_OK) {
        sew_formula_clear(formula);
    }
    return status;
}
