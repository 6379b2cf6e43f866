/* glitmus list: names the cases, or prints their calls. */
#include <stdlib.h>
#include <string.h>

#include "conformance/calls/print.h"
#include "conformance/language/syntax/level.h"
#include "tools/catalog/apis.h"
#include "tools/catalog/drivers.h"
#include "tools/input.h"

enum listing { LIST_NAMES, LIST_COUNT, LIST_CALLS };

static const char help[] =
    "Usage: glitmus list [FILE...] [OPTION...]\n\n"
    "Prints the names of the cases, one to a line. A FILE is a case file, the text of\n"
    "'apitrace dump', a folder of .case files, or - for standard input. Without one, it\n"
    "lists the shipped suite.\n\n"
    "  -f, --filter GLOB   only cases whose whole name matches; may be repeated\n"
    "  -l, --level LEVEL   quick, default or full; each holds the ones before it\n"
    "      --api NAME      only the cases of one API: gl or d3d9\n"
    "      --driver NAME   only the cases of that driver's API\n"
    "  -c, --count         print only how many cases there are\n"
    "      --calls         print each case as its plain calls, in the form of a case file\n\n"
    "Examples:\n"
    "  glitmus list --filter 'att.*' --count\n"
    "  glitmus list my.case --calls > expanded.case\n";

static bool print_calls(const struct case_source *source, struct error *error)
{
    struct test_case test = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < source->count && !ferror(stdout); i++) {
        ok = source->get(source, i, &test, error);
        if (ok) {
            fputs(i ? "\n" : "", stdout);
            case_print(&test, stdout);
        }
    }
    call_list_free(&test.calls);
    return ok;
}

static bool print_listing(const struct case_source *source, enum listing listing,
                          struct error *error)
{
    if (listing == LIST_CALLS) {
        return print_calls(source, error);
    }
    if (listing == LIST_COUNT) {
        printf("%zu\n", source->count);
    }
    for (size_t i = 0; listing == LIST_NAMES && i < source->count && !ferror(stdout); i++) {
        char name[CASE_NAME_SIZE];
        source->name(source, i, name);
        puts(name);
    }
    return true;
}

static const struct api *find_api(const char *name, bool of_driver)
{
    for (const struct driver_type *const *type = driver_types; of_driver && *type; type++) {
        if (strcmp((*type)->name, name) == 0) {
            return (*type)->api;
        }
    }
    for (const struct api *const *api = all_apis; !of_driver && *api; api++) {
        if (strcmp((*api)->name, name) == 0) {
            return *api;
        }
    }
    return NULL;
}

static bool parse_options(int argc, char **argv, struct input *input, enum listing *listing)
{
    static const struct option options[] = {
        {"filter", required_argument, NULL, 'f'},
        {"level", required_argument, NULL, 'l'},
        {"api", required_argument, NULL, 'a'},
        {"count", no_argument, NULL, 'c'},
        {"driver", required_argument, NULL, 'd'},
        {"calls", no_argument, NULL, 'C'},
        {0},
    };
    input->selection.level = LEVEL_DEFAULT;
    for (int option; (option = command_next_option(argc, argv, "f:l:c", options)) != OPTION_END;) {
        if (option == OPTION_ERROR) {
            return false;
        }
        if (option == 'f') {
            input->filters[input->selection.filter_count++] = optarg;
        } else if (option == 'c' || option == 'C') {
            *listing = option == 'c' ? LIST_COUNT : LIST_CALLS;
        } else if (option == 'l') {
            if (!level_from_name(optarg, &input->selection.level)) {
                command_usage_error("list", "--level is quick, default or full, not '%s'", optarg);
                return false;
            }
        } else if (!(input->selection.api = find_api(optarg, option == 'd'))) {
            command_usage_error("list", "there is no %s named '%s'",
                                option == 'd' ? "driver" : "API", optarg);
            return false;
        }
    }
    return true;
}

static enum exit_status list_input(int argc, char **argv, struct input *input)
{
    enum listing listing = LIST_NAMES;
    if (!parse_options(argc, argv, input, &listing)) {
        return EXIT_BAD_INPUT;
    }
    struct error error;
    const struct case_source *source = input_read(input, argv + optind, argc - optind, &error);
    return source && print_listing(source, listing, &error) ? EXIT_EXPECTED : command_fail(&error);
}

static enum exit_status list_main(int argc, char **argv)
{
    return input_run(argc, argv, list_input);
}

const struct command list_command = {"list", "name the cases, or print their calls", help,
                                     list_main};
