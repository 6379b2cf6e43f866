/* Rectangles and the provoking vertex. The real GL culls, clips and outlines. */
#include "conformance/tests/faulty_gl/commands.h"
#include "conformance/tests/faulty_gl/real.h"

void run_cull_face(const struct command *command)
{
    if (!refused_in_primitive()) {
        real.CullFace(command->name);
    }
}

void run_polygon_mode(const struct command *command)
{
    if (!refused_in_primitive()) {
        real.PolygonMode(command->target, command->name);
    }
}

/* Section 2.12. The real GL's model-view matrix is the identity. */
void run_clip_plane(const struct command *command)
{
    const struct matrix inverse = whole_inverse(modelview());
    GLdouble plane[4] = {0};
    for (int i = 0; i < 16; i++) {
        plane[i / 4] += (double)command->value.v[i % 4] * inverse.m[i];
    }
    if (!refused_in_primitive()) {
        real.ClipPlane(command->name, plane);
    }
}

void run_provoking_vertex(const struct command *command)
{
    if (command->name != GL_FIRST_VERTEX_CONVENTION && command->name != GL_LAST_VERTEX_CONVENTION) {
        raise_error(GL_INVALID_ENUM);
    } else if (!refused_in_primitive()) {
        gl->state.lighting.first_provokes = command->name == GL_FIRST_VERTEX_CONVENTION;
    }
}

/* Section 2.10. The value is x1, y1, x2, y2. */
void run_rect(const struct command *command)
{
    const float *v = command->value.v;
    const bool swapped = PLANTED(state_rect_sorted) && v[0] > v[2];
    if (refused_in_primitive()) {
        return;
    }
    run_begin(&(struct command){.name = GL_POLYGON});
    for (int i = 0; i < 4; i++) {
        const bool second_x = (i == 1 || i == 2) != swapped;
        run_vertex(&(struct command){.value = {{v[second_x ? 2 : 0], v[i < 2 ? 1 : 3], 0, 1}}});
    }
    run_end(command);
}

bool is_outlined(enum side side)
{
    GLint modes[SIDE_COUNT];
    real.GetIntegerv(GL_POLYGON_MODE, modes);
    return modes[side] != GL_FILL;
}

bool is_clipped(const struct vertex *vertex)
{
    for (GLenum name = GL_CLIP_PLANE0; name < GL_CLIP_PLANE0 + CLIP_PLANES; name++) {
        GLdouble p[4];
        const float *eye = vertex->eye.v;
        real.GetClipPlane(name, p);
        if (real.IsEnabled(name) &&
            p[0] * eye[0] + p[1] * eye[1] + p[2] * eye[2] + p[3] * eye[3] < 0) {
            return true;
        }
    }
    return false;
}
