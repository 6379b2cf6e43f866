/* Cuts a draw's polygons into the triangles of a scene, and lights their corners. */
#include "conformance/gl/scene/facets.h"

#include "ref/real.h"

enum { MAX_TRIANGLES = 500000 };

/* A draw whose triangles are being added. */
struct assembly {
    struct scene *scene;
    const struct gl_draw *draw;
    struct scene_vertex *vertices;
    const struct texture *texture;
    bool flat;
};

/* One of its polygons, as the window sees it. */
struct polygon {
    struct gl_primitive primitive;
    enum glitmus_face face;
    bool convex, may_turn;
};

static void *keep(struct scene *scene, const void *data, size_t size)
{
    void *copy = gl_machine_allocate(&scene->machine, size);
    return copy ? memcpy(copy, data, size) : NULL;
}

static struct scene_vertex *corner_of(const struct assembly *assembly,
                                      const struct polygon *polygon, size_t corner)
{
    const struct gl_primitive *primitive = &polygon->primitive;
    return &assembly->vertices[gl_primitive_corner(primitive, corner % primitive->count)];
}

static struct raster_triangle triangle_of(const struct assembly *assembly,
                                          const struct polygon *polygon, const size_t corners[3])
{
    struct raster_triangle triangle = {.doubtful = !polygon->convex};
    for (int i = 0; i < 3; i++) {
        memcpy(triangle.clip[i], corner_of(assembly, polygon, corners[i])->clip,
               sizeof triangle.clip[i]);
    }
    return triangle;
}

/* A convex polygon turns one way at every corner. Corners that are nearly straight tell nothing. */
static struct polygon find_polygon(const struct assembly *assembly, size_t index)
{
    const struct scene_style *style = &assembly->scene->style;
    struct polygon polygon = {.convex = true};
    gl_draw_primitive(assembly->draw, index, &polygon.primitive);
    const size_t turns = polygon.primitive.count > 3 ? polygon.primitive.count : 1;
    int winding = 0, clear_winding = 0;
    for (size_t i = 0; i < turns; i++) {
        const struct raster_triangle ear =
            triangle_of(assembly, &polygon, (const size_t[]){i, i + 1, i + 2});
        winding = raster_winding(&ear);
        if (raster_may_turn(&ear, style->width, style->height, RASTER_LEGAL_SNAP)) {
            polygon.may_turn = true;
        } else {
            polygon.convex &= clear_winding != -winding;
            clear_winding = winding;
        }
    }
    const bool counter_clockwise = (clear_winding ? clear_winding : winding) > 0;
    polygon.face =
        counter_clockwise != assembly->draw->clockwise_front ? GLITMUS_FRONT : GLITMUS_BACK;
    polygon.may_turn &= assembly->draw->setup->two_side;
    return polygon;
}

static const struct glitmus_colors *light(const struct assembly *assembly, struct lighter *lighter,
                                          struct scene_vertex *vertex, enum glitmus_face face)
{
    if (!vertex->colors[face]) {
        const struct gl_vertex *source = &assembly->draw->vertices[vertex - assembly->vertices];
        const struct lit_vertex lit = {.setup = gl_machine_setup(&assembly->scene->machine, source),
                                       .vertex = &vertex->given,
                                       .face = face,
                                       .polygon = gl_mode_makes_polygons(assembly->draw->mode),
                                       .path = assembly->draw->path,
                                       .number = vertex->number,
                                       .call = vertex->call};
        struct glitmus_colors colors;
        lighter->light(lighter, &lit, &colors);
        vertex->colors[face] = keep(assembly->scene, &colors, sizeof colors);
    }
    return vertex->colors[face];
}

