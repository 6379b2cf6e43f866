/* Pictures of a case, by the reference alone. */
#ifndef GL_SCENE_RENDER_H
#define GL_SCENE_RENDER_H

#include "conformance/gl/scene/paint.h"
#include "conformance/gl/scene/scene.h"
#include "conformance/results/results.h"

struct render_request {
    int width, height;
    enum shading shading;
    struct paint paint;
    bool sphere; /* in place of the case's own polygons */
};

struct rendering {
    struct picture picture; /* the colours are its `expected` ones; the caller frees the pixels */
    bool sphere;            /* it shows a sphere in the case's final state */
};

/* Draws the case's polygons, or a sphere if none of them is in view. */
bool render_case(const struct test_case *test, const struct render_request *request,
                 struct rendering *out, struct error *error);

#endif
