/* The lighting equation of section 2.14.1, one step at a time. */
#include "ref/model.h"
#include "ref/transform.h"

/* Storing two colours, and multiplying them with att, spot and a factor in any order. */
#define PRODUCT_OPERATIONS 6

static const struct model *model_of(const struct evaluation *e)
{
    return e->setup->model == GLITMUS_MODEL_D3D9 ? &model_d3d9 : &model_gl;
}

static const struct glitmus_material *material_of(const struct evaluation *e)
{
    return &e->setup->materials[e->trace->face];
}

static void find_eye_position(const struct evaluation *e)
{
    const struct glitmus_transform *transform = &e->setup->transform;
    real position[4];
    for (int i = 0; i < 4; i++) {
        position[i] = real_given(e->vertex->position[i], 0);
    }
    if (transform->identity) {
        memcpy(e->trace->eye_position, position, sizeof position);
    } else {
        transform_column(transform->matrix, transform->matrix_error, position,
                         e->trace->eye_position);
    }
}

static void find_viewer(const struct evaluation *e)
{
    real *viewer = e->trace->viewer;
    if (!e->setup->local_viewer) {
        viewer[0] = viewer[1] = real_exact(0);
        viewer[2] = real_exact(model_of(e)->infinite_viewer_z);
        return;
    }
    vector_from_point(e->trace->eye_position, viewer);
    for (int i = 0; i < 3; i++) {
        viewer[i] = real_subtract(real_exact(0), viewer[i]);
    }
    if (!vector_normalize(viewer, viewer, NULL) && e->trace->light_count > 0 &&
        model_of(e)->has_highlights(e->setup)) {
        note_undefined(e, "the vertex is at the local viewer's eye, or out of range");
    }
}

static void check_geometry(const struct evaluation *e)
{
    const struct glitmus_trace *trace = e->trace;
    const double *p = e->vertex->position, *n = e->vertex->normal;
    if (!isfinite(p[0] + p[1] + p[2] + p[3] + n[0] + n[1] + n[2])) {
        note_undefined(e, "the position or the normal is not finite");
    }
    if (e->setup->transform.singular && trace->light_count > 0) {
        note_undefined(e, "the matrix that transforms the normal is singular, or nearly so");
    }
    model_of(e)->check(e);
}

static void step_geometry(const struct evaluation *e, enum glitmus_face face)
{
    const struct glitmus_setup *setup = e->setup;
    struct glitmus_trace *trace = e->trace;
    trace->unclamped.undefined = setup->undefined;
    trace->face = setup->lighting && setup->two_side ? face : GLITMUS_FRONT;
    trace->light_count = 0;
    for (int i = 0; setup->lighting && i < setup->light_count && i < GLITMUS_MAX_LIGHTS; i++) {
        if (setup->lights[i].enabled) {
            trace->lights[trace->light_count++].index = i;
        }
    }
    find_eye_position(e);
    if (setup->lighting) {
        check_geometry(e);
    }
    model_of(e)->normal(e);
    for (int i = 0; trace->face == GLITMUS_BACK && i < 3; i++) {
        trace->normal[i] = real_subtract(real_exact(0), trace->normal[i]);
    }
    find_viewer(e);
}

static void step_direction(const struct evaluation *e, struct glitmus_light_trace *terms)
{
    const struct glitmus_light *light = &e->setup->lights[terms->index];
    real position[4], towards[3], vertex[3];
    for (int i = 0; i < 4; i++) {
        position[i] = real_given(light->position[i], light->position_error[i]);
    }
    if (!vector_from_point(position, towards)) {
        if (!real_is(position[3], 0)) {
            note_undefined(e, "a light's w may or may not be zero");
        }
        if (!vector_normalize(towards, terms->direction, NULL)) {
            note_undefined(e, "a light's direction has no usable length");
        }
        terms->distance = real_exact(0);
        return;
    }
    vector_from_point(e->trace->eye_position, vertex);
    for (int i = 0; i < 3; i++) {
        towards[i] = real_subtract(towards[i], vertex[i]);
    }
    if (!vector_normalize(towards, terms->direction, &terms->distance)) {
        note_undefined(e, "a light is at the vertex, or out of range");
    }
}

static real spot_cosine(const struct evaluation *e, const struct glitmus_light *light,
                        const real direction[3])
{
    real axis[3];
    for (int i = 0; i < 3; i++) {
        axis[i] = real_given(-light->spot_direction[i], light->spot_direction_error[i]);
    }
    if (!vector_normalize(axis, axis, NULL) && light->spot_cutoff != 180) {
        note_undefined(e, "a spot direction has no usable length");
    }
    return vector_dot(direction, axis, BOTH_UNIT);
}

