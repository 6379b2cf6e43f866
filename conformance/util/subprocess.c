/* Starts other programs without a shell. */
#include "conformance/util/subprocess.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Returns only if it fails. */
static void become(const struct subprocess_request *request)
{
    const int log = open(request->log, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC, 0600);
    if (log < 0 || dup2(log, STDERR_FILENO) < 0 ||
        dup2(request->output ? request->output : log, STDOUT_FILENO) < 0 ||
        (request->folder && chdir(request->folder) != 0)) {
        return;
    }
    if (request->own_group &&
        (setpgid(0, 0) != 0 || dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO) < 0)) {
        return;
    }
    /* execvp changes nothing, but its prototype is older than const. */
    char *const *arguments = NULL;
    memcpy(&arguments, &request->arguments, sizeof arguments);
    execvp(arguments[0], arguments);
}

pid_t subprocess_start(const struct subprocess_request *request)
{
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0) {
        return -1;
    }
    const pid_t process = fork();
    if (process == 0) {
        become(request);
        const int cause = errno;
        _exit(write(report[1], &cause, sizeof cause) < 0 ? 126 : 127);
    }
    int cause = errno;
    close(report[1]);
    const bool failed = process < 0 || read(report[0], &cause, sizeof cause) > 0;
    close(report[0]);
    if (failed && process > 0) {
        waitpid(process, NULL, 0);
    }
    errno = cause;
    return failed ? -1 : process;
}

void subprocess_last_words(const char *log, bool (*is_noise)(const char *line), char *text,
                           size_t size)
{
    FILE *stream = fopen(log, "r");
    char line[512];
    *text = '\0';
    while (stream && fgets(line, sizeof line, stream)) {
        line[strcspn(line, "\r\n")] = '\0';
        if (*line && !(is_noise && is_noise(line))) {
            snprintf(text, size, "%s", line);
        }
    }
    if (stream) {
        fclose(stream);
    }
}

bool scratch_folder_make(char path[PATH_MAX], struct error *error)
{
    const char *chosen = getenv("TMPDIR");
    char parent[PATH_MAX];
    chosen = chosen && *chosen ? chosen : "/tmp";
    return (realpath(chosen, parent) &&
            snprintf(path, PATH_MAX, "%s/glitmus.XXXXXX", parent) < PATH_MAX && mkdtemp(path)) ||
           error_set(error, ERROR_SYSTEM, "cannot make a folder in %s: %s", chosen,
                     strerror(errno));
}

void scratch_folder_remove(const char *path)
{
    DIR *folder = opendir(path);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        unlinkat(dirfd(folder), entry->d_name, 0);
    }
    if (folder) {
        closedir(folder);
    }
    rmdir(path);
}
