/* A scene: the lit triangles that a case draws, ready to be rasterised. See docs/scenes.md. */
#ifndef GL_SCENE_SCENE_H
#define GL_SCENE_SCENE_H

#include "conformance/gl/scene/texture.h"
#include "ref/raster.h"

enum shading { SHADING_AS_SET, SHADING_FLAT, SHADING_GOURAUD, SHADING_PHONG };

struct scene_style {
    int width, height;
    enum shading shading;
    bool exact;              /* a picture to look at, which needs no bounds */
    bool clamp;              /* the colour sum is clamped */
    double color_error;      /* the most that the target's precision may change a colour */
    struct lighter *watcher; /* lights each vertex once, in order, for the face that it shows */
    struct lighter *lighter; /* lights the other face, and pixels */
};

struct scene_vertex {
    struct glitmus_vertex given;
    const struct glitmus_setup *setup; /* outlives the draw only under Phong shading */
    double clip[4], coordinates[2];
    const struct glitmus_colors *colors[2]; /* by face; NULL until needed */
    uint32_t number, call;
};

/* What colours one triangle of the raster. */
struct facet {
    const struct scene_vertex *vertices[3];
    const struct scene_vertex *provoking; /* NULL unless it is shaded flat */
    enum glitmus_face face;
    bool may_turn;                             /* it may show the other face too */
    bool part_of_polygon;                      /* of one with more than three corners */
    const struct glitmus_colors *colors[2][3]; /* by face and corner */
    struct glitmus_real coordinates[2][3];     /* s and t at each corner */
    const struct texture *texture;             /* or NULL */
};

struct scene {
    struct gl_observer observer;
    struct scene_style style;
    size_t first_drawn; /* what the calls before this one draw is left out */
    double projection[16];
    struct texture texture;
    double coordinates[2];
    bool uses_texture;
    bool has_points_or_lines; /* they are left out */

    double (*draw_coordinates)[2]; /* of the open draw's vertices */
    size_t draw_capacity;

    struct raster_triangle *triangles;
    struct facet *facets; /* one for each triangle */
    size_t count, triangle_capacity, facet_capacity;

    struct gl_machine machine; /* it holds the outcome, and the memory of all but the arrays */
};

/* The case, the capabilities and the lighters must outlive the scene. NULL if memory runs out. */
struct scene *scene_new(const struct test_case *test, const struct capabilities *capabilities,
                        const struct scene_style *style, struct error *error);
void scene_free(struct scene *scene);

/* What a call is to a scene. */
enum scene_call {
    SCENE_CALL_ORDINARY, /* the machine's */
    SCENE_CALL_CAMERA,
    SCENE_CALL_TEXTURE,
    SCENE_CALL_IGNORED,
};

/* Takes the case's calls in order, each before the machine does, which passes over the others. */
enum scene_call scene_take_call(struct scene *scene, const struct call *call);

/* Embed it to get a scene's pixels. */
struct scene_viewer {
    void (*see)(struct scene_viewer *self, int x, int y, const struct raster_pixel *pixel);
};

/* Shows the viewer every pixel, bottom row first. */
bool scene_rasterize(const struct scene *scene, struct scene_viewer *viewer, struct error *error);

#endif
