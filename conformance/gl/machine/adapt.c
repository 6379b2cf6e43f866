/* Fits a case's call to the driver: keeps it, rewrites it, passes it over or skips the case. */
#include "conformance/gl/machine/adapt.h"

#include <math.h>

#include "conformance/gl/machine/omitted.h"
#include "conformance/gl/machine/projection.h"
#include "conformance/gl/table/names.h"
#include "conformance/gl/table/values.h"

/* The attribute groups that hold the harness's state. */
#define HARNESS_BITS                                                                               \
    (GL_VIEWPORT_BIT | GL_STENCIL_BUFFER_BIT | GL_SCISSOR_BIT | GL_COLOR_BUFFER_BIT)

static bool require(struct gl_machine *machine, enum gl_feature feature, const char *name)
{
    const unsigned features = machine->capabilities->features;
    return (features & feature) ||
           gl_machine_skip(machine, "%s has no %s",
                           features & GL_FEATURE_USER_SHADER ? "a shader" : "the driver", name);
}

static bool es_lacks(struct gl_machine *machine, const char *what)
{
    return gl_machine_skip(machine, "OpenGL ES 1.1 has no %s", what);
}

static bool within(GLenum value, GLenum first, GLenum last)
{
    return value >= first && value <= last;
}

/* Lighting's capabilities, and those of its names that are none and so must be refused. */
static bool adapt_capability(struct gl_machine *machine, GLenum name)
{
    switch (name) {
    case GL_RESCALE_NORMAL:
        return require(machine, GL_FEATURE_RESCALE_NORMAL, "GL_RESCALE_NORMAL");
    case GL_COLOR_SUM:
        return !machine->capabilities->missing_calls[CALL_glSecondaryColor3f] ||
               gl_machine_skip(machine, "the driver has no GL_COLOR_SUM");
    case GL_NORMALIZE:
    case GL_FRONT:
    case GL_BACK:
    case GL_FRONT_AND_BACK:
    case GL_FLAT:
    case GL_SMOOTH:
        return true;
    default:
        return within(name, GL_LIGHTING, GL_COLOR_MATERIAL) ||
               within(name, GL_LIGHT0 - 1, GL_LIGHT0 + 0xFFF) ||
               within(name, GL_AMBIENT, GL_QUADRATIC_ATTENUATION) ||
               within(name, GL_EMISSION, GL_COLOR_INDEXES) ||
               within(name, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    }
}

static bool adapt_client_state(struct gl_machine *machine, const struct call *call)
{
    const GLenum name = (GLenum)call->arguments[0];
    if (name == GL_SECONDARY_COLOR_ARRAY &&
        machine->capabilities->missing_calls[CALL_glSecondaryColorPointer]) {
        return call->info->operation == GL_OPERATION_ENABLE_ARRAY &&
               gl_machine_skip(machine, "the driver has no secondary colour arrays");
    }
    return !within(name, GL_INDEX_ARRAY, GL_EDGE_FLAG_ARRAY) && name != GL_FOG_COORD_ARRAY;
}

/* Scenes and users' shaders are judged with every polygon filled, unculled and unclipped. */
static bool draws_everything(const struct gl_machine *machine)
{
    return machine->test->options.scene_width ||
           (machine->capabilities->features & GL_FEATURE_USER_SHADER);
}

static bool adapt_geometry_switch(struct gl_machine *machine, int which)
{
    const bool clips = which >= GL_SWITCH_CLIP_PLANE0;
    const bool *missing = machine->capabilities->missing_calls;
    if (clips || which == GL_SWITCH_CULL_FACE) {
        return !draws_everything(machine) && !missing[clips ? CALL_glClipPlane : CALL_glCullFace];
    }
    return !missing[CALL_glMap1f] || !missing[CALL_glMap2f];
}

static bool adapt_geometry(struct gl_machine *machine, const struct call *call)
{
    const GLenum first = (GLenum)call->arguments[0];
    const bool missing = machine->capabilities->missing_calls[call->info->id];
    switch (call->info->operation) {
    case GL_OPERATION_POLYGON_MODE:
        return !draws_everything(machine) && !(missing && call->arguments[1] == GL_FILL);
    case GL_OPERATION_CLIP_PLANE:
        /* A driver may have more planes, but their enables are passed over too. */
        return !draws_everything(machine) &&
               !within(first, GL_CLIP_PLANE0 + GL_CLIP_PLANES, GL_CLIP_PLANE0 + 0xFFF);
    case GL_OPERATION_MAP:
        /* Maps of texture coordinates and colour indices. */
        return gl_find_switch(first) >= 0 || !gl_map_size(first);
    default:
        return !draws_everything(machine) && !missing;
    }
}

static bool set_matrix(struct gl_machine *machine, enum gl_call id, const double matrix[16])
{
    struct call *call = &machine->call;
    *call = (struct call){.info = &gl_call_infos[id], .data_count = 16, .location = call->location};
    call->data_type = call->info->parameters[0].type;
    const size_t size = value_size(call->data_type);
    unsigned char *bytes = gl_machine_allocate(machine, 16 * size);
    for (size_t i = 0; i < 16 && bytes; i++) {
        value_store(call->data_type, matrix[i], bytes + i * size);
    }
    call->data = bytes;
    return bytes != NULL;
}

static void normalize(double v[3])
{
    const double length = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    for (int i = 0; i < 3 && length > 0; i++) {
        v[i] /= length;
    }
}

static void cross(const double a[3], const double b[3], double out[3])
{
    for (int i = 0; i < 3; i++) {
        out[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

static bool adapt_look_at(struct gl_machine *machine)
{
    const double *eye = machine->call.arguments;
    double axes[3][3] = {{0}, {0}, {eye[0] - eye[3], eye[1] - eye[4], eye[2] - eye[5]}};
    normalize(axes[2]);
    cross(&machine->call.arguments[6], axes[2], axes[0]);
    normalize(axes[0]);
    cross(axes[2], axes[0], axes[1]);
    double matrix[16] = {[15] = 1};
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            matrix[4 * column + row] = axes[row][column];
            matrix[12 + row] -= axes[row][column] * eye[column];
        }
    }
    return set_matrix(machine, CALL_glMultMatrixf, matrix);
}

static bool adapt_projection(struct gl_machine *machine)
{
    double matrix[16];
    return gl_projection_of_call(machine, &machine->call, matrix) &&
           set_matrix(machine, CALL_glMultMatrixf, matrix);
}

static bool adapt_for_any(struct gl_machine *machine, struct call *call)
{
    double values[4] = {0};
    switch (call->info->operation) {
    case GL_OPERATION_ENABLE:
    case GL_OPERATION_DISABLE:
        if (gl_sets_geometry(call)) {
            return adapt_geometry_switch(machine, gl_find_switch(call->arguments[0]));
        }
        return adapt_capability(machine, (GLenum)call->arguments[0]);
    case GL_OPERATION_CULL_FACE:
    case GL_OPERATION_POLYGON_MODE:
    case GL_OPERATION_CLIP_PLANE:
    case GL_OPERATION_MAP:
        return adapt_geometry(machine, call);
    case GL_OPERATION_EVAL_COORD:
    case GL_OPERATION_EVAL_POINT:
    case GL_OPERATION_EVAL_MESH:
        return gl_machine_test_state(machine);
    case GL_OPERATION_IS_ENABLED:
        return adapt_capability(machine, (GLenum)call->arguments[0]);
    case GL_OPERATION_ENABLE_ARRAY:
    case GL_OPERATION_DISABLE_ARRAY:
        return adapt_client_state(machine, call);
    case GL_OPERATION_LIGHT_MODEL:
        gl_call_values(call, 1, values);
        return call->arguments[0] != GL_LIGHT_MODEL_COLOR_CONTROL ||
               (machine->capabilities->features & GL_FEATURE_SEPARATE_SPECULAR) ||
               (values[0] != GL_SINGLE_COLOR &&
                require(machine, GL_FEATURE_SEPARATE_SPECULAR, "separate specular colour"));
    case GL_OPERATION_CLAMP_COLOR:
        return call->arguments[0] != GL_CLAMP_FRAGMENT_COLOR &&
               call->arguments[0] != GL_CLAMP_READ_COLOR;
    case GL_OPERATION_LOOK_AT:
        return adapt_look_at(machine);
    case GL_OPERATION_SCENE:
        return adapt_projection(machine);
    case GL_OPERATION_MESH:
        return false;
    case GL_OPERATION_PUSH_ATTRIB:
        call->arguments[0] = (GLbitfield)call->arguments[0] & ~(GLbitfield)HARNESS_BITS;
        return gl_machine_test_state(machine);
    case GL_OPERATION_RECT:
    case GL_OPERATION_MULTI_DRAW:
        return gl_machine_test_state(machine);
    case GL_OPERATION_RASTER_POS:
        return require(machine, GL_FEATURE_RASTER_COLOR, "raster position");
    case GL_OPERATION_RENDER_MODE:
        return require(machine, GL_FEATURE_FEEDBACK, "feedback mode");
    case GL_OPERATION_NEW_LIST:
        return !(machine->capabilities->features & GL_FEATURE_USER_SHADER) ||
               gl_machine_skip(machine, "a shader's switches cannot follow a display list");
    default:
        return true;
    }
}

/* OpenGL ES has one material for both faces, which serves a case that sees only the front. */
static bool adapt_face_for_es(struct gl_machine *machine, struct call *call)
{
    const double face = call->arguments[0];
    if (face != GL_FRONT && face != GL_BACK) {
        return true;
    }
    call->arguments[0] = GL_FRONT_AND_BACK;
    return machine->front_only ? face == GL_FRONT : es_lacks(machine, "material for each face");
}

static bool adapt_model_for_es(struct gl_machine *machine, const struct call *call)
{
    double values[4] = {0};
    gl_call_values(call, 1, values);
    return call->arguments[0] != GL_LIGHT_MODEL_LOCAL_VIEWER ||
           (values[0] != 0 && es_lacks(machine, "local viewer"));
}

/* Turns scalars into floats, where OpenGL ES has the call only for those. */
static void adapt_scalars_for_es(struct call *call)
{
    static const enum gl_call twins[][2] = {
        {CALL_glLighti, CALL_glLightf},       {CALL_glLightModeli, CALL_glLightModelf},
        {CALL_glMateriali, CALL_glMaterialf}, {CALL_glTranslated, CALL_glTranslatef},
        {CALL_glRotated, CALL_glRotatef},     {CALL_glScaled, CALL_glScalef},
    };
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        if (call->info->id == (int)twins[i][0]) {
            call->info = &gl_call_infos[twins[i][1]];
            for (int j = 0; j < call->info->parameter_count; j++) {
                call->arguments[j] =
                    value_round(call->info->parameters[j].type, call->arguments[j]);
            }
        }
    }
}

static bool adapt_matrix_for_es(struct gl_machine *machine, const struct call *call,
                                enum gl_call twin)
{
    if (!machine->capabilities->missing_calls[call->info->id]) {
        return true;
    }
    double matrix[16];
    gl_call_matrix_values(call, matrix);
    return set_matrix(machine, twin, matrix);
}

static bool adapt_for_es(struct gl_machine *machine, struct call *call)
{
    adapt_scalars_for_es(call);
    switch (call->info->operation) {
    case GL_OPERATION_MATERIAL:
        return adapt_face_for_es(machine, call) &&
               (call->arguments[1] != GL_COLOR_INDEXES || es_lacks(machine, "colour indices"));
    case GL_OPERATION_COLOR_MATERIAL:
        if (!adapt_face_for_es(machine, call) || call->arguments[0] != GL_FRONT_AND_BACK ||
            call->arguments[1] != GL_AMBIENT_AND_DIFFUSE || machine->gl.in_primitive) {
            es_lacks(machine, "glColorMaterial");
        }
        return false;
    case GL_OPERATION_LIGHT_MODEL:
        return adapt_model_for_es(machine, call);
    case GL_OPERATION_LOAD_MATRIX:
    case GL_OPERATION_LOAD_TRANSPOSE:
        return adapt_matrix_for_es(machine, call, CALL_glLoadMatrixf);
    case GL_OPERATION_MULT_MATRIX:
    case GL_OPERATION_MULT_TRANSPOSE:
        return adapt_matrix_for_es(machine, call, CALL_glMultMatrixf);
    case GL_OPERATION_DRAW_ARRAYS:
    case GL_OPERATION_DRAW_ELEMENTS:
        return !within((GLenum)call->arguments[0], GL_QUADS, GL_POLYGON) ||
               es_lacks(machine, gl_enum_name((GLenum)call->arguments[0]));
    default:
        return true;
    }
}

/* lower.c turns these into calls that OpenGL ES has. */
static bool is_lowered(struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    const bool inside = machine->gl.in_primitive;
    const bool misplaced = operation == GL_OPERATION_BEGIN
                               ? inside || call->arguments[0] > GL_POLYGON
                               : operation == GL_OPERATION_END && !inside;
    const bool lowered = operation >= GL_OPERATION_BEGIN && operation <= GL_OPERATION_COLOR;
    if (misplaced || (inside && !lowered && operation != GL_OPERATION_MATERIAL)) {
        es_lacks(machine, "glBegin and glEnd");
    }
    return lowered;
}

/* Calls that OpenGL ES has, and whose parameters the reference checks by its rules. */
static bool is_verbatim(const struct gl_machine *machine, const struct call *call)
{
    const int operation = call->info->operation;
    const bool switches = operation == GL_OPERATION_ENABLE || operation == GL_OPERATION_DISABLE ||
                          operation == GL_OPERATION_IS_ENABLED;
    return machine->test->options.verbatim && !machine->gl.in_primitive &&
           !machine->capabilities->missing_calls[call->info->id] &&
           (operation == GL_OPERATION_MATERIAL || operation == GL_OPERATION_LIGHT_MODEL ||
            (switches && call->arguments[0] == GL_COLOR_SUM));
}

/* Small libraries often lack the float form, which would leave two-sided lighting untested. */
static void adapt_light_model(const struct gl_machine *machine, struct call *call)
{
    const bool *missing = machine->capabilities->missing_calls;
    if (call->info->id == CALL_glLightModelf && missing[CALL_glLightModelf] &&
        !missing[CALL_glLightModeli] &&
        value_round(VALUE_INT, call->arguments[1]) == call->arguments[1]) {
        call->info = &gl_call_infos[CALL_glLightModeli];
    }
}

bool gl_adapt_call(struct gl_machine *machine)
{
    struct call *call = &machine->call;
    const bool es = machine->capabilities->profile == GL_PROFILE_ES1;
    if (call->info->operation == GL_OPERATION_READ_SHADER_STATE ||
        (es && is_verbatim(machine, call))) {
        return true;
    }
    if (!gl_shader_takes_call(machine, call) || !adapt_for_any(machine, call) ||
        (es && !adapt_for_es(machine, call))) {
        return false;
    }
    adapt_light_model(machine, call);
    if (!(es && is_lowered(machine, call)) &&
        machine->capabilities->missing_calls[call->info->id]) {
        gl_machine_skip(machine, "the driver has no %s", call->info->name);
    }
    return !machine->stopped;
}
