/* Quirks: ways in which implementations misread a sequence of calls. */
/*
 * A planner imitates one only to test it as a diagnosis, with the same samples in the same order;
 * verdicts never use them.
 */
#ifndef CALLS_QUIRK_H
#define CALLS_QUIRK_H

/* conformance/diagnose/model/formulas.def says what each one means. */
enum quirk {
    QUIRK_SPOT_DIRECTION_NOT_TRANSFORMED,
    QUIRK_SPOT_DIRECTION_AS_NORMAL,
    QUIRK_SPOT_DIRECTION_AS_POINT,
    QUIRK_POSITION_NOT_TRANSFORMED,
    QUIRK_INTEGER_COLORS_CAST,
    QUIRK_INTEGER_NORMALS_CAST,
    QUIRK_LEAST_BYTE_NORMAL,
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
    QUIRK_LIST_LOSES_TRAILING_VALUES,
    QUIRK_CURRENT_SECONDARY_ADDED,
    QUIRK_ARBITRARY_SECONDARY_ADDED,
    QUIRK_VARYING_BACK_RED_ONLY,
    /* The switch is on only if it is set to exactly 1, where any value but 0 must do. */
    QUIRK_TWO_SIDE_ONLY_AT_ONE,
    QUIRK_LOCAL_VIEWER_ONLY_AT_ONE,
    /* After glEnable(GL_COLOR_MATERIAL), draws and queries see the old material until a glColor. */
    QUIRK_TRACKING_WAITS_FOR_COLOR,
    /* Draws do track, but until a glColor the old material is queried, and returns at glDisable. */
    QUIRK_ENABLING_STORES_NO_COLOR,
    /* glMaterial between glBegin and glEnd does nothing. */
    QUIRK_VERTEX_MATERIAL_IGNORED,
    /* glPopAttrib does not restore GL_LIGHT_MODEL_LOCAL_VIEWER. */
    QUIRK_POP_KEEPS_LOCAL_VIEWER,
    /* GL_LIGHTING_BIT restores neither the enable of GL_COLOR_MATERIAL, nor its face and mode. */
    QUIRK_POP_KEEPS_COLOR_MATERIAL,
    /* glPopAttrib does not restore the convention of glProvokingVertex. */
    QUIRK_POP_KEEPS_PROVOKING_VERTEX,
    /* glRect draws a quad, so that its last corner provokes and not its first. */
    QUIRK_RECT_AS_QUAD,
    /* glEvalMesh2 draws triangle strips, so that half of each flat quad has another colour. */
    QUIRK_MESH_AS_TRIANGLES,
    /* Evaluating a normal or a colour makes the current one arbitrary, unless given since glBegin.
     */
    QUIRK_EVALUATOR_SPOILS_CURRENT,
    /* glArrayElement and display lists read half-float, packed and BGRA arrays as arbitrary. */
    QUIRK_ELEMENT_ENCODING_MISREAD,
    /* glNormalPointer refuses packed types with GL_INVALID_OPERATION. The normals are arbitrary. */
    QUIRK_PACKED_NORMALS_REFUSED,
    /* After glPopClientAttrib, draws give arbitrary colours until an array is set or switched. */
    QUIRK_CLIENT_POP_UNNOTICED,
    /* Shaders see 0, and not -1, as the cosine of a cutoff of 180 degrees. */
    QUIRK_SHADER_COSINE_CLAMPED,
    /* state.light[n].half may be zero while the light has its initial position. */
    QUIRK_INITIAL_HALF_VECTOR_ZERO,
    /* After glColor4, glColor3f and glColor4, a glColor3f leaves alpha as it is. */
    QUIRK_COLOR3_KEEPS_ALPHA,
    /* The switch is the lowest bit of its value, once that is truncated. */
    QUIRK_TWO_SIDE_LOWEST_BIT,
    QUIRK_NO_ERRORS,
    QUIRK_LINES_NEVER_FLAT,
    QUIRK_OBLIQUE_ROTATION_REVERSED,
    /* Outside scenes, the harness magnifies each polygon so that it is clipped. */
    QUIRK_CLIPPED_NEVER_FLAT,
    /* Draws take tracked properties from the colour, but the material is what glMaterial made it.
     */
    QUIRK_TRACKING_STORES_NOTHING,
    /* The material takes the colour, but draws use the one of the first draw after a glMaterial. */
    QUIRK_TRACKED_COLOR_UNNOTICED,
    QUIRK_MATERIAL_OVERRIDES_TRACKING,
    QUIRK_OTHER_FACE_KEEPS_TRACKING,
    /* glMaterialf decides for both faces whether the shininess is 0. */
    QUIRK_ZERO_SHININESS_SHARED,
    /* glMaterialf stops at the first face that has the value already. */
    QUIRK_SHININESS_STOPS_EARLY,
    QUIRK_ALWAYS_FLAT,
    /* Direct3D. A block that is being recorded loses LightEnable(FALSE). */
    QUIRK_RECORDED_DISABLE_DROPPED,
    /* Capture gives a block that holds one light the parameters of all. */
    QUIRK_CAPTURE_TAKES_ALL_LIGHTS,
    /* A recorded LightEnable of light 32 or above is applied to light index % 32. */
    QUIRK_RECORDED_INDEX_WRAPS,
    /* GetLightEnable says FALSE of a light that was enabled beyond MaxActiveLights. */
    QUIRK_SURPLUS_LIGHT_READS_OFF,
    /* Vertex blending takes the normal through each matrix, not through its inverse transpose. */
    QUIRK_BLENDED_NORMAL_AS_DIRECTION,
    /* ProcessVertices ignores D3DRS_VERTEXBLEND. */
    QUIRK_PROCESSED_NEVER_BLENDED,
    /* A declared colour whose stream is not bound counts as missing, where it must be zero. */
    QUIRK_UNBOUND_COLOR_FALLS_BACK,
    /* A flat triangle takes the colours of its last vertex. */
    QUIRK_LAST_VERTEX_PROVOKES,
    QUIRK_COUNT
};

_Static_assert(QUIRK_COUNT <= 64, "each quirk is a bit of a uint64_t");

#define QUIRK_BIT(quirk) (UINT64_C(1) << (quirk))

#endif
