/* glitmus render: draws a case with the reference alone. */
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/gl.h"
#include "conformance/gl/scene/render.h"
#include "conformance/util/output.h"
#include "conformance/util/text.h"
#include "reports/common/image.h"
#include "tools/input.h"

enum { DEFAULT_SIDE = 512, LARGEST_SIDE = 2048 };

static const char help[] =
    "Usage: glitmus render [FILE...] -o OUT.png [OPTION...]\n\n"
    "Draws an OpenGL case with the reference alone. A case with no polygon in view is shown\n"
    "as a sphere, lit by its final state. Of several cases it draws the first. Without a FILE\n"
    "it looks in the shipped suite.\n\n"
    "  -o, --out FILE       the PNG to write\n"
    "  -f, --filter GLOB    only cases whose whole name matches; may be repeated\n"
    "      --shading NAME   flat, gouraud, or phong (lit at each pixel); by default, as the\n"
    "                       case's glShadeModel has it\n"
    "      --model NAME     gl (the default), lambert (no highlight), or phong (R.V for n.h)\n"
    "      --term NAME      one term alone: att, spot, f_i, halfway, emission, scene_ambient,\n"
    "                       ambient, diffuse, specular, light_vector, normal, light_sum, alpha,\n"
    "                       clamp, two_side or color_sum\n"
    "      --light N        with --term: that light's part only\n"
    "      --size N|WxH     the longer side (default 512) or both, in pixels, up to 2048\n"
    "      --sphere         draw the sphere even if the case has polygons\n\n"
    "Examples:\n"
    "  glitmus render -f 'scene.floor*' --shading phong -o floor.png\n"
    "  glitmus render lamp.case --term spot -o spot.png\n";

struct settings {
    struct render_request request;
    const char *path;
};

/* The place of optarg among the names, which end with NULL; or -1 after saying what they are. */
static int choose(const char *option, const char *const names[], const char *list)
{
    for (int i = 0; names[i]; i++) {
        if (strcmp(names[i], optarg) == 0) {
            return i;
        }
    }
    command_usage_error("render", "%s is %s, not '%s'", option, list, optarg);
    return -1;
}

static bool parse_size(struct render_request *request)
{
    char *height = strchr(optarg, 'x');
    long long sides[2] = {0};
    if (height) {
        *height++ = '\0';
    }
    if (!command_parse_integer("render", "--size", optarg, 1, LARGEST_SIDE, &sides[0]) ||
        !command_parse_integer("render", "--size", height ? height : optarg, 1, LARGEST_SIDE,
                               &sides[1])) {
        return false;
    }
    request->width = (int)sides[0];
    request->height = height ? (int)sides[1] : 0;
    return true;
}

static bool parse_term(struct paint *paint)
{
    if (!term_find(optarg, &paint->term) || !paint_can_show(paint->term)) {
        command_usage_error("render", "'%s' is not a term that a picture can show", optarg);
        return false;
    }
    return true;
}

static bool parse_option(int option, struct settings *settings, struct input *input)
{
    static const char *const shadings[] = {"flat", "gouraud", "phong", NULL};
    static const char *const models[] = {"gl", "lambert", "phong", NULL};
    struct render_request *request = &settings->request;
    long long number = 0;
    switch (option) {
    case 'o':
        settings->path = optarg;
        return true;
    case 'f':
        input->filters[input->selection.filter_count++] = optarg;
        return true;
    case 's':
        number = choose("--shading", shadings, "flat, gouraud or phong");
        request->shading = (enum shading)(SHADING_FLAT + number);
        return number >= 0;
    case 'm':
        number = choose("--model", models, "gl, lambert or phong");
        request->paint.model = (enum paint_model)(PAINT_GL + number);
        return number >= 0;
    case 't':
        return parse_term(&request->paint);
    case 'l':
        if (!command_parse_integer("render", "--light", optarg, 0, GLITMUS_MAX_LIGHTS - 1,
                                   &number)) {
            return false;
        }
        request->paint.light = (int)number;
        return true;
    case 'z':
        return parse_size(request);
    case 'p':
        request->sphere = true;
        return true;
    default:
        return false;
    }
}

