/* Sets OpenGL's initial values (tables 2.10 and 6.5) explicitly. */
#include "conformance/diagnose/attribute/initial_values.h"

#include "conformance/calls/api.h"
#include "conformance/gl/machine/initial.h"
#include "conformance/gl/table/emit.h"

enum { LEAST_LIGHTS = 8 };

const struct initial_value_info initial_value_infos[INITIAL_COUNT] = {
    [INITIAL_NORMAL] = {"normal", "a current normal other than (0, 0, 1)"},
    [INITIAL_COLOR] = {"color", "a current colour other than white"},
    [INITIAL_MATERIAL] = {"material", "a wrong material"},
    [INITIAL_SCENE_AMBIENT] = {"scene-ambient", "a wrong GL_LIGHT_MODEL_AMBIENT"},
    [INITIAL_LIGHT_COLORS] = {"light-colors", "wrong colours in a light; only light 0 is white"},
    [INITIAL_POSITION] = {"position", "a light's position other than (0, 0, 1, 0)"},
    [INITIAL_SPOT] = {"spot", "a wrong spot direction, exponent or cutoff"},
    [INITIAL_ATTENUATION] = {"attenuation", "attenuation factors other than (1, 0, 0)"},
    [INITIAL_SWITCHES] = {"switches", "lighting, a light or one of their options switched on"},
};

static enum initial_value value_of_parameter(GLenum name)
{
    if (name <= GL_POSITION) {
        return name == GL_POSITION ? INITIAL_POSITION : INITIAL_LIGHT_COLORS;
    }
    return name <= GL_SPOT_CUTOFF ? INITIAL_SPOT : INITIAL_ATTENUATION;
}

static bool enables(const struct call_list *calls, double name)
{
    for (size_t i = 0; i < calls->count; i++) {
        const struct call *call = &calls->calls[i];
        if (call->info->operation == GL_OPERATION_ENABLE && call->arguments[0] == name) {
            return true;
        }
    }
    return false;
}

static void set_light(struct call_list *out, int light, unsigned values)
{
    for (int i = 0; i < GL_LIGHT_PARAMETERS; i++) {
        const struct gl_parameter *initial = gl_initial_light(light, i);
        if (values >> value_of_parameter(initial->name) & 1) {
            gl_emit_light(out, light, initial, initial->values);
        }
    }
}

/* Those that every driver has. */
static void clear_switches(struct call_list *out)
{
    GL_EMIT(out, glDisable, GL_LIGHTING);
    GL_EMIT(out, glDisable, GL_NORMALIZE);
    GL_EMIT(out, glDisable, GL_COLOR_MATERIAL);
    GL_EMIT(out, glLightModeli, GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
    for (int light = LEAST_LIGHTS; light-- > 0;) {
        GL_EMIT(out, glDisable, GL_LIGHT0 + light);
    }
}

bool initial_values_prepend(struct test_case *test, unsigned values)
{
    struct call_list calls = {0};
    if (test->api->model != GLITMUS_MODEL_GL) {
        return false;
    }
    if (values >> INITIAL_SWITCHES & 1) {
        clear_switches(&calls);
    }
    if (values >> INITIAL_NORMAL & 1) {
        GL_EMIT(&calls, glNormal3f, 0, 0, 1);
    }
    if (values >> INITIAL_COLOR & 1) {
        GL_EMIT(&calls, glColor4f, 1, 1, 1, 1);
    }
    for (int i = 0; values >> INITIAL_MATERIAL & 1 && i < GL_MATERIAL_PARAMETERS; i++) {
        const struct gl_parameter *initial = &gl_initial_material[i];
        gl_emit_material(&calls, GL_FRONT_AND_BACK, initial, initial->values);
    }
    if (values >> INITIAL_SCENE_AMBIENT & 1) {
        GL_EMIT_VECTOR(&calls, glLightModelfv, gl_initial_scene_ambient, GL_LIGHT_MODEL_AMBIENT);
    }
    for (int light = 0; light < LEAST_LIGHTS; light++) {
        set_light(&calls, light, enables(&test->calls, GL_LIGHT0 + light) ? values : 0);
    }
    call_list_append(&calls, &test->calls);
    calls.failed |= test->calls.failed;
    call_list_free(&test->calls);
    test->calls = calls;
    return true;
}
