/* The ways to write a table. */
#ifndef SEW_TABLE_FORMATS_H
#define SEW_TABLE_FORMATS_H

#include <stdio.h>

#include "verify/table/rows.h"

#define SEW_TABLE_FORMAT "sew-table/1"

void sew_table_write_text(FILE *out, const sew_table *table);
void sew_table_write_csv(FILE *out, const sew_table *table);
void sew_table_write_bfile(FILE *out, const sew_table *table);
sew_status sew_table_write_json(FILE *out, const sew_table *table, sew_error *error);
void sew_table_write_latex(FILE *out, const sew_table *table);
void sew_table_write_c(FILE *out, const sew_table *table, const char *name);

/* Whether a C header can give its arrays this name. */
bool sew_is_c_name(const char *name);

/* Writes a user's text so that it stays text in some format, and on one line. */
typedef void sew_text_writer(FILE *out, const char *text);
sew_text_writer sew_write_one_line;

/* The lines "key: value" that say what a table holds, each after `prefix`. */
void sew_table_write_heading(FILE *out, const sew_table *table, const char *prefix,
                             sew_text_writer *write);

/* The word for a doubt in a stored table, and the sentence that explains it. */
const char *sew_doubt_name(sew_doubt doubt);
const char *sew_doubt_sentence(sew_doubt doubt);

#endif
