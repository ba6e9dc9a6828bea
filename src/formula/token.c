#include "src/formula/token.h"

#include <stdio.h>
#include <string.h>

#include "src/base/array.h"
#include "src/formula/literal.h"

/* Where one begins with another, the longer stands first. */
// clang-format off
static const struct {
    const char *spelling;
    sew_token_kind kind;
    const char *text;
} symbols[] = {
    {"+", SEW_TOKEN_PLUS, ""}, {"-", SEW_TOKEN_MINUS, ""}, {"−", SEW_TOKEN_MINUS, ""},
    {"–", SEW_TOKEN_MINUS, ""}, {"‐", SEW_TOKEN_MINUS, ""},
    {"**", SEW_TOKEN_POWER, ""}, {"^", SEW_TOKEN_POWER, ""}, {".^", SEW_TOKEN_POWER, "."},
    {"ˆ", SEW_TOKEN_POWER, ""},
    {"*", SEW_TOKEN_TIMES, ""}, {".*", SEW_TOKEN_TIMES, ""}, {"×", SEW_TOKEN_TIMES, ""},
    {"·", SEW_TOKEN_TIMES, ""}, {"⋅", SEW_TOKEN_TIMES, ""}, {"∗", SEW_TOKEN_TIMES, ""},
    {"∙", SEW_TOKEN_TIMES, ""}, {"\\cdot", SEW_TOKEN_TIMES, ""}, {"\\times", SEW_TOKEN_TIMES, ""},
    {"/", SEW_TOKEN_DIVIDE, ""}, {"./", SEW_TOKEN_DIVIDE, ""}, {"÷", SEW_TOKEN_DIVIDE, ""},
    {"∕", SEW_TOKEN_DIVIDE, ""}, {"⁄", SEW_TOKEN_DIVIDE, ""}, {"\\div", SEW_TOKEN_DIVIDE, ""},
    {"(", SEW_TOKEN_OPEN, "("}, {"[", SEW_TOKEN_OPEN, "["}, {"{", SEW_TOKEN_OPEN, "{"},
    {"\\{", SEW_TOKEN_OPEN, "{"}, {")", SEW_TOKEN_CLOSE, ")"}, {"]", SEW_TOKEN_CLOSE, "]"},
    {"}", SEW_TOKEN_CLOSE, "}"}, {"\\}", SEW_TOKEN_CLOSE, "}"},
    {",", SEW_TOKEN_COMMA, ""}, {";", SEW_TOKEN_COMMA, ";"}, {"!", SEW_TOKEN_FACTORIAL, ""},
    {"|", SEW_TOKEN_BAR, ""},
    {"√", SEW_TOKEN_RADICAL, "2"}, {"∛", SEW_TOKEN_RADICAL, "3"}, {"∜", SEW_TOKEN_RADICAL, "4"},
    {"\\sqrt", SEW_TOKEN_RADICAL, ""}, {"\\frac", SEW_TOKEN_FRACTION, ""},
    {"\\dfrac", SEW_TOKEN_FRACTION, ""}, {"\\tfrac", SEW_TOKEN_FRACTION, ""},
    {"½", SEW_TOKEN_NUMBER, "1/2"}, {"⅓", SEW_TOKEN_NUMBER, "1/3"}, {"⅔", SEW_TOKEN_NUMBER, "2/3"},
    {"¼", SEW_TOKEN_NUMBER, "1/4"}, {"¾", SEW_TOKEN_NUMBER, "3/4"},
    {"π", SEW_TOKEN_NAME, "pi"}, {"𝜋", SEW_TOKEN_NAME, "pi"}, {"%pi", SEW_TOKEN_NAME, "pi"},
    {"ℯ", SEW_TOKEN_NAME, "e"}, {"ⅇ", SEW_TOKEN_NAME, "e"}, {"𝑒", SEW_TOKEN_NAME, "e"},
    {"%e", SEW_TOKEN_NAME, "e"}, {"ⅈ", SEW_TOKEN_NAME, "i"}, {"𝑖", SEW_TOKEN_NAME, "i"},
    {"%i", SEW_TOKEN_NAME, "i"}, {"𝑥", SEW_TOKEN_NAME, "x"}, {"𝑧", SEW_TOKEN_NAME, "z"},
    {"Γ", SEW_TOKEN_NAME, "Gamma"}, {"ζ", SEW_TOKEN_NAME, "zeta"}, {"ψ", SEW_TOKEN_NAME, "psi"},
    {"∞", SEW_TOKEN_NAME, "inf"}, {"ℜ", SEW_TOKEN_NAME, "Re"}, {"ℑ", SEW_TOKEN_NAME, "Im"},
};

