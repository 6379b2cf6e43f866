/* Section 5.1: evaluators, as sums over Bernstein polynomials. */
#include <math.h>

#include "conformance/tests/faulty_gl/arrays.h"
#include "conformance/tests/faulty_gl/commands.h"

static const struct {
    GLenum names[2];
    int size;
} kinds[MAP_KINDS] = {
    [COLOR_MAP] = {{GL_MAP1_COLOR_4, GL_MAP2_COLOR_4}, 4},
    [NORMAL_MAP] = {{GL_MAP1_NORMAL, GL_MAP2_NORMAL}, 3},
    [VERTEX_3_MAP] = {{GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3}, 3},
    [VERTEX_4_MAP] = {{GL_MAP1_VERTEX_4, GL_MAP2_VERTEX_4}, 4},
};

/* MAP_KINDS if it is none. */
static enum map_kind kind_named(GLenum name, int dimensions)
{
    enum map_kind kind = 0;
    while (kind < MAP_KINDS && kinds[kind].names[dimensions - 1] != name) {
        kind++;
    }
    return kind;
}

bool *evaluator_capability(GLenum name)
{
    for (int dimensions = 1; dimensions <= 2; dimensions++) {
        const enum map_kind kind = kind_named(name, dimensions);
        if (kind < MAP_KINDS) {
            return &gl->state.evaluation.on.maps[dimensions - 1][kind];
        }
    }
    return name == GL_AUTO_NORMAL ? &gl->state.evaluation.on.auto_normal : NULL;
}

static void run_map(const struct command *command)
{
    const struct map *definitions = gl->map_definitions.data;
    if (!refused_in_primitive()) {
        gl->maps[command->target - 1][command->name] = definitions[(size_t)command->value.v[0]];
    }
}

void submit_map(GLenum target, int dimensions, const float domain[4], const int strides[2],
                const int orders[2], GLenum type, const void *points)
{
    const enum map_kind kind = kind_named(target, dimensions);
    const size_t unit = type == GL_FLOAT ? sizeof(GLfloat) : sizeof(GLdouble);
    struct map map = {.orders = {orders[0], orders[1]},
                      .domain = {{domain[0], domain[1]}, {domain[2], domain[3]}}};
    if (kind == MAP_KINDS) {
        raise_error(GL_INVALID_ENUM);
        return;
    }
    for (int i = 0; i < dimensions && i < 2; i++) {
        if (map.domain[i][0] == map.domain[i][1] || strides[i] < kinds[kind].size ||
            orders[i] < 1 || orders[i] > MAX_ORDER) {
            raise_error(GL_INVALID_VALUE);
            return;
        }
    }
    for (int i = 0; i < orders[0]; i++) {
        for (int j = 0; j < orders[1]; j++) {
            const char *point =
                (const char *)points + (size_t)(i * strides[0] + j * strides[1]) * unit;
            map.points[i][j] = read_values(point, type, kinds[kind].size, false);
        }
    }
    if (!gl->lists && !gl->list_mode) {
        gl->map_definitions.size = 0;
    }
    const size_t index = gl->map_definitions.size / sizeof map;
    object_append(&gl->map_definitions, &map, sizeof map);
    submit((struct command){run_map, (GLenum)dimensions, kind, .value = {{(float)index}}});
}

/* The matrix holds the arguments. */
void run_map_grid(const struct command *command)
{
    const float *given = command->matrix.m;
    if (given[0] <= 0 || (command->target == 2 && given[3] <= 0)) {
        raise_error(GL_INVALID_VALUE);
        return;
    }
    for (size_t i = 0; i < command->target && !refused_in_primitive(); i++, given += 3) {
        gl->state.evaluation.grids[command->target - 1][i] =
            (struct grid){(int)given[0], given[1], given[2]};
    }
}

static double bernstein(int degree, int index, double u)
{
    double value = index >= 0 && index <= degree ? pow(u, index) * pow(1 - u, degree - index) : 0;
    for (int i = 0; i < index; i++) {
        value *= (double)(degree - i) / (i + 1);
    }
    return value;
}

static double weight(const struct map *map, int axis, int index, const float at[2], bool derive)
{
    const float *domain = map->domain[axis];
    const double u = ((double)at[axis] - domain[0]) / ((double)domain[1] - domain[0]);
    const int degree = map->orders[axis] - 1;
    return derive ? degree * (bernstein(degree - 1, index - 1, u) - bernstein(degree - 1, index, u))
                  : bernstein(degree, index, u);
}

enum derivative { NO_DERIVATIVE, ALONG_U, ALONG_V };

