/* One vertex and its setup as the plainest GL calls. */
#ifndef GL_WRITE_RESTATE_H
#define GL_WRITE_RESTATE_H

#include "conformance/calls/api.h"

/* api.restate: the parts below, in order. */
void gl_restate(const struct lit_vertex *lit, const struct capabilities *capabilities,
                struct call_list *out);

/* Switches, lights and materials. The model-view matrix must be the identity. */
void gl_restate_setup(const struct lit_vertex *lit, const struct capabilities *capabilities,
                      struct call_list *out);
void gl_restate_matrix(const struct glitmus_transform *transform, struct call_list *out);

/* Sets those of the vertex's values that differ from `current`, and updates it. */
void gl_restate_current(const struct lit_vertex *lit, struct glitmus_vertex *current,
                        struct call_list *out);
extern const struct glitmus_vertex gl_initial_vertex;

/* Where a polygon's vertex lies in the triangle that is drawn for it. */
enum gl_anchor { GL_ANCHOR_FIRST, GL_ANCHOR_LAST, GL_ANCHOR_MIDDLE };

void gl_restate_draw(const struct lit_vertex *lit, enum gl_anchor anchor, struct call_list *out);

/* The vertex's current values and its draw. */
void gl_restate_vertex(const struct lit_vertex *lit, struct call_list *out);

/* The positions that gl_restate_draw uses. Returns their number. */
size_t gl_restate_positions(const struct lit_vertex *lit, enum gl_anchor anchor,
                            double positions[3][4]);
void gl_restate_position(const double position[4], enum path path, struct call_list *out);
/* Switches the render mode, if the path is PATH_FEEDBACK. */
void gl_restate_feedback(enum path path, uint32_t mode, struct call_list *out);

#endif
