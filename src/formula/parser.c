/* The parser's position, and its messages. */
#include "src/formula/parser.h"

#include <string.h>

enum { PIECE = 48 };

void sew_parser_advance(sew_parser *parser) {
    parser->end = parser->token.span.end;
    parser->previous = parser->token.kind;
    sew_read_token(&parser->token, parser->text, parser->end);
}

sew_builder *sew_parser_at(sew_parser *parser, sew_span span) {
    if (!parser->built_in) {
        parser->builder->span = span;
    }
    return parser->builder;
}

sew_builder *sew_parser_since(sew_parser *parser, int start) {
    return sew_parser_at(parser, (sew_span){start, parser->end});
}

bool sew_parser_sees_operand(const sew_parser *parser) {
    sew_token_kind kind = parser->token.kind;
    return kind == SEW_TOKEN_NUMBER || kind == SEW_TOKEN_NAME || kind == SEW_TOKEN_OPEN ||
           kind == SEW_TOKEN_RADICAL || kind == SEW_TOKEN_FRACTION;
}

bool sew_parser_sees_factor(const sew_parser *parser) {
    if (parser->token.kind == SEW_TOKEN_NUMBER) {
        return parser->token.spaced && parser->previous != SEW_TOKEN_NUMBER;
    }
    return sew_parser_sees_operand(parser);
}

static const char *piece(char out[PIECE], const sew_parser *parser, int start, int end) {
    start += (int)strspn(parser->text + start, " ");
    return sew_excerpt(out, PIECE, parser->text + start, end > start ? (size_t)(end - start) : 0);
}

static const char *advice(const sew_parser *parser) {
    const sew_token *token = &parser->token;
    if (token->span.end - token->span.start >= SEW_NAME_SIZE && token->kind == SEW_TOKEN_INVALID) {
        return "; a name is limited to 63 characters";
    }
    switch (parser->text[token->span.start]) {
    case '=':
        return "; give only the right-hand side";
    case ',':
        return "; decimals are written with a point";
    case '\'':
        return "; the order of the derivative is given apart from the formula";
    default:
        return sew_utf8_length(parser->text + token->span.start) ? "" : "; the text is not UTF-8";
    }
}

int sew_parser_expected(sew_parser *parser, const char *what) {
    sew_span span = parser->token.span;
    if (parser->token.kind == SEW_TOKEN_END) {
        return SEW_SYNTAX_ERROR(parser, span, "expected %s, but the text ends", what);
    }
    char found[PIECE];
    return SEW_SYNTAX_ERROR(parser, span, "expected %s, not '%s'%s", what,
                            piece(found, parser, span.start, span.end), advice(parser));
}

int sew_parser_ambiguous(sew_parser *parser, int start, int inner, int split) {
    char head[PIECE], middle[PIECE], tail[PIECE], first[PIECE], rest[PIECE];
    piece(head, parser, start, inner);
    piece(middle, parser, inner, parser->end);
    piece(first, parser, start, split);
    piece(tail, parser, split, parser->end);
    sew_token next;
    sew_read_token(&next, parser->text, split);
    bool written = next.kind == SEW_TOKEN_TIMES || next.kind == SEW_TOKEN_DIVIDE ||
                   next.kind == SEW_TOKEN_POWER || next.kind == SEW_TOKEN_SUPERSCRIPT;
    size_t length = strlen(head);
    if (length > 0 && head[length - 1] == ' ') {
        head[length - 1] = '\0';
    }
    return sew_build_fail(sew_parser_since(parser, start), SEW_BAD_INPUT, "ambiguous",
                          "'%s' has two readings: write %s(%s) or (%s)%s%s",
                          piece(rest, parser, start, parser->end), head, middle, first,
                          written ? "" : "*", tail);
}

bool sew_parse_closing(sew_parser *parser, char open, sew_span place) {
    static const char pairs[] = "()[]{}";
    char close = strchr(pairs, open)[1];
    if (parser->token.kind == SEW_TOKEN_CLOSE && parser->token.text[0] == close) {
        sew_parser_advance(parser);
        return true;
    }
    if (parser->token.kind == SEW_TOKEN_END) {
        SEW_SYNTAX_ERROR(parser, place, "this '%c' is never closed", open);
    } else {
        const char quoted[] = {'\'', close, '\'', '\0'};
        sew_parser_expected(parser, quoted);
    }
    return false;
}

int sew_parse(sew_parser *parser, int position) {
    parser->end = position;
    sew_read_token(&parser->token, parser->text, position);
    if (parser->token.kind == SEW_TOKEN_END) {
        return SEW_SYNTAX_ERROR(parser, parser->token.span, "%s is empty", parser->builder->label);
    }
    int node = sew_parse_sum(parser);
    if (node < 0 || parser->token.kind == SEW_TOKEN_END) {
        return node;
    }
    if (parser->token.kind == SEW_TOKEN_CLOSE) {
        return SEW_SYNTAX_ERROR(parser, parser->token.span, "this '%s' closes nothing",
                                parser->token.text);
    }
    return sew_parser_expected(parser, "an operator");
}

int sew_expand(sew_builder *builder, const char *definition, const char *names,
               const int *arguments) {
    sew_binding bindings[SEW_MAX_PARAMETERS + 1];
    size_t count = 0;
    for (; *names; count++) {
        size_t length = strcspn(names, ",");
        snprintf(bindings[count].name, SEW_NAME_SIZE, "%.*s", (int)length, names);
        bindings[count].node = arguments[count];
        names += length + strspn(names + length, ", ");
    }
    sew_parser parser = {.builder = builder,
                         .text = definition,
                         .bindings = bindings,
                         .binding_count = count,
                         .constant = true,
                         .built_in = true};
    return builder->status == SEW_OK ? sew_parse(&parser, 0) : -1;
}
