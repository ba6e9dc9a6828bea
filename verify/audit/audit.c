#include "verify/audit/audit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "src/base/status.h"
#include "verify/input/text.h"

enum { GUARD_BITS = 16 };

typedef struct {
    const sew_audit *audit;
    const size_t *indices;
    sew_row_finding *findings;
} session;

static bool judge(size_t index, const sew_enclosure *value, void *data) {
    const session *s = data;
    return sew_judge_claim(&s->findings[index], &s->audit->table->rows[s->indices[index]], value,
                           s->audit->standard);
}

sew_status sew_audit_rows(sew_row_finding *findings, const sew_audit *audit, const size_t *indices,
                          size_t count, long shift, sew_error *error) {
    long *orders = calloc(count, sizeof *orders), digits = 0;
    if (!orders) {
        return sew_out_of_memory(error);
    }
    const sew_claim *rows = audit->table->rows;
    for (size_t k = 0; k < count; k++) {
        long wanted = sew_digits_wanted(&rows[indices[k]], audit->standard);
        orders[k] = rows[indices[k]].order + shift;
        digits = wanted > digits ? wanted : digits;
    }
    const char *at = rows[indices[0]].at ? rows[indices[0]].at : audit->at;
    sew_problem *problem = NULL;
    sew_status status = sew_problem_from_formula(&problem, audit->formula, at, audit->bindings,
                                                 audit->binding_count, error);
    if (status == SEW_OK) {
        session s = {audit, indices, findings};
        sew_batch batch = {.problem = problem,
                           .orders = orders,
                           .count = count,
                           .coefficients = audit->coefficients,
                           .method = audit->method,
                           .bits = (slong)ceil((double)digits * log2(10)) + GUARD_BITS,
                           .judge = judge,
                           .data = &s};
        status = sew_batch_run(&batch, audit->limits, error);
    }
    for (size_t k = 0; k < count && status == SEW_OK; k++) {
        status = findings[k].right ? SEW_OK : sew_out_of_memory(error);
    }
    sew_problem_free(problem);
    free(orders);
    return status;
}

static int compare_points(const sew_claim *x, const sew_claim *y) {
    return strcmp(x->at ? x->at : "", y->at ? y->at : "");
}

static int compare_rows(const void *first, const void *second) {
    const sew_claim *x = *(const sew_claim *const *)first, *y = *(const sew_claim *const *)second;
    int points = compare_points(x, y);
    if (points != 0) {
        return points;
    }
    return x->order != y->order ? (x->order > y->order) - (x->order < y->order) : (x > y) - (x < y);
}

/* A repeated order is the sign of a misread file: a second table, or decimal commas. */
static sew_status check_row(const sew_claim_table *table, const sew_claim *row,
                            const sew_claim *before, sew_error *error) {
    if (row->value.re.digits > SEW_MAX_DIGITS || row->value.im.digits > SEW_MAX_DIGITS) {
        return SEW_BAD_FILE(error, table->path, row->line,
                            "the value of order %ld has more than the limit of %ld digits",
                            row->order, SEW_MAX_DIGITS);
    }
    if (before && before->order == row->order && compare_points(before, row) == 0) {
        return SEW_BAD_FILE(error, table->path, row->line,
                            "order %ld comes a second time; if the file has no column of orders, "
                            "give --first N",
                            row->order);
    }
    return SEW_OK;
}

static sew_status sort_rows(size_t *indices, const sew_claim_table *table, sew_error *error) {
    const sew_claim **sorted = calloc(table->count, sizeof *sorted);
    if (!sorted) {
        return sew_out_of_memory(error);
    }
    for (size_t k = 0; k < table->count; k++) {
        sorted[k] = &table->rows[k];
    }
    qsort(sorted, table->count, sizeof *sorted, compare_rows);
    sew_status status = SEW_OK;
    for (size_t k = 0; k < table->count && status == SEW_OK; k++) {
        indices[k] = (size_t)(sorted[k] - table->rows);
        status = check_row(table, sorted[k], k ? sorted[k - 1] : NULL, error);
    }
    free(sorted);
    return status;
}

/* A zero has no digits to count, so it is the worst row only if it fails. */
static double merit(const sew_row_finding *finding) {
    bool zero = finding->verdict != SEW_REFUTED && strcmp(finding->right, "0") == 0;
    return zero || finding->exact ? INFINITY : finding->correct_digits;
}

static void count_verdicts(sew_audit *audit) {
    for (size_t k = 0; k < audit->table->count; k++) {
        const sew_row_finding *finding = &audit->findings[k];
        audit->passed += finding->verdict == SEW_OK;
        audit->failed += finding->verdict == SEW_REFUTED;
        audit->undecided += finding->verdict == SEW_UNDECIDED;
        audit->worst = merit(finding) < merit(&audit->findings[audit->worst]) ? k : audit->worst;
    }
}

sew_status sew_audit_run(sew_audit *audit, sew_error *error) {
    const sew_claim_table *table = audit->table;
    size_t *indices = calloc(table->count, sizeof *indices);
    sew_row_finding *sorted = calloc(table->count, sizeof *sorted);
    audit->findings = calloc(table->count, sizeof *audit->findings);
    sew_status status = indices && sorted && audit->findings ? sort_rows(indices, table, error)
                                                             : sew_out_of_memory(error);
    for (size_t from = 0, to = 0; from < table->count && status == SEW_OK; from = to) {
        while (to < table->count &&
               compare_points(&table->rows[indices[from]], &table->rows[indices[to]]) == 0) {
            to++;
        }
        status = sew_audit_rows(sorted + from, audit, indices + from, to - from, 0, error);
        for (size_t k = from; k < to; k++) {
            audit->findings[indices[k]] = sorted[k];
        }
    }
    free(indices);
    free(sorted);
    if (status == SEW_OK) {
        count_verdicts(audit);
    }
    return status;
}
