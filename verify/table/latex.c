#include <string.h>

#include "src/base/array.h"
#include "verify/table/formats.h"

/* More rows than this do not fit on a page. */
enum { PAGE_ROWS = 40 };

/* The signs that formulas may hold, in a form that needs no package. */
static const char *const SIGNS[][2] = {{"π", "$\\pi$"},   {"−", "-"},       {"×", "$\\times$"},
                                       {"·", "$\\cdot$"}, {"÷", "$\\div$"}, {"√", "$\\surd$"},
                                       {"²", "$^2$"},     {"³", "$^3$"},    {"Γ", "$\\Gamma$"},
                                       {"ζ", "$\\zeta$"}, {"ψ", "$\\psi$"}};

static size_t write_sign(FILE *out, const char *text) {
    for (size_t k = 0; k < SEW_COUNT_OF(SIGNS); k++) {
        if (strncmp(text, SIGNS[k][0], strlen(SIGNS[k][0])) == 0) {
            fputs(SIGNS[k][1], out);
            return strlen(SIGNS[k][0]);
        }
    }
    if (strchr("\\{}$&#^_%~", *text)) {
        fprintf(out, "\\symbol{%d}", *text);
    } else {
        fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
    return 1;
}

static void write_typed(FILE *out, const char *text) {
    fputs("\\texttt{", out);
    while (*text) {
        text += write_sign(out, text);
    }
    fputc('}', out);
}

/* TeX reads ^^M as the end of a line, even in a comment. */
static void write_comment(FILE *out, const char *text) {
    for (; *text; text++) {
        fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
        fputs(text[0] == '^' && text[1] == '^' ? " " : "", out);
    }
}

static void write_number(FILE *out, const char *text) {
    const char *exponent = strchr(text, 'e');
    if (!exponent) {
        fputs(text, out);
        return;
    }
    fwrite(text, 1, (size_t)(exponent - text), out);
    if (strcmp(exponent, "e+0") != 0) {
        fprintf(out, " \\times 10^{%s}", exponent + 1 + (exponent[1] == '+'));
    }
}

static void write_row(FILE *out, const sew_table *table, const sew_table_row *row) {
    if (table->point_count > 1) {
        write_typed(out, row->at);
        fputs(" & ", out);
    }
    fprintf(out, "%ld", row->order);
    for (int part = 0; part <= table->imaginary; part++) {
        bool padded = table->notation == SEW_AS_DECIMALS && row->parts[part][0] != '-';
        fputs(padded ? " & $\\phantom{-}" : " & $", out);
        write_number(out, row->parts[part]);
        if (row->doubts[part] >= SEW_DOUBT_ZERO) {
            fputs(" \\pm ", out);
            write_number(out, row->radius);
        }
        fputc('$', out);
    }
    fputs(" \\\\\n", out);
}

void sew_table_write_latex(FILE *out, const sew_table *table) {
    bool several = table->point_count > 1, long_table = table->count > PAGE_ROWS;
    const char *environment = long_table ? "longtable" : "tabular";
    const char *column = table->notation == SEW_AS_INTEGERS ? "r" : "l";
    const char *value = table->arguments->coefficients ? "f^{(n)}(z_0)/n!" : "f^{(n)}(z_0)";
    sew_table_write_heading(out, table, "% ", write_comment);
    fputs(long_table ? "% This table needs \\usepackage{longtable}.\n" : "", out);
    fprintf(out, "\\begin{%s}{%sr%s%s}\n\\multicolumn{%d}{l}{$f$ = ", environment,
            several ? "l" : "", column, table->imaginary ? column : "",
            2 + several + table->imaginary);
    write_typed(out, table->arguments->formula);
    for (size_t k = 0; k < table->arguments->bindings.count; k++) {
        fputs(", ", out);
        write_typed(out, table->arguments->bindings.items[k]);
    }
    if (!several) {
        fputs(", $z_0$ = ", out);
        write_typed(out, table->rows[0].at);
    }
    fprintf(out, "} \\\\\n\\hline\n%s$n$ & ", several ? "$z_0$ & " : "");
    if (table->imaginary) {
        fprintf(out, "Re $%s$ & Im ", value);
    }
    fprintf(out, "$%s$ \\\\\n\\hline\n%s", value, long_table ? "\\endhead\n" : "");
    for (size_t k = 0; k < table->count; k++) {
        write_row(out, table, &table->rows[k]);
    }
    fprintf(out, "\\hline\n\\end{%s}\n", environment);
}
