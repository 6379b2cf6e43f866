/* Computes GLSL's built-in state, and the switches that it lacks, from GL's queries. */
#include "conformance/drivers/gl/user_state.h"

#include <math.h>
#include <string.h>

static void widen(const GLfloat *floats, int count, double *numbers)
{
    for (int i = 0; i < count; i++) {
        numbers[i] = floats[i];
    }
}

static void query(const struct user_state *state, GLenum name, double numbers[16])
{
    GLfloat floats[16] = {0};
    state->gl->GetFloatv(name, floats);
    widen(floats, 16, numbers);
}

double user_state_get(const struct user_state *state, GLenum name)
{
    double numbers[16];
    query(state, name, numbers);
    return numbers[0];
}

static void get_material(const struct user_state *state, GLenum face, GLenum name,
                         double numbers[4])
{
    GLfloat floats[4] = {0};
    ((__typeof__(glGetMaterialfv) *)state->gl->calls[CALL_glGetMaterialfv])(face, name, floats);
    widen(floats, 4, numbers);
}

/* A light that is not there has GL's initial parameters, except that it is black. */
static void get_light(const struct user_state *state, int light, GLenum name, double numbers[4])
{
    GLfloat floats[4] = {0};
    if (light < (state->packed ? state->enabled_count : state->light_count)) {
        const GLenum number = (GLenum)(state->packed ? state->enabled[light] : light);
        ((__typeof__(glGetLightfv) *)state->gl->calls[CALL_glGetLightfv])(GL_LIGHT0 + number, name,
                                                                          floats);
    } else {
        floats[0] = name == GL_SPOT_CUTOFF ? 180 : (GLfloat)(name == GL_CONSTANT_ATTENUATION);
        floats[2] = name == GL_POSITION ? 1 : -(GLfloat)(name == GL_SPOT_DIRECTION);
    }
    widen(floats, 4, numbers);
}

static void normalize(double v[3])
{
    const double length = hypot(hypot(v[0], v[1]), v[2]);
    for (int i = 0; i < 3 && length > 0; i++) {
        v[i] /= length;
    }
}

static void read_light(const struct user_state *state, const struct state_item *item, int light,
                       double numbers[16])
{
    double other[4];
    if (item->kind == STATE_PRODUCT) {
        get_light(state, light, item->name, numbers);
        get_material(state, item->face, item->name, other);
        for (int i = 0; i < 4; i++) {
            numbers[i] *= other[i];
        }
        return;
    }
    get_light(state, light, GL_POSITION, numbers);
    get_light(state, light, GL_SPOT_CUTOFF, other);
    if (item->kind == STATE_HALF_VECTOR) {
        normalize(numbers);
        numbers[2] += 1;
        normalize(numbers);
        numbers[3] = 1;
    } else if (item->kind == STATE_COS_CUTOFF) {
        numbers[0] = cos(other[0] * (M_PI / 180));
    } else {
        numbers[0] = numbers[3] == 0 ? 0 : other[0] == 180 ? 1 : 2;
    }
}

static void read_scene_color(const struct user_state *state, GLenum face, double numbers[16])
{
    double emission[4], ambient[4], diffuse[4];
    query(state, GL_LIGHT_MODEL_AMBIENT, numbers);
    get_material(state, face, GL_EMISSION, emission);
    get_material(state, face, GL_AMBIENT, ambient);
    get_material(state, face, GL_DIFFUSE, diffuse);
    for (int i = 0; i < 4; i++) {
        numbers[i] = i < 3 ? emission[i] + ambient[i] * numbers[i] : diffuse[i];
    }
}

static void read_tracks(const struct user_state *state, GLenum face, double numbers[4])
{
    const double tracked = user_state_get(state, GL_COLOR_MATERIAL_FACE);
    const bool on = state->gl->IsEnabled(GL_COLOR_MATERIAL) &&
                    (tracked == face || tracked == GL_FRONT_AND_BACK);
    const double mode = on ? user_state_get(state, GL_COLOR_MATERIAL_PARAMETER) : 0;
    numbers[GLITMUS_EMISSION] = mode == GL_EMISSION;
    numbers[GLITMUS_AMBIENT] = mode == GL_AMBIENT || mode == GL_AMBIENT_AND_DIFFUSE;
    numbers[GLITMUS_DIFFUSE] = mode == GL_DIFFUSE || mode == GL_AMBIENT_AND_DIFFUSE;
    numbers[GLITMUS_SPECULAR] = mode == GL_SPECULAR;
}