static struct vec evaluate(const struct map *map, const float at[2], enum derivative derivative)
{
    double sum[4] = {0};
    for (int i = 0; i < map->orders[0]; i++) {
        for (int j = 0; j < map->orders[1]; j++) {
            const double share = weight(map, 0, i, at, derivative == ALONG_U) *
                                 weight(map, 1, j, at, derivative == ALONG_V);
            for (int k = 0; k < 4; k++) {
                sum[k] += share * map->points[i][j].v[k];
            }
        }
    }
    return (struct vec){{(float)sum[0], (float)sum[1], (float)sum[2], (float)sum[3]}};
}

static struct vec tangent(const struct map *map, const float at[2], enum derivative derivative)
{
    const struct vec p = evaluate(map, at, NO_DERIVATIVE);
    struct vec slope = evaluate(map, at, derivative);
    for (int i = 0; i < 3 && !PLANTED(normal_auto_without_w); i++) {
        slope.v[i] = slope.v[i] * p.v[3] - p.v[i] * slope.v[3];
    }
    return slope;
}

static void issue(GLenum dimensions, const float at[2])
{
    const bool *on = gl->state.evaluation.on.maps[dimensions - 1];
    const struct map *maps = gl->maps[dimensions - 1];
    const struct map *surface = &maps[on[VERTEX_4_MAP] ? VERTEX_4_MAP : VERTEX_3_MAP];
    const struct current_values before = gl->state.current;
    if (!on[VERTEX_3_MAP] && !on[VERTEX_4_MAP]) {
        return;
    }
    if (dimensions == 2 && gl->state.evaluation.on.auto_normal) {
        const struct vec m =
            vec_cross(tangent(surface, at, ALONG_U), tangent(surface, at, ALONG_V));
        gl->state.current.normal = PLANTED(normal_auto_length) ? m : vec_unit(m);
    } else if (on[NORMAL_MAP] && !PLANTED(normal_map_ignored)) {
        gl->state.current.normal = evaluate(&maps[NORMAL_MAP], at, NO_DERIVATIVE);
    }
    if (on[COLOR_MAP]) {
        gl->state.current.color = evaluate(&maps[COLOR_MAP], at, NO_DERIVATIVE);
    }
    if (!PLANTED(state_color_map_untracked)) {
        track_color();
    }
    run_vertex(&(struct command){.value = evaluate(surface, at, NO_DERIVATIVE)});
    if (!PLANTED(state_evaluator_sets_current)) {
        gl->state.current = before;
        track_color();
    }
}

void run_eval_coord(const struct command *command)
{
    issue(command->target, command->value.v);
}

static void issue_grid_point(GLenum dimensions, int i, int j)
{
    const struct grid *grids = gl->state.evaluation.grids[dimensions - 1];
    float at[2];
    for (int k = 0; k < 2; k++) {
        at[k] = grids[k].first +
                (grids[k].last - grids[k].first) * (float)(k ? j : i) / (float)grids[k].steps;
    }
    issue(dimensions, at);
}

void run_eval_point(const struct command *command)
{
    issue_grid_point(command->target, (int)command->value.v[0], (int)command->value.v[1]);
}

/* A primitive for each line of the grid, or for each pair of lines. */
static void draw_lines(const struct command *command, GLenum primitive, bool along_v)
{
    const float *along = &command->value.v[along_v ? 2 : 0],
                *across = &command->value.v[along_v ? 0 : 2];
    const int width = primitive == GL_QUAD_STRIP ? 2 : 1;
    for (int line = (int)across[0]; line + width - 1 <= (int)across[1]; line++) {
        run_begin(&(struct command){.name = primitive});
        for (int i = (int)along[0]; i <= (int)along[1]; i++) {
            for (int k = 0; k < width; k++) {
                const int j = line + (PLANTED(state_mesh_winding) ? width - 1 - k : k);
                issue_grid_point(command->target, along_v ? j : i, along_v ? i : j);
            }
        }
        run_end(command);
    }
}

/* The value is i1, i2, j1, j2. */
void run_eval_mesh(const struct command *command)
{
    const GLenum mode = command->name;
    if (mode != GL_POINT && mode != GL_LINE && (mode != GL_FILL || command->target == 1)) {
        raise_error(GL_INVALID_ENUM);
    } else if (!refused_in_primitive()) {
        draw_lines(command,
                   mode == GL_POINT  ? GL_POINTS
                   : mode == GL_LINE ? GL_LINE_STRIP
                                     : GL_QUAD_STRIP,
                   false);
        if (mode == GL_LINE && command->target == 2) {
            draw_lines(command, GL_LINE_STRIP, true);
        }
    }
}
