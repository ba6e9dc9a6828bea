/* What a name stands for where it is met. */
#include <string.h>

#include "src/base/array.h"
#include "src/formula/names.h"
#include "src/formula/parser.h"

/* Functions that take their first argument as a subscript: J_0, J₀, J_{1/2}, J0, log_2. */
static const struct {
    const char *stem, *function;
    const char *short_forms; /* of SciPy and C */
} families[] = {
    {"J", "bessel_j", "j0 j1"}, {"Y", "bessel_y", "y0 y1"}, {"I", "bessel_i", "i0 i1"},
    {"K", "bessel_k", "k0 k1"}, {"Li", "polylog", ""},      {"log", "Log", ""},
};

static const sew_binding *find_binding(const sew_parser *parser, const char *name, size_t length) {
    for (size_t k = 0; k < parser->binding_count; k++) {
        const sew_binding *binding = &parser->bindings[k];
        if (strncmp(binding->name, name, length) == 0 && !binding->name[length]) {
            return binding;
        }
    }
    return NULL;
}

static const sew_binding *binding_of(const sew_parser *parser, const sew_token *name) {
    return name->origin == SEW_FROM_NOWHERE ? find_binding(parser, name->text, strlen(name->text))
                                            : NULL;
}

/* Gives back all of the present name but its first `length` bytes. */
static void shorten(sew_token *name, size_t length) {
    name->span.end -= (int)(strlen(name->text) - length);
    name->text[length] = '\0';
}

/* The family of a name with a subscript, or -1. `*length` is where the subscript begins. */
static int find_family(size_t *length, const char *name, bool bracket) {
    for (int k = 0; k < (int)SEW_COUNT_OF(families); k++) {
        *length = strlen(families[k].stem);
        if (bracket && sew_is_among(name, families[k].short_forms)) {
            return k;
        }
        if (strncmp(name, families[k].stem, *length) != 0) {
            continue;
        }
        const char *rest = name + *length;
        bool digits = *rest && !rest[strspn(rest, "0123456789")];
        bool lowered = strncmp(rest, "₀", strlen("₀") - 1) == 0;
        if (*rest == '_' || lowered ||
            (digits && bracket && strcmp(families[k].stem, "log") != 0)) {
            *length += *rest == '_';
            return k;
        }
    }
    return -1;
}

static int parse_subscripted(sew_parser *parser, int family, size_t length) {
    shorten(&parser->token, length);
    sew_token name = parser->token;
    snprintf(name.text, sizeof name.text, "%s", families[family].function);
    name.origin = SEW_FROM_BRACKETS; /* Log[b, z] */
    sew_parser_advance(parser);
    int subscript = sew_parse_primary(parser);
    return subscript < 0 ? -1 : sew_parse_call(parser, &name, subscript);
}

/* The length of the constant or bound name that `text` begins with, or 0. */
static size_t known_prefix(const sew_parser *parser, const char *text) {
    for (size_t length = strlen(text); length > 0; length--) {
        if (find_binding(parser, text, length)) {
            return length;
        }
    }
    return strncmp(text, "pi", 2) == 0 ? 2 : *text == 'i';
}

/* Names run together, as in exp(iz), exp(az) and sinx, must not pass for a new variable. Returns
 * the length of the first of them, or 0. */
static size_t first_of_several(const sew_parser *parser, const char *name) {
    static const char usual_variables[] = "zxtwsy";
    size_t length = strlen(name), first = 0, letters = 0;
    if (length < 2 || strcmp(name, "xi") == 0) {
        return 0;
    }
    char stem[SEW_NAME_SIZE];
    snprintf(stem, sizeof stem, "%.*s", (int)length - 1, name);
    if (strchr("zx", name[length - 1]) && (length > 3 || strcmp(stem, "ln") == 0) &&
        sew_find_function(stem)) {
        return length - 1;
    }
    for (size_t at = 0, size = 0; at < length; at += size) {
        size = known_prefix(parser, name + at);
        if (size == 0 && (!strchr(usual_variables, name[at]) || ++letters > 1)) {
            return 0;
        }
        size = size ? size : 1;
        first = first ? first : size;
    }
    return first;
}

static int unknown_function(sew_parser *parser, const sew_token *name) {
    const char *nearest = sew_nearest_function(name->text);
    return sew_build_fail(sew_parser_at(parser, name->span), SEW_BAD_INPUT, "unknown-function",
                          "unknown function '%s'%s%s%s", name->text,
                          nearest ? "; did you mean '" : "", nearest ? nearest : "",
                          nearest ? "'?" : "");
}

