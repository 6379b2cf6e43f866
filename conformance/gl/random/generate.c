/* Random shapes and states. The numbers are chosen so that most colours lie inside (0, 1). */
#include "conformance/gl/random/generate.h"

#include <math.h>

#include "conformance/gl/machine/initial.h"
#include "conformance/gl/random/generate_draw.h"
#include "conformance/gl/random/generate_wide.h"
#include "conformance/gl/table/values.h"
#include "conformance/gl/write/restate.h"

enum { CASES_PER_SHAPE = 500, LIST = 1 };

static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK, GL_FRONT_AND_BACK};

static void choose_lights(struct gl_generator *generator)
{
    static const int counts[] = {0, 1, 1, 1, 1, 1, 2, 2, 2, 3, 4, 8};
    struct gl_shape *shape = &generator->shape;
    const int most = generator->capabilities->max_lights;
    const int available = most < GL_SHAPE_LIGHTS ? most : GL_SHAPE_LIGHTS;
    const int wanted = GL_PICK(generator, counts);
    for (int i = 0; i < available; i++) {
        if ((int)random_below(&generator->random, (unsigned)(available - i)) <
            wanted - shape->light_count) {
            struct gl_light_shape *light = &shape->lights[shape->light_count++];
            light->name = GL_LIGHT0 + (GLenum)i;
            light->positional = !gl_one_in(generator, 3);
            light->attenuated = gl_one_in(generator, 2);
            light->cone = gl_one_in(generator, light->positional ? 2 : 6);
        }
    }
}

static void choose_inputs(struct gl_generator *generator)
{
    static const enum value_type normals[] = {VALUE_BYTE, VALUE_SHORT, VALUE_INT, VALUE_DOUBLE};
    static const enum value_type colors[] = {VALUE_BYTE, VALUE_UBYTE, VALUE_SHORT, VALUE_USHORT,
                                             VALUE_INT,  VALUE_UINT,  VALUE_DOUBLE};
    static const enum value_type es_normals[] = {VALUE_BYTE, VALUE_SHORT, VALUE_FIXED};
    static const enum value_type es_colors[] = {VALUE_UBYTE, VALUE_FIXED};
    struct gl_shape *shape = &generator->shape;
    const bool desktop = gl_is_desktop(generator);
    shape->normal_type = shape->color_type = VALUE_FLOAT;
    if (gl_one_in(generator, 3)) {
        shape->normal_type = desktop ? GL_PICK(generator, normals) : GL_PICK(generator, es_normals);
    }
    if (gl_one_in(generator, 2)) {
        shape->color_type = desktop ? GL_PICK(generator, colors) : GL_PICK(generator, es_colors);
    }
    if (gl_one_in(generator, 10) && gl_has_feature(generator, GL_FEATURE_RASTER_COLOR)) {
        shape->path = PATH_RASTER_POSITION;
        return;
    }
    if (gl_one_in(generator, 10) && gl_has_feature(generator, GL_FEATURE_FEEDBACK)) {
        shape->path = PATH_FEEDBACK;
    }
    shape->arrays = gl_one_in(generator, 3);
    shape->padded = gl_one_in(generator, 2);
    if (gl_one_in(generator, 4) && desktop && !gl_has_feature(generator, GL_FEATURE_USER_SHADER)) {
        shape->vertex_material = GL_PICK(generator, faces);
        shape->vertex_parameter = (int)random_below(&generator->random, GL_MATERIAL_PARAMETERS);
    }
}

static void choose_shape(struct gl_generator *generator)
{
    static const GLenum modes[] = {GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR,
                                   GL_AMBIENT_AND_DIFFUSE};
    struct gl_shape *shape = &generator->shape;
    const bool desktop = gl_is_desktop(generator);
    choose_lights(generator);
    choose_inputs(generator);
    shape->local_viewer = gl_one_in(generator, 2) && desktop;
    shape->two_side = gl_one_in(generator, 2);
    shape->separate_specular =
        gl_one_in(generator, 3) && gl_has_feature(generator, GL_FEATURE_SEPARATE_SPECULAR);
    shape->normalize = gl_one_in(generator, 3);
    shape->rescale =
        gl_one_in(generator, 4) && gl_has_feature(generator, GL_FEATURE_RESCALE_NORMAL);
    shape->unclamped = gl_one_in(generator, 8) && gl_has_call(generator, CALL_glClampColor);
    shape->flat = gl_one_in(generator, 4) && !gl_has_feature(generator, GL_FEATURE_PER_PIXEL);
    shape->dull = gl_one_in(generator, 8);
    shape->projective = gl_one_in(generator, 10);
    shape->tracked = gl_one_in(generator, 3);
    shape->tracked_face = desktop ? GL_PICK(generator, faces) : GL_FRONT_AND_BACK;
    shape->tracked_mode = desktop ? GL_PICK(generator, modes) : GL_AMBIENT_AND_DIFFUSE;
}

