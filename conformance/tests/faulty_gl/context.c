/* A context's initial state, its errors, and its lists and buffers. */
#include "conformance/tests/faulty_gl/context.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

_Thread_local struct context *gl;

static const struct vec black = {{0, 0, 0, 1}};
static const struct vec dim = {{0.2F, 0.2F, 0.2F, 1}};
static const struct vec white = {{1, 1, 1, 1}};

/* Table 2.10. */
static struct light initial_light(int index)
{
    const struct vec color = index == 0 || PLANTED(state_lights_white) ? white : black;
    return (struct light){
        .ambient = black,
        .diffuse = color,
        .specular = color,
        .position = {{0, 0, 1, 0}},
        .given_position = {{0, 0, 1, 0}},
        .direction = {{0, 0, PLANTED(state_spot_default) ? 1 : -1}},
        .cutoff = 180,
        .constant = 1,
    };
}

static struct lighting initial_lighting(void)
{
    const struct material material = {
        .emission = black,
        .ambient = dim,
        .diffuse = {{0.8F, 0.8F, 0.8F, 1}},
        .specular = black,
        .indexes = {{0, 1, 1}},
    };
    struct lighting lighting = {
        .on.clamp = GL_TRUE,
        .materials = {material, material},
        .scene_ambient = dim,
        .color_control = GL_SINGLE_COLOR,
        .tracked_face = GL_FRONT_AND_BACK,
        .tracked_property = GL_AMBIENT_AND_DIFFUSE,
        .shade_model = GL_SMOOTH,
    };
    for (int i = 0; i < LIGHT_COUNT; i++) {
        lighting.lights[i] = initial_light(i);
    }
    return lighting;
}

void context_init(struct context *context)
{
    *context = (struct context){
        .state.lighting = initial_lighting(),
        .state.current = {.color = white,
                          .secondary = black,
                          .normal = {{PLANTED(state_default_normal), 0,
                                      PLANTED(state_default_normal) ? 0.0f : 1.0f}},
                          .texture = {black, black},
                          .raster_color = white,
                          .raster_secondary = black},
        .state.matrix_mode = GL_MODELVIEW,
        .state.front_face = GL_CCW,
        .derived = {.lights_changed = true, .matrix_changed = true},
        .matrices = {identity_matrix},
    };
    for (int i = 0; i < 2; i++) {
        context->state.evaluation.grids[i][0] = context->state.evaluation.grids[i][1] =
            (struct grid){1, 0, 1};
        for (enum map_kind kind = 0; kind < MAP_KINDS; kind++) {
            struct map *map = &context->maps[i][kind];
            *map = (struct map){.orders = {1, 1}, .domain = {{0, 1}, {0, 1}}};
            map->points[0][0] = kind == COLOR_MAP ? white : black;
            map->points[0][0].v[2] += (float)(kind == NORMAL_MAP);
        }
    }
    for (enum array_kind kind = 0; kind < ARRAY_COUNT; kind++) {
        context->arrays[kind] =
            (struct array){.size = kind == NORMAL_ARRAY ? 3 : 4, .type = GL_FLOAT};
    }
}

void context_free(struct context *context)
{
    objects_delete(&context->lists, 1, UINT_MAX);
    objects_delete(&context->buffers, 1, UINT_MAX);
    objects_delete(&context->programs.texts, 1, UINT_MAX);
    free(context->vertices.data);
    free(context->compiled.data);
    free(context->map_definitions.data);
}

void raise_error(GLenum error)
{
    if (gl->error == GL_NO_ERROR) {
        gl->error = error;
    }
}

bool refused_in_primitive(void)
{
    if (gl->in_primitive) {
        raise_error(GL_INVALID_OPERATION);
    }
    return gl->in_primitive;
}

void *allocate(size_t size)
{
    void *memory = calloc(1, size + 1);
    if (!memory) {
        abort();
    }
    return memory;
}

/* Without data, appends zeros. */
void object_append(struct object *object, const void *data, size_t size)
{
    if (!object->data || object->size + size > object->capacity) {
        object->capacity = 2 * (object->size + size);
        void *larger = allocate(object->capacity);
        if (object->data) {
            memcpy(larger, object->data, object->size);
        }
        free(object->data);
        object->data = larger;
    }
    char *end = (char *)object->data + object->size;
    if (data) {
        memcpy(end, data, size);
    } else {
        memset(end, 0, size);
    }
    object->size += size;
}

struct object *object_find(struct object *first, GLuint name)
{
    while (first && first->name != name) {
        first = first->next;
    }
    return first;
}

struct object *object_find_or_add(struct object **first, GLuint name)
{
    struct object *object = object_find(*first, name);
    if (!object) {
        object = allocate(sizeof *object);
        *object = (struct object){.next = *first, .name = name};
        *first = object;
    }
    return object;
}

void objects_delete(struct object **first, GLuint name, GLuint count)
{
    while (*first) {
        struct object *object = *first;
        if (object->name >= name && object->name - name < count) {
            *first = object->next;
            free(object->data);
            free(object);
        } else {
            first = &object->next;
        }
    }
}