static int parse_variable(sew_parser *parser, const sew_token *name, const sew_token *next) {
    const char *known = parser->variable.text;
    bool bracket = next->kind == SEW_TOKEN_OPEN, same = strcmp(known, name->text) == 0;
    bool letter = !name->text[sew_utf8_length(name->text)];
    bool index = next->text[0] == '[' && !next->spaced;
    if (bracket && (index || (!same && (*known || !letter || parser->constant)))) {
        return unknown_function(parser, name);
    }
    sew_builder *builder = sew_parser_at(parser, name->span);
    if (name->origin != SEW_FROM_NOWHERE) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "syntax", "unknown constant '%s'",
                              name->text);
    }
    if (parser->constant) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "not-constant",
                              "%s must be a constant, but '%s' has no value", builder->label,
                              name->text);
    }
    if (*known && !same) {
        bool misspelt = strlen(known) > 2 && sew_nearest_function(known);
        if (parser->variable_called || misspelt) {
            return unknown_function(parser, &parser->variable);
        }
        return sew_build_fail(builder, SEW_BAD_INPUT, "variables",
                              "a formula has one variable, but '%s' and '%s' are both free; give "
                              "one a value with --let NAME=VALUE",
                              known, name->text);
    }
    if (!same) {
        parser->variable = *name;
        parser->variable_called = bracket && !strchr("zxt", *name->text);
    }
    return sew_build_plain(builder, SEW_OP_VARIABLE, -1, -1);
}

static int parse_constant(sew_parser *parser, const sew_token *name, const char *definition) {
    sew_builder *builder = sew_parser_at(parser, name->span);
    if (!*definition) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "undefined", "'%s' is not a finite number",
                              name->text);
    }
    if (strcmp(name->text, "E") == 0 && parser->token.kind == SEW_TOKEN_OPEN &&
        !parser->token.spaced) {
        return sew_build_fail(builder, SEW_BAD_INPUT, "ambiguous",
                              "E(u) has two readings: write ellipe(u) or e*(u)");
    }
    if (sew_is_among(definition, "i pi")) {
        return sew_build_plain(builder, *definition == 'i' ? SEW_OP_I : SEW_OP_PI, -1, -1);
    }
    return sew_expand(builder, definition, "", NULL);
}

/* Some names of functions are also what people call a variable or a constant. Those are functions
 * only before a bracket. */
static bool is_call(const sew_parser *parser, const sew_token *name, const sew_token *next) {
    if (!sew_is_function(name->text, name->origin)) {
        return false;
    }
    if (sew_is_among(name->text, "im") && next->kind == SEW_TOKEN_NAME) {
        return true;
    }
    return next->kind == SEW_TOKEN_OPEN ||
           !(binding_of(parser, name) || sew_is_among(name->text, "W beta psi im ai bi iv kv"));
}

bool sew_parser_sees_function(const sew_parser *parser) {
    if (parser->token.kind != SEW_TOKEN_NAME) {
        return false;
    }
    sew_token next;
    sew_read_token(&next, parser->text, parser->token.span.end);
    size_t length = 0;
    if (is_call(parser, &parser->token, &next)) {
        return true;
    }
    const char *name = parser->token.text;
    if (binding_of(parser, &parser->token)) {
        return false;
    }
    char stem[SEW_NAME_SIZE];
    snprintf(stem, sizeof stem, "%.*s", (int)first_of_several(parser, name), name);
    return find_family(&length, name, next.kind == SEW_TOKEN_OPEN) >= 0 ||
           (*stem && sew_find_function(stem));
}

int sew_parse_name(sew_parser *parser) {
    sew_token name = parser->token, next;
    sew_read_token(&next, parser->text, name.span.end);
    if (is_call(parser, &name, &next)) {
        sew_parser_advance(parser);
        return sew_parse_call(parser, &name, -1);
    }
    const sew_binding *binding = binding_of(parser, &name);
    const char *constant = sew_find_constant(name.text, name.origin);
    if (!binding && !constant) {
        size_t length = 0;
        int family = find_family(&length, name.text, next.kind == SEW_TOKEN_OPEN);
        if (family >= 0) {
            return parse_subscripted(parser, family, length);
        }
        bool plain = strncmp(parser->text + name.span.start, name.text, strlen(name.text)) == 0;
        length = plain ? first_of_several(parser, name.text) : 0;
        if (length > 0) {
            shorten(&parser->token, length);
            return sew_parse_name(parser);
        }
    }
    sew_parser_advance(parser);
    if (binding) {
        return sew_build_mention(sew_parser_at(parser, name.span), binding->node);
    }
    return constant ? parse_constant(parser, &name, constant)
                    : parse_variable(parser, &name, &next);
}
