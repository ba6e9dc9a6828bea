/* A function with its arguments: sin(z), BesselJ[0, z], sin^2(z), sin 2z. */
#include <string.h>

#include "src/formula/names.h"
#include "src/formula/parser.h"

enum { MAX_ARGUMENTS = SEW_MAX_PARAMETERS + 1 };

typedef struct {
    int nodes[MAX_ARGUMENTS];
    int count; /* it may be more than were kept */
} argument_list;

static bool append(argument_list *list, int node) {
    if (list->count < MAX_ARGUMENTS) {
        list->nodes[list->count] = node;
    }
    list->count++;
    return node >= 0;
}

static int apply_not_holomorphic(sew_builder *builder, const char *name, const int *arguments,
                                 int count) {
    for (int k = 0; k < count && k < MAX_ARGUMENTS; k++) {
        if (builder->nodes[arguments[k]].variable) {
            return sew_build_fail(builder, SEW_NOT_HOLOMORPHIC, "not-holomorphic",
                                  "%s is not holomorphic, so it has no complex derivative", name);
        }
    }
    const sew_node *x = &builder->nodes[arguments[0]];
    if (count == 1 && x->op == SEW_OP_RATIONAL && sew_is_among(name, "abs Abs fabs")) {
        return mpq_sgn(x->rational) < 0 ? sew_build_negation(builder, arguments[0]) : arguments[0];
    }
    return sew_build_fail(builder, SEW_BAD_INPUT, "unknown-function",
                          "%s is not in the catalogue; write this constant without it", name);
}

int sew_apply(sew_parser *parser, const sew_token *name, const int *arguments, int count,
              int start) {
    sew_builder *builder = sew_parser_since(parser, start);
    const sew_spelling *spelling = sew_find_spelling(name->text, name->origin, count);
    const sew_function_info *row = sew_find_function(name->text);
    if (spelling && spelling->definition) {
        return sew_expand(builder, spelling->definition, spelling->arguments, arguments);
    }
    if (!spelling && row && count == sew_function_arity(row)) {
        return row->definition ? sew_expand(builder, row->definition, row->arguments, arguments)
                               : sew_build_call(builder, row->kernel, arguments);
    }
    spelling = spelling || row ? spelling : sew_find_spelling(name->text, name->origin, 0);
    if (spelling && spelling->refusal) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "ambiguous", "%s %s", name->text,
                              spelling->refusal);
    }
    if (!spelling && !row) {
        return apply_not_holomorphic(builder, name->text, arguments, count);
    }
    return sew_build_fail(builder, SEW_BAD_INPUT, "arguments",
                          "expected %s(%s), but found %d argument%s", row ? row->name : name->text,
                          row ? row->arguments : spelling->arguments, count, count == 1 ? "" : "s");
}

static bool parse_bracketed(argument_list *list, sew_parser *parser) {
    char open = parser->token.text[0];
    sew_span place = parser->token.span;
    do {
        sew_parser_advance(parser);
        if (!append(list, sew_parse_sum(parser))) {
            return false;
        }
    } while (parser->token.kind == SEW_TOKEN_COMMA);
    return sew_parse_closing(parser, open, place);
}

/* Whether what follows an argument without brackets could be meant as a part of it: sin z (1+z),
 * sin z/2, sin pi*z and sin 1/z. */
static bool may_go_on(const sew_parser *parser, bool constant) {
    sew_token_kind kind = parser->token.kind;
    if (kind == SEW_TOKEN_DIVIDE && !constant) {
        sew_token next;
        sew_read_token(&next, parser->text, parser->token.span.end);
        return next.kind == SEW_TOKEN_NUMBER ||
               (next.kind == SEW_TOKEN_NAME && sew_find_constant(next.text, next.origin));
    }
    return kind == SEW_TOKEN_OPEN ||
           (constant && (kind == SEW_TOKEN_DIVIDE || kind == SEW_TOKEN_TIMES));
}

