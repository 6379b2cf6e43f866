/* The GL equation in plain doubles. A division by zero leaves a NaN, which ends in the result. */
#include "ref/vector.h"

struct surface {
    const struct glitmus_material *material;
    double position[3], normal[3], viewer[3];
};

static inline double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double normalize(double vector[3])
{
    const double length = sqrt(dot(vector, vector));
    const double scale =
        length >= SMALLEST_MAGNITUDE && length <= LARGEST_MAGNITUDE ? 1 / length : NAN;
    for (int i = 0; i < 3; i++) {
        vector[i] *= scale;
    }
    return length;
}

static inline double power(double base, double exponent)
{
    return exponent == 0 ? 1 : base > 0 ? pow(base, exponent) : 0;
}

static void place(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                  double side, struct surface *surface)
{
    const double *m = setup->transform.matrix, *p = vertex->position, *n = vertex->normal;
    const real *inverse = setup->transform.upper_inverse;
    const double scale = 1 / p[3];
    for (int i = 0, at = 0; i < 3; i++, at += 3) {
        surface->position[i] =
            (m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i] * p[3]) * scale;
        surface->normal[i] = side * (n[0] * inverse[at].value + n[1] * inverse[at + 1].value +
                                     n[2] * inverse[at + 2].value);
        surface->viewer[i] = setup->local_viewer ? -surface->position[i] : i == 2;
    }
    if (setup->local_viewer) {
        normalize(surface->viewer);
    }
    if (setup->normalize) {
        normalize(surface->normal);
    } else if (setup->rescale_normal) {
        double row[3] = {inverse[2].value, inverse[5].value, inverse[8].value};
        const double f = dot(n, n) > 0 ? 1 / normalize(row) : NAN;
        for (int i = 0; i < 3; i++) {
            surface->normal[i] *= f;
        }
    }
}

/* Returns att x spot. */
static double reach(const struct glitmus_light *light, const double vertex[3], double direction[3])
{
    const double w = light->position[3], *k = light->attenuation;
    const double scale = w != 0 ? 1 / w : 1;
    for (int i = 0; i < 3; i++) {
        direction[i] = light->position[i] * scale - (w != 0 ? vertex[i] : 0);
    }
    const double distance = normalize(direction);
    const double att = w != 0 ? 1 / (k[0] + (k[1] + k[2] * distance) * distance) : 1;
    if (light->spot_cutoff == 180) {
        return att;
    }
    double axis[3] = {light->spot_direction[0], light->spot_direction[1], light->spot_direction[2]};
    normalize(axis);
    const double cosine = greater(0, -dot(direction, axis));
    if (isnan(cosine)) {
        return NAN;
    }
    return att * (cosine >= cosine_of_degrees(light->spot_cutoff)
                      ? power(cosine, light->spot_exponent)
                      : 0);
}

static void add_light(const struct glitmus_light *light, const struct surface *surface,
                      double primary[3], double specular[3])
{
    const struct glitmus_material *material = surface->material;
    double direction[3], highlight = 0;
    const double weight = reach(light, surface->position, direction);
    const double n_dot_l = greater(0, dot(surface->normal, direction));
    if (n_dot_l > 0) {
        double halfway[3];
        for (int i = 0; i < 3; i++) {
            halfway[i] = direction[i] + surface->viewer[i];
        }
        normalize(halfway);
        const double n_dot_h = dot(surface->normal, halfway);
        highlight = isnan(n_dot_h) ? NAN : power(n_dot_h, material->shininess);
        highlight = highlight <= LARGEST_MAGNITUDE ? highlight : NAN;
    }
    for (int i = 0; i < 3; i++) {
        primary[i] += weight * (material->colors[GLITMUS_AMBIENT][i] * light->ambient[i] +
                                n_dot_l * material->colors[GLITMUS_DIFFUSE][i] * light->diffuse[i]);
        specular[i] +=
            weight * highlight * material->colors[GLITMUS_SPECULAR][i] * light->specular[i];
    }
}

static bool light(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex, bool back,
                  double primary[4], double secondary[4])
{
    struct surface surface = {.material = &setup->materials[back ? GLITMUS_BACK : GLITMUS_FRONT]};
    place(setup, vertex, back ? -1 : 1, &surface);
    for (int i = 0; i < 3; i++) {
        primary[i] = surface.material->colors[GLITMUS_EMISSION][i] +
                     surface.material->colors[GLITMUS_AMBIENT][i] * setup->scene_ambient[i];
        secondary[i] = 0;
    }
    primary[3] = surface.material->colors[GLITMUS_DIFFUSE][3];
    secondary[3] = 1;
    for (int i = 0; i < setup->light_count && i < GLITMUS_MAX_LIGHTS; i++) {
        if (setup->lights[i].enabled) {
            add_light(&setup->lights[i], &surface, primary,
                      setup->separate_specular ? secondary : primary);
        }
    }
    return isfinite(dot(surface.position, surface.viewer));
}

bool glitmus_light_quickly(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                           enum glitmus_face face, double primary[4], double secondary[4])
{
    if (setup->model != GLITMUS_MODEL_GL || setup->undefined) {
        return false;
    }
    if (!setup->lighting) {
        memcpy(primary, vertex->color, sizeof vertex->color);
        memcpy(secondary, vertex->secondary_color, sizeof vertex->secondary_color);
    } else if (setup->transform.singular || !setup->transform.affine ||
               !light(setup, vertex, setup->two_side && face == GLITMUS_BACK, primary, secondary)) {
        return false;
    }
    double total = 0;
    for (int i = 0; i < 4; i++) {
        total += primary[i] + secondary[i];
        if (setup->clamp) {
            primary[i] = lesser(greater(primary[i], 0), 1);
            secondary[i] = lesser(greater(secondary[i], 0), 1);
        }
    }
    return isfinite(total);
}
