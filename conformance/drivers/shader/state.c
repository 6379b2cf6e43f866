/* The table of state that a bindings file can name. docs/shaders.md lists it. */
#include "conformance/drivers/shader/state.h"

#include <string.h>

/* clang-format off */
#define LIGHT(member, count, name) {"gl_LightSource[]." member, STATE_LIGHT, count, 0, name, 0}
#define FACE(Face, face, lower) \
    {"gl_" Face "Material.emission", STATE_MATERIAL, 4, 0, GL_EMISSION, face}, \
    {"gl_" Face "Material.ambient", STATE_MATERIAL, 4, 0, GL_AMBIENT, face}, \
    {"gl_" Face "Material.diffuse", STATE_MATERIAL, 4, 0, GL_DIFFUSE, face}, \
    {"gl_" Face "Material.specular", STATE_MATERIAL, 4, 0, GL_SPECULAR, face}, \
    {"gl_" Face "Material.shininess", STATE_MATERIAL, 1, 0, GL_SHININESS, face}, \
    {"gl_" Face "LightProduct[].ambient", STATE_PRODUCT, 4, 0, GL_AMBIENT, face}, \
    {"gl_" Face "LightProduct[].diffuse", STATE_PRODUCT, 4, 0, GL_DIFFUSE, face}, \
    {"gl_" Face "LightProduct[].specular", STATE_PRODUCT, 4, 0, GL_SPECULAR, face}, \
    {"gl_" Face "LightModelProduct.sceneColor", STATE_SCENE_COLOR, 4, 0, 0, face}, \
    {"glitmus_" lower "_tracks", STATE_TRACKS, 4, 0, 0, face}

static const struct state_item items[] = {
    LIGHT("ambient", 4, GL_AMBIENT),
    LIGHT("diffuse", 4, GL_DIFFUSE),
    LIGHT("specular", 4, GL_SPECULAR),
    LIGHT("position", 4, GL_POSITION),
    LIGHT("spotDirection", 3, GL_SPOT_DIRECTION),
    LIGHT("spotExponent", 1, GL_SPOT_EXPONENT),
    LIGHT("spotCutoff", 1, GL_SPOT_CUTOFF),
    LIGHT("constantAttenuation", 1, GL_CONSTANT_ATTENUATION),
    LIGHT("linearAttenuation", 1, GL_LINEAR_ATTENUATION),
    LIGHT("quadraticAttenuation", 1, GL_QUADRATIC_ATTENUATION),
    {"gl_LightSource[].spotCosCutoff", STATE_COS_CUTOFF, 1, 0, 0, 0},
    {"gl_LightSource[].halfVector", STATE_HALF_VECTOR, 4, 0, 0, 0},
    {"gl_LightModel.ambient", STATE_QUERY, 4, 0, GL_LIGHT_MODEL_AMBIENT, 0},
    FACE("Front", GL_FRONT, "front"),
    FACE("Back", GL_BACK, "back"),
    {"gl_ModelViewMatrix", STATE_QUERY, 16, 4, GL_MODELVIEW_MATRIX, 0},
    {"gl_ProjectionMatrix", STATE_QUERY, 16, 4, GL_PROJECTION_MATRIX, 0},
    {"gl_ModelViewProjectionMatrix", STATE_MODELVIEW_PROJECTION, 16, 4, 0, 0},
    {"gl_ModelViewMatrixInverse", STATE_INVERSE, 16, 4, 0, 0},
    {"gl_ModelViewMatrixInverseTranspose", STATE_INVERSE_TRANSPOSE, 16, 4, 0, 0},
    {"gl_NormalMatrix", STATE_NORMAL_MATRIX, 9, 3, 0, 0},
    {"gl_NormalScale", STATE_NORMAL_SCALE, 1, 0, 0, 0},
    {"gl_Vertex", STATE_VERTEX, 4, 0, 0, 0},
    {"gl_Normal", STATE_NORMAL, 3, 0, 0, 0},
    {"gl_Color", STATE_COLOR, 4, 0, 0, 0},
    {"glitmus_lighting", STATE_ENABLED, 1, 0, GL_LIGHTING, 0},
    {"glitmus_normalize", STATE_ENABLED, 1, 0, GL_NORMALIZE, 0},
    {"glitmus_rescale_normal", STATE_ENABLED, 1, 0, GL_RESCALE_NORMAL, 0},
    {"glitmus_local_viewer", STATE_QUERY, 1, 0, GL_LIGHT_MODEL_LOCAL_VIEWER, 0},
    {"glitmus_two_side", STATE_QUERY, 1, 0, GL_LIGHT_MODEL_TWO_SIDE, 0},
    {"glitmus_separate_specular", STATE_SEPARATE_SPECULAR, 1, 0, 0, 0},
    {"glitmus_light_enabled[]", STATE_LIGHT_ENABLED, 1, 0, 0, 0},
    {"glitmus_light_type[]", STATE_LIGHT_TYPE, 1, 0, 0, 0},
    {"glitmus_light_count", STATE_LIGHT_COUNT, 1, 0, 0, 0},
};
/* clang-format on */

const struct state_item *state_find(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        if (strcmp(items[i].text, text) == 0) {
            return &items[i];
        }
    }
    return NULL;
}
