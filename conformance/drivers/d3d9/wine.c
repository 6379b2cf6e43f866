/* Finds Wine, keeps a prefix and an X display for it, and starts the replayer there. */
#include "conformance/drivers/d3d9/wine.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "conformance/util/output.h"
#include "conformance/util/shell.h"

#define REPLAYER_NAME "glitmus-d3d9.exe"
#define PACKAGES "(Debian: apt-get install wine64 wine gcc-mingw-w64-x86-64-win32 xvfb)"
/* No prompts to download Mono and Gecko, and no entries in the user's menus. */
#define OVERRIDES "mscoree,mshtml,winemenubuilder.exe="

enum { NAME_ROOM = 32, DISPLAY_SIZE = 256 };

/* Filled in the parent, and inherited by its workers. */
static struct {
    char wine[PATH_MAX], server[PATH_MAX], replayer[PATH_MAX + NAME_ROOM];
    char folder[PATH_MAX], prefix[PATH_MAX + NAME_ROOM], log_path[PATH_MAX + NAME_ROOM];
    char display[DISPLAY_SIZE];
    int lock, log;
    pid_t x_server;
} session;

const char *wine_log_path(void)
{
    return session.log_path;
}

static const char *setting(const char *name, const char *otherwise)
{
    const char *value = getenv(name);
    return value && *value ? value : otherwise;
}

static bool find_wine(struct error *error)
{
    const char *chosen = setting("WINE", NULL);
    if (chosen ? !process_find(chosen, session.wine)
               : !process_find("wine64", session.wine) && !process_find("wine", session.wine)) {
        return error_set(error, ERROR_DRIVER,
                         "the d3d9 driver needs Wine, and %s%s was not found %s",
                         chosen ? "WINE=" : "", chosen ? chosen : "wine", PACKAGES);
    }
    char beside[PATH_MAX + NAME_ROOM];
    snprintf(beside, sizeof beside, "%.*s/wineserver",
             (int)(strrchr(session.wine, '/') - session.wine), session.wine);
    return process_find(setting("WINESERVER", beside), session.server) ||
           process_find("wineserver", session.server) ||
           error_set(error, ERROR_DRIVER, "the d3d9 driver cannot find wineserver %s", PACKAGES);
}

/* Beside the program in a build folder, in an installation that has moved, or where installed. */
static bool find_replayer(struct error *error)
{
    char program[PATH_MAX] = "/";
    if (realpath("/proc/self/exe", program)) {
        *strrchr(program, '/') = '\0';
    }
    const char *const places[][2] = {
        {program, ""}, {program, "/../libexec/glitmus"}, {GLITMUS_LIBEXECDIR, ""}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const int length = snprintf(session.replayer, sizeof session.replayer,
                                    "%s%s/" REPLAYER_NAME, places[i][0], places[i][1]);
        if (length < PATH_MAX && access(session.replayer, R_OK) == 0) {
            return true;
        }
    }
    return error_set(error, ERROR_DRIVER,
                     "glitmus was built without " REPLAYER_NAME
                     ": install mingw-w64 %s, then configure and build again",
                     PACKAGES);
}

static bool check_options(const struct driver_options *options, struct error *error)
{
    if (options->device != DRIVER_DEFAULT_DEVICE || options->vertex_shader ||
        options->fragment_shader || options->bindings) {
        return error_set(error, ERROR_INPUT, "the d3d9 driver takes neither --device nor --shader");
    }
    return !options->library || access(options->library, R_OK) == 0 ||
           error_set(error, ERROR_DRIVER, "cannot open %s: %s", options->library, strerror(errno));
}

static bool make_folder(struct error *error)
{
    const char *cache = setting("XDG_CACHE_HOME", NULL), *home = setting("HOME", NULL);
    if (!cache && !home) {
        return error_set(error, ERROR_DRIVER, "set HOME or XDG_CACHE_HOME, for the Wine prefix");
    }
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/glitmus", cache ? cache : home);
    if (!cache) {
        snprintf(path, sizeof path, "%s/.cache/glitmus", home);
    }
    if (!output_make_directory(path, error) || !realpath(path, session.folder)) {
        return error_set(error, ERROR_DRIVER, "cannot make %s for the Wine prefix", path);
    }
    snprintf(session.prefix, sizeof session.prefix, "%s/wine", session.folder);
    snprintf(session.log_path, sizeof session.log_path, "%s/wine.log", session.folder);
    return output_make_directory(session.prefix, error);
}

/* A prefix has one server and one display, so runs take turns. */
static bool take_prefix(struct error *error)
{
    session.lock = open(session.folder, O_RDONLY | O_CLOEXEC);
    bool locked = session.lock >= 0 && flock(session.lock, LOCK_EX | LOCK_NB) == 0;
    if (!locked && errno == EWOULDBLOCK) {
        fprintf(stderr, "glitmus: waiting for another run that uses %s\n", session.prefix);
        locked = flock(session.lock, LOCK_EX) == 0;
    }
    if (locked) {
        session.log = open(session.log_path, O_WRONLY | O_CREAT | O_TRUNC | O_APPEND | O_CLOEXEC,
                           S_IRUSR | S_IWUSR);
    }
    if (!locked || session.log < 0) {
        error_set(error, ERROR_DRIVER, "cannot use %s: %s", session.folder, strerror(errno));
        close(session.lock);
        return false;
    }
    return true;
}

static bool find_display(char x_server[PATH_MAX], struct error *error)
{
    snprintf(session.display, sizeof session.display, "%s", setting("DISPLAY", ""));
    return *session.display || process_find("Xvfb", x_server) ||
           error_set(error, ERROR_DRIVER, "the d3d9 driver needs an X display, or Xvfb %s",
                     PACKAGES);
}

