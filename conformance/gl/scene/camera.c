/* Builds a scene's projection from glFrustum, glOrtho or gluPerspective. */
#include "conformance/gl/scene/camera.h"

#include <cglm/cglm.h>

static void store(mat4 matrix, double projection[16])
{
    for (int i = 0; i < 16; i++) {
        projection[i] = matrix[i / 4][i % 4];
    }
}

void camera_default(int width, int height, double projection[16])
{
    mat4 matrix;
    glm_perspective(glm_rad(45), (float)width / (float)height, 0.5F, 50, matrix);
    store(matrix, projection);
}

bool camera_set(const struct call *call, double projection[16])
{
    float a[6];
    for (size_t i = 0; i < COUNT_OF(a); i++) {
        a[i] = (float)call->arguments[i];
    }
    mat4 matrix;
    bool valid = true;
    if (call->info->id == CALL_gluPerspective) {
        valid = a[0] > 0 && a[0] < 180 && a[2] > 0 && a[3] > 0;
        glm_perspective(glm_rad(a[0]), a[1], a[2], a[3], matrix);
    } else if (call->info->id == CALL_glFrustum) {
        valid = a[4] > 0 && a[5] > 0;
        glm_frustum(a[0], a[1], a[2], a[3], a[4], a[5], matrix);
    } else {
        glm_ortho(a[0], a[1], a[2], a[3], a[4], a[5], matrix);
    }
    for (int i = 0; i < 16; i++) {
        valid &= isfinite(matrix[i / 4][i % 4]);
    }
    if (valid) {
        store(matrix, projection);
    }
    return valid;
}
