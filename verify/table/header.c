/* A C header of correctly rounded doubles. */
#include <ctype.h>
#include <string.h>

#include "verify/table/formats.h"

enum { MAX_NAME = 48 };

static const char KEYWORDS[] =
    " alignas alignof auto bool break case char class const constexpr continue default delete do "
    "double else enum extern false float for goto if inline int long main namespace new nullptr "
    "operator register restrict return short signed sizeof static static_assert struct switch "
    "template this thread_local true typedef typeof union unsigned void volatile while ";

bool sew_is_c_name(const char *name) {
    size_t length = strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    if (name[length] || length > MAX_NAME || !isalpha((unsigned char)name[0])) {
        return false;
    }
    char word[MAX_NAME + 3];
    snprintf(word, sizeof word, " %s ", name);
    return !strstr(KEYWORDS, word);
}

/* Breaks up whatever would end a comment, start one, splice two lines or make a trigraph. */
static void write_comment(FILE *out, const char *text) {
    for (; *text; text++) {
        fputc((unsigned char)*text < ' ' || *text == '\\' ? ' ' : *text, out);
        bool pair = (text[0] == '*' && text[1] == '/') || (text[0] == '/' && text[1] == '*') ||
                    (text[0] == '?' && text[1] == '?');
        fputs(pair ? " " : "", out);
    }
}

static void write_array(FILE *out, const sew_table *table, const char *name, const char *macro,
                        int part) {
    size_t orders = table->arguments->order_count;
    bool several = table->point_count > 1;
    fprintf(out, "\nstatic const double %s%s", name, !table->imaginary ? "" : part ? "_im" : "_re");
    if (several) {
        fprintf(out, "[%zu]", table->point_count);
    }
    fprintf(out, "[%s_COUNT] = {\n", macro);
    for (size_t k = 0; k < table->count; k++) {
        const sew_table_row *row = &table->rows[k];
        if (several && k % orders == 0) {
            fputs("    { /* at ", out);
            write_comment(out, row->at);
            fputs(" */\n", out);
        }
        int width = fprintf(out, "%*s%s,", several ? 8 : 4, "", row->parts[part]);
        fprintf(out, "%*s/* n = %ld", (several ? 35 : 31) - width, "", row->order);
        if (row->doubts[part] == SEW_DOUBT_ZERO) {
            fprintf(out, ", within %s", row->radius);
        }
        fputs(row->doubts[part] == SEW_DOUBT_TIE ? ", unresolved tie */\n" : " */\n", out);
        fputs(several && k % orders == orders - 1 ? "    },\n" : "", out);
    }
    fputs("};\n", out);
}

void sew_table_write_c(FILE *out, const sew_table *table, const char *name) {
    char macro[MAX_NAME + 1] = "";
    for (size_t k = 0; name[k]; k++) {
        macro[k] = (char)toupper((unsigned char)name[k]);
    }
    size_t orders = table->arguments->order_count;
    fputs("/* Each value is the double nearest to the true one.\n", out);
    sew_table_write_heading(out, table, " * ", write_comment);
    fprintf(out, " */\n#ifndef %s_H\n#define %s_H\n\n#define %s_COUNT %zu\n", macro, macro, macro,
            orders);
    if (table->rows[orders - 1].order != (long)orders - 1) {
        fprintf(out, "\nstatic const long %s_orders[%s_COUNT] = {", name, macro);
        for (size_t k = 0; k < orders; k++) {
            fprintf(out, "%s%ld,", k % 10 ? " " : "\n    ", table->rows[k].order);
        }
        fputs("\n};\n", out);
    }
    for (int part = 0; part <= table->imaginary; part++) {
        write_array(out, table, name, macro, part);
    }
    fputs("\n#endif\n", out);
}
