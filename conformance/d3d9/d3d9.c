/* Gathers the parts of this folder into the Direct3D 9 API. */
#include "conformance/d3d9/d3d9.h"

#include "conformance/d3d9/machine/device.h"
#include "conformance/d3d9/plan/plan.h"
#include "conformance/d3d9/program/program.h"
#include "conformance/d3d9/random/generate.h"
#include "conformance/d3d9/write/restate.h"

/* Direct3D has no numbered sections, so these name pages of its documentation. */
static const struct route routes[D3D9_ROUTE_COUNT] = {
    [D3D9_ROUTE_VIEW] = {"view", "under a view matrix", "Camera Space Transformations",
                         "light_vector"},
    [D3D9_ROUTE_VIEW_SPOT] = {"view-spot", "for a spot light under a view matrix",
                              "Camera Space Transformations", "spot"},
    [D3D9_ROUTE_VERTEX_COLOR] = {"vertex-color", "with vertex colours", "D3DMATERIALCOLORSOURCE",
                                 "color_material"},
    [D3D9_ROUTE_TEXTURE] = {"texture", "when a texture stage modulates the diffuse colour",
                            "Specular Lighting", "color_sum"},
    [D3D9_ROUTE_BLENDED_NORMAL] = {"blended-normal", "for a normal under vertex blending",
                                   "Geometry Blending", "normal"},
    [D3D9_ROUTE_BLENDED_POSITION] = {"blended-position", "for a position under vertex blending",
                                     "Geometry Blending", "light_vector"},
    [D3D9_ROUTE_STATE_BLOCK] = {"state-block", "with state blocks", "State Blocks", NULL},
    [D3D9_ROUTE_IMPLICIT_LIGHT] = {"implicit-light", "with a light that is enabled but never set",
                                   "LightEnable", NULL},
    [D3D9_ROUTE_HIGH_INDEX] = {"high-index", "with a light index above 15", "SetLight", NULL},
    [D3D9_ROUTE_SURPLUS_LIGHT] = {"surplus-light",
                                  "after more lights were enabled than MaxActiveLights",
                                  "LightEnable", NULL},
    [D3D9_ROUTE_UNBOUND_STREAM] = {"unbound-stream", "with a declared stream that is not bound",
                                   "D3DMATERIALCOLORSOURCE", NULL},
    [D3D9_ROUTE_DECLARATION] = {"declaration", "with a vertex declaration", "D3DVERTEXELEMENT9",
                                NULL},
    [D3D9_ROUTE_INDEXED] = {"indexed", "in an indexed draw", "DrawIndexedPrimitive", NULL},
    [D3D9_ROUTE_REDRAW] = {"redraw", "when state changes after a draw", "Mathematics of Lighting",
                           NULL},
};

static const struct capabilities ideal = {
    .features = D3D9_ALL_FEATURES, .max_lights = 8, .color_bits = 32, .has_alpha = true};

const struct api d3d9_api = {
    .name = "d3d9",
    .specification = "Direct3D 9",
    .model = GLITMUS_MODEL_D3D9,
    .calls = d3d9_call_infos,
    .call_count = D3D9_CALL_COUNT,
    .constants = d3d9_constants,
    .constant_count = D3D9_CONSTANT_COUNT,
    .routes = routes,
    .route_count = D3D9_ROUTE_COUNT,
    .ideal = &ideal,
    .is_irrelevant = d3d9_is_irrelevant,
    .name_argument = d3d9_name_argument,
    .plan = d3d9_plan,
    .restate = d3d9_restate,
    .retrace = d3d9_retrace,
    .write_program = d3d9_write_program,
    .generate = d3d9_generate,
    .generate_wide = d3d9_generate_wide,
};
