/* Operators, brackets and numbers. Chains are read in loops, so only nesting uses the stack.
 *
 *   sum     = product { (+ | -) product }
 *   product = signed { (* | /) signed | power }
 *   signed  = { + | - } power
 *   power   = primary { ! | superscript } [ ^ signed ]
 */
#include <string.h>

#include "src/base/status.h"
#include "src/formula/literal.h"
#include "src/formula/parser.h"

static bool accept(sew_parser *parser, sew_token_kind kind) {
    if (parser->token.kind != kind) {
        return false;
    }
    sew_parser_advance(parser);
    return true;
}

/* Every cycle of the recursion passes through here. */
static int descend(sew_parser *parser, int (*parse)(sew_parser *)) {
    if (parser->depth > SEW_MAX_NESTING) {
        return sew_build_fail(sew_parser_at(parser, parser->token.span), SEW_BAD_INPUT, "limit",
                              "nesting is limited to %d levels", SEW_MAX_NESTING);
    }
    parser->depth++;
    int node = parse(parser);
    parser->depth--;
    return node;
}

static int build_literal(sew_builder *builder, const sew_literal *literal) {
    mpq_t value;
    mpq_init(value);
    int digits = -1;
    if (sew_literal_digits(mpq_numref(value), literal)) {
        digits = sew_build_rational(builder, value);
    } else {
        builder->status = sew_out_of_memory(builder->error);
    }
    int64_t size = literal->exponent < 0 ? -literal->exponent : literal->exponent;
    bool scaled = size != 0 && mpq_sgn(value) != 0;
    mpz_import(mpq_numref(value), 1, 1, sizeof size, 0, 0, &size);
    int exponent = scaled ? sew_build_rational(builder, value) : -1;
    mpq_clear(value);
    if (!scaled) {
        return digits;
    }
    int base = sew_build_integer(builder, literal->hexadecimal ? 2 : 10);
    int scale = sew_build_power(builder, base, exponent);
    return literal->exponent < 0 ? sew_build_quotient(builder, digits, scale)
                                 : sew_build_product(builder, digits, scale);
}

static int parse_number(sew_parser *parser) {
    sew_builder *builder = sew_parser_at(parser, parser->token.span);
    int node = -1;
    if (parser->token.text[0]) {
        node = sew_expand(builder, parser->token.text, "", NULL);
    } else {
        sew_literal literal;
        sew_span span = parser->token.span;
        bool imaginary =
            sew_scan_literal(&literal, parser->text + span.start) < span.end - span.start;
        node = build_literal(builder, &literal);
        if (imaginary) {
            node = sew_build_product(builder, node, sew_build_plain(builder, SEW_OP_I, -1, -1));
        }
    }
    sew_parser_advance(parser);
    return node;
}

int sew_parse_superscript(sew_parser *parser) {
    const char *text = parser->token.text, *digits = text + (*text == '-' || *text == '+');
    if (!*digits || digits[strspn(digits, "0123456789")] || strlen(text) + 1 == SEW_NAME_SIZE) {
        return sew_parser_expected(parser, "a whole number as the raised exponent");
    }
    return parse_number(parser);
}

static int parse_group(sew_parser *parser) {
    char open = parser->token.text[0];
    sew_span place = parser->token.span;
    sew_parser_advance(parser);
    int node = sew_parse_sum(parser);
    return node >= 0 && sew_parse_closing(parser, open, place) ? node : -1;
}

static int parse_braces(sew_parser *parser) {
    bool brace = parser->token.kind == SEW_TOKEN_OPEN && parser->token.text[0] == '{';
    return brace ? parse_group(parser) : sew_parser_expected(parser, "'{'");
}

static int parse_fraction(sew_parser *parser) {
    int start = parser->token.span.start;
    sew_parser_advance(parser);
    int above = parse_braces(parser);
    int below = above >= 0 ? parse_braces(parser) : -1;
    return sew_build_quotient(sew_parser_since(parser, start), above, below);
}

static int parse_modulus(sew_parser *parser) {
    static const sew_token name = {.text = "abs", .origin = SEW_FROM_NOWHERE};
    int start = parser->token.span.start;
    sew_parser_advance(parser);
    int node = sew_parse_sum(parser);
    if (node >= 0 && !accept(parser, SEW_TOKEN_BAR)) {
        return sew_parser_expected(parser, "'|'");
    }
    return node >= 0 ? sew_apply(parser, &name, &node, 1, start) : -1;
}

static bool sees_close_factor(const sew_parser *parser) {
    return parser->previous != SEW_TOKEN_CLOSE && !parser->token.spaced &&
           sew_parser_sees_operand(parser);
}

/* The text since `start` has a loose end, which began at `inner`, and more follows it. */
static int refuse_with_next(sew_parser *parser, int start, int inner) {
    int split = parser->end, next = -1;
    if (parser->token.kind == SEW_TOKEN_SUPERSCRIPT) {
        next = sew_parse_superscript(parser);
    } else {
        accept(parser, SEW_TOKEN_POWER);
        next = descend(parser, sew_parse_signed);
    }
    return next < 0 ? -1 : sew_parser_ambiguous(parser, start, inner, split);
}

