/* The values that GL derives from the lighting state for shaders. */
#include "ref/gl_private.h"
#include "ref/vector.h"

static void half_vector(const struct glitmus_light *light, struct glitmus_gl_answer *answer)
{
    real *half = answer->values;
    real position[4];
    for (int i = 0; i < 4; i++) {
        half[i] = position[i] = real_given(light->position[i], light->position_error[i]);
    }
    bool defined = real_is(position[3], 0) || vector_from_point(position, half);
    defined &= vector_normalize(half, half, NULL);
    half[2] = real_add(half[2], real_exact(1));
    defined &= vector_normalize(half, half, NULL);
    answer->count = 3;
    answer->undefined = defined ? NULL : "the light has no direction, or is opposite the viewer";
}

static real material_channel(const struct glitmus_material *material, int property, int channel)
{
    return real_given(material->colors[property][channel],
                      material->color_error[property][channel]);
}

static void product(const struct glitmus_material *material, enum glitmus_property property,
                    const double color[4], double error, struct glitmus_gl_answer *answer)
{
    for (int i = 0; i < 3; i++) {
        answer->values[i] =
            real_multiply(material_channel(material, property, i), real_given(color[i], error));
    }
    answer->values[3] = material_channel(material, property, 3);
    answer->count = 4;
}

static void scene_color(const struct glitmus_setup *setup, const struct glitmus_material *material,
                        struct glitmus_gl_answer *answer)
{
    product(material, GLITMUS_AMBIENT, setup->scene_ambient, setup->scene_ambient_error, answer);
    for (int i = 0; i < 3; i++) {
        answer->values[i] =
            real_add(answer->values[i], material_channel(material, GLITMUS_EMISSION, i));
    }
    answer->values[3] = material_channel(material, GLITMUS_DIFFUSE, 3);
}

glitmus_enum glitmus_gl_get_derived(const struct glitmus_gl *gl, enum glitmus_gl_derived which,
                                    glitmus_enum light, glitmus_enum face,
                                    struct glitmus_gl_answer *answer)
{
    const struct glitmus_setup *setup = &gl->state.setup;
    const int index = gl_light_index(gl, light);
    answer->count = 0;
    answer->undefined = NULL;
    if (index < 0 || (face != GL_FRONT && face != GL_BACK)) {
        return GL_INVALID_ENUM;
    }
    const struct glitmus_light *own = &setup->lights[index];
    const struct glitmus_material *material = &setup->materials[face == GL_BACK];
    switch (which) {
    case GLITMUS_GL_HALF_VECTOR:
        half_vector(own, answer);
        break;
    case GLITMUS_GL_SPOT_COSINE:
        answer->values[answer->count++] = real_cosine(own->spot_cutoff);
        break;
    case GLITMUS_GL_SCENE_COLOR:
        scene_color(setup, material, answer);
        break;
    case GLITMUS_GL_AMBIENT_PRODUCT:
        product(material, GLITMUS_AMBIENT, own->ambient, own->color_error, answer);
        break;
    case GLITMUS_GL_DIFFUSE_PRODUCT:
        product(material, GLITMUS_DIFFUSE, own->diffuse, own->color_error, answer);
        break;
    case GLITMUS_GL_SPECULAR_PRODUCT:
        product(material, GLITMUS_SPECULAR, own->specular, own->color_error, answer);
        break;
    default:
        return GL_INVALID_ENUM;
    }
    for (int i = 0; i < answer->count; i++) {
        answer->undefined =
            isfinite(answer->values[i].value) ? answer->undefined : "the value is not finite";
    }
    return GL_NO_ERROR;
}
