// Every piece of lighting state by number, so that one call sequence can be tried with each.
include "rigs.inc"

#define LIGHT_AMBIENT 0
#define LIGHT_DIFFUSE 1
#define LIGHT_SPECULAR 2
#define POSITION 3
#define SPOT_DIRECTION 4
#define SPOT_EXPONENT 5
#define SPOT_CUTOFF 6
#define K0 7
#define K1 8
#define K2 9
#define EMISSION 10
#define AMBIENT 11
#define DIFFUSE 12
#define SPECULAR 13
#define AMBIENT_AND_DIFFUSE 14
#define SHININESS 15
#define SCENE_AMBIENT 16
#define PARAMETER_COUNT 17

// An axis: sets out[0] to each parameter.
fragment each_parameter(out) {
    out[0] = sweep(light_ambient: LIGHT_AMBIENT, light_diffuse: LIGHT_DIFFUSE,
                   light_specular: LIGHT_SPECULAR, position: POSITION, spot_direction: SPOT_DIRECTION,
                   spot_exponent: SPOT_EXPONENT, spot_cutoff: SPOT_CUTOFF, k0: K0, k1: K1, k2: K2,
                   emission: EMISSION, ambient: AMBIENT, diffuse: DIFFUSE, specular: SPECULAR,
                   ambient_and_diffuse: AMBIENT_AND_DIFFUSE, shininess: SHININESS,
                   scene_ambient: SCENE_AMBIENT);
}

// Gives one parameter a new value, with one call. An odd `turn` takes it from another part of the
// range than an even one, so that successive values differ visibly at same_point().
fragment change(light, parameter, turn) {
    double low = turn % 2 == 0 ? 0.1 : 0.35;
    double high = low + 0.15;
    if (parameter == LIGHT_AMBIENT) light_color(light, GL_AMBIENT, low, high);
    if (parameter == LIGHT_DIFFUSE) light_color(light, GL_DIFFUSE, low, high);
    if (parameter == LIGHT_SPECULAR) light_color(light, GL_SPECULAR, low, high);
    if (parameter == POSITION) place(light, {random(low, high) * 4 - 1, random(-0.6, 0.6), random(0, 1)}, 1);
    if (parameter == SPOT_DIRECTION) glLightfv(light, GL_SPOT_DIRECTION, {random(low, high) - 0.3, random(-0.2, 0.2), -1});
    if (parameter == SPOT_EXPONENT) glLightf(light, GL_SPOT_EXPONENT, random(low, high) * 12);
    if (parameter == SPOT_CUTOFF) glLightf(light, GL_SPOT_CUTOFF, turn % 2 == 0 ? random(2, 4) : random(55, 85));
    if (parameter == K0) glLightf(light, GL_CONSTANT_ATTENUATION, 0.8 + 2 * random(low, high));
    if (parameter == K1) glLightf(light, GL_LINEAR_ATTENUATION, random(low, high) / 2);
    if (parameter == K2) glLightf(light, GL_QUADRATIC_ATTENUATION, random(low, high) / 6);
    if (parameter == EMISSION) material_color(GL_FRONT_AND_BACK, GL_EMISSION, low / 2, high / 2);
    if (parameter == AMBIENT) material_color(GL_FRONT_AND_BACK, GL_AMBIENT, low, high);
    if (parameter == DIFFUSE) material_color(GL_FRONT_AND_BACK, GL_DIFFUSE, low, high);
    if (parameter == SPECULAR) material_color(GL_FRONT_AND_BACK, GL_SPECULAR, low, high);
    if (parameter == AMBIENT_AND_DIFFUSE) material_color(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, low, high);
    if (parameter == SHININESS) shininess(random(low, high) * 20);
    if (parameter == SCENE_AMBIENT) scene_color(low, high);
}

// Gives one parameter its initial value (table 2.10).
fragment reset(light, parameter) {
    double lit = light == GL_LIGHT0 ? 1 : 0;
    if (parameter == LIGHT_AMBIENT) glLightfv(light, GL_AMBIENT, {0, 0, 0, 1});
    if (parameter == LIGHT_DIFFUSE) glLightfv(light, GL_DIFFUSE, {lit, lit, lit, 1});
    if (parameter == LIGHT_SPECULAR) glLightfv(light, GL_SPECULAR, {lit, lit, lit, 1});
    if (parameter == POSITION) glLightfv(light, GL_POSITION, {0, 0, 1, 0});
    if (parameter == SPOT_DIRECTION) glLightfv(light, GL_SPOT_DIRECTION, {0, 0, -1});
    if (parameter == SPOT_EXPONENT) glLightf(light, GL_SPOT_EXPONENT, 0);
    if (parameter == SPOT_CUTOFF) glLightf(light, GL_SPOT_CUTOFF, 180);
    if (parameter == K0) glLightf(light, GL_CONSTANT_ATTENUATION, 1);
    if (parameter == K1) glLightf(light, GL_LINEAR_ATTENUATION, 0);
    if (parameter == K2) glLightf(light, GL_QUADRATIC_ATTENUATION, 0);
    if (parameter == EMISSION) glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, {0, 0, 0, 1});
    if (parameter == AMBIENT) glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, {0.2, 0.2, 0.2, 1});
    if (parameter == DIFFUSE) glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, {0.8, 0.8, 0.8, 1});
    if (parameter == SPECULAR) glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, {0, 0, 0, 1});
    if (parameter == AMBIENT_AND_DIFFUSE) glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, {0.2, 0.2, 0.2, 1});
    if (parameter == SHININESS) shininess(0);
    if (parameter == SCENE_AMBIENT) glLightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.2, 0.2, 0.2, 1});
}

fragment set_enabled(capability, on) { if (on) glEnable(capability); else glDisable(capability); }

// An axis: moves each switch away from where start_switches() leaves it, or back.
fragment each_switch(away) {
    choose {
        lighting: { set_enabled(GL_LIGHTING, !away); }
        light: { set_enabled(GL_LIGHT0, !away); }
        normalize: { set_enabled(GL_NORMALIZE, away); }
        rescale: { set_enabled(GL_RESCALE_NORMAL, away); }
        color_material: { set_enabled(GL_COLOR_MATERIAL, away); }
        two_side: { glLightModelf(GL_LIGHT_MODEL_TWO_SIDE, !away); }
        local_viewer: { glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, away); }
        color_control: { glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, away ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR); }
        front_face: { glFrontFace(away ? GL_CW : GL_CCW); }
        shade_model: { glShadeModel(away ? GL_FLAT : GL_SMOOTH); }
    }
}

// A state in which every switch changes same_triangle(). The highlight is negative in blue, which
// a separate specular colour clamps away.
fragment start_switches() {
    start_lamp();
    two_sides();
    shininess(random(1, 2));
    glLightfv(GL_LIGHT0, GL_SPECULAR, {random(0.3, 0.5), random(0.3, 0.5), -0.3, 1});
    glScalef(1.2, 1.2, 1.2);
    current_color();
}

// Always the same triangle, which shows its back.
fragment same_triangle() {
    glBegin(GL_TRIANGLES);
    glNormal3f(0.28, 0.19, -0.941);
    glVertex3f(-0.6, -0.4, -2.1);
    glNormal3f(-0.36, 0.48, -0.8);
    glVertex3f(0.1, 0.7, -2.2);
    glNormal3f(0, -0.28, -0.96);
    glVertex3f(0.5, -0.3, -2);
    glEnd();
}
