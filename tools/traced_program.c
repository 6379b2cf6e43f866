/* Starts, watches and ends a program under apitrace. */
#include "tools/traced_program.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/run/interrupt.h"

/*
 * apitrace writes its trace on any signal, and then does what the program would have done. So the
 * program starts with this one ignored. Any program that it starts in turn loses that.
 */
enum { FLUSH_SIGNAL = SIGTRAP };
#define IGNORE_FLUSH_SIGNAL "trap '' TRAP; exec \"$@\""

static const double tick = 0.01, time_to_flush = 0.05;

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* Xvfb picks a free display, and names it once it is ready. */
static bool start_server(struct traced_program *program)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return false;
    }
    const struct subprocess_request request = {
        .arguments = (const char *const[]){"Xvfb", "-displayfd", "1", "-nolisten", "tcp",
                                           "-noreset", "-screen", "0", "1280x1024x24", NULL},
        .log = "/dev/null",
        .output = ends[1],
        .own_group = true};
    const pid_t server = subprocess_start(&request);
    close(ends[1]);
    program->server = server > 0 ? server : 0;
    char display[16] = ":";
    for (size_t i = 1;
         i + 1 < sizeof display && read(ends[0], &display[i], 1) == 1 && display[i] != '\n';) {
        i++;
    }
    close(ends[0]);
    display[strcspn(display, "\n")] = '\0';
    return display[1] && setenv("DISPLAY", display, 1) == 0;
}

bool traced_program_start(struct traced_program *program, const char *api, char *const *command,
                          int count, struct error *error)
{
    if (!*program->folder && !scratch_folder_make(program->folder, error)) {
        *program->folder = '\0';
        return false;
    }
    snprintf(program->trace, sizeof program->trace, "%s/program.trace", program->folder);
    snprintf(program->log, sizeof program->log, "%s/program.log", program->folder);
    unlink(program->trace);
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") && !program->lacks_display) {
        program->lacks_display = !start_server(program); /* a program on EGL may need none */
    }
    const char *const opening[] = {
        "apitrace",          "trace", "--api", api, "--output", program->trace, "--", "sh", "-c",
        IGNORE_FLUSH_SIGNAL, "sh"};
    const size_t opening_count = sizeof opening / sizeof opening[0];
    const char **arguments = calloc(opening_count + (size_t)count + 1, sizeof *arguments);
    if (!arguments) {
        return error_no_memory(error);
    }
    memcpy(arguments, opening, sizeof opening);
    memcpy(arguments + opening_count, command, (size_t)count * sizeof *arguments);
    const struct subprocess_request request = {
        .arguments = arguments, .log = program->log, .own_group = true};
    const pid_t process = subprocess_start(&request);
    const int cause = errno;
    free(arguments);
    program->process = process > 0 ? process : 0;
    program->has_ended = false;
    return process > 0 || error_set(error, ERROR_INPUT,
                                    "capture needs apitrace, which cannot be started: %s (Debian: "
                                    "apt-get install apitrace)",
                                    strerror(cause));
}

void traced_program_wait(struct traced_program *program, double seconds)
{
    for (int ticks = (int)(seconds / tick);
         ticks > 0 && !program->has_ended && !interrupt_pending(); ticks--) {
        usleep((useconds_t)(tick * 1e6));
        program->has_ended =
            waitpid(program->process, &program->status, WNOHANG) == program->process;
    }
}

size_t traced_program_size(const struct traced_program *program)
{
    struct stat status;
    return stat(program->trace, &status) == 0 ? (size_t)status.st_size : 0;
}

/* A line of /proc/N/stat reads: number (name) state parent group ... 0 for another group. */
static char state_in_group(const char *path, pid_t group)
{
    char line[512] = "";
    FILE *stream = fopen(path, "r");
    const char *state = stream && fgets(line, sizeof line, stream) ? strrchr(line, ')') : NULL;
    if (stream) {
        fclose(stream);
    }
    const char *after_parent = state && strlen(state) > 4 ? strchr(state + 4, ' ') : NULL;
    return (char)(after_parent && strtol(after_parent, NULL, 10) == group ? state[2] : 0);
}

static bool has_open(pid_t process, const struct stat *file)
{
    char pattern[64];
    snprintf(pattern, sizeof pattern, "/proc/%ld/fd/*", (long)process);
    glob_t found = {0};
    bool has = false;
    glob(pattern, GLOB_NOSORT, NULL, &found);
    for (size_t i = 0; !has && i < found.gl_pathc; i++) {
        struct stat status;
        has = stat(found.gl_pathv[i], &status) == 0 && status.st_ino == file->st_ino &&
              status.st_dev == file->st_dev;
    }
    globfree(&found);
    return has;
}

bool traced_program_flush(struct traced_program *program, bool even_if_busy)
{
    struct stat trace;
    glob_t found = {0};
    bool flushed = false;
    if (stat(program->trace, &trace) == 0) {
        glob("/proc/[0-9]*/stat", GLOB_NOSORT, NULL, &found);
    }
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const pid_t process = (pid_t)strtol(found.gl_pathv[i] + strlen("/proc/"), NULL, 10);
        const char state = state_in_group(found.gl_pathv[i], program->process);
        if (state && (state == 'S' || even_if_busy) && has_open(process, &trace)) {
            flushed |= kill(process, FLUSH_SIGNAL) == 0;
        }
    }
    globfree(&found);
    traced_program_wait(program, flushed ? time_to_flush : 0);
    return flushed;
}

static bool is_not_death(const char *line)
{
    return !strstr(line, "taking default action for signal");
}

int traced_program_fatal_signal(const struct traced_program *program)
{
    char line[128];
    subprocess_last_words(program->log, is_not_death, line, sizeof line);
    return *line ? (int)strtol(strrchr(line, ' '), NULL, 10) : 0;
}

bool traced_program_died_of_flush(const struct traced_program *program)
{
    return traced_program_fatal_signal(program) == FLUSH_SIGNAL;
}

void traced_program_pause(const struct traced_program *program, bool paused)
{
    kill(-program->process, paused ? SIGSTOP : SIGCONT);
}

void traced_program_stop(struct traced_program *program)
{
    if (program->process) {
        kill(-program->process, SIGKILL);
        while (!program->has_ended && waitpid(program->process, NULL, 0) < 0 && errno == EINTR) {
        }
        program->process = 0;
    }
}

/* apitrace's own remarks, and the backtraces that it prints on a signal. */
static bool is_from_apitrace(const char *line)
{
    return strncmp(line, "apitrace: ", strlen("apitrace: ")) == 0 || strstr(line, "+0x") ||
           *line == '?';
}

void traced_program_last_words(const struct traced_program *program, char *text, size_t size)
{
    subprocess_last_words(program->log, is_from_apitrace, text, size);
}

void traced_program_free(struct traced_program *program)
{
    traced_program_stop(program);
    if (program->server) {
        kill(program->server, SIGTERM);
        waitpid(program->server, NULL, 0);
    }
    if (*program->folder) {
        scratch_folder_remove(program->folder);
    }
}