static void set_scene_ambient(struct gl_generator *generator)
{
    static const enum gl_call ids[] = {CALL_glLightModelfv, CALL_glLightModeliv,
                                       CALL_glLightModelxv};
    gl_set_random_color(generator, ids, 0, GL_LIGHT_MODEL_AMBIENT, 0.25);
}

static void change_material(struct gl_generator *generator)
{
    const GLenum face = gl_is_desktop(generator) ? GL_PICK(generator, faces) : GL_FRONT_AND_BACK;
    gl_set_random_material(generator, face,
                           (int)random_below(&generator->random, GL_MATERIAL_PARAMETERS));
}

/* In front of the vertices, which lie around the origin. */
static void place_light(struct gl_generator *generator, const struct gl_light_shape *light)
{
    const double w = gl_one_in(generator, 6) ? gl_between(generator, 0.3, 3) : 1;
    double position[4] = {[3] = light->positional ? w : 0};
    for (int i = 0; i < 3; i++) {
        position[i] = w * (i < 2 ? gl_between(generator, -2, 2) : gl_between(generator, 1.5, 4));
    }
    GL_EMIT_VECTOR(generator->out, glLightfv, position, light->name, GL_POSITION);
}

static void aim_light(struct gl_generator *generator, const struct gl_light_shape *light)
{
    const double length = gl_between(generator, 0.3, 3);
    double direction[3] = {[2] = -length};
    for (int i = 0; i < 2; i++) {
        direction[i] = length * gl_between(generator, -0.5, 0.5);
    }
    GL_EMIT_VECTOR(generator->out, glLightfv, direction, light->name, GL_SPOT_DIRECTION);
}

static void set_light(struct gl_generator *generator, const struct gl_light_shape *light,
                      GLenum name)
{
    static const enum gl_call ids[] = {CALL_glLightfv, CALL_glLightiv, CALL_glLightxv};
    static const double ranges[][2] = {{0, 6}, {20, 90}, {0.7, 1.5}, {0, 0.3}, {0, 0.1}};
    if (name <= GL_SPECULAR) {
        gl_set_random_color(generator, ids, light->name, name,
                            (name == GL_AMBIENT ? 0.2 : 0.9) /
                                pow(generator->shape.light_count, 0.8));
    } else if (name == GL_POSITION) {
        place_light(generator, light);
    } else if (!(name <= GL_SPOT_CUTOFF ? light->cone : light->attenuated)) {
        return;
    } else if (name == GL_SPOT_DIRECTION) {
        aim_light(generator, light);
    } else {
        const double *range = ranges[name - GL_SPOT_EXPONENT];
        GL_EMIT(generator->out, glLightf, light->name, name,
                gl_between(generator, range[0], range[1]));
    }
}

/* The vertices end up in front of the eye, turned a little towards one side. */
static void set_matrix(struct gl_generator *generator)
{
    const struct gl_shape *shape = &generator->shape;
    double v[CALL_MAX_ARGUMENTS] = {0};
    GL_EMIT(generator->out, glLoadIdentity, 0);
    if (gl_one_in(generator, 6)) {
        return;
    }
    for (int i = 0; i < 3; i++) {
        v[i] = i < 2 ? gl_between(generator, -0.5, 0.5) : gl_between(generator, -2.5, -1.5);
    }
    gl_emit(generator->out, &gl_call_infos[CALL_glTranslatef], v);
    for (int i = 0; i < 4; i++) {
        v[i] = i ? gl_between(generator, -1, 1) : gl_between(generator, -35, 35);
    }
    gl_emit(generator->out, &gl_call_infos[CALL_glRotatef], v);
    if (gl_one_in(generator, 2)) {
        const bool uniform = shape->rescale && !shape->normalize;
        for (int i = 0; i < 3; i++) {
            v[i] = i && uniform ? v[0] : gl_between(generator, 0.8, 1.4);
        }
        v[0] *= gl_one_in(generator, 4) ? -1 : 1;
        gl_emit(generator->out, &gl_call_infos[CALL_glScalef], v);
    }
}

