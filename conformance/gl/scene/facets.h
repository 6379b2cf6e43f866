/* Turns the polygons of a draw into a scene's lit triangles. */
#ifndef GL_SCENE_FACETS_H
#define GL_SCENE_FACETS_H

#include "conformance/gl/scene/scene.h"

/* Lights the vertices of any draw. If it fails, it stops the scene's machine. */
void facets_add_draw(struct scene *scene, const struct gl_draw *draw);

#endif
