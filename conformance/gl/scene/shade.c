/* A fragment's colour: interpolation or lighting, then the texture, then the colour sum. */
#include <stdlib.h>

#include "conformance/gl/scene/scene.h"
#include "ref/real.h"

/* A picture without bounds needs only enough room to close the seams between triangles. */
#define EXACT_SNAP (1.0 / 4096)

struct shader {
    struct raster_shader base;
    const struct scene *scene;
};

/*
 * OpenGL ES may interpolate colours in the window, without perspective (its section 3.5.1). That
 * moves the weights by at most this share, in the triangle or in any piece that clipping leaves.
 */
static double distortion(const struct raster_triangle *triangle)
{
    const double a = triangle->clip[0][3], b = triangle->clip[1][3], c = triangle->clip[2][3];
    const double least = lesser(a, lesser(b, c));
    const double root = sqrt(greater(a, greater(b, c)) / least);
    return least > 0 ? (root - 1) / (root + 1) : 1;
}

static real interpolate(const struct raster_patch *patch, const real values[3], double slack)
{
    const real result = raster_interpolate(patch, values);
    const real range = real_or(values[0], real_or(values[1], values[2]));
    const double error = slack * (range.high - range.low);
    return (real){result.value, lesser(result.low, greater(result.low - error, range.low)),
                  greater(result.high, lesser(result.high + error, range.high))};
}

static void shade_gouraud(const struct scene *scene, const struct raster_patch *patch, int face,
                          struct glitmus_colors *out)
{
    const struct glitmus_colors *const *corners = scene->facets[patch->triangle].colors[face];
    const bool es = scene->machine.capabilities->profile == GL_PROFILE_ES1;
    const double slack = es ? distortion(&scene->triangles[patch->triangle]) : 0;
    for (int c = 0; c < 4; c++) {
        const real primary[3] = {corners[0]->primary[c], corners[1]->primary[c],
                                 corners[2]->primary[c]};
        const real secondary[3] = {corners[0]->secondary[c], corners[1]->secondary[c],
                                   corners[2]->secondary[c]};
        out->primary[c] = interpolate(patch, primary, slack);
        out->secondary[c] = interpolate(patch, secondary, slack);
    }
    out->undefined = NULL;
    for (int i = 0; i < 3 && !out->undefined; i++) {
        out->undefined = corners[i]->undefined;
    }
}

static void blend(double *sum, const double *values, int count, double weight)
{
    for (int i = 0; i < count; i++) {
        sum[i] += weight * values[i];
    }
}

static void blend_materials(const struct facet *facet, const double weights[3],
                            struct glitmus_setup *setup)
{
    *setup = *facet->vertices[0]->setup;
    memset(setup->materials, 0, sizeof setup->materials);
    for (int i = 0; i < 3; i++) {
        for (int face = 0; face < 2; face++) {
            const struct glitmus_material *from = &facet->vertices[i]->setup->materials[face];
            struct glitmus_material *to = &setup->materials[face];
            to->shininess += weights[i] * from->shininess;
            for (int p = 0; p < GLITMUS_PROPERTY_COUNT; p++) {
                blend(to->colors[p], from->colors[p], 4, weights[i]);
                blend(to->color_error[p], from->color_error[p], 4, weights[i]);
            }
        }
    }
}

static double length_of(const double v[3])
{
    return sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}

/* Blending shortens normals, which would show as a dent in each triangle of a picture. */
static void restore_length(const struct facet *facet, const double weights[3], double normal[3])
{
    const double blended = length_of(normal);
    double length = 0;
    for (int i = 0; i < 3; i++) {
        length += weights[i] * length_of(facet->vertices[i]->given.normal);
    }
    for (int i = 0; i < 3 && blended > 0; i++) {
        normal[i] *= length / blended;
    }
}

static void light_point(const struct scene *scene, const struct facet *facet,
                        const double weights[3], int face, struct glitmus_colors *out)
{
    const struct scene_vertex *const *corners = facet->vertices;
    struct glitmus_vertex point = {0};
    struct glitmus_setup blended;
    struct lit_vertex lit = {.setup = corners[0]->setup,
                             .vertex = &point,
                             .face = (enum glitmus_face)face,
                             .polygon = true};
    for (int i = 0; i < 3; i++) {
        const struct glitmus_vertex *given = &corners[i]->given;
        blend(point.position, given->position, 4, weights[i]);
        blend(point.normal, given->normal, 3, weights[i]);
        blend(point.normal_error, given->normal_error, 3, weights[i]);
        blend(point.color, given->color, 4, weights[i]);
        blend(point.color_error, given->color_error, 4, weights[i]);
        blend(point.secondary_color, given->secondary_color, 4, weights[i]);
    }
    if (scene->style.exact) {
        restore_length(facet, weights, point.normal);
    }
    if (corners[1]->setup != lit.setup || corners[2]->setup != lit.setup) {
        blend_materials(facet, weights, &blended);
        lit.setup = &blended;
    }
    scene->style.lighter->light(scene->style.lighter, &lit, out);
}

