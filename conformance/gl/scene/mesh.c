/* Each mesh is a grid over a surface. The front is the outside, or the side towards +z. */
#include "conformance/gl/scene/mesh.h"

#include <cglm/cglm.h>

#include "conformance/gl/table/emit.h"

enum { MAX_DIVISIONS = 256 };

struct mesh_point {
    vec3 position, normal;
};

struct surface {
    enum gl_call call;
    int columns, rows; /* the arguments that give the divisions along u and v */
    int fewest;
    void (*place)(const double *arguments, float u, float v, struct mesh_point *out);
};

/* The unit vector at this longitude and latitude, in turns. Seams and poles close exactly. */
static void on_sphere(float longitude, float latitude, vec3 out)
{
    const float around = 2 * GLM_PIf * (longitude < 1 ? longitude : 0);
    const float up = 2 * GLM_PIf * (latitude < 1 ? latitude : 0);
    const float radius = fabsf(latitude) == 0.25F ? 0 : cosf(up);
    glm_vec3_copy((vec3){radius * cosf(around), radius * sinf(around), sinf(up)}, out);
}

static void place_sphere(const double *arguments, float u, float v, struct mesh_point *out)
{
    on_sphere(u, v / 2 - 0.25F, out->normal);
    glm_vec3_scale(out->normal, (float)arguments[0], out->position);
}

static void place_torus(const double *arguments, float u, float v, struct mesh_point *out)
{
    on_sphere(u, 0, out->position);
    glm_vec3_scale(out->position, (float)arguments[1], out->position);
    on_sphere(u, v, out->normal);
    glm_vec3_muladds(out->normal, (float)arguments[0], out->position);
}

/* z = bend (x^2 - y^2) over a square. */
static void place_sheet(float side, float bend, float u, float v, struct mesh_point *out)
{
    const float x = side * (u - 0.5F), y = side * (v - 0.5F);
    glm_vec3_copy((vec3){x, y, bend * (x * x - y * y)}, out->position);
    glm_vec3_crossn((vec3){1, 0, 2 * bend * x}, (vec3){0, 1, -2 * bend * y}, out->normal);
}

static void place_floor(const double *arguments, float u, float v, struct mesh_point *out)
{
    place_sheet((float)arguments[0], 0, u, v, out);
}

static void place_saddle(const double *arguments, float u, float v, struct mesh_point *out)
{
    place_sheet((float)arguments[0], (float)arguments[1], u, v, out);
}

static const struct surface surfaces[] = {
    {CALL_glutSolidSphere, 1, 2, 2, place_sphere},
    {CALL_glutSolidTorus, 3, 2, 3, place_torus},
    {CALL_meshFloor, 1, 1, 1, place_floor},
    {CALL_meshSaddle, 2, 2, 1, place_saddle},
};

static void emit_point(const struct surface *surface, const struct call *call, int column, int row,
                       struct call_list *out)
{
    const float u = (float)(column / call->arguments[surface->columns]);
    const float v = (float)(row / call->arguments[surface->rows]);
    struct mesh_point point;
    surface->place(call->arguments, u, v, &point);
    GL_EMIT(out, glTexCoord2f, u, v);
    GL_EMIT(out, glNormal3f, point.normal[0], point.normal[1], point.normal[2]);
    GL_EMIT(out, glVertex3f, point.position[0], point.position[1], point.position[2]);
}

static bool check_divisions(const struct surface *surface, const struct call *call, int index,
                            struct error *error)
{
    const double count = call->arguments[index];
    return (count >= surface->fewest && count <= MAX_DIVISIONS) ||
           error_at(error, call->location, "%s takes %d to %d %s, not %.0f", call->info->name,
                    surface->fewest, MAX_DIVISIONS, call->info->parameters[index].name, count);
}

bool mesh_expand(const struct call *call, struct call_list *out, struct error *error)
{
    if (call->info->operation != GL_OPERATION_MESH) {
        call_list_share(out, call);
        return true;
    }
    const struct surface *surface = surfaces;
    while ((int)surface->call != call->info->id) {
        surface++;
    }
    if (!check_divisions(surface, call, surface->columns, error) ||
        !check_divisions(surface, call, surface->rows, error)) {
        return false;
    }
    const size_t first = out->count;
    for (int row = 0; row < call->arguments[surface->rows]; row++) {
        GL_EMIT(out, glBegin, GL_TRIANGLE_STRIP);
        for (int column = 0; column <= call->arguments[surface->columns]; column++) {
            emit_point(surface, call, column, row + 1, out);
            emit_point(surface, call, column, row, out);
        }
        GL_EMIT(out, glEnd, 0);
    }
    for (size_t i = first; i < out->count; i++) {
        out->calls[i].location = call->location;
    }
    return !out->failed || error_no_memory(error);
}