static bool start_x_server(const char *program, struct error *error)
{
    int ends[2];
    if (pipe(ends) != 0) {
        return error_set(error, ERROR_SYSTEM, "cannot make a pipe: %s", strerror(errno));
    }
    const char *const arguments[] = {program,      "-displayfd", "1",   "-screen",  "0",
                                     "640x480x24", "-nolisten",  "tcp", "-noreset", NULL};
    session.x_server = process_start(
        &(struct launch){arguments, NULL, NO_STREAM, ends[1], session.log, SIGTERM, false}, error);
    close(ends[1]);
    size_t length = 1;
    session.display[0] = ':';
    while (length < NAME_ROOM && process_read(ends[0], &session.display[length], 1) &&
           session.display[length] != '\n') {
        length++;
    }
    session.display[length] = '\0';
    close(ends[0]);
    return length > 1 ||
           error_set(error, ERROR_DRIVER, "Xvfb did not start; see %s", session.log_path);
}

static const char *overrides(bool own_dll)
{
    return own_dll ? OVERRIDES ";d3d9=n,b" : OVERRIDES;
}

const char *wine_launcher(bool own_dll)
{
    static char words[3 * PATH_MAX];
    FILE *stream = fmemopen(words, sizeof words - 1, "w");
    if (!stream) {
        return NULL;
    }
    fprintf(stream, "env WINEDEBUG=-all WINEDLLOVERRIDES='%s' WINEPREFIX=", overrides(own_dll));
    shell_write_word(session.prefix, stream);
    fputc(' ', stream);
    shell_write_path(session.wine, stream);
    return fclose(stream) == 0 ? words : NULL;
}

static pid_t start_in_prefix(const char *const *arguments, bool own_dll, int input, int output,
                             struct error *error)
{
    /* A new prefix looks for printers. A socket that does not exist keeps it off the network. */
    char no_printers[PATH_MAX + NAME_ROOM];
    snprintf(no_printers, sizeof no_printers, "%s/no-printers", session.folder);
    /* clang-format off */
    const char *const environment[] = {
        "WINEPREFIX", session.prefix,
        "WINEARCH", "win64",
        "WINEDEBUG", setting("WINEDEBUG", "-all"),
        "WINEDLLOVERRIDES", overrides(own_dll),
        "DISPLAY", session.display,
        "CUPS_SERVER", no_printers,
        "LP_NUM_THREADS", setting("LP_NUM_THREADS", "0"),
        NULL};
    /* clang-format on */
    return process_start(
        &(struct launch){arguments, environment, input, output, session.log, SIGKILL, false},
        error);
}

static bool run_in_prefix(const char *program, const char *first, const char *second)
{
    struct error ignored;
    return process_wait(start_in_prefix((const char *const[]){program, first, second, NULL}, false,
                                        NO_STREAM, NO_STREAM, &ignored));
}

static bool boot_prefix(struct error *error)
{
    char mark[PATH_MAX + 2 * NAME_ROOM];
    snprintf(mark, sizeof mark, "%s/.glitmus-ready", session.prefix);
    /* The server bridges the gaps between workers, but leaves by itself if this process is killed.
     */
    run_in_prefix(session.server, "-p20", NULL);
    if (access(mark, F_OK) == 0) {
        return true;
    }
    /* Wine stamps a prefix before it fills it, so an interrupted one would look complete. */
    char stamp[sizeof mark];
    snprintf(stamp, sizeof stamp, "%s/.update-timestamp", session.prefix);
    unlink(stamp);
    return run_in_prefix(session.wine, "wineboot", NULL)
               ? output_write_text(mark, "", error)
               : error_set(error, ERROR_DRIVER, "Wine cannot set up %s; see %s", session.prefix,
                           session.log_path);
}

bool wine_start(const struct driver_options *options, struct error *error)
{
    char x_server[PATH_MAX];
    session.x_server = 0;
    if (!check_options(options, error) || !find_wine(error) || !find_replayer(error) ||
        !find_display(x_server, error) || !make_folder(error) || !take_prefix(error)) {
        return false;
    }
    if ((!*session.display && !start_x_server(x_server, error)) || !boot_prefix(error)) {
        wine_stop();
        return false;
    }
    return true;
}

void wine_stop(void)
{
    run_in_prefix(session.server, "-k", NULL);
    run_in_prefix(session.server, "-w", NULL);
    if (session.x_server > 0) {
        kill(session.x_server, SIGTERM);
        process_wait(session.x_server);
    }
    close(session.log);
    close(session.lock);
}

/* Drive Z: of a prefix is the root folder. */
static bool windows_path(const char *path, char out[PATH_MAX + NAME_ROOM], struct error *error)
{
    out[0] = 'Z';
    out[1] = ':';
    if (!realpath(path, out + 2)) {
        return error_set(error, ERROR_DRIVER, "cannot open %s: %s", path, strerror(errno));
    }
    for (char *slash = out; (slash = strchr(slash, '/'));) {
        *slash = '\\';
    }
    return true;
}

pid_t wine_start_replayer(const struct driver_options *options, int input, int output,
                          struct error *error)
{
    char dll[PATH_MAX + NAME_ROOM];
    if (options->library && !windows_path(options->library, dll, error)) {
        return -1;
    }
    const char *const arguments[] = {session.wine, session.replayer, options->library ? dll : NULL,
                                     NULL};
    return start_in_prefix(arguments, options->library != NULL, input, output, error);
}
