/*
 * Quirks: ways in which implementations misread a sequence of calls. A planner imitates one only
 * to test it as a diagnosis, with the same samples in the same order; verdicts never use them.
 */
#ifndef CALLS_QUIRK_H
#define CALLS_QUIRK_H

/* conformance/blame/formulas_state.c says what each one means. */
enum quirk {
    QUIRK_SPOT_DIRECTION_NOT_TRANSFORMED,
    QUIRK_SPOT_DIRECTION_AS_NORMAL,
    QUIRK_SPOT_DIRECTION_AS_POINT,
    QUIRK_POSITION_NOT_TRANSFORMED,
    QUIRK_INTEGER_COLORS_CAST,
    QUIRK_INTEGER_NORMALS_CAST,
    QUIRK_FIRST_VERTEX_PROVOKES,
    QUIRK_NEVER_FLAT,
    QUIRK_FEEDBACK_NEVER_FLAT,
    QUIRK_FRONT_FACE_IGNORED,
    QUIRK_ANY_SHININESS,
    QUIRK_SCALAR_FOR_VECTOR,
    QUIRK_LIGHT_QUERY_TRUNCATED,
    QUIRK_POP_KEEPS_LIGHT_ENABLES,
    QUIRK_POP_KEEPS_LATEST_VALUES,
    QUIRK_POP_DOES_NOT_TRACK,
    QUIRK_MATERIAL_OUTLIVES_TRACKING,
    QUIRK_VARYING_BACK_RED_ONLY,
};

#define QUIRK_BIT(quirk) (UINT32_C(1) << (quirk))

#endif
