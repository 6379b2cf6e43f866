/* The name, description and section of each term. */
#include "conformance/results/term.h"

#include <string.h>

const struct term_info term_infos[TERM_COUNT] = {
    [TERM_ATT] = {"att", "the attenuation factor", "2.14.1, equation 2.4",
                  "Attenuation and Spotlight Factor"},
    [TERM_SPOT] = {"spot", "the spotlight factor", "2.14.1, equation 2.5",
                   "Attenuation and Spotlight Factor"},
    [TERM_F_I] = {"f_i", "the gate on the highlight", "2.14.1, equation 2.2", "Specular Lighting"},
    [TERM_HALFWAY] = {"halfway", "the halfway vector", "2.14.1, equation 2.3", "Specular Lighting"},
    [TERM_EMISSION] = {"emission", "the material's emission", "2.14.1", "Emissive Lighting"},
    [TERM_SCENE_AMBIENT] = {"scene_ambient", "the scene's ambient product", "2.14.1",
                            "Ambient Lighting"},
    [TERM_AMBIENT] = {"ambient", "a light's ambient product", "2.14.1", "Ambient Lighting"},
    [TERM_DIFFUSE] = {"diffuse", "a light's diffuse product", "2.14.1", "Diffuse Lighting"},
    [TERM_SPECULAR] = {"specular", "the specular exponent or colour product", "2.14.1",
                       "Specular Lighting"},
    [TERM_LIGHT_VECTOR] = {"light_vector", "the vector from the vertex to the light",
                           "2.14.1 and 2.14.2", "Camera Space Transformations"},
    [TERM_NORMAL] = {"normal", "the normal", "2.11.3", "Camera Space Transformations"},
    [TERM_LIGHT_SUM] = {"light_sum", "the sum over the enabled lights", "2.14.1 and 2.14.2",
                        "Mathematics of Lighting"},
    [TERM_ALPHA] = {"alpha", "the alpha of the lit colour", "2.14.1", "Diffuse Lighting"},
    [TERM_CLAMP] = {"clamp", "the clamp to [0, 1]", "2.14.6", "Mathematics of Lighting"},
    [TERM_TWO_SIDE] = {"two_side", "two-sided lighting", "2.14.1, equation 2.6",
                       "Mathematics of Lighting"},
    [TERM_COLOR_MATERIAL] = {"color_material", "the material that tracks the vertex colour",
                             "2.14.3", "D3DMATERIALCOLORSOURCE"},
    [TERM_COLOR_SUM] = {"color_sum", "the sum of the primary and secondary colours", "3.9",
                        "Specular Lighting"},
    [TERM_SHADING] = {"shading", "flat or smooth shading across a primitive", "2.14.7 and 3.5.1",
                      "Shading Modes"},
    [TERM_STATE] = {"state", "defaults, errors, queries and state tracking", "2.14.2 and 2.14.4",
                    "D3DRENDERSTATETYPE"},
    [TERM_OUTPUT] = {"output", "whether anything is drawn or answered", "2.6.1 and 6.1",
                     "Rendering Primitives"},
    [TERM_PRECISION] = {"precision", "the precision of the arithmetic", "2.1.1",
                        "Mathematics of Lighting"},
};

bool term_find(const char *name, enum term *term)
{
    for (enum term candidate = 0; candidate < TERM_COUNT; candidate++) {
        if (strcmp(term_infos[candidate].name, name) == 0) {
            *term = candidate;
            return true;
        }
    }
    return false;
}

const char *term_section(enum term term, const char *api)
{
    return strcmp(api, "d3d9") == 0 ? term_infos[term].d3d9_section : term_infos[term].gl_section;
}
