/* Turns the polygons of a draw into a scene's lit triangles. */
#ifndef SCENE_FACETS_H
#define SCENE_FACETS_H

#include "conformance/scene/scene.h"

/* Lights the vertices of any draw. If it fails, it stops the scene's machine. */
void facets_add_draw(struct scene *scene, const struct gl_draw *draw);

#endif
