/* Runs `apitrace dump` in a folder of its own. */
#include "conformance/language/trace/apitrace.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/language/syntax/dialect.h"
#include "conformance/util/subprocess.h"

#define LOG_NAME "apitrace.log"

bool apitrace_is_trace(const char *path, const char *bytes, size_t size)
{
    /* Snappy, apitrace's default, has a mark of its own. A repacked trace has only its name. */
    const bool is_binary = memchr(bytes, '\0', size) != NULL;
    const bool is_wide_text =
        size >= 4 && (!memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2));
    return is_binary && !is_wide_text &&
           (!memcmp(bytes, "at", size < 2 ? size : 2) || dialect_matches(path, "*.trace"));
}

bool apitrace_open(struct apitrace *apitrace, const char *path, const char *name,
                   struct error *error)
{
    *apitrace = (struct apitrace){.name = name};
    char whole_path[PATH_MAX], log[PATH_MAX + sizeof LOG_NAME];
    int ends[2];
    if (!realpath(path, whole_path) || pipe2(ends, O_CLOEXEC) != 0) {
        return error_set(error, ERROR_INPUT, "cannot read %s: %s", name, strerror(errno));
    }
    const bool has_folder = scratch_folder_make(apitrace->folder, error);
    snprintf(log, sizeof log, "%s/" LOG_NAME, apitrace->folder);
    const struct subprocess_request request = {
        .arguments = (const char *const[]){"apitrace", "dump", "--blobs", "--color=never",
                                           "--thread-ids=yes", whole_path, NULL},
        .folder = apitrace->folder,
        .output = ends[1],
        .log = log};
    apitrace->process = has_folder ? subprocess_start(&request) : -1;
    const int cause = errno;
    close(ends[1]);
    apitrace->stream = apitrace->process > 0 ? fdopen(ends[0], "r") : NULL;
    if (apitrace->stream) {
        return true;
    }
    close(ends[0]);
    if (has_folder) {
        scratch_folder_remove(apitrace->folder);
        error_set(error, ERROR_INPUT,
                  "%s is a binary trace, which takes apitrace to read, and that cannot be started: "
                  "%s (Debian: apt-get install apitrace)",
                  name, strerror(cause));
    }
    return false;
}

bool apitrace_close(struct apitrace *apitrace, bool has_calls, struct error *error)
{
    const bool was_read = feof(apitrace->stream);
    int status = 0;
    if (!was_read) {
        kill(apitrace->process, SIGKILL);
    }
    fclose(apitrace->stream);
    while (waitpid(apitrace->process, &status, 0) < 0 && errno == EINTR) {
    }
    const bool ok = !was_read || (status == 0 && has_calls);
    if (!ok) {
        char log[PATH_MAX + sizeof LOG_NAME], said[256];
        snprintf(log, sizeof log, "%s/" LOG_NAME, apitrace->folder);
        subprocess_last_words(log, NULL, said, sizeof said);
        error_set(error, ERROR_INPUT, "apitrace cannot read %s%s%s", apitrace->name,
                  *said ? ": " : "", said);
    }
    scratch_folder_remove(apitrace->folder);
    return ok;
}