static real normal_dot(const struct evaluation *e, const real unit[3], bool matters)
{
    const int units = e->setup->normalize && e->setup->transform.affine ? BOTH_UNIT : SECOND_UNIT;
    return model_of(e)->limit_dot(e, vector_dot(e->trace->normal, unit, units), matters);
}

/* Equation 2.2. */
static real f_i(real n_dot_l)
{
    return (real){n_dot_l.value != 0, n_dot_l.low > 0, !real_is(n_dot_l, 0)};
}

static bool shines(const struct evaluation *e, const struct glitmus_light_trace *terms)
{
    return terms->f_i.high > 0 && model_of(e)->has_highlights(e->setup);
}

/* Equation 2.3. Where f_i is 0 the vector is not needed, and so it may be zero. */
static void find_halfway(const struct evaluation *e, struct glitmus_light_trace *terms)
{
    for (int i = 0; i < 3; i++) {
        terms->halfway[i] = real_add(terms->direction[i], e->trace->viewer[i]);
    }
    if (!vector_normalize(terms->halfway, terms->halfway, NULL) && shines(e, terms)) {
        note_undefined(e, "the light is opposite the viewer, so there is no halfway vector");
    }
}

static void step_factors(const struct evaluation *e, struct glitmus_light_trace *terms)
{
    const struct glitmus_light *light = &e->setup->lights[terms->index];
    const struct model *model = model_of(e);
    terms->att = model->attenuation(e, light, terms->distance);
    terms->spot_cosine = spot_cosine(e, light, terms->direction);
    terms->spot =
        light->spot_cutoff != 180 ? model->spot(light, terms->spot_cosine) : real_exact(1);
    terms->n_dot_l = normal_dot(e, terms->direction, true);
    terms->f_i = f_i(terms->n_dot_l);
    find_halfway(e, terms);
}

static void step_n_dot_h(const struct evaluation *e, struct glitmus_light_trace *terms)
{
    terms->n_dot_h = normal_dot(e, terms->halfway, shines(e, terms));
}

static void step_highlight(const struct evaluation *e, struct glitmus_light_trace *terms)
{
    terms->highlight = model_of(e)->highlight(e, terms, material_of(e)->shininess);
    if (terms->highlight.high > LARGEST_MAGNITUDE && shines(e, terms)) {
        note_undefined(e, "a long normal makes the highlight overflow");
    }
}

/* weight x the material's property x color. */
static inline void weigh(real weight, const struct glitmus_material *material,
                         enum glitmus_property property, const double color[3], double color_error,
                         real out[3])
{
    const double heaviest = real_magnitude(weight);
    for (int i = 0; i < 3; i++) {
        const double own = material->colors[property][i];
        const double own_error = material->color_error[property][i];
        const double product = own * color[i];
        const double most = (fabs(own) + own_error) * (fabs(color[i]) + color_error);
        const double error =
            heaviest * (most * (1 + roundings(PRODUCT_OPERATIONS)) - fabs(product));
        const double a = product * weight.low, b = product * weight.high;
        out[i] = (real){product * weight.value, lesser(a, b) - error, greater(a, b) + error};
    }
}

static void step_light_products(const struct evaluation *e, struct glitmus_light_trace *terms)
{
    const struct glitmus_light *light = &e->setup->lights[terms->index];
    const struct glitmus_material *material = material_of(e);
    const real reach = real_product(terms->att, terms->spot);
    const real gloss = model_of(e)->has_highlights(e->setup)
                           ? real_product(reach, real_product(terms->f_i, terms->highlight))
                           : real_exact(0);
    weigh(reach, material, GLITMUS_AMBIENT, light->ambient, light->color_error, terms->ambient);
    weigh(real_product(reach, terms->n_dot_l), material, GLITMUS_DIFFUSE, light->diffuse,
          light->color_error, terms->diffuse);
    weigh(gloss, material, GLITMUS_SPECULAR, light->specular, light->color_error, terms->specular);
}

static void step_scene_products(const struct evaluation *e)
{
    const struct glitmus_material *material = material_of(e);
    for (int i = 0; i < 3; i++) {
        e->trace->emission[i] = real_given(material->colors[GLITMUS_EMISSION][i],
                                           material->color_error[GLITMUS_EMISSION][i]);
    }
    weigh(real_exact(1), material, GLITMUS_AMBIENT, e->setup->scene_ambient,
          e->setup->scene_ambient_error, e->trace->scene_ambient);
}

