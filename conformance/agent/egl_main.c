/* glitmus-agent: the agent for OpenGL and OpenGL ES 1.1 through EGL, on Linux and its kin. */
#include <getopt.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "conformance/agent/serve.h"
#include "conformance/drivers/gl/platforms.h"
#include "conformance/drivers/protocol/standard_streams.h"

enum { EXIT_USAGE = 2 };

static const char usage[] =
    "Usage: glitmus run --exec 'glitmus-agent [--driver egl|gles1] [--device N] [--gl-lib PATH]'\n"
    "\n"
    "Replays the cases of glitmus on this computer's driver, and talks to it over standard input\n"
    "and output. The options are those of glitmus. Without --driver, it tests OpenGL, or OpenGL\n"
    "ES 1.1 where that is all there is.\n";

struct egl_back_end {
    struct back_end back_end;
    const char *driver; /* from the command line, or NULL */
};

static struct platform *open_api(struct program_target *target, const char *driver,
                                 struct error *error)
{
    const bool es = strcmp(driver, "gles1") == 0;
    target->driver = es ? "gles1" : "egl";
    return egl_platform_open(target->library, target->device - 1,
                             es ? EGL_CLIENT_ES1 : EGL_CLIENT_DESKTOP, error);
}

static struct platform *open_back_end(struct back_end *back_end, const char *wanted,
                                      struct error *error)
{
    const char *chosen = ((struct egl_back_end *)back_end)->driver;
    const char *driver = chosen ? chosen : wanted;
    struct platform *platform = open_api(&back_end->target, driver, error);
    struct error ignored;
    return platform || strcmp(driver, "any") != 0 ? platform
                                                  : open_api(&back_end->target, "gles1", &ignored);
}

/* When the driver hangs, the host ends only ssh or adb. This frees the device for the next agent.
 */
static void *end_with_host(void *output)
{
    struct pollfd watched = {.fd = *(const int *)output};
    while (poll(&watched, 1, -1) <= 0) {
    }
    _exit(EXIT_FAILURE);
}

static bool parse_options(int argc, char **argv, struct egl_back_end *egl)
{
    static const struct option options[] = {{"driver", required_argument, NULL, 'd'},
                                            {"device", required_argument, NULL, 'n'},
                                            {"gl-lib", required_argument, NULL, 'l'},
                                            {"help", no_argument, NULL, 'h'},
                                            {0}};
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        char *end = NULL;
        const long device = option == 'n' ? strtol(optarg, &end, 10) : -1;
        if (option == 'h') {
            fputs(usage, stdout);
            exit(EXIT_SUCCESS);
        } else if (option == 'd' && (strcmp(optarg, "egl") == 0 || strcmp(optarg, "gles1") == 0)) {
            egl->driver = optarg;
        } else if (option == 'l') {
            egl->back_end.target.library = optarg;
        } else if (device >= 0 && device < UINT16_MAX && end > optarg && !*end) {
            egl->back_end.target.device = (int)device + 1;
        } else {
            return false;
        }
    }
    return optind == argc;
}

int main(int argc, char **argv)
{
    struct egl_back_end egl = {.back_end.open = open_back_end};
    if (!parse_options(argc, argv, &egl) || isatty(STDIN_FILENO)) {
        fputs(usage, stderr);
        return EXIT_USAGE;
    }
    static int output;
    output = dup(STDOUT_FILENO);
    pthread_t watcher;
    if (output >= 0 && pthread_create(&watcher, NULL, end_with_host, &output) == 0) {
        pthread_detach(watcher);
    }
    driver_set_environment();
    return agent_serve(&egl.back_end, standard_streams()) ? EXIT_SUCCESS : EXIT_FAILURE;
}
