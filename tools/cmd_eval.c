/* glitmus eval: what the specification says of each vertex. */
#include <stdlib.h>
#include <string.h>

#include "conformance/language/stated.h"
#include "tools/eval.h"
#include "tools/input.h"

static const char help[] =
    "Usage: glitmus eval FILE... [OPTION...]\n\n"
    "Shows what the specification says about each vertex: every term of every light, the\n"
    "colour, and the range that a driver may give. It also names the calls that must raise\n"
    "an error, and checks expect() statements. No driver is used.\n\n"
    "A FILE is a case file, pasted C, a trace or the text of 'apitrace dump', a folder of\n"
    ".case files, or - for standard input. A program of over 100 vertices is summarised.\n\n"
    "      --json          print JSON, with the colours of both faces\n"
    "  -f, --filter GLOB   only cases whose whole name matches; may be repeated\n"
    "      --draw N        only this draw of each case; the first is 0\n"
    "      --vertex N      only this vertex of each case; the first is 0\n"
    "      --all           every vertex, and no summary\n\n"
    "Examples:\n"
    "  glitmus eval lamp.case\n"
    "  glitmus eval game.trace --draw 12 --json\n";

enum { MOST_UNSUMMARISED = 100, ANY = -1 };

struct view {
    const struct eval_format *format; /* NULL: print nothing */
    long long draw, vertex;           /* the one to show, or ANY */
    bool summarises;
};

struct watcher {
    struct lighter lighter;
    const struct test_case *test;
    struct view view;
    struct eval_draw draw;
    uint32_t next_call; /* the first that has not been looked at for the start of a draw */
    bool in_primitive;
    size_t shown;
    struct eval_summary summary;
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

static void find_draw(struct watcher *watcher, uint32_t call)
{
    const uint32_t earlier = watcher->draw.call;
    for (; watcher->next_call <= call; watcher->next_call++) {
        const char *name = watcher->test->calls.calls[watcher->next_call].info->name;
        watcher->draw.call = watcher->in_primitive ? watcher->draw.call : watcher->next_call;
        watcher->in_primitive =
            strcmp(name, "glBegin") == 0 || (watcher->in_primitive && strcmp(name, "glEnd") != 0);
    }
    watcher->draw.number += watcher->summary.vertices && watcher->draw.call != earlier;
}

static void watch(struct lighter *self, const struct lit_vertex *lit, struct glitmus_colors *out)
{
    struct watcher *watcher = (struct watcher *)self;
    const struct view *view = &watcher->view;
    struct glitmus_trace traces[2];
    glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &traces[lit->face]);
    *out = traces[lit->face].colors;
    find_draw(watcher, lit->call);
    eval_summary_add(&watcher->summary, watcher->draw, lit, &traces[lit->face]);
    if ((view->vertex != ANY && view->vertex != lit->number) ||
        (view->draw != ANY && (size_t)view->draw != watcher->draw.number)) {
        return;
    }
    if (view->format) {
        const enum glitmus_face other = lit->face == GLITMUS_FRONT ? GLITMUS_BACK : GLITMUS_FRONT;
        glitmus_light_vertex(lit->setup, lit->vertex, other, &traces[other]);
        view->format->vertex(watcher->test, lit, traces, watcher->shown == 0);
    }
    watcher->shown++;
}

/* Adds to `*shown` the vertices that the view picks. */
static bool evaluate_case(const struct test_case *test, struct view view,
                          struct sample_list *samples, size_t *shown, struct error *error)
{
    const struct eval_format *format = view.format;
    const struct watcher fresh = {.lighter.light = watch, .test = test, .view = view};
    struct watcher watcher = fresh;
    struct plan plan = {
        .capabilities = test->api->ideal, .lighter = &watcher.lighter, .samples = samples};
    samples->count = 0;
    if (!format) {
        const bool ok = test->api->plan(test, &plan, error) && stated_values_check(test, error);
        *shown += watcher.shown;
        return ok;
    }
    format->begin_case(test);
    if (view.summarises && (test->options.must_draw || test->options.own_projection)) {
        watcher.view.format = NULL;
        if (test->api->plan(test, &plan, error) && watcher.summary.vertices > MOST_UNSUMMARISED) {
            eval_summary_print(&watcher.summary, test, samples);
            return true;
        }
        watcher = fresh;
        samples->count = 0;
    }
    const bool planned = test->api->plan(test, &plan, error);
    format->end_case(test, &plan, watcher.summary.vertices);
    return planned;
}

static bool evaluate_cases(const struct case_source *source, struct view view, struct error *error)
{
    const struct eval_format *format = view.format;
    struct test_case test = {0};
    struct sample_list samples = {0};
    size_t shown = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < source->count && !ferror(stdout); i++) {
        if (format) {
            fputs(i ? format->separator : format->opening, stdout);
        }
        ok = source->get(source, i, &test, error) &&
             evaluate_case(&test, view, &samples, &shown, error);
    }
    fputs(ok && format ? format->closing : "", stdout);
    call_list_free(&test.calls);
    free(samples.samples);
    const bool picks = view.draw != ANY || view.vertex != ANY;
    return ok && (format || !picks || shown ||
                  error_set(error, ERROR_INPUT, "no case has such a %s; the first is 0",
                            view.vertex == ANY ? "draw" : "vertex"));
}

static enum exit_status evaluate_input(int argc, char **argv, struct input *input)
{
    static const struct option options[] = {
        {"filter", required_argument, NULL, 'f'}, {"json", no_argument, NULL, 'J'},
        {"draw", required_argument, NULL, 'D'},   {"vertex", required_argument, NULL, 'V'},
        {"all", no_argument, NULL, 'A'},          {0}};
    struct view view = {&eval_table, ANY, ANY, true};
    for (int option; (option = command_next_option(argc, argv, "f:", options)) != OPTION_END;) {
        if (option == OPTION_ERROR ||
            (option == 'D' &&
             !command_parse_integer("eval", "--draw", optarg, 0, UINT32_MAX, &view.draw)) ||
            (option == 'V' &&
             !command_parse_integer("eval", "--vertex", optarg, 0, UINT32_MAX, &view.vertex))) {
            return EXIT_BAD_INPUT;
        }
        if (option == 'f') {
            input->filters[input->selection.filter_count++] = optarg;
        }
        view.format = option == 'J' ? &eval_json : view.format;
        view.summarises &= option == 'f';
    }
    if (optind == argc) {
        return command_usage_error("eval", "name a file of cases");
    }
    /* Every case is checked first, so that bad input never leaves half a document. */
    struct view silent = view;
    silent.format = NULL;
    struct error error;
    const struct case_source *source = input_read(input, argv + optind, argc - optind, &error);
    const bool ok =
        source && evaluate_cases(source, silent, &error) && evaluate_cases(source, view, &error);
    return ok ? EXIT_EXPECTED : command_fail(&error);
}

static enum exit_status eval_main(int argc, char **argv)
{
    return input_run(argc, argv, evaluate_input);
}

const struct command eval_command = {"eval", "show each term that the specification gives", help,
                                     eval_main};