static void watch_vertices(const struct assembly *assembly)
{
    const struct gl_draw *draw = assembly->draw;
    const size_t polygons = gl_mode_makes_polygons(draw->mode) ? gl_draw_primitive_count(draw) : 0;
    enum glitmus_face face = GLITMUS_FRONT;
    size_t latest = SIZE_MAX;
    for (size_t i = 0; i < draw->count; i++) {
        const size_t home = gl_draw_home(draw, i);
        if (home < polygons && home != latest) {
            face = find_polygon(assembly, home).face;
            latest = home;
        }
        light(assembly, assembly->scene->style.watcher, &assembly->vertices[i], face);
    }
}

/*
 * Section 3.5.1 lets a fragment of a polygon with more than three corners be any convex
 * combination of its corners. This is the range of each value over them.
 */
struct hull {
    struct glitmus_colors colors[2];
    real coordinates[2], depth;
};

static void widen_colors(struct glitmus_colors *colors, const struct glitmus_colors *other)
{
    for (int c = 0; c < 4; c++) {
        colors->primary[c] = real_or(colors->primary[c], other->primary[c]);
        colors->secondary[c] = real_or(colors->secondary[c], other->secondary[c]);
    }
    colors->undefined = colors->undefined ? colors->undefined : other->undefined;
}

static bool shows(const struct polygon *polygon, int face)
{
    return polygon->may_turn || face == (int)polygon->face;
}

static const struct glitmus_colors *corner_colors(const struct assembly *assembly,
                                                  const struct polygon *polygon, size_t corner,
                                                  int face)
{
    struct scene_vertex *vertex = assembly->flat ? &assembly->vertices[polygon->primitive.provoking]
                                                 : corner_of(assembly, polygon, corner);
    return light(assembly, assembly->scene->style.lighter, vertex, (enum glitmus_face)face);
}

static bool find_hull(const struct assembly *assembly, const struct polygon *polygon,
                      struct hull *hull)
{
    for (size_t i = 0; i < polygon->primitive.count; i++) {
        const struct scene_vertex *vertex = corner_of(assembly, polygon, i);
        const real depth = real_exact(vertex->clip[3] > 0 ? vertex->clip[2] / vertex->clip[3] : -1);
        hull->depth = i ? real_or(hull->depth, depth) : depth;
        for (int k = 0; k < 2; k++) {
            const real coordinate = real_exact(vertex->coordinates[k]);
            hull->coordinates[k] = i ? real_or(hull->coordinates[k], coordinate) : coordinate;
        }
        for (int face = 0; face < 2; face++) {
            if (!shows(polygon, face)) {
                continue;
            }
            const struct glitmus_colors *colors = corner_colors(assembly, polygon, i, face);
            if (!colors) {
                return false;
            }
            if (i == 0) {
                hull->colors[face] = *colors;
            }
            widen_colors(&hull->colors[face], colors);
        }
    }
    return true;
}

static void fill_corner(const struct assembly *assembly, const struct polygon *polygon,
                        const struct hull *hull, size_t corner, int place, struct facet *facet)
{
    facet->vertices[place] = corner_of(assembly, polygon, corner);
    for (int k = 0; k < 2; k++) {
        const real own = real_exact(facet->vertices[place]->coordinates[k]);
        facet->coordinates[k][place] = hull ? real_or(own, hull->coordinates[k]) : own;
    }
    for (int face = 0; face < 2; face++) {
        const struct glitmus_colors *own =
            shows(polygon, face) ? corner_colors(assembly, polygon, corner, face) : NULL;
        if (own && hull) {
            struct glitmus_colors wide = *own;
            widen_colors(&wide, &hull->colors[face]);
            own = keep(assembly->scene, &wide, sizeof wide);
        }
        facet->colors[face][place] = own;
    }
}

