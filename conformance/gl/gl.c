/* The table through which the engine reaches OpenGL. */
#include "conformance/gl/gl.h"

#include "conformance/gl/machine/routes.h"
#include "conformance/gl/plan/plan.h"
#include "conformance/gl/program/program.h"
#include "conformance/gl/random/generate.h"
#include "conformance/gl/scene/mesh.h"
#include "conformance/gl/table/names.h"
#include "conformance/gl/table/script.h"
#include "conformance/gl/write/restate.h"
#include "conformance/gl/write/retrace.h"

static const struct capabilities ideal = {
    .profile = GL_PROFILE_DESKTOP,
    .features = GL_FEATURE_SEPARATE_SPECULAR | GL_FEATURE_RESCALE_NORMAL | GL_FEATURE_FEEDBACK |
                GL_FEATURE_RASTER_COLOR | GL_FEATURE_COLOR_BUFFER_FLOAT |
                GL_FEATURE_TEXTURE_COMBINE | GL_FEATURE_STENCIL | GL_FEATURE_HALF_ARRAYS |
                GL_FEATURE_PACKED_ARRAYS | GL_FEATURE_BGRA_ARRAYS | GL_FEATURE_GLSL |
                GL_FEATURE_ARB_PROGRAMS | GL_FEATURE_DEPTH | GL_FEATURE_UNLIMITED_COLORS,
    .max_lights = 8,
    .color_bits = 32,
    .has_alpha = true,
};

const struct api gl_api = {
    .name = "gl",
    .specification = "OpenGL 2.1",
    .calls = gl_call_infos,
    .call_count = GL_CALL_COUNT,
    .constants = gl_constants,
    .constant_count = GL_CONSTANT_COUNT,
    .routes = gl_routes,
    .route_count = GL_ROUTE_COUNT,
    .ideal = &ideal,
    .is_irrelevant = gl_is_irrelevant,
    .name_argument = gl_name_argument,
    .expand = mesh_expand,
    .plan = gl_plan,
    .restate = gl_restate,
    .retrace = gl_retrace,
    .write_program = gl_write_program,
    .generate = gl_generate,
    .generate_wide = gl_generate_wide,
};