static void sum_lights(const struct evaluation *e)
{
    struct glitmus_trace *trace = e->trace;
    for (int i = 0; i < 3; i++) {
        struct real_sum primary = {0}, secondary = {0};
        real_sum_add(&primary, trace->emission[i]);
        real_sum_add(&primary, trace->scene_ambient[i]);
        for (int k = 0; k < trace->light_count; k++) {
            real_sum_add(&primary, trace->lights[k].ambient[i]);
            real_sum_add(&primary, trace->lights[k].diffuse[i]);
            if (e->setup->separate_specular) {
                real_sum_add(&secondary, trace->lights[k].specular[i]);
            } else {
                real_sum_add(&primary, trace->lights[k].specular[i]);
            }
        }
        trace->unclamped.primary[i] = real_sum_total(&primary);
        trace->unclamped.secondary[i] = real_sum_total(&secondary);
    }
    trace->unclamped.primary[3] = real_given(material_of(e)->colors[GLITMUS_DIFFUSE][3],
                                             material_of(e)->color_error[GLITMUS_DIFFUSE][3]);
    trace->unclamped.secondary[3] = model_of(e)->secondary_alpha;
}

static void step_sum(const struct evaluation *e)
{
    const struct glitmus_vertex *vertex = e->vertex;
    struct glitmus_colors *colors = &e->trace->unclamped;
    if (e->setup->lighting) {
        sum_lights(e);
    }
    double total = 0;
    for (int i = 0; i < 4; i++) {
        if (!e->setup->lighting) {
            colors->primary[i] = real_given(vertex->color[i], vertex->color_error[i]);
            colors->secondary[i] =
                real_given(vertex->secondary_color[i], vertex->secondary_color_error[i]);
        }
        total += colors->primary[i].value + colors->secondary[i].value;
    }
    if (!isfinite(total)) {
        note_undefined(e, "a colour is not finite");
    }
}

/* Section 2.14.6, then the conversion of section 2.14.9. */
static inline real finish(real channel, bool clamp)
{
    return real_round(clamp ? real_saturate(channel) : channel, 1);
}

static void step_clamp(const struct evaluation *e)
{
    struct glitmus_trace *trace = e->trace;
    for (int i = 0; i < 4; i++) {
        trace->colors.primary[i] = finish(trace->unclamped.primary[i], e->setup->clamp);
        trace->colors.secondary[i] = finish(trace->unclamped.secondary[i], e->setup->clamp);
    }
    trace->colors.undefined = trace->unclamped.undefined;
}

static inline void for_each_light(const struct evaluation *e,
                                  void (*step)(const struct evaluation *e,
                                               struct glitmus_light_trace *terms))
{
    for (int i = 0; i < e->trace->light_count; i++) {
        step(e, &e->trace->lights[i]);
    }
}

void glitmus_light_step(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                        enum glitmus_face face, enum glitmus_step step, struct glitmus_trace *trace)
{
    const struct evaluation e = {setup, vertex, trace};
    switch (step) {
    case GLITMUS_STEP_GEOMETRY:
        step_geometry(&e, face);
        break;
    case GLITMUS_STEP_DIRECTION:
        for_each_light(&e, step_direction);
        break;
    case GLITMUS_STEP_FACTORS:
        for_each_light(&e, step_factors);
        break;
    case GLITMUS_STEP_N_DOT_H:
        for_each_light(&e, step_n_dot_h);
        break;
    case GLITMUS_STEP_HIGHLIGHT:
        for_each_light(&e, step_highlight);
        break;
    case GLITMUS_STEP_PRODUCTS:
        step_scene_products(&e);
        for_each_light(&e, step_light_products);
        break;
    case GLITMUS_STEP_SUM:
        step_sum(&e);
        break;
    case GLITMUS_STEP_CLAMP:
        step_clamp(&e);
        break;
    case GLITMUS_STEP_COUNT:
        break;
    }
}

void glitmus_light_vertex(const struct glitmus_setup *setup, const struct glitmus_vertex *vertex,
                          enum glitmus_face face, struct glitmus_trace *trace)
{
    for (int step = 0; step < GLITMUS_STEP_COUNT; step++) {
        glitmus_light_step(setup, vertex, face, (enum glitmus_step)step, trace);
    }
}

void glitmus_color_sum(const struct glitmus_colors *colors, bool clamp, struct glitmus_real sum[4])
{
    for (int i = 0; i < 3; i++) {
        sum[i] = finish(real_add(colors->primary[i], colors->secondary[i]), clamp);
    }
    sum[3] = finish(colors->primary[3], clamp);
}
