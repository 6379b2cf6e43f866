/* Wrong formulas that lie in how the calls are read, which each API's planner imitates. */
#include "conformance/blame/formula.h"
#include "conformance/calls/quirk.h"

#define QUIRK(name) .quirks = QUIRK_BIT(QUIRK_##name)

/* The first that fits is the diagnosis, so a narrow one comes before a wider one like it. */
const struct formula state_formulas[] = {
    {TERM_SPOT, "direction-not-transformed", "the spot direction stayed in object coordinates",
     QUIRK(SPOT_DIRECTION_NOT_TRANSFORMED)},
    {TERM_SPOT, "direction-as-normal", "the spot direction were transformed like a normal",
     QUIRK(SPOT_DIRECTION_AS_NORMAL)},
    {TERM_SPOT, "direction-as-point", "the spot direction were translated like a point",
     QUIRK(SPOT_DIRECTION_AS_POINT)},
    {TERM_LIGHT_VECTOR, "position-not-transformed",
     "the light's position stayed in object coordinates", QUIRK(POSITION_NOT_TRANSFORMED)},
    {TERM_NORMAL, "integers-cast", "integer normals were not mapped to [-1, 1]",
     QUIRK(INTEGER_NORMALS_CAST)},
    {TERM_SHADING, "feedback-never-flat", "feedback mode ignored GL_FLAT",
     QUIRK(FEEDBACK_NEVER_FLAT)},
    {TERM_SHADING, "never-flat", "GL_FLAT were ignored", QUIRK(NEVER_FLAT)},
    {TERM_SHADING, "first-vertex-provokes", "a flat primitive took its first vertex's colours",
     QUIRK(FIRST_VERTEX_PROVOKES)},
    {TERM_TWO_SIDE, "front-face-ignored", "glFrontFace were ignored", QUIRK(FRONT_FACE_IGNORED)},
    {TERM_STATE, "integer-colors-cast", "integer colours were not mapped to [-1, 1]",
     QUIRK(INTEGER_COLORS_CAST)},
    {TERM_STATE, "any-shininess", "a shininess outside [0, 128] were accepted",
     QUIRK(ANY_SHININESS)},
    {TERM_STATE, "scalar-for-vector",
     "glLightf and its kin accepted parameters of several values, and made the others 0",
     QUIRK(SCALAR_FOR_VECTOR)},
    {TERM_STATE, "light-query-truncated", "glGetLightiv truncated where it must round",
     QUIRK(LIGHT_QUERY_TRUNCATED)},
    {TERM_STATE, "pop-keeps-light-enables", "GL_ENABLE_BIT did not restore which lights are on",
     QUIRK(POP_KEEPS_LIGHT_ENABLES)},
    {TERM_STATE, "pop-keeps-latest-values",
     "glPopAttrib did not undo a glColor, glNormal or glMaterial made just before it",
     QUIRK(POP_KEEPS_LATEST_VALUES)},
    {TERM_COLOR_MATERIAL, "pop-does-not-track",
     "after glPopAttrib the material took the current colour only at the next glColor",
     QUIRK(POP_DOES_NOT_TRACK)},
    {TERM_COLOR_MATERIAL, "material-outlives-tracking",
     "a glMaterial made just before tracking starts held until the next glColor",
     QUIRK(MATERIAL_OUTLIVES_TRACKING)},
    {TERM_TWO_SIDE, "varying-back-red-only",
     "a back material that changes from vertex to vertex were applied to red alone",
     QUIRK(VARYING_BACK_RED_ONLY)},
    {0},
};