/* An argument without brackets runs over factors that stand side by side, up to the next
 * function: sin 2z cos z. */
static int parse_bare(sew_parser *parser, int start) {
    int inner = parser->token.span.start, node = sew_parse_signed(parser);
    while (node >= 0 && sew_parser_sees_factor(parser) && parser->token.kind != SEW_TOKEN_OPEN &&
           !sew_parser_sees_function(parser)) {
        bool ended = parser->builder->nodes[node].variable;
        int split = parser->end, factor = sew_parse_power(parser);
        if (factor >= 0 && ended && parser->builder->nodes[factor].variable) {
            return sew_parser_ambiguous(parser, start, inner, split); /* sin z e^z */
        }
        node = sew_build_product(sew_parser_since(parser, inner), node, factor);
    }
    if (node < 0 || !may_go_on(parser, !parser->builder->nodes[node].variable)) {
        return node;
    }
    int split = parser->end;
    if (parser->token.kind != SEW_TOKEN_OPEN) {
        sew_parser_advance(parser);
    }
    return sew_parse_signed(parser) < 0 ? -1 : sew_parser_ambiguous(parser, start, inner, split);
}

/* The 2 of sin^2(z). */
static int parse_function_power(sew_parser *parser, const sew_token *name) {
    int power = -1;
    if (parser->token.kind == SEW_TOKEN_SUPERSCRIPT) {
        power = sew_parse_superscript(parser);
    } else {
        sew_parser_advance(parser);
        bool negative = parser->token.kind == SEW_TOKEN_MINUS;
        if (negative) {
            sew_parser_advance(parser);
        }
        if (!negative && parser->token.text[0] == '(') {
            return sew_build_fail(
                sew_parser_at(parser, parser->token.span), SEW_BAD_INPUT, "ambiguous",
                "%s^(k)(u) may be a derivative; for a power write %s(u)^k", name->text, name->text);
        }
        power = sew_parse_primary(parser);
        power = negative ? sew_build_negation(parser->builder, power) : power;
    }
    if (power < 0) {
        return -1;
    }
    const sew_node *node = &parser->builder->nodes[power];
    if (sew_node_is_integer(node) && mpq_sgn(node->rational) > 0) {
        return power;
    }
    return sew_build_fail(sew_parser_since(parser, name->span.start), SEW_BAD_INPUT, "ambiguous",
                          "this has two readings: write the inverse function by its name, such as "
                          "asin(u), or a power as %s(u)^(-1)",
                          name->text);
}

int sew_parse_call(sew_parser *parser, const sew_token *name, int subscript) {
    argument_list list = {.count = 0};
    sew_token called = *name;
    int start = name->span.start, power = -1;
    if (subscript >= 0) {
        append(&list, subscript);
    }
    if (parser->token.kind == SEW_TOKEN_POWER || parser->token.kind == SEW_TOKEN_SUPERSCRIPT) {
        power = parse_function_power(parser, name);
        if (power < 0) {
            return -1;
        }
    }
    bool read = false;
    if (parser->token.kind == SEW_TOKEN_OPEN) {
        bool square = parser->token.text[0] == '[' && called.origin == SEW_FROM_NOWHERE;
        called.origin = square ? SEW_FROM_BRACKETS : called.origin;
        read = parse_bracketed(&list, parser);
        if (read && square && strcmp(called.text, "log") == 0 && parser->token.text[0] == '(' &&
            !parser->token.spaced) {
            called.text[0] = 'L'; /* Maple's log[b](z) is Mathematica's Log[b, z] */
            read = parse_bracketed(&list, parser);
        }
    } else if (sew_parser_sees_operand(parser)) {
        read = append(&list, parse_bare(parser, start));
    } else {
        return SEW_SYNTAX_ERROR(parser, name->span, "%s is a function, and needs an argument",
                                name->text);
    }
    int node = read ? sew_apply(parser, &called, list.nodes, list.count, start) : -1;
    return power < 0 ? node : sew_build_power(sew_parser_since(parser, start), node, power);
}