static const char *what_is_missing(const struct settings *settings, const struct input *input,
                                   bool has_files)
{
    const struct paint *paint = &settings->request.paint;
    if (!has_files && input->selection.filter_count == 0) {
        return "name a case file, or a shipped case with --filter";
    }
    if (paint->light != PAINT_ANY_LIGHT && paint->term == TERM_COUNT) {
        return "--light needs --term";
    }
    return settings->path ? NULL : "name the picture to write with -o";
}

static bool parse_options(int argc, char **argv, struct settings *settings, struct input *input)
{
    static const struct option options[] = {
        {"out", required_argument, NULL, 'o'},
        {"filter", required_argument, NULL, 'f'},
        {"shading", required_argument, NULL, 's'},
        {"model", required_argument, NULL, 'm'},
        {"term", required_argument, NULL, 't'},
        {"light", required_argument, NULL, 'l'},
        {"size", required_argument, NULL, 'z'},
        {"sphere", no_argument, NULL, 'p'},
        {0},
    };
    for (int option; (option = command_next_option(argc, argv, "o:f:", options)) != OPTION_END;) {
        if (!parse_option(option, settings, input)) {
            return false;
        }
    }
    const char *missing = what_is_missing(settings, input, optind < argc);
    if (missing) {
        command_usage_error("render", "%s", missing);
    }
    return !missing;
}

/* Without a height, the width stands for the longer side, and a scene keeps its proportions. */
static void choose_size(const struct case_options *options, struct render_request *request)
{
    const int width = options->scene_width ? options->scene_width : 1;
    const int height = options->scene_height ? options->scene_height : 1;
    const int longer = width > height ? width : height;
    const int side = request->width ? request->width : DEFAULT_SIDE;
    request->width = (side * width + longer - 1) / longer;
    request->height = (side * height + longer - 1) / longer;
}

static bool write_picture(const struct picture *picture, const char *path, struct error *error)
{
    const struct image image = image_encode(picture, VIEW_EXPECTED, 1);
    struct output output;
    bool written = image.bytes ? output_open(&output, path, error) : error_no_memory(error);
    if (written && image.bytes) {
        fwrite(image.bytes, 1, image.size, output.stream);
        written = output_commit(&output, error);
    }
    free(image.bytes);
    return written;
}

static bool render_first(const struct case_source *source, struct settings *settings,
                         struct error *error)
{
    struct test_case test = {0};
    struct rendering rendering = {0};
    bool done = source->get(source, 0, &test, error);
    if (settings->request.height == 0) {
        choose_size(&test.options, &settings->request);
    }
    done = done && render_case(&test, &settings->request, &rendering, error) &&
           write_picture(&rendering.picture, settings->path, error);
    if (done) {
        text_write_plain(settings->path, false, stderr);
        fprintf(stderr, ": %s%s", rendering.sphere ? "a sphere lit by the final state of " : "",
                test.name);
        if (source->count > 1) {
            fprintf(stderr, ", the first of %zu cases", source->count);
        }
        fputc('\n', stderr);
    }
    free(rendering.picture.pixels);
    call_list_free(&test.calls);
    return done;
}

static enum exit_status render_input(int argc, char **argv, struct input *input)
{
    struct settings settings = {.request.paint = {.term = TERM_COUNT, .light = PAINT_ANY_LIGHT}};
    struct error error;
    if (!parse_options(argc, argv, &settings, input)) {
        return EXIT_BAD_INPUT;
    }
    input->selection.api = &gl_api;
    const struct case_source *source = input_read(input, argv + optind, argc - optind, &error);
    return source && render_first(source, &settings, &error) ? EXIT_EXPECTED : command_fail(&error);
}

static enum exit_status render_main(int argc, char **argv)
{
    return input_run(argc, argv, render_input);
}

const struct command render_command = {"render", "draw a case with the reference alone", help,
                                       render_main};
