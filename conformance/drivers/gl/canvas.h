/* Where samples are drawn: each gets its own pixels on a page, which is cleared and read once. */
/*
 * Pages come in several sizes, so that a small script stays cheap without a scissored clear, for
 * which drivers compile shaders.
 */
#ifndef DRIVERS_GL_CANVAS_H
#define DRIVERS_GL_CANVAS_H

#include "conformance/drivers/gl/functions.h"

enum surface {
    SURFACE_FLOAT,  /* RGBA32F framebuffer objects */
    SURFACE_RGBA8,  /* RGBA8 framebuffer objects */
    SURFACE_WINDOW, /* the context's own framebuffer */
    SURFACE_COUNT
};

enum { PAGE_SIZE_COUNT = 7, EVERY_FRAGMENT = -1 };

/* What a canvas keeps in each context. All zero for a new context. */
struct canvas_objects {
    GLuint framebuffers[SURFACE_COUNT][PAGE_SIZE_COUNT];
    GLuint bound;
    bool stencil_on;
    int fragment; /* that the stencil test passes */
};

/* What is about to be drawn. */
struct canvas_demand {
    size_t single_pixels;
    int largest_side; /* of any scene */
};

struct placement {
    uint32_t sample; /* the first, for a scene */
    uint16_t x, y, width, height;
    uint16_t margin; /* within those, and not observed */
};

/* How a driver's viewports depart from the specification. All zero for one whose do not. */
struct viewport_habits {
    int margin;       /* pixels that a single pixel's viewport needs on each side */
    bool from_top;    /* glViewport counts y from the top of what glReadPixels gives */
    bool upside_down; /* y points down within a viewport */
};

/* Takes observations as they are made, which is not in the order of their samples. */
struct observer {
    void (*observe)(struct observer *observer, size_t sample, const struct observation *seen);
};

/* One that stores them. */
struct observation_store {
    struct observer observer;
    struct observation *observations;
};

struct observation_store observation_store(struct observation *observations);

struct canvas {
    const struct gl_functions *gl;
    const struct platform *platform;
    struct viewport_habits habits;
    bool stencil; /* counts the fragments at each pixel */
    bool clamps;  /* reads float colours as a fixed-point framebuffer would show them */
    /* How the clear colour reads back. */
    double blank[SURFACE_COUNT][4];
    /* The page in use: */
    enum surface surface;
    int size;
    int x, y, top, right; /* the next free pixel, and the extent of those in use */
    struct placement *placements;
    size_t placement_count, placement_capacity;
    unsigned char *pixels;
    size_t pixel_capacity;
};

/* Starts a blank page that meets the demand, or as much of it as one page can. */
bool canvas_begin(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
                  struct canvas_demand demand, struct error *error);

bool canvas_has_room(const struct canvas *canvas, size_t sample, int width, int height);

/* Points the viewport at new pixels for the sample, or at its own if it was the last placed. */
bool canvas_place(struct canvas *canvas, size_t sample, int width, int height, struct error *error);

/* Shows only this one of the fragments that reach a pixel, counted from 0. Needs `stencil`. */
void canvas_select_fragment(const struct canvas *canvas, struct canvas_objects *objects,
                            int fragment);

/* Points the viewport at a pixel that is never observed. */
void canvas_look_away(const struct canvas *canvas);

/* Reads the page, and observes the samples on it. */
bool canvas_finish(struct canvas *canvas, struct observer *observer, struct error *error);
/* The same, into an array. */
bool canvas_read(struct canvas *canvas, struct observation *observations, struct error *error);

/* The largest scene that the surface holds. */
int canvas_largest_side(const struct canvas *canvas, enum surface surface);

/* Learns `blank`. Fails if the surface cannot be made, or does not keep the clear colour. */
bool canvas_try_surface(struct canvas *canvas, struct canvas_objects *objects, enum surface surface,
                        struct error *error);

void canvas_free(struct canvas *canvas);

#endif
