/* Writes to a temporary file, and renames it into place. */
#include "conformance/util/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool fail(struct output *output, const char *path, int cause, struct error *error)
{
    error_set(error, ERROR_SYSTEM, "cannot write %s: %s", path, strerror(cause));
    output_discard(output);
    return false;
}

bool output_open(struct output *output, const char *path, struct error *error)
{
    /* Resolved, so that a symbolic link is written through and not replaced. */
    *output = (struct output){.path = realpath(path, NULL)};
    if (!output->path) {
        output->path = strdup(path);
    }
    if (!output->path) {
        return error_no_memory(error);
    }
    struct stat status;
    const bool special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    char *temporary_path = NULL;
    if (!special && asprintf(&temporary_path, "%s.%ld.tmp", output->path, (long)getpid()) < 0) {
        return fail(output, path, ENOMEM, error);
    }
    output->temporary_path = temporary_path;
    output->stream = fopen(special ? path : output->temporary_path, "wbe");
    return output->stream ? true : fail(output, path, errno, error);
}

static bool same_contents(const char *one_path, const char *other_path)
{
    FILE *one = fopen(one_path, "rbe"), *other = fopen(other_path, "rbe");
    bool same = one && other;
    while (same && !feof(one)) {
        char ones[BUFSIZ], others[BUFSIZ];
        const size_t count = fread(ones, 1, sizeof ones, one);
        same = fread(others, 1, sizeof others, other) == count && !ferror(one) && !ferror(other) &&
               memcmp(ones, others, count) == 0;
    }
    if (one) {
        fclose(one);
    }
    if (other) {
        fclose(other);
    }
    return same;
}

/* Renaming over a file waits for the disk, and a second run writes a hundred that do not change. */
static bool put_in_place(const struct output *output)
{
    if (same_contents(output->path, output->temporary_path) &&
        utimensat(AT_FDCWD, output->path, NULL, 0) == 0) {
        return unlink(output->temporary_path) == 0;
    }
    return rename(output->temporary_path, output->path) == 0;
}

bool output_commit(struct output *output, struct error *error)
{
    if (fflush(output->stream) != 0 || ferror(output->stream)) {
        return fail(output, output->path, errno ? errno : EIO, error);
    }
    const int closed = fclose(output->stream);
    output->stream = NULL;
    if (closed != 0 || (output->temporary_path && !put_in_place(output))) {
        return fail(output, output->path, errno, error);
    }
    free(output->temporary_path);
    free(output->path);
    *output = (struct output){0};
    return true;
}

void output_discard(struct output *output)
{
    if (output->stream) {
        fclose(output->stream);
    }
    if (output->temporary_path) {
        unlink(output->temporary_path);
    }
    free(output->temporary_path);
    free(output->path);
    *output = (struct output){0};
}

bool output_write_text(const char *path, const char *text, struct error *error)
{
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    fputs(text, output.stream);
    return output_commit(&output, error);
}

bool output_check(const char *path, struct error *error)
{
    /* Opening a pipe would wait for its reader, and closing it would end the reader's input. */
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        return true;
    }
    struct output output;
    if (!output_open(&output, path, error)) {
        return false;
    }
    output_discard(&output);
    return true;
}

bool output_make_directory(const char *path, struct error *error)
{
    char *parent = strdup(path);
    if (!parent) {
        return error_no_memory(error);
    }
    /* A parent that cannot be made shows as a failure to make the folder itself. */
    for (char *slash = strchr(parent, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(parent, 0777);
        *slash = '/';
    }
    free(parent);
    if (mkdir(path, 0777) == 0) {
        return true;
    }
    const int cause = errno;
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return true;
    }
    return error_set(error, ERROR_SYSTEM, "cannot create the folder %s: %s", path, strerror(cause));
}
