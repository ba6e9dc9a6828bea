/* The page of each kind of document, and the parts that they share. */
#ifndef SEW_REPORT_SECTIONS_H
#define SEW_REPORT_SECTIONS_H

#include "verify/report/ranking.h"

/* What keeps a page quick to write and to open. What did not pass is shown first. */
#define SEW_MOST_ROWS 2000
#define SEW_MOST_SECTIONS 300
#define SEW_MOST_PICTURES 120

void sew_report_result(sew_page *page, const json_t *record);
void sew_report_suite(sew_page *page, const json_t *suite);
void sew_report_audit(sew_page *page, const json_t *audit);
void sew_report_changes(sew_page *page, const json_t *comparison);

/* A record's claims, figures, error budget and picture. */
void sew_report_case(sew_page *page, const json_t *record);
/* The command that runs a record's question on its own. */
void sew_report_case_command(const sew_page *page, const json_t *record);
/* The map round a record's contour, or a line that says why there is none. */
void sew_report_picture(sew_page *page, const json_t *record);

#endif
