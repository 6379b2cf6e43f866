/* Follows a case's calls, and takes those that only a scene heeds. */
#include "conformance/gl/scene/scene.h"

#include <stdlib.h>
#include <string.h>

#include "conformance/gl/scene/camera.h"
#include "conformance/gl/scene/facets.h"

static void note_vertex(struct gl_observer *observer, const struct gl_vertex *vertex)
{
    struct scene *scene = (struct scene *)observer;
    const size_t index = (size_t)(vertex - scene->machine.draw.vertices);
    if (ARRAY_RESERVE(scene->draw_coordinates, scene->draw_capacity, index + 1)) {
        memcpy(scene->draw_coordinates[index], scene->coordinates, sizeof scene->coordinates);
    } else {
        gl_machine_no_memory(&scene->machine);
    }
}

static void add_draw(struct gl_observer *observer, const struct gl_draw *draw)
{
    struct scene *scene = (struct scene *)observer;
    struct gl_machine *machine = &scene->machine;
    if (machine->index < scene->first_drawn || draw->count == 0) {
        return;
    }
    if (scene->texture.enabled && !scene->texture.texels) {
        gl_machine_fail(machine, &machine->call, "GL_TEXTURE_2D is enabled, but has no image");
    } else {
        facets_add_draw(scene, draw);
    }
}

struct scene *scene_new(const struct test_case *test, const struct capabilities *capabilities,
                        const struct scene_style *style, struct error *error)
{
    struct scene *scene = malloc(sizeof *scene);
    if (!scene) {
        error_no_memory(error);
        return NULL;
    }
    memset(scene, 0, offsetof(struct scene, machine));
    scene->observer = (struct gl_observer){.vertex = note_vertex, .draw = add_draw};
    scene->style = *style;
    camera_default(style->width, style->height, scene->projection);
    texture_init(&scene->texture);
    gl_machine_init(&scene->machine, test, capabilities, error);
    scene->machine.observer = &scene->observer;
    return scene;
}

void scene_free(struct scene *scene)
{
    if (scene) {
        gl_machine_free(&scene->machine);
        free(scene->draw_coordinates);
        free(scene->triangles);
        free(scene->facets);
        free(scene);
    }
}

static bool switches_texture(const struct call *call)
{
    return (call->info->id == CALL_glEnable || call->info->id == CALL_glDisable) &&
           call->arguments[0] == GL_TEXTURE_2D;
}

static enum scene_call take_state_call(struct scene *scene, const struct call *call)
{
    struct gl_machine *machine = &scene->machine;
    switch (call->info->id) {
    case CALL_glEnable:
    case CALL_glDisable:
        scene->texture.enabled = call->info->id == CALL_glEnable;
        break;
    case CALL_glTexImage2D:
        texture_set_image(&scene->texture, call, machine);
        break;
    case CALL_glTexEnvi:
        texture_set_environment(&scene->texture, call, machine);
        break;
    default:
        if (!camera_set(call, scene->projection)) {
            gl_machine_fail(machine, call, "these arguments of %s give no viewing volume",
                            call->info->name);
        }
        return SCENE_CALL_CAMERA;
    }
    scene->uses_texture = true;
    return SCENE_CALL_TEXTURE;
}

enum scene_call scene_take_call(struct scene *scene, const struct call *call)
{
    struct gl_machine *machine = &scene->machine;
    const int id = call->info->id;
    if (scene->uses_texture &&
        (id == CALL_glCallList || id == CALL_glCallLists || id == CALL_glPopAttrib)) {
        gl_machine_fail(machine, call, "a scene with a texture cannot use %s", call->info->name);
    }
    if (call->info->operation != GL_OPERATION_SCENE && !switches_texture(call)) {
        return SCENE_CALL_ORDINARY;
    }
    if (id == CALL_glHint || id == CALL_glTexParameteri || id == CALL_glTexCoordPointer) {
        return SCENE_CALL_IGNORED;
    }
    if (id == CALL_glTexCoord2f) {
        if (machine->lists.open && !machine->lists.executing) {
            return SCENE_CALL_IGNORED;
        }
        memcpy(scene->coordinates, call->arguments, sizeof scene->coordinates);
        return SCENE_CALL_TEXTURE;
    }
    if (!gl_machine_at_rest(machine)) {
        gl_machine_fail(machine, call, "in a scene, %s must be outside glBegin, lists and feedback",
                        call->info->name);
    }
    return take_state_call(scene, call);
}