static void read_matrix(const struct user_state *state, enum state_kind kind, double numbers[16])
{
    double modelview[16], projection[16];
    query(state, GL_MODELVIEW_MATRIX, modelview);
    if (kind == STATE_MODELVIEW_PROJECTION) {
        query(state, GL_PROJECTION_MATRIX, projection);
        memset(numbers, 0, sizeof projection);
        for (int i = 0; i < 64; i++) {
            const int column = i / 16, row = i / 4 % 4, k = i % 4;
            numbers[4 * column + row] += projection[4 * k + row] * modelview[4 * column + k];
        }
        return;
    }
    struct glitmus_transform transform = {0};
    glitmus_transform_set(&transform, modelview, NULL);
    const struct glitmus_real *upper = transform.upper_inverse;
    if (kind == STATE_NORMAL_SCALE) {
        numbers[0] = 1 / hypot(hypot(upper[2].value, upper[5].value), upper[8].value);
        return;
    }
    const int side = kind == STATE_NORMAL_MATRIX ? 3 : 4;
    for (int i = 0; i < side * side; i++) {
        const int from = kind == STATE_INVERSE ? i : i % side * side + i / side;
        numbers[i] = (side == 3 ? upper : transform.inverse)[from].value;
    }
}

static void read_item(const struct state_reader *reader, const struct state_item *item, int light,
                      double numbers[16])
{
    const struct user_state *state = (const struct user_state *)reader;
    switch (item->kind) {
    case STATE_QUERY:
        query(state, item->name, numbers);
        break;
    case STATE_ENABLED:
        numbers[0] = state->gl->IsEnabled(item->name);
        break;
    case STATE_LIGHT:
        get_light(state, light, item->name, numbers);
        break;
    case STATE_MATERIAL:
        get_material(state, item->face, item->name, numbers);
        break;
    case STATE_PRODUCT:
    case STATE_HALF_VECTOR:
    case STATE_COS_CUTOFF:
    case STATE_LIGHT_TYPE:
        read_light(state, item, light, numbers);
        break;
    case STATE_SCENE_COLOR:
        read_scene_color(state, item->face, numbers);
        break;
    case STATE_LIGHT_ENABLED:
        numbers[0] = light < state->light_count && state->gl->IsEnabled(GL_LIGHT0 + (GLenum)light);
        break;
    case STATE_LIGHT_COUNT:
        numbers[0] = state->enabled_count;
        break;
    case STATE_SEPARATE_SPECULAR:
        numbers[0] =
            user_state_get(state, GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR;
        break;
    case STATE_TRACKS:
        read_tracks(state, item->face, numbers);
        break;
    case STATE_VERTEX:
    case STATE_NORMAL:
    case STATE_COLOR:
        memcpy(numbers,
               item->kind == STATE_VERTEX   ? state->vertex.position
               : item->kind == STATE_NORMAL ? state->vertex.normal
                                            : state->vertex.color,
               (size_t)item->count * sizeof *numbers);
        break;
    default:
        read_matrix(state, item->kind, numbers);
    }
}

void user_state_init(struct user_state *state, const struct gl_functions *gl, int light_count)
{
    *state = (struct user_state){
        .reader.read = read_item,
        .gl = gl,
        .light_count = light_count < GLITMUS_MAX_LIGHTS ? light_count : GLITMUS_MAX_LIGHTS};
}

void user_state_refresh(struct user_state *state)
{
    state->enabled_count = 0;
    for (int i = 0; i < state->light_count; i++) {
        if (state->gl->IsEnabled(GL_LIGHT0 + (GLenum)i)) {
            state->enabled[state->enabled_count++] = i;
        }
    }
}
