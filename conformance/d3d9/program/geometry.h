/* A program's vertex formats, buffers and draws. */
#ifndef D3D9_PROGRAM_GEOMETRY_H
#define D3D9_PROGRAM_GEOMETRY_H

#include "conformance/d3d9/plan/steps.h"

void program_write_layout(const struct layout *layout, FILE *stream);
void program_write_binding(const struct step *step, FILE *stream);

/* Opens a block that fills the array `shown`. The caller closes it. */
void program_write_draw(const struct step *step, FILE *stream);

#endif
