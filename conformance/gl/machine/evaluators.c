/* Keeps the evaluators' maps, and issues the vertices that they give. */
#include "conformance/gl/machine/evaluators.h"

#include <math.h>
#include <string.h>

#include "conformance/gl/machine/vertices.h"
#include "conformance/gl/table/values.h"

const double gl_initial_control_points[GL_MAP_KINDS][4] = {[GL_MAP_OF_COLORS] = {1, 1, 1, 1},
                                                           [GL_MAP_OF_NORMALS] = {0, 0, 1},
                                                           [GL_MAP_OF_XYZW] = {0, 0, 0, 1}};

int gl_evaluation_dimensions(const struct call *call)
{
    double unused[2];
    return call->info->operation == GL_OPERATION_EVAL_MESH ? call->info->parameter_count / 2
                                                           : gl_call_values(call, 0, unused);
}

/* NULL if memory runs out. */
static struct glitmus_gl_map *find_map(struct gl_machine *machine, int dimensions, int kind)
{
    struct glitmus_gl_map **map = &machine->maps[dimensions - 1][kind];
    if (*map) {
        return *map;
    }
    *map = gl_machine_allocate(machine, sizeof **map);
    if (*map) {
        **map = (struct glitmus_gl_map){.size = gl_map_size(gl_switch_names[GL_SWITCH_MAP1 + kind]),
                                        .orders = {1, 1},
                                        .domain = {{0, 1}, {0, 1}}};
        memcpy((*map)->points[0][0], gl_initial_control_points[kind], sizeof(double[4]));
    }
    return *map;
}

/* The arguments of glMap for u or for v. */
struct axis {
    double first, last, stride, order;
};

static void fill_map(struct glitmus_gl_map *map, const struct call *call, const struct axis axes[2])
{
    for (int i = 0; i < 2; i++) {
        map->orders[i] = (int)axes[i].order;
        map->domain[i][0] = axes[i].first;
        map->domain[i][1] = axes[i].last;
    }
    for (int i = 0; i < map->orders[0]; i++) {
        for (int j = 0; j < map->orders[1]; j++) {
            for (int k = 0; k < map->size; k++) {
                map->points[i][j][k] =
                    call_element(call, (size_t)(axes[0].stride * i + axes[1].stride * j + k));
            }
        }
    }
}

