// Every query of lighting state.
include "changes.inc"

const int LIGHT_NAMES[10] = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION, GL_SPOT_DIRECTION,
                             GL_SPOT_EXPONENT, GL_SPOT_CUTOFF, GL_CONSTANT_ATTENUATION,
                             GL_LINEAR_ATTENUATION, GL_QUADRATIC_ATTENUATION};
const int MATERIAL_NAMES[5] = {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_SHININESS};

fragment query_light(light) { for (int i = 0; i < 10; i++) glGetLightfv(light, LIGHT_NAMES[i]); }
fragment query_material(face) { for (int i = 0; i < 5; i++) glGetMaterialfv(face, MATERIAL_NAMES[i]); }

// All but the state that OpenGL ES lacks.
fragment query_model() {
    glGetFloatv(GL_LIGHT_MODEL_AMBIENT);
    glGetBooleanv(GL_LIGHT_MODEL_TWO_SIDE);
    glGetIntegerv(GL_SHADE_MODEL);
    glGetIntegerv(GL_FRONT_FACE);
    glGetFloatv(GL_CURRENT_COLOR);
    glGetFloatv(GL_CURRENT_NORMAL);
    glIsEnabled(GL_LIGHTING);
    glIsEnabled(GL_COLOR_MATERIAL);
    glIsEnabled(GL_NORMALIZE);
    glIsEnabled(GL_RESCALE_NORMAL);
}

fragment query_desktop_model() {
    glGetBooleanv(GL_LIGHT_MODEL_LOCAL_VIEWER);
    glGetIntegerv(GL_LIGHT_MODEL_COLOR_CONTROL);
    glGetIntegerv(GL_COLOR_MATERIAL_FACE);
    glGetIntegerv(GL_COLOR_MATERIAL_PARAMETER);
}