static void add_triangle(const struct assembly *assembly, const struct polygon *polygon,
                         const struct hull *hull, const size_t corners[3])
{
    struct scene *scene = assembly->scene;
    if (scene->count == MAX_TRIANGLES) {
        gl_machine_fail(&scene->machine, &scene->machine.call,
                        "a scene may have at most %d triangles", MAX_TRIANGLES);
        return;
    }
    if (!ARRAY_RESERVE(scene->triangles, scene->triangle_capacity, scene->count + 1) ||
        !ARRAY_RESERVE(scene->facets, scene->facet_capacity, scene->count + 1)) {
        gl_machine_no_memory(&scene->machine);
        return;
    }
    struct raster_triangle *triangle = &scene->triangles[scene->count];
    struct facet *facet = &scene->facets[scene->count++];
    *triangle = triangle_of(assembly, polygon, corners);
    triangle->depth_slack = hull ? hull->depth.high - hull->depth.low : 0;
    *facet = (struct facet){
        .provoking = assembly->flat ? &assembly->vertices[polygon->primitive.provoking] : NULL,
        .face = polygon->face,
        .may_turn = polygon->may_turn,
        .part_of_polygon = hull != NULL,
        .texture = assembly->texture};
    for (int i = 0; i < 3; i++) {
        fill_corner(assembly, polygon, hull, corners[i], i, facet);
    }
}

static void add_polygon(const struct assembly *assembly, size_t index)
{
    const struct gl_machine *machine = &assembly->scene->machine;
    struct polygon polygon = find_polygon(assembly, index);
    const size_t count = polygon.primitive.count;
    const bool exact = assembly->scene->style.exact;
    const bool loose = count > 3 && !exact;
    struct hull hull;
    polygon.convex |= exact;
    polygon.may_turn &= !exact;
    if (loose && !find_hull(assembly, &polygon, &hull)) {
        return;
    }
    /* A fan; or, where the outline crosses itself, triangles that cover all it might. */
    for (size_t i = 1; i + 1 < count; i++) {
        const size_t last = polygon.convex ? i + 1 : count - 1;
        for (size_t j = i + 1; j <= last && !machine->stopped; j++) {
            add_triangle(assembly, &polygon, loose ? &hull : NULL, (const size_t[]){0, i, j});
        }
    }
}

static void copy_vertices(const struct assembly *assembly)
{
    struct scene *scene = assembly->scene;
    for (size_t i = 0; i < assembly->draw->count && !scene->machine.stopped; i++) {
        const struct gl_vertex *source = &assembly->draw->vertices[i];
        struct scene_vertex *vertex = &assembly->vertices[i];
        vertex->given = source->given;
        vertex->number = source->number;
        vertex->call = source->call;
        memcpy(vertex->coordinates, scene->draw_coordinates[i], sizeof vertex->coordinates);
        for (int k = 0; k < 16; k++) {
            vertex->clip[k % 4] += scene->projection[k] * source->place.eye[k / 4];
        }
        if (scene->style.shading == SHADING_PHONG) {
            vertex->setup =
                i > 0 && source->materials == source[-1].materials
                    ? vertex[-1].setup
                    : keep(scene, gl_machine_setup(&scene->machine, source), sizeof *vertex->setup);
        }
    }
}

void facets_add_draw(struct scene *scene, const struct gl_draw *draw)
{
    const enum shading shading = scene->style.shading;
    const struct assembly assembly = {
        .scene = scene,
        .draw = draw,
        .vertices = gl_machine_allocate(&scene->machine, draw->count * sizeof *assembly.vertices),
        .texture =
            scene->texture.enabled ? keep(scene, &scene->texture, sizeof scene->texture) : NULL,
        .flat = shading == SHADING_AS_SET ? draw->flat : shading == SHADING_FLAT};
    copy_vertices(&assembly);
    if (scene->machine.stopped) {
        return;
    }
    watch_vertices(&assembly);
    if (draw->path != PATH_DRAW) {
        return;
    }
    const size_t count = gl_draw_primitive_count(draw);
    if (!gl_mode_makes_polygons(draw->mode)) {
        scene->has_points_or_lines |= count > 0;
        return;
    }
    for (size_t i = 0; i < count && !scene->machine.stopped; i++) {
        add_polygon(&assembly, i);
    }
}
