/* Meshes: calls that stand for many, such as glutSolidSphere. */
#ifndef GL_SCENE_MESH_H
#define GL_SCENE_MESH_H

#include "conformance/gl/table/calls.h"

/* api.expand: appends a mesh's triangle strips, or any other call as it is. */
bool mesh_expand(const struct call *call, struct call_list *out, struct error *error);

#endif
