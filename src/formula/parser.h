/* Recursive descent over the tokens: grammar.c has the operators, atom.c the names, and
 * application.c the calls.
 * A function that returns a node returns -1 after a failure. */
#ifndef SEW_FORMULA_PARSER_H
#define SEW_FORMULA_PARSER_H

#include "src/formula/builder.h"
#include "src/formula/token.h"

typedef struct {
    char name[SEW_NAME_SIZE];
    int node;
} sew_binding;

typedef struct {
    sew_builder *builder;
    const char *text;
    const sew_binding *bindings;
    size_t binding_count;
    bool constant; /* no variable is allowed */
    bool built_in; /* the text is a definition, whose nodes take the span of the call */

    sew_token token;
    int end; /* of the token before it */
    sew_token_kind previous;
    int depth;
    bool in_matlab_exponent;
    sew_token variable;   /* its first use; an empty text until then */
    bool variable_called; /* a bracket followed it there */
} sew_parser;

/* Reads the whole text from `position` on. */
int sew_parse(sew_parser *parser, int position);

/* ---- Shared by the parts ---- */

void sew_parser_advance(sew_parser *parser);

/* The builder, with its span set to run from `start` to the last token read. */
sew_builder *sew_parser_since(sew_parser *parser, int start);
sew_builder *sew_parser_at(sew_parser *parser, sew_span span);

#define SEW_SYNTAX_ERROR(parser, span, ...)                                                        \
    sew_build_fail(sew_parser_at(parser, span), SEW_BAD_INPUT, "syntax", __VA_ARGS__)

/* Says what was expected in place of the present token. */
int sew_parser_expected(sew_parser *parser, const char *what);

/* Refuses the text from `start` to the last token read, and shows both its readings: with brackets
 * from `inner` to the end, and with brackets from `start` to `split`. */
int sew_parser_ambiguous(sew_parser *parser, int start, int inner, int split);

bool sew_parser_sees_operand(const sew_parser *parser);
/* An operand that may follow another with no sign between them. A number has to stand apart, and
 * not after a number: x^2 3 and 1 000 are more likely slips than products. */
bool sew_parser_sees_factor(const sew_parser *parser);

/* Reads the closing bracket that belongs to `open`. */
bool sew_parse_closing(sew_parser *parser, char open, sew_span place);

int sew_parse_sum(sew_parser *parser);
int sew_parse_signed(sew_parser *parser);
int sew_parse_power(sew_parser *parser);
int sew_parse_primary(sew_parser *parser);
int sew_parse_superscript(sew_parser *parser);

/* A constant, a bound name, the variable, or a function with its arguments. */
int sew_parse_name(sew_parser *parser);
bool sew_parser_sees_function(const sew_parser *parser);
/* A function's name and what follows it. `subscript` is a first argument already read, or -1. */
int sew_parse_call(sew_parser *parser, const sew_token *name, int subscript);
/* The call of a function by name, whose text began at `start`. */
int sew_apply(sew_parser *parser, const sew_token *name, const int *arguments, int count,
              int start);
/* Reads a formula of the catalogue, with `arguments` for the `names` in it. */
int sew_expand(sew_builder *builder, const char *definition, const char *names,
               const int *arguments);

#endif
