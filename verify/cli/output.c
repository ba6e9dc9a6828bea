#include "verify/cli/output.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "src/base/status.h"

enum { MAX_OUTPUTS = 4, MAX_LINKS = 40 };

/* A signal handler has no other way to the temporary files. */
static _Atomic(const char *) temporaries[MAX_OUTPUTS];

static void replace_temporary(const char *old, const char *new) {
    for (int i = 0; i < MAX_OUTPUTS; i++) {
        const char *expected = old;
        if (atomic_compare_exchange_strong(&temporaries[i], &expected, new)) {
            return;
        }
    }
}

void sew_output_abandon_all(void) {
    for (int i = 0; i < MAX_OUTPUTS; i++) {
        const char *path = atomic_load(&temporaries[i]);
        if (path) {
            unlink(path);
        }
    }
}

static sew_status cannot_write(const sew_output *output, sew_error *error) {
    return SEW_FAIL(error, SEW_BAD_INPUT, "output", "cannot write %s: %s", output->name,
                    strerror(errno ? errno : EIO));
}

/* The path of `name` in the directory of `path`. */
static char *sibling(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    int directory = slash && name[0] != '/' ? (int)(slash + 1 - path) : 0;
    size_t size = (size_t)directory + strlen(name) + 1;
    char *joined = malloc(size);
    if (joined) {
        snprintf(joined, size, "%.*s%s", directory, path, name);
    }
    return joined;
}

/* Unlike realpath, this also follows a link to a file that is not there yet. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int links = 0; current && links < MAX_LINKS; links++) {
        char name[PATH_MAX];
        ssize_t length = readlink(current, name, sizeof name - 1);
        if (length < 0) {
            return current;
        }
        name[length] = '\0';
        char *next = sibling(current, name);
        free(current);
        current = next;
    }
    errno = current ? ELOOP : ENOMEM;
    free(current);
    return NULL;
}

static mode_t mode_of_new_files(void) {
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* No signal may fall between making the file and noting it for removal. */
static int make_temporary(char *pattern) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int descriptor = mkstemp(pattern);
    if (descriptor >= 0) {
        replace_temporary(NULL, pattern);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return descriptor;
}

static sew_status open_temporary(sew_output *output, mode_t mode, sew_error *error) {
    output->target = follow_links(output->name);
    char *pattern = output->target ? sibling(output->target, ".sew-XXXXXX") : NULL;
    int descriptor = pattern ? make_temporary(pattern) : -1;
    if (descriptor < 0) {
        sew_status status = cannot_write(output, error);
        free(pattern);
        return status;
    }
    output->temporary = pattern;
    fchmod(descriptor, mode);
    output->stream = fdopen(descriptor, "wb");
    if (!output->stream) {
        close(descriptor);
        return sew_out_of_memory(error);
    }
    return SEW_OK;
}

static bool same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_open_as(const struct stat *file, FILE *stream) {
    struct stat opened;
    return fstat(fileno(stream), &opened) == 0 && same_inode(file, &opened);
}

static void open_standard_output(sew_output *output, bool hold) {
    FILE *spool = hold ? tmpfile() : NULL;
    output->stream = spool ? spool : stdout;
    output->destination = spool ? stdout : NULL;
}

sew_status sew_output_open(sew_output *output, const char *path, bool hold, sew_error *error) {
    struct stat file;
    bool standard = !path || strcmp(path, "-") == 0;
    *output = (sew_output){.name = standard ? "to standard output" : path};
    if (!standard && stat(path, &file) != 0) {
        return errno == ENOENT ? open_temporary(output, mode_of_new_files(), error)
                               : cannot_write(output, error);
    }
    if (standard || is_open_as(&file, stdout)) {
        open_standard_output(output, hold);
        return SEW_OK;
    }
    if (!S_ISREG(file.st_mode) || is_open_as(&file, stderr) || !strncmp(path, "/dev/fd/", 8)) {
        output->stream = fopen(path, "ab");
        return output->stream ? SEW_OK : cannot_write(output, error);
    }
    if (access(path, W_OK) != 0) {
        return cannot_write(output, error);
    }
    return open_temporary(output, file.st_mode & 0777, error);
}

static bool flushed(FILE *stream) {
    return fflush(stream) == 0 && !ferror(stream);
}

sew_status sew_output_flush(sew_output *output, sew_error *error) {
    if (output->stream &&
        (!flushed(output->stream) || (output->temporary && fsync(fileno(output->stream)) != 0))) {
        return cannot_write(output, error);
    }
    return SEW_OK;
}

static bool copy_stream(FILE *to, FILE *from) {
    char block[1 << 16];
    rewind(from);
    while (!feof(from) && !ferror(from) && !ferror(to)) {
        fwrite(block, 1, fread(block, 1, sizeof block, from), to);
    }
    return !ferror(from) && flushed(to);
}

static void forget_temporary(sew_output *output) {
    replace_temporary(output->temporary, NULL);
    free(output->temporary);
    output->temporary = NULL;
}

sew_status sew_output_commit(sew_output *output, sew_error *error) {
    sew_status status = sew_output_flush(output, error);
    if (status != SEW_OK) {
        return status;
    }
    if (output->destination && !copy_stream(output->destination, output->stream)) {
        return cannot_write(output, error);
    }
    if (output->temporary) {
        if (rename(output->temporary, output->target) != 0) {
            return cannot_write(output, error);
        }
        forget_temporary(output);
    }
    return SEW_OK;
}

void sew_output_discard(sew_output *output) {
    if (output->stream && output->stream != stdout) {
        fclose(output->stream);
    }
    if (output->temporary) {
        unlink(output->temporary);
        forget_temporary(output);
    }
    free(output->target);
    *output = (sew_output){0};
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool stat_directory(struct stat *directory, const char *path) {
    char *name = sibling(path, ".");
    bool found = name && stat(name, directory) == 0;
    free(name);
    return found;
}

bool sew_same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    if (!a || !b || strcmp(a, "-") == 0 || strcmp(b, "-") == 0) {
        return false;
    }
    if (stat(a, &first) == 0) {
        return S_ISREG(first.st_mode) && stat(b, &second) == 0 && same_inode(&first, &second);
    }
    return strcmp(base_name(a), base_name(b)) == 0 && stat_directory(&first, a) &&
           stat_directory(&second, b) && same_inode(&first, &second);
}
