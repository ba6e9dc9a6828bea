/* One mistake that would explain many failures. A hint proves nothing, and changes no verdict. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "verify/audit/audit.h"

enum { SAMPLE = 16, NEAR_DIGITS = 6, MOST_ULPS_TO_SUGGEST = 1000 };

static bool is_close(const sew_row_finding *finding) {
    return finding->verdict != SEW_REFUTED || finding->correct_digits >= NEAR_DIGITS;
}

/* The first rows that are far off, at the point of the first of them. Returns how many there are
 * in the whole table. */
static size_t sample_failures(size_t indices[SAMPLE], size_t *count, const sew_audit *audit) {
    const sew_claim *rows = audit->table->rows;
    size_t total = 0;
    *count = 0;
    for (size_t k = 0; k < audit->table->count; k++) {
        if (is_close(&audit->findings[k]) || !rows[k].finite) {
            continue;
        }
        total++;
        const char *first = *count ? rows[indices[0]].at : rows[k].at;
        bool same_point =
            first && rows[k].at ? strcmp(first, rows[k].at) == 0 : first == rows[k].at;
        if (*count < SAMPLE && same_point && rows[k].order > 0 && rows[k].order < SEW_MAX_ORDER) {
            indices[(*count)++] = k;
        }
    }
    return total;
}

static bool explains(const sew_audit *trial, const size_t *indices, size_t count, long shift) {
    sew_row_finding findings[SAMPLE] = {{0}};
    bool ran = sew_audit_rows(findings, trial, indices, count, shift, NULL) == SEW_OK;
    size_t close = 0;
    for (size_t k = 0; k < count; k++) {
        close += ran && is_close(&findings[k]);
        free(findings[k].right);
    }
    return 4 * close >= 3 * count;
}

static void hint_at_quantity(sew_audit *audit) {
    sew_remarks_add(&audit->hints, "%s",
                    !audit->coefficients
                        ? "the rows fit the Taylor coefficients f^(n)/n!, not the derivatives: "
                          "add --coefficients"
                    : audit->table->coefficients
                        ? "the rows fit the derivatives, although the file calls them coefficients"
                        : "the rows fit the derivatives, not the Taylor coefficients: leave out "
                          "--coefficients");
}

static void try_other_readings(sew_audit *audit) {
    static const struct {
        bool other_quantity;
        long shift;
    } readings[] = {{true, 0}, {false, -1}, {false, 1}, {true, -1}, {true, 1}};
    size_t indices[SAMPLE], count = 0;
    /* Half the rows of an odd or even function are zeros, which pass under any reading. */
    if (4 * sample_failures(indices, &count, audit) < audit->table->count || count == 0) {
        return;
    }
    for (size_t k = 0; k < sizeof readings / sizeof *readings; k++) {
        sew_audit trial = *audit;
        trial.coefficients = audit->coefficients != readings[k].other_quantity;
        if (!explains(&trial, indices, count, readings[k].shift)) {
            continue;
        }
        if (readings[k].other_quantity) {
            hint_at_quantity(audit);
        }
        if (readings[k].shift != 0) {
            long order = audit->table->rows[indices[0]].order;
            sew_remarks_add(&audit->hints,
                            "the rows are shifted by one order: the one read as order %ld holds "
                            "order %ld",
                            order, order + readings[k].shift);
        }
        return;
    }
}

/* A double printed with 17 digits is seldom right in the last of them. */
static void try_doubles(sew_audit *audit) {
    double most = 0;
    for (size_t k = 0; k < audit->table->count; k++) {
        const sew_row_finding *finding = &audit->findings[k];
        if (finding->verdict == SEW_REFUTED &&
            (!(finding->ulps <= MOST_ULPS_TO_SUGGEST) ||
             audit->table->rows[k].value.re.digits > 21 || audit->table->rows[k].value.re.exact ||
             audit->table->rows[k].radius.re.written)) {
            return;
        }
        most = finding->verdict == SEW_REFUTED ? fmax(most, finding->ulps) : most;
    }
    sew_remarks_add(&audit->hints,
                    "no failing row is off by more than %g ulp; if these are doubles, state their "
                    "claim with --ulps",
                    ceil(most));
}

static void count_empty_passes(sew_audit *audit) {
    size_t count = 0;
    for (size_t k = 0; k < audit->table->count; k++) {
        const sew_row_finding *finding = &audit->findings[k];
        count += finding->verdict == SEW_OK && finding->correct_digits == 0 &&
                 strcmp(finding->right, "0") != 0;
    }
    if (count > 0) {
        sew_remarks_add(&audit->hints,
                        "%zu row%s with no correct digit, as the value is below the last place "
                        "printed; --digits D claims relative accuracy",
                        count, count == 1 ? " passes" : "s pass");
    }
}

void sew_audit_explain(sew_audit *audit) {
    bool as_printed = audit->standard.digits == 0 && audit->standard.ulps < 0;
    if (audit->failed > 0) {
        try_other_readings(audit);
    }
    if (audit->failed > 0 && as_printed) {
        try_doubles(audit);
    }
    if (audit->undecided > 0) {
        sew_remarks_add(&audit->hints,
                        "an undecided row agrees with every digit that was computed, but equality "
                        "cannot be proved; a decimal such as 0.000 or 5.000 claims less");
    }
    count_empty_passes(audit);
}
