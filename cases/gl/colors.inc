// Checks that suit each product of a light colour and a material colour.
include "rigs.inc"

// Light 0, or the scene for GL_LIGHT_MODEL_AMBIENT, and the material property that it multiplies.
fragment start_product(source) {
    start_only(source == GL_LIGHT_MODEL_AMBIENT ? GL_AMBIENT : source);
    if (source == GL_LIGHT_MODEL_AMBIENT) glLightfv(GL_LIGHT0, GL_AMBIENT, {0, 0, 0, 1});
    sun_or_lamp(GL_LIGHT0);
}

fragment set_product(source, light, material) {
    if (source == GL_LIGHT_MODEL_AMBIENT) {
        glLightModelfv(source, light);
        glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, material);
    } else {
        glLightfv(GL_LIGHT0, source, light);
        glMaterialfv(GL_FRONT_AND_BACK, source, material);
    }
}

// Each channel alone, and each pair, in the light and then in the material.
fragment product_channels(source) {
    start_product(source);
    for (int mask = 0; mask < 8; mask++) {
        double some[4] = {0, 0, 0, random(0.1, 0.9)};
        double all[4] = {random(0.6, 0.9), random(0.6, 0.9), random(0.6, 0.9), random(0.1, 0.9)};
        for (int k = 0; k < 3; k++) if (mask & (1 << k)) some[k] = random(0.6, 0.9);
        choose {
            light: { set_product(source, some, all); }
            material: { set_product(source, all, some); }
        }
        scatter(1, 25, 1);
    }
}

// Factors outside [0, 1] whose product, over an emission of a half, is inside.
fragment product_range(source) {
    start_product(source);
    material_color(GL_FRONT_AND_BACK, GL_EMISSION, 0.45, 0.55);
    double f[2] = sweep(negative_light: {-1, 1}, negative_material: {1, -1}, both_negative: {-1, -1},
                        bright_light: {4, 0.25}, bright_material: {0.25, 4},
                        huge_light: {30000, 1 / 30000.0}, huge_material: {1 / 30000.0, 30000},
                        dim_light: {0.002, 500}, dim_material: {500, 0.002});
    for (int i = 0; i < 8; i++) {
        set_product(source,
                    {f[0] * random(0.3, 0.65), f[0] * random(0.3, 0.65), f[0] * random(0.3, 0.65), 1},
                    {f[1] * random(0.3, 0.65), f[1] * random(0.3, 0.65), f[1] * random(0.3, 0.65), 1});
        scatter(1, 25, 1);
    }
}

// Colours that drivers have short cuts for: white, grey, alpha 0, and channels that sum to zero.
fragment product_special(source) {
    start_product(source);
    material_color(GL_FRONT_AND_BACK, GL_EMISSION, 0.25, 0.3);
    double special[4] = sweep(white: {1, 1, 1, 1}, grey: {0.2, 0.2, 0.2, 1}, clear: {0.7, 0.5, 0.6, 0},
                              sum_zero: {0.5, -0.25, -0.25, 0}, yellow: {1, 1, 0.4, 1});
    for (int i = 0; i < 8; i++) {
        double other[4] = {random(0.3, 0.65), random(0.3, 0.65), random(0.3, 0.65), 0.6};
        if (i % 2 == 0) set_product(source, special, other); else set_product(source, other, special);
        scatter(1, 25, 1);
    }
}