static const struct {
    const char *prefix;
    sew_origin origin;
} libraries[] = {
    {"np.emath.", SEW_FROM_NUMPY}, {"np.", SEW_FROM_NUMPY}, {"numpy.", SEW_FROM_NUMPY},
    {"jnp.", SEW_FROM_NUMPY}, {"jax.numpy.", SEW_FROM_NUMPY}, {"torch.special.", SEW_FROM_NUMPY},
    {"torch.", SEW_FROM_NUMPY}, {"scipy.special.", SEW_FROM_NUMPY}, {"scipy.", SEW_FROM_NUMPY},
    {"sp.special.", SEW_FROM_NUMPY}, {"special.", SEW_FROM_NUMPY}, {"sc.", SEW_FROM_NUMPY},
    {"sps.", SEW_FROM_NUMPY}, {"math.", SEW_FROM_MATH}, {"cmath.", SEW_FROM_MATH},
    {"Math.", SEW_FROM_MATH}, {"std::", SEW_FROM_MATH}, {"mpmath.mp.", SEW_FROM_MPMATH},
    {"mpmath.", SEW_FROM_MPMATH}, {"mp.", SEW_FROM_MPMATH}, {"sympy.", SEW_FROM_SYMPY},
    {"sym.", SEW_FROM_SYMPY}, {"smp.", SEW_FROM_SYMPY}, {"sp.", SEW_FROM_SP},
};

static const char *const spaces[] = {
    " ", "\t", "\n", "\r", "\xC2\xA0", "\xE2\x80\x82", "\xE2\x80\x83", "\xE2\x80\x89",
    "\xE2\x80\xAF", "\\,", "\\;", "\\:", "\\ ", "\\quad",
};

/* Layout that says nothing, and does not part two factors as a space does. */
static const char *const ornaments[] = {
    "$", "\\!", "\\left", "\\right", "\\bigl", "\\bigr", "\\Bigl", "\\Bigr", "\\big", "\\Big",
    "\\displaystyle", "\xEF\xBB\xBF", "\xE2\x80\x8B", "\xE2\x81\xA1", "\xE2\x81\xA2",
};

static const char *const name_wrappers[] = {"\\mathrm{", "\\operatorname{", "\\text{"};
static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻", "⁺"};
static const char *const lowered[] = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
// clang-format on

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/* The length of `spelling` if the text begins with it, or 0. A LaTeX word has to end there. */
static int match(const char *text, const char *spelling) {
    if (*text != *spelling) {
        return 0;
    }
    size_t length = strlen(spelling);
    if (strncmp(text, spelling, length) != 0) {
        return 0;
    }
    bool word = *spelling == '\\' && is_letter(spelling[length - 1]);
    return word && is_letter(text[length]) ? 0 : (int)length;
}

static int match_any(const char *text, const char *const *spellings, size_t count) {
    int length = 0;
    for (size_t k = 0; k < count && !length; k++) {
        length = match(text, spellings[k]);
    }
    return length;
}

#define MATCH_ANY(text, spellings) match_any(text, spellings, SEW_COUNT_OF(spellings))

/* Each reader returns the bytes that it took, or 0 if the text does not begin with its kind. */

static int read_small_digits(sew_token *token, const char *text, const char *const *digits,
                             size_t count, sew_token_kind kind) {
    int length = 0;
    size_t used = 0;
    for (size_t k = 0; k < count && used + 1 < sizeof token->text;) {
        int size = match(text + length, digits[k]);
        if (size) {
            token->text[used++] = "0123456789-+"[k];
            token->kind = kind;
            length += size;
        }
        k = size ? 0 : k + 1;
    }
    token->text[used] = '\0';
    return length;
}