/* Lighting is not linear, so between the points that were lit it may go a little further. */
static real widen(real seen, real other)
{
    const double margin = fabs(other.value - seen.value) / 2;
    return real_or(seen, (real){other.value, other.low - margin, other.high + margin});
}

static void shade_phong(const struct scene *scene, const struct raster_patch *patch, int face,
                        struct glitmus_colors *out)
{
    const struct facet *facet = &scene->facets[patch->triangle];
    light_point(scene, facet, patch->centre, face, out);
    for (int i = 0; i < patch->count && !scene->style.exact && !out->undefined; i++) {
        struct glitmus_colors corner;
        light_point(scene, facet, patch->corners[i], face, &corner);
        for (int c = 0; c < 4; c++) {
            out->primary[c] = widen(out->primary[c], corner.primary[c]);
            out->secondary[c] = widen(out->secondary[c], corner.secondary[c]);
        }
        out->undefined = corner.undefined;
    }
    if (facet->part_of_polygon) {
        out->undefined = "normals may be blended in any way across a polygon (section 3.5.1)";
    }
}

/* Vertex colours pass through the framebuffer's precision once before they are blended (2.14.9). */
static void quantize(struct glitmus_colors *colors, double error)
{
    for (int c = 0; c < 4; c++) {
        colors->primary[c].low -= error;
        colors->primary[c].high += error;
        if (!real_is(colors->secondary[c], 0)) {
            colors->secondary[c].low -= error;
            colors->secondary[c].high += error;
        }
    }
}

static const char *shade_face(const struct scene *scene, const struct raster_patch *patch, int face,
                              real color[4])
{
    const struct facet *facet = &scene->facets[patch->triangle];
    struct glitmus_colors colors;
    if (scene->style.shading == SHADING_PHONG) {
        shade_phong(scene, patch, face, &colors);
    } else {
        shade_gouraud(scene, patch, face, &colors);
    }
    quantize(&colors, scene->style.color_error);
    if (facet->texture) {
        const real coordinates[2] = {raster_interpolate(patch, facet->coordinates[0]),
                                     raster_interpolate(patch, facet->coordinates[1])};
        texture_apply(facet->texture, coordinates, colors.primary);
    }
    glitmus_color_sum(&colors, scene->style.clamp, color);
    return colors.undefined;
}

static const char *shade(const struct raster_shader *base, const struct raster_patch *patch,
                         real color[4])
{
    const struct scene *scene = ((const struct shader *)base)->scene;
    const struct facet *facet = &scene->facets[patch->triangle];
    const char *undefined = shade_face(scene, patch, (int)facet->face, color);
    if (facet->may_turn && !undefined) {
        real other[4];
        undefined = shade_face(scene, patch, facet->face == GLITMUS_FRONT, other);
        for (int c = 0; c < 4; c++) {
            color[c] = real_or(color[c], other[c]);
        }
    }
    return scene->triangles[patch->triangle].doubtful ? "the polygon is not convex (section 2.6.1)"
                                                      : undefined;
}

bool scene_rasterize(const struct scene *scene, struct scene_viewer *viewer, struct error *error)
{
    const struct scene_style *style = &scene->style;
    const struct shader shader = {{shade}, scene};
    struct raster *raster = raster_new(scene->triangles, scene->count, style->width, style->height,
                                       style->exact ? EXACT_SNAP : RASTER_LEGAL_SNAP);
    struct raster_pixel *row = calloc((size_t)style->width, sizeof *row);
    bool drawn = (raster && row) || error_no_memory(error);
    for (int y = 0; raster && row && drawn && y < style->height; y++) {
        drawn = raster_row(raster, y, &shader.base, row) ||
                error_at(error, scene->machine.test->location,
                         "too many of the scene's triangles overlap at one pixel");
        for (int x = 0; drawn && x < style->width; x++) {
            viewer->see(viewer, x, y, &row[x]);
        }
    }
    free(row);
    raster_free(raster);
    return drawn;
}
