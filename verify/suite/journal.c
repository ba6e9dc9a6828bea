#include "verify/suite/journal.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "src/base/status.h"
#include "verify/cli/command.h"
#include "verify/cli/json.h"

#define JOURNAL_FAMILY "{\"format\": \"sew-journal/"

static sew_status cannot_keep(const sew_journal *journal, sew_error *error) {
    return SEW_FAIL(error, SEW_BAD_INPUT, "output", "cannot write %s: %s", journal->path,
                    strerror(errno));
}

/* Notes where each whole line's case is, and returns the end of the last good line: a run that was
 * killed may have left half of one. */
static off_t find_entries(sew_journal *journal, off_t start, size_t count) {
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length = 0;
    while ((length = getline(&line, &capacity, journal->file)) > 0 && line[length - 1] == '\n') {
        json_t *entry = json_loadb(line, (size_t)length, 0, NULL);
        double index = sew_number_of(entry, "index");
        bool whole = json_is_object(json_object_get(entry, "case"));
        json_decref(entry);
        if (!whole || !(index >= 0 && index < (double)count)) {
            break;
        }
        journal->recovered += !journal->entries[(size_t)index].length;
        journal->entries[(size_t)index] = (sew_journal_entry){start, (size_t)length};
        start += length;
    }
    free(line);
    return start;
}

static sew_status recover(sew_journal *journal, const char *key, size_t count, bool restart,
                          sew_error *error) {
    char heading[128];
    char found[128] = "";
    snprintf(heading, sizeof heading, JOURNAL_FAMILY "1\", \"key\": \"%s\"}\n", key);
    rewind(journal->file);
    if (fgets(found, sizeof found, journal->file) &&
        strncmp(found, JOURNAL_FAMILY, strlen(JOURNAL_FAMILY)) != 0) {
        return SEW_FAIL(error, SEW_BAD_INPUT, "output",
                        "%s is needed for the journal, but holds something else", journal->path);
    }
    bool resumes = !restart && strcmp(found, heading) == 0;
    if (found[0] && !resumes && !restart) {
        sew_remark("%s is from other cases, options or code; starting afresh", journal->path);
    }
    off_t end = resumes ? find_entries(journal, (off_t)strlen(heading), count) : 0;
    if (ftruncate(fileno(journal->file), end) != 0 || fseeko(journal->file, end, SEEK_SET) != 0 ||
        (!resumes && fputs(heading, journal->file) < 0) || fflush(journal->file) != 0) {
        return cannot_keep(journal, error);
    }
    return SEW_OK;
}

/* A file system without locks is no reason to stop. */
static bool is_locked_by_another(FILE *file) {
    struct flock lock = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    return fcntl(fileno(file), F_SETLK, &lock) != 0 && (errno == EACCES || errno == EAGAIN);
}

sew_status sew_journal_open(sew_journal *journal, const char *output, const char *key, size_t count,
                            bool restart, sew_error *error) {
    size_t size = strlen(output) + sizeof ".journal";
    *journal =
        (sew_journal){.path = malloc(size), .entries = calloc(count + 1, sizeof *journal->entries)};
    if (!journal->path || !journal->entries) {
        return sew_out_of_memory(error);
    }
    snprintf(journal->path, size, "%s.journal", output);
    journal->file = fopen(journal->path, "a+b");
    if (!journal->file) {
        return cannot_keep(journal, error);
    }
    sew_status status =
        is_locked_by_another(journal->file)
            ? SEW_FAIL(error, SEW_BAD_INPUT, "output", "another run is writing %s", output)
            : recover(journal, key, count, restart, error);
    if (status != SEW_OK) {
        fclose(journal->file);
        journal->file = NULL;
    }
    return status;
}

json_t *sew_journal_recall(const sew_journal *journal, size_t index) {
    if (!journal->file || !journal->entries[index].length) {
        return NULL;
    }
    sew_journal_entry place = journal->entries[index];
    char *line = malloc(place.length);
    bool whole = line && pread(fileno(journal->file), line, place.length, place.start) ==
                             (ssize_t)place.length;
    json_t *entry = whole ? json_loadb(line, place.length, 0, NULL) : NULL;
    json_t *record = json_incref(json_object_get(entry, "case"));
    json_decref(entry);
    free(line);
    return record;
}

sew_status sew_journal_add(sew_journal *journal, size_t index, json_t *record, sew_error *error) {
    if (!journal->file) {
        return SEW_OK;
    }
    flockfile(journal->file);
    fprintf(journal->file, "{\"index\": %zu, \"case\": ", index);
    sew_json_print(journal->file, record, false);
    bool written = fputs("}\n", journal->file) >= 0 && fflush(journal->file) == 0;
    funlockfile(journal->file);
    journal->added += written;
    return written ? SEW_OK : cannot_keep(journal, error);
}

void sew_journal_close(sew_journal *journal) {
    if (journal->file) {
        if (!journal->recovered && !journal->added) {
            unlink(journal->path);
        }
        fclose(journal->file);
    }
    free(journal->entries);
    free(journal->path);
}