static int parse_radical(sew_parser *parser) {
    int start = parser->token.span.start;
    bool latex = !parser->token.text[0];
    int degree = sew_build_integer(sew_parser_at(parser, parser->token.span),
                                   latex ? 2 : parser->token.text[0] - '0');
    sew_parser_advance(parser);
    if (latex && parser->token.kind == SEW_TOKEN_OPEN && parser->token.text[0] == '[') {
        degree = parse_group(parser);
    }
    int inner = parser->token.span.start;
    int radicand = degree >= 0 ? sew_parse_primary(parser) : -1;
    bool raised =
        parser->token.kind == SEW_TOKEN_POWER || parser->token.kind == SEW_TOKEN_SUPERSCRIPT;
    bool next_root = parser->token.kind == SEW_TOKEN_RADICAL;
    if (radicand >= 0 && ((sees_close_factor(parser) && !next_root) ||
                          (raised && parser->previous != SEW_TOKEN_CLOSE))) {
        return refuse_with_next(parser, start, inner);
    }
    sew_builder *builder = sew_parser_since(parser, start);
    int exponent = sew_build_quotient(builder, sew_build_integer(builder, 1), degree);
    return sew_build_power(builder, radicand, exponent);
}

static int parse_any_primary(sew_parser *parser) {
    switch (parser->token.kind) {
    case SEW_TOKEN_NUMBER:
        return parse_number(parser);
    case SEW_TOKEN_NAME:
        return sew_parse_name(parser);
    case SEW_TOKEN_OPEN:
        return parse_group(parser);
    case SEW_TOKEN_FRACTION:
        return parse_fraction(parser);
    case SEW_TOKEN_RADICAL:
        return parse_radical(parser);
    case SEW_TOKEN_BAR:
        return parse_modulus(parser);
    default:
        return sew_parser_expected(parser, "a number, a name or '('");
    }
}

int sew_parse_primary(sew_parser *parser) {
    return descend(parser, parse_any_primary);
}

static int parse_postfix(sew_parser *parser) {
    int start = parser->token.span.start, node = sew_parse_primary(parser);
    while (node >= 0) {
        if (accept(parser, SEW_TOKEN_FACTORIAL)) {
            if (parser->token.kind == SEW_TOKEN_FACTORIAL) {
                return SEW_SYNTAX_ERROR(
                    parser, parser->token.span,
                    "there is no double factorial; for two single ones write (u!)!");
            }
            node = sew_expand(sew_parser_since(parser, start), "factorial(z)", "z", &node);
        } else if (parser->token.kind == SEW_TOKEN_SUPERSCRIPT) {
            int exponent = sew_parse_superscript(parser);
            node = sew_build_power(sew_parser_since(parser, start), node, exponent);
        } else {
            break;
        }
    }
    return node;
}

/* The part of a power that follows its base. MATLAB groups a.^b.^c to the left, unlike all others.
 */
static int parse_exponent(sew_parser *parser) {
    bool outer = parser->in_matlab_exponent, matlab = parser->token.text[0] == '.';
    if (matlab && outer) {
        return sew_build_fail(sew_parser_at(parser, parser->token.span), SEW_BAD_INPUT, "ambiguous",
                              "a.^b.^c has two readings: write a.^(b.^c) or (a.^b).^c");
    }
    sew_parser_advance(parser);
    parser->in_matlab_exponent = matlab;
    int exponent = sew_parse_signed(parser);
    parser->in_matlab_exponent = outer;
    return exponent;
}

int sew_parse_power(sew_parser *parser) {
    int start = parser->token.span.start, base = parse_postfix(parser);
    if (base < 0 || parser->token.kind != SEW_TOKEN_POWER) {
        return base;
    }
    int inner = parser->token.span.end, exponent = descend(parser, parse_exponent);
    if (exponent >= 0 && sees_close_factor(parser)) {
        return refuse_with_next(parser, start, inner);
    }
    return sew_build_power(sew_parser_since(parser, start), base, exponent);
}

int sew_parse_signed(sew_parser *parser) {
    int start = parser->token.span.start;
    bool negative = false;
    while (parser->token.kind == SEW_TOKEN_PLUS || parser->token.kind == SEW_TOKEN_MINUS) {
        negative = negative != (parser->token.kind == SEW_TOKEN_MINUS);
        sew_parser_advance(parser);
    }
    int node = sew_parse_power(parser);
    return negative ? sew_build_negation(sew_parser_since(parser, start), node) : node;
}

static int parse_product(sew_parser *parser) {
    int start = parser->token.span.start, node = sew_parse_signed(parser);
    while (node >= 0) {
        int factor = -1;
        if (accept(parser, SEW_TOKEN_DIVIDE)) {
            int inner = parser->end, divisor = sew_parse_signed(parser);
            if (divisor >= 0 && sew_parser_sees_factor(parser)) {
                return refuse_with_next(parser, start, inner);
            }
            node = sew_build_quotient(sew_parser_since(parser, start), node, divisor);
            continue;
        }
        if (accept(parser, SEW_TOKEN_TIMES)) {
            factor = sew_parse_signed(parser);
        } else if (sew_parser_sees_factor(parser)) {
            factor = sew_parse_power(parser);
        } else {
            break;
        }
        node = sew_build_product(sew_parser_since(parser, start), node, factor);
    }
    return node;
}

int sew_parse_sum(sew_parser *parser) {
    bool outer = parser->in_matlab_exponent;
    parser->in_matlab_exponent = false;
    int start = parser->token.span.start, node = parse_product(parser);
    while (node >= 0) {
        bool plus = accept(parser, SEW_TOKEN_PLUS);
        if (!plus && !accept(parser, SEW_TOKEN_MINUS)) {
            break;
        }
        int term = parse_product(parser);
        sew_builder *builder = sew_parser_since(parser, start);
        node =
            plus ? sew_build_sum(builder, node, term) : sew_build_difference(builder, node, term);
    }
    parser->in_matlab_exponent = outer;
    return node;
}