GLenum gl_execute_map(struct gl_machine *machine, const struct call *call)
{
    const double *given = call->arguments;
    const int dimensions = call->info->parameter_count / 4;
    const int kind = gl_find_switch(given[0]) - gl_map_switch(dimensions, 0);
    const struct axis axes[2] = {{given[1], given[2], given[3], given[4]},
                                 dimensions == 2
                                     ? (struct axis){given[5], given[6], given[7], given[8]}
                                     : (struct axis){0, 1, 4, 1}};
    if (machine->gl.in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (kind < 0 || kind >= GL_MAP_KINDS) {
        return GL_INVALID_ENUM;
    }
    for (int i = 0; i < 2; i++) {
        if (axes[i].first == axes[i].last || axes[i].stride < gl_map_size(given[0]) ||
            axes[i].order < 1) {
            return GL_INVALID_VALUE;
        }
    }
    if (fmax(axes[0].order, axes[1].order) > GLITMUS_GL_MAX_ORDER) {
        gl_machine_skip(machine, "a map's order is above the %d that every driver must have",
                        GLITMUS_GL_MAX_ORDER);
        return GL_NO_ERROR;
    }
    struct glitmus_gl_map *map = find_map(machine, dimensions, kind);
    if (map) {
        fill_map(map, call, axes);
    }
    return GL_NO_ERROR;
}

/* The maps that are enabled for one number of dimensions. The others are NULL. */
struct evaluator {
    struct gl_machine *machine;
    int dimensions;
    const struct glitmus_gl_map *vertex, *normal, *color;
    bool auto_normal;
};

static struct evaluator find_evaluator(struct gl_machine *machine, int dimensions)
{
    const struct glitmus_gl_map *maps[GL_MAP_KINDS] = {0};
    for (int kind = 0; kind < GL_MAP_KINDS; kind++) {
        if (gl_switch_is_on(&machine->geometry, gl_map_switch(dimensions, kind))) {
            maps[kind] = find_map(machine, dimensions, kind);
        }
    }
    return (struct evaluator){
        .machine = machine,
        .dimensions = dimensions,
        .vertex = maps[GL_MAP_OF_XYZW] ? maps[GL_MAP_OF_XYZW] : maps[GL_MAP_OF_XYZ],
        .normal = maps[GL_MAP_OF_NORMALS],
        .color = maps[GL_MAP_OF_COLORS],
        .auto_normal =
            dimensions == 2 && gl_switch_is_on(&machine->geometry, GL_SWITCH_AUTO_NORMAL)};
}

/*
 * A vertex has no room for the error of its position. In eye coordinates it is the same as an
 * error in the matrix's last column, so that column takes it until the draw ends.
 */
static void allow_position_error(struct glitmus_gl *gl, const struct glitmus_real position[4])
{
    const double headroom = 1.25; /* so that the matrix is not inverted for each vertex */
    const struct glitmus_gl_matrix *matrix = &gl->matrices[gl->matrix_top];
    struct glitmus_transform *transform = &gl->state.setup.transform;
    double errors[16];
    bool grows = gl->transform_stale;
    memcpy(errors, gl->transform_stale ? matrix->error : transform->matrix_error, sizeof errors);
    for (int row = 0; row < 4; row++) {
        double needed = matrix->error[12 + row];
        for (int i = 0; i < 4; i++) {
            const double error =
                fmax(position[i].high - position[i].value, position[i].value - position[i].low);
            needed += fabs(matrix->values[4 * i + row] * error / position[3].value);
        }
        if (needed > errors[12 + row]) {
            errors[12 + row] = headroom * needed;
            grows = true;
        }
    }
    if (grows) {
        glitmus_transform_set(transform, matrix->values, errors);
        gl->transform_stale = false;
    }
}

static void give_evaluated_values(const struct evaluator *evaluator,
                                  const struct glitmus_real at[2])
{
    struct gl_machine *machine = evaluator->machine;
    struct glitmus_real value[4];
    if (evaluator->auto_normal || evaluator->normal) {
        gl_machine_use(machine, GL_ROUTE_EVALUATED_NORMAL);
    }
    if (evaluator->auto_normal) {
        if (!glitmus_gl_map_normal(evaluator->vertex, at, value)) {
            value[0].value = NAN;
        }
        glitmus_gl_computed_normal(&machine->gl, value);
    } else if (evaluator->normal) {
        glitmus_gl_map_value(evaluator->normal, at, value);
        glitmus_gl_computed_normal(&machine->gl, value);
    }
    if (evaluator->color) {
        glitmus_gl_map_value(evaluator->color, at, value);
        glitmus_gl_computed_color(&machine->gl, value);
    }
}

/* Evaluated values light this vertex alone: the current values and the material stay. */
static void issue(const struct evaluator *evaluator, const struct glitmus_real at[2])
{
    struct gl_machine *machine = evaluator->machine;
    struct glitmus_gl_state *state = &machine->gl.state;
    const struct glitmus_vertex current = state->current;
    const bool tracked = evaluator->color && state->color_material;
    struct gl_materials materials;
    memcpy(materials.faces, state->setup.materials, sizeof materials.faces);

    struct glitmus_real position[4];
    glitmus_gl_map_value(evaluator->vertex, at, position);
    allow_position_error(&machine->gl, position);
    give_evaluated_values(evaluator, at);
    machine->materials_changed |= tracked;
    machine->evaluated = true;
    gl_machine_use(machine, GL_ROUTE_EVALUATORS);
    gl_add_vertex(machine, (const double[]){position[0].value, position[1].value, position[2].value,
                                            position[3].value});

    state->current = current;
    memcpy(state->setup.materials, materials.faces, sizeof materials.faces);
    machine->materials_changed |= tracked;
}

static void issue_grid_point(const struct evaluator *evaluator, int64_t i, int64_t j)
{
    const struct gl_grid *grids = &evaluator->machine->geometry.grids[evaluator->dimensions - 1];
    struct glitmus_real at[2] = {{0, 0, 0}, {0, 0, 0}};
    for (int k = 0; k < evaluator->dimensions; k++) {
        at[k] =
            glitmus_gl_grid_point((int)(k ? j : i), grids[k].steps, grids[k].first, grids[k].last);
    }
    issue(evaluator, at);
}

/* The part of the grid that glEvalMesh names, both ends included, along u and v. */
struct mesh {
    int64_t first[2], last[2];
};

/* Issues a line of the grid along u or v, or with `width` 2 the strip between it and the next. */
static void issue_line(const struct evaluator *evaluator, const struct mesh *mesh, int along,
                       int64_t line, int width)
{
    for (int64_t i = mesh->first[along];
         i <= mesh->last[along] && gl_machine_spend(evaluator->machine, 1); i++) {
        for (int64_t j = line; j < line + width; j++) {
            issue_grid_point(evaluator, along ? j : i, along ? i : j);
        }
    }
}

static void draw_lines(const struct evaluator *evaluator, const struct mesh *mesh, int along,
                       GLenum mode)
{
    const int width = mode == GL_QUAD_STRIP ? 2 : 1;
    for (int64_t line = mesh->first[!along];
         line + width - 1 <= mesh->last[!along] && gl_machine_spend(evaluator->machine, 1);
         line++) {
        gl_begin(evaluator->machine, mode);
        issue_line(evaluator, mesh, along, line, width);
        gl_end(evaluator->machine);
    }
}

static GLenum draw_mesh(struct gl_machine *machine, const struct call *call)
{
    const double *given = call->arguments;
    const struct evaluator evaluator = find_evaluator(machine, gl_evaluation_dimensions(call));
    const struct mesh mesh = {{(int64_t)given[1], (int64_t)given[3]},
                              {(int64_t)given[2], (int64_t)given[4]}};
    const bool surface = evaluator.dimensions == 2;
    if (machine->gl.in_primitive) {
        return GL_INVALID_OPERATION;
    }
    if (given[0] != GL_POINT && given[0] != GL_LINE && (given[0] != GL_FILL || !surface)) {
        return GL_INVALID_ENUM;
    }
    if (evaluator.vertex) {
        draw_lines(&evaluator, &mesh, 0,
                   given[0] == GL_POINT  ? GL_POINTS
                   : given[0] == GL_LINE ? GL_LINE_STRIP
                                         : GL_QUAD_STRIP);
    }
    if (evaluator.vertex && given[0] == GL_LINE && surface) {
        draw_lines(&evaluator, &mesh, 1, GL_LINE_STRIP);
    }
    return GL_NO_ERROR;
}

GLenum gl_execute_evaluation(struct gl_machine *machine, const struct call *call)
{
    if (call->info->operation == GL_OPERATION_EVAL_MESH) {
        return draw_mesh(machine, call);
    }
    double given[2] = {0};
    const struct evaluator evaluator = find_evaluator(machine, gl_call_values(call, 0, given));
    if (!evaluator.vertex) {
        return GL_NO_ERROR;
    }
    if (!machine->gl.in_primitive) {
        gl_machine_fail(machine, call, "%s outside glBegin and glEnd is undefined",
                        call->info->name);
    } else if (call->info->operation == GL_OPERATION_EVAL_POINT) {
        issue_grid_point(&evaluator, (int64_t)given[0], (int64_t)given[1]);
    } else {
        issue(&evaluator, (const struct glitmus_real[]){{given[0], given[0], given[0]},
                                                        {given[1], given[1], given[1]}});
    }
    return GL_NO_ERROR;
}
