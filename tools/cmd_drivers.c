/* glitmus drivers: what can be tested on this computer. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "conformance/run/pool.h"
#include "conformance/util/text.h"
#include "tools/catalog/agents.h"
#include "tools/catalog/drivers.h"
#include "tools/command.h"

enum { PROBE_SECONDS = 60, LABEL_WIDTH = 18 };

/* Shared with the child that fills it. */
struct probe {
    bool finished, usable;
    int device_count;
    struct driver_identity identity;
    struct error error;
};

static void probe_here(const struct driver_type *type, const struct driver_options *options,
                       struct probe *probe)
{
    /* Drivers talk while they start, and none of it belongs in the list. */
    int sink = open("/dev/null", O_WRONLY);
    dup2(sink, STDOUT_FILENO);
    dup2(sink, STDERR_FILENO);
    alarm(PROBE_SECONDS);
    probe->device_count = type->count_devices ? type->count_devices(options) : 0;
    struct driver *driver = type->open(type, options, &probe->error);
    if (driver) {
        probe->identity = driver->identity;
        probe->usable = true;
    }
    probe->finished = true;
    if (driver) {
        type->close(driver);
    }
}

static void probe_in_child(const struct driver_type *type, const struct driver_options *options,
                           struct probe *probe)
{
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        probe_here(type, options, probe);
        _exit(0);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) {
        error_set(&probe->error, ERROR_SYSTEM, "cannot run a process: %s", strerror(errno));
    } else if (probe->finished) {
        return;
    } else if (!WIFSIGNALED(status)) {
        error_set(&probe->error, ERROR_DRIVER, "it exited while starting, with status %d",
                  WEXITSTATUS(status));
    } else if (WTERMSIG(status) == SIGALRM) {
        error_set(&probe->error, ERROR_DRIVER, "it did not start within %d seconds", PROBE_SECONDS);
    } else {
        error_set(&probe->error, ERROR_DRIVER, "it crashed while starting: %s",
                  strsignal(WTERMSIG(status)));
    }
}

static void print_probe(const char *label, const struct probe *probe)
{
    printf("%-*s %-3s  ", LABEL_WIDTH, label, probe->usable ? "yes" : "no");
    if (!probe->usable) {
        text_write_plain(probe->error.message, false, stdout);
        putchar('\n');
        return;
    }
    const struct driver_identity *identity = &probe->identity;
    const struct capabilities *capabilities = &identity->capabilities;
    text_write_plain(identity->renderer, false, stdout);
    printf("%s\n%*s", identity->software ? "  [software]" : "", LABEL_WIDTH + 6, "");
    text_write_plain(identity->version, false, stdout);
    printf("; %d lights; %d-bit colour, read to within %.1e\n", capabilities->max_lights,
           capabilities->color_bits, capabilities->output_error);
}

static bool try_driver(const struct driver_type *type, const struct driver_options *options,
                       struct probe *probe)
{
    *probe = (struct probe){0};
    if (!type->start || type->start(options, &probe->error)) {
        probe_in_child(type, options, probe);
        if (type->stop) {
            type->stop();
        }
    }
    char label[DRIVER_TEXT_SIZE];
    if (options->device == DRIVER_DEFAULT_DEVICE) {
        snprintf(label, sizeof label, "%s", type->name);
    } else {
        snprintf(label, sizeof label, "%s --device %d", type->name, options->device);
    }
    print_probe(label, probe);
    return probe->usable;
}

/* Whether it works on any device. */
static bool list_type(const struct driver_type *type, struct driver_options options,
                      struct probe *probe)
{
    bool usable = try_driver(type, &options, probe);
    int devices = probe->device_count;
    for (options.device = 0; options.device < devices; options.device++) {
        usable |= try_driver(type, &options, probe);
    }
    return usable;
}

static enum exit_status list_drivers(const struct driver_type *only, struct driver_options options)
{
    struct probe *probe =
        mmap(NULL, sizeof *probe, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (probe == MAP_FAILED) {
        struct error error;
        error_no_memory(&error);
        return command_fail(&error);
    }
    bool usable = only && list_type(only, options, probe);
    for (const struct driver_type *const *type = driver_types; !only && *type; type++) {
        if ((*type)->on_request) {
            printf("%-*s ?    not tried; ask with --driver %s\n", LABEL_WIDTH, (*type)->name,
                   (*type)->name);
        } else {
            usable |= list_type(*type, options, probe);
        }
    }
    munmap(probe, sizeof *probe);
    return usable ? EXIT_EXPECTED : EXIT_NO_DRIVER;
}

static enum exit_status drivers_main(int argc, char **argv)
{
    static const struct option long_options[] = {
        {"driver", required_argument, NULL, 'd'},
        {"gl-lib", required_argument, NULL, 'l'},
        {"d3d9-dll", required_argument, NULL, 'w'},
        {"exec", required_argument, NULL, 'x'},
        {0},
    };
    const char *name = NULL;
    struct driver_options options = {.device = DRIVER_DEFAULT_DEVICE};
    for (int option; (option = command_next_option(argc, argv, "", long_options)) != OPTION_END;) {
        if (option == OPTION_ERROR) {
            return EXIT_BAD_INPUT;
        }
        *(option == 'd' ? &name : option == 'x' ? &options.command : &options.library) = optarg;
        name = option == 'w' && !name ? "d3d9" : name;
    }
    if (optind < argc) {
        return command_usage_error(argv[0], "unexpected argument '%s'", argv[optind]);
    }
    struct error error;
    const struct driver_type *only = NULL;
    if (options.command || name) {
        only = options.command ? agent_find(name, &options, POOL_DEFAULT_TIMEOUT, &error)
                               : driver_find(name, &options, &error);
        if (!only) {
            return command_fail(&error);
        }
    }
    return list_drivers(only, options);
}

const struct command drivers_command = {
    .name = "drivers",
    .summary = "list what can be tested on this computer",
    .help = "Usage: glitmus drivers [--driver NAME] [--gl-lib PATH] [--exec COMMAND]\n"
            "\n"
            "Starts each driver, on each of its devices, in a process of its own. Shows the\n"
            "renderer that it reaches, or why it cannot be tested here.\n"
            "\n"
            "  --driver NAME   try only this driver\n"
            "  --gl-lib PATH   open this library in place of the system's\n"
            "  --d3d9-dll PATH the same for the d3d9 driver\n"
            "  --exec COMMAND  try only the driver of the agent that this command starts\n"
            "\n"
            "The exit status is 0 if any of them can be tested, and 3 if none can.\n",
    .main = drivers_main,
};
