/* Draws the reference's picture of a case, or of a sphere under its lights. */
#include "conformance/gl/scene/render.h"

#include <stdlib.h>

#include "conformance/gl/machine/step.h"
#include "conformance/gl/scene/mesh.h"
#include "conformance/gl/table/emit.h"

struct picture_writer {
    struct scene_viewer viewer;
    struct picture *picture;
    size_t covered;
};

static void paint_pixel(struct scene_viewer *viewer, int x, int y, const struct raster_pixel *seen)
{
    struct picture_writer *writer = (struct picture_writer *)viewer;
    const struct picture *picture = writer->picture;
    struct pixel *pixel =
        &picture->pixels[(size_t)(picture->height - 1 - y) * (size_t)picture->width + (size_t)x];
    *pixel = (struct pixel){.verdict = seen->centre_covered ? PIXEL_PASS : PIXEL_EMPTY};
    for (int c = 0; c < 4 && seen->centre_covered; c++) {
        pixel->expected[c] = (float)seen->color[c].value;
    }
    writer->covered += seen->centre_covered;
}

static bool follow_case(struct scene *scene, bool textured)
{
    struct gl_machine *machine = &scene->machine;
    const struct call_list *calls = &machine->test->calls;
    for (size_t i = 0; i < calls->count && !machine->stopped; i++) {
        /* The sphere has a camera of its own and no texture. */
        if (scene->first_drawn == 0) {
            scene_take_call(scene, &calls->calls[i]);
            scene->texture.enabled &= textured;
        }
        gl_machine_step(machine, i);
    }
    gl_machine_finish(machine);
    if (machine->stopped && !machine->failed) {
        error_at(machine->error, machine->test->location, "the case cannot be drawn: %s",
                 machine->skipped);
    }
    return !machine->stopped;
}

static bool draw(const struct test_case *test, size_t first_drawn,
                 const struct render_request *request, struct picture_writer *writer,
                 struct error *error)
{
    struct painter painter;
    painter_init(&painter, &request->paint);
    const struct scene_style style = {.width = request->width,
                                      .height = request->height,
                                      .shading = request->shading,
                                      .exact = true,
                                      .clamp = true,
                                      .watcher = &painter.lighter,
                                      .lighter = &painter.lighter};
    struct scene *scene = scene_new(test, test->api->ideal, &style, error);
    if (!scene) {
        return false;
    }
    scene->first_drawn = first_drawn;
    const bool whole_color = request->paint.term == TERM_COUNT;
    const bool drawn = follow_case(scene, whole_color) &&
                       (scene->count == 0 || scene_rasterize(scene, &writer->viewer, error));
    scene_free(scene);
    return drawn && (whole_color || painter.found_light || writer->covered == 0 ||
                     error_at(error, test->location, "the case does not enable %s light to show",
                              request->paint.light == PAINT_ANY_LIGHT ? "any" : "that"));
}

static bool draw_sphere(const struct test_case *test, const struct render_request *request,
                        struct picture_writer *writer, struct error *error)
{
    const struct call sphere = {.info = &gl_call_infos[CALL_glutSolidSphere],
                                .arguments = {0.85, 48, 32},
                                .location = test->location};
    struct test_case longer = *test;
    struct call_list *calls = &longer.calls;
    *calls = (struct call_list){0};
    bool has_color_array = false;
    for (size_t i = 0; i < test->calls.count; i++) {
        call_list_share(calls, &test->calls.calls[i]);
        has_color_array |= test->calls.calls[i].info->operation == GL_OPERATION_COLOR_POINTER;
    }
    GL_EMIT(calls, glMatrixMode, GL_MODELVIEW);
    const size_t first_drawn = calls->count;
    GL_EMIT(calls, glLoadIdentity, 0);
    GL_EMIT(calls, glTranslatef, 0, 0, -2.5);
    GL_EMIT(calls, glRotatef, -70, 1, 0, 0);
    GL_EMIT(calls, glFrontFace, GL_CCW);
    /* Drawing from a colour array leaves the current colour indeterminate. */
    if (has_color_array) {
        GL_EMIT(calls, glColor4f, 0.6, 0.6, 0.6, 1);
    }
    const bool drawn =
        mesh_expand(&sphere, calls, error) && draw(&longer, first_drawn, request, writer, error);
    call_list_free(calls);
    return drawn;
}

bool render_case(const struct test_case *test, const struct render_request *request,
                 struct rendering *out, struct error *error)
{
    *out = (struct rendering){.picture = {.width = request->width, .height = request->height}};
    out->picture.pixels = calloc(picture_area(&out->picture), sizeof *out->picture.pixels);
    if (!out->picture.pixels) {
        return error_no_memory(error);
    }
    struct picture_writer writer = {.viewer = {paint_pixel}, .picture = &out->picture};
    bool drawn = request->sphere || draw(test, 0, request, &writer, error);
    if (drawn && writer.covered == 0) {
        out->sphere = true;
        drawn = draw_sphere(test, request, &writer, error);
    }
    if (!drawn) {
        free(out->picture.pixels);
        out->picture.pixels = NULL;
    }
    return drawn;
}
