/* A scene's projection. Matrices are column-major, and hold values that a float holds exactly. */
#ifndef GL_SCENE_CAMERA_H
#define GL_SCENE_CAMERA_H

#include "conformance/gl/table/calls.h"

/* 45 degrees from bottom to top, and from 0.5 to 50 units away. */
void camera_default(int width, int height, double projection[16]);

/* For gluPerspective, glFrustum or glOrtho. False, and no change, if it gives no volume. */
bool camera_set(const struct call *call, double projection[16]);

#endif
