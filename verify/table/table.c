#include "verify/table/table.h"

#include "src/base/status.h"
#include "verify/table/formats.h"

static const char DEFAULT_NAME[] = "sew_table";

static sew_status misuse(sew_error *error, const char *message) {
    return SEW_FAIL(error, SEW_BAD_INPUT, "usage", "%s", message);
}

static sew_status choose_notation(sew_notation *notation, const sew_arguments *arguments,
                                  sew_error *error) {
    bool header = arguments->format == SEW_FORMAT_C, bfile = arguments->format == SEW_FORMAT_BFILE;
    *notation = header                         ? SEW_AS_DOUBLES
                : bfile || arguments->integers ? SEW_AS_INTEGERS
                                               : SEW_AS_DECIMALS;
    if (header && (arguments->integers || arguments->digits)) {
        return misuse(error, "a C header holds doubles; leave out --integers and --digits");
    }
    if (*notation == SEW_AS_INTEGERS && arguments->digits) {
        return misuse(error, "integers are printed in full; leave out --digits");
    }
    if (bfile && arguments->points.count > 1) {
        return misuse(error, "a b-file holds one sequence; give one point");
    }
    if (arguments->name && !header) {
        return misuse(error, "--name names the array of --format c");
    }
    if (arguments->name && !sew_is_c_name(arguments->name)) {
        return misuse(error, "--name must be a C identifier of at most 48 characters that starts "
                             "with a letter and is no keyword");
    }
    return SEW_OK;
}

static sew_status write_table(FILE *out, const sew_table *table, sew_error *error) {
    switch (table->arguments->format) {
    case SEW_FORMAT_JSON:
        return sew_table_write_json(out, table, error);
    case SEW_FORMAT_CSV:
        sew_table_write_csv(out, table);
        break;
    case SEW_FORMAT_BFILE:
        if (table->imaginary) {
            return SEW_FAIL(error, SEW_REFUTED, "not-integer",
                            "the values are not real, so no b-file can hold them; try --integers "
                            "--format csv");
        }
        sew_table_write_bfile(out, table);
        break;
    case SEW_FORMAT_LATEX:
        sew_table_write_latex(out, table);
        break;
    case SEW_FORMAT_C:
        sew_table_write_c(out, table,
                          table->arguments->name ? table->arguments->name : DEFAULT_NAME);
        break;
    default:
        sew_table_write_text(out, table);
    }
    return SEW_OK;
}

sew_status sew_run_table(sew_answer *answer, const sew_arguments *arguments, sew_error *error) {
    sew_notation notation;
    sew_status status = choose_notation(&notation, arguments, error);
    if (status != SEW_OK) {
        return status;
    }
    sew_table table;
    status = sew_table_compute(&table, arguments, notation, error);
    if (status == SEW_OK) {
        status = write_table(answer->out, &table, error);
    }
    if (status == SEW_OK && table.doubted[SEW_DOUBT_TIE]) {
        sew_remark("%zu of the values cannot be told from a tie; ask for one digit more",
                   table.doubted[SEW_DOUBT_TIE]);
        answer->verdict = SEW_UNDECIDED;
    }
    sew_table_clear(&table);
    return status;
}
