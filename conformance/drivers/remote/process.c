/* Finds, starts and waits for other programs. */
#include "conformance/drivers/remote/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { EXIT_CANNOT_RUN = 127 };

bool process_find(const char *name, char path[PATH_MAX])
{
    if (strchr(name, '/')) {
        snprintf(path, PATH_MAX, "%s", name);
        return access(path, X_OK) == 0;
    }
    for (const char *folder = getenv("PATH"); folder && *folder; folder += *folder == ':') {
        const size_t length = strcspn(folder, ":");
        snprintf(path, PATH_MAX, "%.*s/%s", (int)length, folder, name);
        if (length > 0 && access(path, X_OK) == 0) {
            return true;
        }
        folder += length;
    }
    return false;
}

static void become(const struct launch *launch)
{
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, launch->death_signal);
#endif
    if (launch->own_session) {
        setsid();
    }
    signal(SIGPIPE, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    dup2(launch->input != NO_STREAM ? launch->input : open("/dev/null", O_RDONLY), STDIN_FILENO);
    dup2(launch->output != NO_STREAM ? launch->output : launch->log, STDOUT_FILENO);
    dup2(launch->log, STDERR_FILENO);
    /* Wine's background processes outlive their parent, and must hold none of its pipes open. */
    for (int descriptor = STDERR_FILENO + 1; descriptor < FD_SETSIZE; descriptor++) {
        close(descriptor);
    }
    for (const char *const *pair = launch->environment; pair && *pair; pair += 2) {
        setenv(pair[0], pair[1], 1);
    }
    char *const *arguments;
    memcpy(&arguments, &launch->arguments, sizeof arguments);
    execv(arguments[0], arguments);
    perror(arguments[0]);
    _exit(EXIT_CANNOT_RUN);
}

pid_t process_start(const struct launch *launch, struct error *error)
{
    const pid_t process = fork();
    if (process == 0) {
        become(launch);
    }
    if (process < 0) {
        error_set(error, ERROR_SYSTEM, "cannot start %s: %s", launch->arguments[0],
                  strerror(errno));
    }
    return process;
}

bool process_wait(pid_t process)
{
    int status = 0;
    while (process > 0 && waitpid(process, &status, 0) < 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return process > 0 && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

bool process_read(int descriptor, void *data, size_t size)
{
    for (char *at = data, *end = at + size; at < end;) {
        const ssize_t count = read(descriptor, at, (size_t)(end - at));
        if (count > 0) {
            at += count;
        } else if (count == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}
