/* Section 2.14.1 in floats, as a driver's author would write it: where slips are made. */
/*
 * Only a line that ends in a comment can slip. The comment names the term to blame, and a
 * second one if the statement joins two terms. A slip of the index `face` is also two_side's.
 */
#include "conformance/tests/slips/lighting.h"

#include "conformance/tests/slips/vectors.h"

static vec3 eye_position(const struct uniforms *gl, vec4 vertex)
{
    const vec4 eye = transform(gl->modelview, vertex); /* light_vector */
    return scale(swizzle(eye, "xyz"), 1 / eye.w);      /* light_vector */
}

static vec3 eye_normal(const struct uniforms *gl, vec3 normal, int face)
{
    vec3 n = swizzle(transform(gl->normal_matrix, extend(normal, 0)), "xyz");   /* normal */
    if (gl->rescale) {                                                          /* normal */
        n = scale(n, 1 / length(swizzle(gl->normal_matrix.columns[2], "xyz"))); /* normal */
    }
    if (gl->normalize) {  /* normal */
        n = normalize(n); /* normal */
    }
    if (face == BACK_FACE) { /* two_side, normal */
        n = negate(n);       /* two_side, normal */
    }
    return n;
}

static vec3 vertex_to_light(const struct uniforms *gl, int i, vec3 eye)
{
    const vec4 position = gl->lights[i].position; /* light_vector */
    if (position.w == 0) {                        /* light_vector */
        return swizzle(position, "xyz");          /* light_vector */
    }
    return sub(scale(swizzle(position, "xyz"), 1 / position.w), eye); /* light_vector */
}

static float attenuation(const struct uniforms *gl, int i, float d)
{
    if (gl->lights[i].position.w == 0) { /* att */
        return 1;                        /* att */
    }
    const float constant = gl->lights[i].k[0];          /* att */
    const float linear = gl->lights[i].k[1] * d;        /* att */
    const float quadratic = gl->lights[i].k[2] * d * d; /* att */
    return 1 / (constant + linear + quadratic);         /* att */
}

static float spotlight(const struct uniforms *gl, int i, vec3 L)
{
    if (gl->lights[i].spot_cutoff == 180) { /* spot */
        return 1;                           /* spot */
    }
    const vec3 axis = normalize(swizzle(gl->lights[i].spot_direction, "xyz")); /* spot */
    const float cosine = dot(negate(L), axis);                                 /* spot */
    if (cosine < cosf(radians(gl->lights[i].spot_cutoff))) {                   /* spot */
        return 0;                                                              /* spot */
    }
    return powf(fmaxf(cosine, 0), gl->lights[i].spot_exponent); /* spot */
}

static vec3 halfway(const struct uniforms *gl, vec3 L, vec3 eye)
{
    vec3 viewer = vector(0, 0, 1);       /* halfway */
    if (gl->local_viewer) {              /* halfway */
        viewer = normalize(negate(eye)); /* halfway */
    }
    return normalize(add(L, viewer)); /* halfway */
}

static rgb scene_color(const struct uniforms *gl, int face)
{
    const rgb emission = swizzle(gl->materials[face].emission, "rgb");  /* emission */
    const rgb material = swizzle(gl->materials[face].ambient, "rgb");   /* scene_ambient */
    const rgb scene = mul(material, swizzle(gl->scene_ambient, "rgb")); /* scene_ambient */
    return add(emission, scene); /* emission, scene_ambient */
}

static rgb ambient_product(const struct uniforms *gl, int i, int face)
{
    const rgb material = swizzle(gl->materials[face].ambient, "rgb"); /* ambient */
    return mul(material, swizzle(gl->lights[i].ambient, "rgb"));      /* ambient */
}

static rgb diffuse_product(const struct uniforms *gl, int i, int face, float n_dot_l)
{
    const rgb material = swizzle(gl->materials[face].diffuse, "rgb");       /* diffuse */
    const rgb color = mul(material, swizzle(gl->lights[i].diffuse, "rgb")); /* diffuse */
    return scale(color, fmaxf(n_dot_l, 0));                                 /* diffuse */
}

static rgb specular_product(const struct uniforms *gl, int i, int face, float n_dot_h)
{
    const rgb material = swizzle(gl->materials[face].specular, "rgb");           /* specular */
    const rgb color = mul(material, swizzle(gl->lights[i].specular, "rgb"));     /* specular */
    return scale(color, powf(fmaxf(n_dot_h, 0), gl->materials[face].shininess)); /* specular */
}

static struct lit_colors finish(const struct uniforms *gl, rgb primary, rgb highlights, float alpha)
{
    rgb secondary = {0, 0, 0};
    if (gl->separate_specular) { /* color_sum */
        secondary = highlights;  /* color_sum, specular */
    } else {
        primary = add(primary, highlights); /* color_sum, specular */
    }
    if (gl->clamp) {                        /* clamp */
        primary = clamp(primary, 0, 1);     /* clamp */
        secondary = clamp(secondary, 0, 1); /* clamp, color_sum */
        alpha = fminf(fmaxf(alpha, 0), 1);  /* clamp, alpha */
    }
    return (struct lit_colors){primary, secondary, alpha};
}

struct lit_colors light_vertex(const struct uniforms *gl, vec4 vertex, vec3 normal, bool back)
{
    const int face = gl->two_side && back ? BACK_FACE : FRONT_FACE; /* two_side */
    const vec3 eye = eye_position(gl, vertex);
    const vec3 n = eye_normal(gl, normal, face);
    rgb sum = scene_color(gl, face);
    rgb highlights = {0, 0, 0};
    for (int i = 0; i < MAX_LIGHTS; i++) { /* light_sum */
        if (!gl->lights[i].enabled) {      /* light_sum */
            continue;                      /* light_sum */
        }
        const vec3 offset = vertex_to_light(gl, i, eye);      /* light_vector */
        const vec3 L = normalize(offset);                     /* light_vector */
        const float att = attenuation(gl, i, length(offset)); /* att */
        const float spot = spotlight(gl, i, L);               /* spot */
        const float n_dot_l = dot(n, L);                      /* diffuse, f_i */

        const rgb ambient = scale(ambient_product(gl, i, face), att * spot);          /* ambient */
        const rgb diffuse = scale(diffuse_product(gl, i, face, n_dot_l), att * spot); /* diffuse */
        sum = add(sum, ambient); /* light_sum, ambient */
        sum = add(sum, diffuse); /* light_sum, diffuse */

        if (n_dot_l > 0) {                                            /* f_i */
            const vec3 h = halfway(gl, L, eye);                       /* halfway */
            const float n_dot_h = dot(n, h);                          /* halfway, specular */
            const rgb shine = specular_product(gl, i, face, n_dot_h); /* specular, halfway */
            const rgb specular = scale(shine, att * spot);            /* specular */
            highlights = add(highlights, specular);                   /* light_sum, specular */
        }
    }
    const float alpha = gl->materials[face].diffuse.w; /* alpha */
    return finish(gl, sum, highlights, alpha);
}
