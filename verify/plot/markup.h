/* Users' text inside XML, SVG and HTML. */
#ifndef SEW_PLOT_MARKUP_H
#define SEW_PLOT_MARKUP_H

#include <stdio.h>

/* The bytes of the character at `text`, or 0 if that is not UTF-8 or not allowed in XML. */
size_t sew_markup_character(const char *text);

/* Writes text that is safe as content and in a quoted attribute. What XML cannot hold becomes
 * U+FFFD. */
void sew_write_markup(FILE *out, const char *text);

#endif