static int greek_length(const char *text) {
    unsigned char lead = (unsigned char)text[0];
    if ((lead != 0xCE && lead != 0xCF) || sew_utf8_length(text) != 2) {
        return 0;
    }
    unsigned code = (lead & 0x1FU) << 6 | ((unsigned char)text[1] & 0x3FU);
    return code >= 0x391 && code <= 0x3D6 ? 2 : 0;
}

/* A Greek letter or a LaTeX word ends before the next letter, so that 2πiz has three names. */
static int name_length(const char *text, bool latex) {
    int length = greek_length(text);
    bool letters_follow = !length && !latex;
    while (!greek_length(text) && is_letter(text[length])) {
        length++;
    }
    if (length == 0 || (latex && text[length] != '_')) {
        return length;
    }
    for (;;) {
        char c = text[length];
        letters_follow = letters_follow || c == '_';
        bool plain = c == '_' || (c >= '0' && c <= '9') || (letters_follow && is_letter(c));
        int size = plain ? 1 : MATCH_ANY(text + length, lowered);
        if (!size) {
            return length;
        }
        length += size;
    }
}

static int read_name(sew_token *token, const char *text) {
    int wrapper = MATCH_ANY(text, name_wrappers), prefix = wrapper ? wrapper : *text == '\\';
    bool latex = prefix == 1;
    for (size_t k = 0; k < SEW_COUNT_OF(libraries) && !prefix; k++) {
        prefix = match(text, libraries[k].prefix);
        prefix = prefix && is_letter(text[prefix]) ? prefix : 0;
        token->origin = prefix ? libraries[k].origin : SEW_FROM_NOWHERE;
    }
    int length = name_length(text + prefix, latex), end = prefix + length;
    if (length == 0 || (wrapper && text[end++] != '}')) {
        return 0;
    }
    int subscript = wrapper && text[end] == '_'; /* \mathrm{Li}_2 */
    if (length + subscript < SEW_NAME_SIZE) {
        token->kind = SEW_TOKEN_NAME;
        snprintf(token->text, sizeof token->text, "%.*s%.*s", length, text + prefix, subscript,
                 "_");
    }
    return end + subscript;
}

static int read_symbol(sew_token *token, const char *text) {
    for (size_t k = 0; k < SEW_COUNT_OF(symbols); k++) {
        int length = match(text, symbols[k].spelling);
        if (length) {
            token->kind = symbols[k].kind;
            snprintf(token->text, sizeof token->text, "%s", symbols[k].text);
            return length;
        }
    }
    return 0;
}

static int read_any(sew_token *token, const char *text) {
    sew_literal literal;
    int length = sew_scan_literal(&literal, text);
    if (length) {
        token->kind = SEW_TOKEN_NUMBER;
        bool python =
            (text[length] == 'j' || text[length] == 'J') && name_length(text + length, false) == 1;
        return length + python;
    }
    length = read_symbol(token, text);
    length = length ? length : read_name(token, text);
    length = length ? length
                    : read_small_digits(token, text, raised, SEW_COUNT_OF(raised),
                                        SEW_TOKEN_SUPERSCRIPT);
    length = length
                 ? length
                 : read_small_digits(token, text, lowered, SEW_COUNT_OF(lowered), SEW_TOKEN_NUMBER);
    length = length ? length : sew_utf8_length(text);
    return length ? length : 1;
}

void sew_read_token(sew_token *token, const char *text, int position) {
    *token = (sew_token){.kind = SEW_TOKEN_INVALID, .origin = SEW_FROM_NOWHERE};
    for (int skipped = 1; skipped; position += skipped) {
        skipped = MATCH_ANY(text + position, spaces);
        token->spaced = token->spaced || skipped;
        skipped = skipped ? skipped : MATCH_ANY(text + position, ornaments);
    }
    const char *rest = text + position;
    if (!*rest || (*rest == ';' && !rest[1 + strspn(rest + 1, " \t\r\n")])) {
        token->kind = SEW_TOKEN_END;
        token->span = (sew_span){position, position};
    } else {
        token->span = (sew_span){position, position + read_any(token, rest)};
    }
}