static void set_switches(struct gl_generator *generator)
{
    const struct gl_shape *shape = &generator->shape;
    const struct {
        bool on;
        enum gl_call id;
        GLenum first, second;
    } switches[] = {
        {true, CALL_glEnable, GL_LIGHTING, 0},
        {shape->normalize, CALL_glEnable, GL_NORMALIZE, 0},
        {shape->rescale, CALL_glEnable, GL_RESCALE_NORMAL, 0},
        {shape->local_viewer, CALL_glLightModeli, GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE},
        {shape->two_side, CALL_glLightModeli, GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE},
        {shape->separate_specular, CALL_glLightModeli, GL_LIGHT_MODEL_COLOR_CONTROL,
         GL_SEPARATE_SPECULAR_COLOR},
        {shape->unclamped, CALL_glClampColor, GL_CLAMP_VERTEX_COLOR, GL_FALSE},
        {shape->flat, CALL_glShadeModel, GL_FLAT, 0},
        {gl_one_in(generator, 4), CALL_glFrontFace, GL_CW, 0},
        {shape->tracked, CALL_glColorMaterial, shape->tracked_face, shape->tracked_mode},
        {shape->tracked, CALL_glEnable, GL_COLOR_MATERIAL, 0},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (switches[i].on) {
            gl_emit(generator->out, &gl_call_infos[switches[i].id],
                    GL_ARGUMENTS(switches[i].first, switches[i].second));
        }
    }
}

static void set_state(struct gl_generator *generator)
{
    const struct gl_shape *shape = &generator->shape;
    const bool switches_first = gl_one_in(generator, 2);
    const bool pushes = gl_one_in(generator, 4);
    if (switches_first) {
        set_switches(generator);
    }
    set_scene_ambient(generator);
    for (int i = 0; i < GL_MATERIAL_PARAMETERS; i++) {
        gl_set_random_material(generator, GL_FRONT_AND_BACK, i);
        if (gl_is_desktop(generator) && gl_one_in(generator, 2)) {
            gl_set_random_material(generator, GL_BACK, i);
        }
    }
    set_matrix(generator);
    if (pushes) {
        GL_EMIT(generator->out, glPushMatrix, 0);
        set_matrix(generator);
    }
    for (int i = 0; i < shape->light_count; i++) {
        GL_EMIT(generator->out, glEnable, shape->lights[i].name);
        for (GLenum name = GL_AMBIENT; name <= GL_QUADRATIC_ATTENUATION; name++) {
            set_light(generator, &shape->lights[i], name);
        }
    }
    if (pushes) {
        GL_EMIT(generator->out, glPopMatrix, 0);
    } else if (gl_one_in(generator, 2)) {
        set_matrix(generator);
    }
    if (!switches_first) {
        set_switches(generator);
    }
}

static void change_one(struct gl_generator *generator)
{
    const struct gl_shape *shape = &generator->shape;
    if (shape->light_count && gl_one_in(generator, 2)) {
        const unsigned light = random_below(&generator->random, (unsigned)shape->light_count);
        set_light(generator, &shape->lights[light],
                  GL_AMBIENT + random_below(&generator->random, GL_LIGHT_PARAMETERS));
    } else if (gl_one_in(generator, 2)) {
        change_material(generator);
    } else if (shape->tracked && gl_one_in(generator, 2)) {
        gl_generate_color(generator);
    } else if (gl_one_in(generator, 2)) {
        set_matrix(generator);
    } else {
        set_scene_ambient(generator);
    }
}

static void make_refused_call(struct gl_generator *generator)
{
    static const struct {
        GLenum name;
        double low, high;
    } refusals[] = {
        {GL_SPOT_EXPONENT, 128.5, 300},    {GL_SPOT_EXPONENT, -9, -0.1},
        {GL_SPOT_CUTOFF, 90.5, 179},       {GL_CONSTANT_ATTENUATION, -2, -0.1},
        {GL_LINEAR_ATTENUATION, -2, -0.1}, {GL_QUADRATIC_ATTENUATION, -2, -0.1},
        {GL_SHININESS, 128.5, 300},        {GL_SHININESS, -9, -0.1},
    };
    const size_t i = random_below(&generator->random, COUNT_OF(refusals));
    const double value = gl_between(generator, refusals[i].low, refusals[i].high);
    if (refusals[i].name == GL_SHININESS) {
        GL_EMIT(generator->out, glMaterialf, GL_FRONT_AND_BACK, GL_SHININESS, value);
    } else {
        GL_EMIT(generator->out, glLightf,
                generator->shape.light_count ? generator->shape.lights[0].name : GL_LIGHT0,
                refusals[i].name, value);
    }
}

