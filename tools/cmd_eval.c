#include <stdlib.h>

#include "conformance/language/stated.h"
#include "tools/eval.h"
#include "tools/input.h"

static const char help[] =
    "Usage: glitmus eval FILE... [--json] [--filter GLOB]\n\n"
    "Shows what the specification says about each vertex: every term of every light, the\n"
    "colour, and the range that a driver may give. It also names the calls that must raise\n"
    "an error, and checks expect() statements. No driver is used.\n\n"
    "A FILE is a case file, pasted C, the text of 'apitrace dump', a folder of .case files,\n"
    "or - for standard input.\n\n"
    "      --json          print JSON, with the colours of both faces\n"
    "  -f, --filter GLOB   only cases whose whole name matches; may be repeated\n\n"
    "Examples:\n"
    "  glitmus eval lamp.case\n"
    "  apitrace dump game.trace | glitmus eval - --json\n";

struct watcher {
    struct lighter lighter;
    const struct test_case *test;
    const struct eval_format *format; /* NULL: only check the case */
    size_t vertex_count;
};

const char *eval_error_name(const struct api *api, const struct sample *sample)
{
    if (sample->kind != SAMPLE_ERROR || sample->expected[0].value == 0) {
        return NULL;
    }
    for (size_t i = 0; i < api->constant_count; i++) {
        if (api->constants[i].value == sample->expected[0].value && !api->constants[i].bit) {
            return api->constants[i].name;
        }
    }
    return "an error";
}

static void watch(struct lighter *self, const struct lit_vertex *lit, struct glitmus_colors *out)
{
    struct watcher *watcher = (struct watcher *)self;
    struct glitmus_trace traces[2];
    glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &traces[lit->face]);
    *out = traces[lit->face].colors;
    watcher->vertex_count++;
    if (watcher->format) {
        const enum glitmus_face other = lit->face == GLITMUS_FRONT ? GLITMUS_BACK : GLITMUS_FRONT;
        glitmus_light_vertex(lit->setup, lit->vertex, other, &traces[other]);
        watcher->format->vertex(watcher->test, lit, traces);
    }
}

static bool evaluate_case(const struct test_case *test, const struct eval_format *format,
                          struct sample_list *samples, struct error *error)
{
    struct watcher watcher = {{.light = watch}, test, format, 0};
    struct plan plan = {
        .capabilities = test->api->ideal, .lighter = &watcher.lighter, .samples = samples};
    samples->count = 0;
    if (!format) {
        return test->api->plan(test, &plan, error) && stated_values_check(test, error);
    }
    format->begin_case(test);
    const bool planned = test->api->plan(test, &plan, error);
    format->end_case(test, &plan, watcher.vertex_count);
    return planned;
}

static bool evaluate_cases(const struct case_source *source, const struct eval_format *format,
                           struct error *error)
{
    struct test_case test = {0};
    struct sample_list samples = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < source->count && !ferror(stdout); i++) {
        if (format) {
            fputs(i ? format->separator : format->opening, stdout);
        }
        ok = source->get(source, i, &test, error) && evaluate_case(&test, format, &samples, error);
    }
    fputs(ok && format ? format->closing : "", stdout);
    call_list_free(&test.calls);
    free(samples.samples);
    return ok;
}

static enum exit_status evaluate_input(int argc, char **argv, struct input *input)
{
    static const struct option options[] = {
        {"filter", required_argument, NULL, 'f'}, {"json", no_argument, NULL, 'J'}, {0}};
    const struct eval_format *format = &eval_table;
    for (int option; (option = command_next_option(argc, argv, "f:", options)) != OPTION_END;) {
        if (option == OPTION_ERROR) {
            return EXIT_BAD_INPUT;
        }
        if (option == 'f') {
            input->filters[input->selection.filter_count++] = optarg;
        } else {
            format = &eval_json;
        }
    }
    if (optind == argc) {
        return command_usage_error("eval", "name a file of cases");
    }
    /* Every case is checked first, so that bad input never leaves half a document. */
    struct error error;
    const struct case_source *source = input_read(input, argv + optind, argc - optind, &error);
    const bool ok =
        source && evaluate_cases(source, NULL, &error) && evaluate_cases(source, format, &error);
    return ok ? EXIT_EXPECTED : command_fail(&error);
}

static enum exit_status eval_main(int argc, char **argv)
{
    return input_run(argc, argv, evaluate_input);
}

const struct command eval_command = {"eval", "show each term that the specification gives", help,
                                     eval_main};
