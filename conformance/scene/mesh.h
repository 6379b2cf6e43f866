/* Meshes: calls that stand for many, such as glutSolidSphere. */
#ifndef SCENE_MESH_H
#define SCENE_MESH_H

#include "conformance/gl/calls.h"

/* api.expand: appends a mesh's triangle strips, or any other call as it is. */
bool mesh_expand(const struct call *call, struct call_list *out, struct error *error);

#endif
