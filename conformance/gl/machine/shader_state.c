/* Puts a member of shader_state.def together from the reference's answers. */
#include "conformance/gl/machine/shader_state.h"

#include "conformance/gl/table/shader_state.h"

static void find_part(const struct glitmus_gl *gl, GLenum part, int light, GLenum face,
                      struct glitmus_gl_answer *answer)
{
    const struct glitmus_setup *setup = &gl->state.setup;
    const GLenum light_name = GL_LIGHT0 + (GLenum)light;
    if (part <= PART_ONE) {
        const double value = part == PART_ONE;
        *answer = (struct glitmus_gl_answer){.count = 1, .values = {{value, value, value}}};
    } else if (part == PART_SUN_HALF_VECTOR) {
        glitmus_gl_get_derived(gl, GLITMUS_GL_HALF_VECTOR, light_name, GL_FRONT, answer);
        if (setup->local_viewer || setup->lights[light].position[3] != 0) {
            answer->undefined = "the halfway vector depends on the vertex";
        }
    } else if (part <= PART_SPECULAR_PRODUCT) {
        glitmus_gl_get_derived(gl, (enum glitmus_gl_derived)(part - PART_HALF_VECTOR), light_name,
                               face ? face : GL_FRONT, answer);
    } else if (part == GL_LIGHT_MODEL_AMBIENT) {
        glitmus_gl_get(gl, part, GL_FLOAT, answer);
    } else if (face) {
        glitmus_gl_get_material(gl, face, part, GL_FLOAT, answer);
    } else {
        glitmus_gl_get_light(gl, light_name, part, GL_FLOAT, answer);
    }
}

static void check_driver(struct gl_machine *machine, enum gl_language language, int light)
{
    const unsigned features = machine->capabilities->features;
    const bool glsl = language == GL_LANGUAGE_GLSL;
    gl_machine_test_state(machine);
    if (!(features & (glsl ? GL_FEATURE_GLSL : GL_FEATURE_ARB_PROGRAMS))) {
        gl_machine_skip(machine, "the driver has no %s",
                        glsl ? "GLSL" : "ARB vertex and fragment programs");
    }
    if (!(features & GL_FEATURE_COLOR_BUFFER_FLOAT) || machine->test->options.rgba8) {
        gl_machine_skip(machine, "only a float framebuffer can show what a shader reads");
    }
    if (light >= machine->gl.state.setup.light_count) {
        gl_machine_skip(machine, "the driver has no light %d", light);
    }
    if (gl_has_clip_planes(&machine->geometry)) {
        gl_machine_skip(machine, "clip planes are undefined for the shader that reads the state");
    }
}

bool gl_read_shader_state(struct gl_machine *machine, const struct call *call)
{
    const struct gl_member_info *member = gl_find_member(call->arguments[0]);
    const int light = (int)call->arguments[1];
    if (!member || light < 0 || light >= GL_PROGRAM_SLOTS) {
        return gl_machine_fail(machine, call,
                               "readShaderState needs a member such as gl_LightSource_diffuse, and "
                               "a light from 0 to %d",
                               GL_PROGRAM_SLOTS - 1);
    }
    if (!gl_machine_at_rest(machine) || machine->test->options.scene_width) {
        return gl_machine_fail(
            machine, call, "readShaderState must be outside glBegin, lists, feedback and scenes");
    }
    check_driver(machine, member->language, light);
    gl_machine_use(machine, GL_ROUTE_SHADER_STATE);
    struct glitmus_gl_answer *answer = &machine->answer;
    answer->count = 0;
    answer->undefined = NULL;
    for (int i = 0; i < 4 && member->parts[i] && !machine->stopped; i++) {
        struct glitmus_gl_answer part;
        find_part(&machine->gl, member->parts[i], light, member->face, &part);
        answer->undefined = part.undefined ? part.undefined : answer->undefined;
        for (int j = 0; j < part.count && answer->count < member->count; j++) {
            answer->values[answer->count++] = part.values[j];
        }
    }
    return !machine->stopped;
}