static void query(struct gl_generator *generator)
{
    const struct gl_shape *shape = &generator->shape;
    if (shape->light_count && gl_one_in(generator, 2)) {
        GL_EMIT(generator->out, glGetLightfv, shape->lights[0].name,
                GL_AMBIENT + random_below(&generator->random, GL_LIGHT_PARAMETERS));
    } else {
        const GLenum face = gl_one_in(generator, 2) ? GL_FRONT : GL_BACK;
        GL_EMIT(generator->out, glGetMaterialfv, face,
                GL_PICK(generator, gl_initial_material).name);
    }
}

/* Does the work directly or through a display list. */
static void somehow(struct gl_generator *generator, void (*work)(struct gl_generator *))
{
    if (!gl_one_in(generator, 6) || !gl_has_call(generator, CALL_glNewList) ||
        gl_has_feature(generator, GL_FEATURE_USER_SHADER)) {
        work(generator);
        return;
    }
    const bool executes = gl_one_in(generator, 3);
    GL_EMIT(generator->out, glNewList, LIST, executes ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
    work(generator);
    GL_EMIT(generator->out, glEndList, 0);
    if (!executes && generator->wide && gl_has_call(generator, CALL_glCallLists)) {
        const double offset = gl_between(generator, -100, 0);
        GL_EMIT(generator->out, glListBase, LIST - ceil(offset));
        GL_EMIT_DATA(generator->out, glCallLists, VALUE_BYTE, &offset, 1, 1, GL_BYTE);
    } else if (!executes) {
        GL_EMIT(generator->out, glCallList, LIST);
    }
}

static void draw(struct gl_generator *generator)
{
    gl_restate_feedback(generator->shape.path, GL_FEEDBACK, generator->out);
    somehow(generator, generator->wide ? gl_generate_wide_draw : gl_generate_draw);
    gl_restate_feedback(generator->shape.path, GL_RENDER, generator->out);
}

static void change_under_push(struct gl_generator *generator)
{
    static const GLbitfield masks[] = {GL_LIGHTING_BIT, GL_LIGHTING_BIT | GL_CURRENT_BIT,
                                       GL_CURRENT_BIT, GL_ENABLE_BIT | GL_TRANSFORM_BIT};
    GL_EMIT(generator->out, glPushAttrib, GL_PICK(generator, masks));
    change_one(generator);
    change_one(generator);
    GL_EMIT(generator->out, glPopAttrib, 0);
}

static struct random seeded(uint64_t seed, uint64_t stream)
{
    struct random random = {seed};
    random.state = random_next(&random) ^ stream;
    return (struct random){random_next(&random)};
}

static void generate(uint64_t seed, size_t index, const struct capabilities *capabilities,
                     struct gl_wide_shape *wide, struct call_list *out)
{
    struct gl_generator generator = {.capabilities = capabilities,
                                     .random = seeded(seed, ~(uint64_t)(index / CASES_PER_SHAPE)),
                                     .wide = wide,
                                     .out = out};
    choose_shape(&generator);
    if (wide) {
        gl_choose_wide_shape(&generator, wide);
    }
    const bool tests_state = !gl_has_feature(&generator, GL_FEATURE_USER_SHADER);
    generator.random = seeded(seed, index);
    somehow(&generator, set_state);
    if (wide) {
        somehow(&generator, gl_generate_wide_state);
    }
    if (gl_one_in(&generator, 4)) {
        draw(&generator);
        somehow(&generator, change_one);
    }
    if (gl_one_in(&generator, 6) && tests_state && gl_has_call(&generator, CALL_glPushAttrib)) {
        somehow(&generator, change_under_push);
    }
    if (gl_one_in(&generator, 10) && tests_state) {
        make_refused_call(&generator);
    }
    draw(&generator);
    if (gl_one_in(&generator, 10) && tests_state) {
        query(&generator);
    }
    if (wide && gl_one_in(&generator, 4) && tests_state) {
        gl_generate_shader_read(&generator);
    }
}

void gl_generate(uint64_t seed, size_t index, const struct capabilities *capabilities,
                 struct call_list *out)
{
    generate(seed, index, capabilities, NULL, out);
}

void gl_generate_wide(uint64_t seed, size_t index, const struct capabilities *capabilities,
                      struct call_list *out)
{
    struct gl_wide_shape wide;
    generate(~seed, index, capabilities, &wide, out);
}
