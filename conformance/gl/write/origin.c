/* Watches a machine for the calls that one vertex's inputs came from. */
#include "conformance/gl/write/origin.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/gl/machine/step.h"
#include "conformance/gl/table/emit.h"

enum { MAX_MATERIAL_CALLS = 100 };

const double *gl_light_vector(const struct glitmus_light *light, int which)
{
    return which ? light->spot_direction : light->position;
}

static void note_light(struct gl_origin *origin, const struct call *call)
{
    const struct glitmus_gl *gl = &origin->machine.gl;
    const int light = (int)call->arguments[0] - GL_LIGHT0;
    const int which = call->arguments[1] == GL_SPOT_DIRECTION;
    if (which || call->arguments[1] == GL_POSITION) {
        struct gl_placement *placement = &origin->placements[light][which];
        placement->call = *call;
        memcpy(placement->matrix, gl->matrices[gl->matrix_top].values, sizeof placement->matrix);
        memcpy(placement->result, gl_light_vector(&gl->state.setup.lights[light], which),
               (which ? 3 : 4) * sizeof(double));
    }
}

/* Of several colours in a row, only the last matters. */
static void note_color(struct gl_origin *origin, const double color[4])
{
    struct call_list *calls = &origin->material_calls;
    if (calls->count && calls->calls[calls->count - 1].info->id == CALL_glColor4f) {
        calls->count--;
    }
    GL_EMIT(calls, glColor4f, color[0], color[1], color[2], color[3]);
}

static void note_material(struct gl_origin *origin, const struct call *call)
{
    origin->materials_told &= origin->material_calls.count < MAX_MATERIAL_CALLS;
    if (origin->materials_told) {
        call_list_share(&origin->material_calls, call);
    }
}

static void executed(struct gl_observer *observer, const struct call *call)
{
    struct gl_origin *origin = (struct gl_origin *)observer;
    if (origin->issued) {
        return;
    }
    switch (call->info->operation) {
    case GL_OPERATION_LIGHT:
        note_light(origin, call);
        break;
    case GL_OPERATION_NORMAL:
        origin->input_calls[GL_ATTRIBUTE_NORMAL] = *call;
        break;
    case GL_OPERATION_COLOR:
        origin->input_calls[GL_ATTRIBUTE_COLOR] = *call;
        note_color(origin, origin->machine.gl.state.current.color);
        break;
    case GL_OPERATION_ENABLE:
    case GL_OPERATION_DISABLE:
        if (call->arguments[0] == GL_COLOR_MATERIAL) {
            origin->ever_tracked |= origin->machine.gl.state.color_material;
            note_material(origin, call);
        } else if (call->arguments[0] >= GL_LIGHT0 &&
                   call->arguments[0] < GL_LIGHT0 + GLITMUS_MAX_LIGHTS) {
            call_list_share(&origin->switch_calls, call);
        }
        break;
    case GL_OPERATION_MATERIAL:
        origin->materials_told &= call->info->parameters[2].type == VALUE_FLOAT;
        note_material(origin, call);
        break;
    case GL_OPERATION_COLOR_MATERIAL:
        note_material(origin, call);
        break;
    case GL_OPERATION_POP_ATTRIB:
        origin->materials_told = origin->switches_told = false;
        break;
    default:
        break;
    }
}

static void issued(struct gl_observer *observer, const struct gl_vertex *vertex)
{
    struct gl_origin *origin = (struct gl_origin *)observer;
    if (!origin->issued && origin->machine.inputs[GL_ATTRIBUTE_COLOR].from_array) {
        note_color(origin, vertex->given.color);
    }
    if (vertex->number == origin->number) {
        origin->issued = true;
        origin->state = origin->machine.gl.state;
        memcpy(origin->inputs, origin->machine.inputs, sizeof origin->inputs);
    }
}

static void drawn(struct gl_observer *observer, const struct gl_draw *draw)
{
    struct gl_origin *origin = (struct gl_origin *)observer;
    if (!origin->issued || origin->drawn) {
        return;
    }
    origin->drawn = true;
    origin->vertex = draw->vertices[origin->number - draw->vertices[0].number];
    origin->draw = *draw;
    origin->draw.vertices = NULL;
    origin->geometry = *draw->geometry;
    origin->draw.geometry = &origin->geometry;
    origin->evaluated = origin->machine.evaluated;
    origin->draw.setup = &origin->state.setup;
    for (size_t i = 0; i < draw->count * 4; i++) {
        origin->colors_vary |=
            draw->vertices[i / 4].given.color[i % 4] != origin->vertex.given.color[i % 4];
    }
}

struct gl_origin *gl_origin_find(const struct test_case *test,
                                 const struct capabilities *capabilities, uint32_t number)
{
    struct gl_origin *origin = malloc(sizeof *origin);
    if (!origin) {
        return NULL;
    }
    memset(origin, 0, offsetof(struct gl_origin, machine));
    origin->observer = (struct gl_observer){executed, issued, drawn};
    origin->number = number;
    origin->materials_told = origin->switches_told = true;

    struct error error;
    gl_machine_init(&origin->machine, test, capabilities, &error);
    origin->machine.observer = &origin->observer;
    for (size_t i = 0; i < test->calls.count && !origin->drawn; i++) {
        gl_machine_step(&origin->machine, i);
    }
    origin->machine.error = NULL;
    if (!origin->drawn || origin->material_calls.failed || origin->switch_calls.failed) {
        gl_origin_free(origin);
        return NULL;
    }
    return origin;
}

void gl_origin_free(struct gl_origin *origin)
{
    gl_machine_free(&origin->machine);
    call_list_free(&origin->material_calls);
    call_list_free(&origin->switch_calls);
    free(origin);
}
