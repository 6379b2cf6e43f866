/* Table 2.10: the lighting parameters, their initial values, and the calls that set them. */
#ifndef GL_MACHINE_INITIAL_H
#define GL_MACHINE_INITIAL_H

#include "conformance/gl/table/calls.h"

struct gl_parameter {
    GLenum name;
    size_t count;
    double values[4];
};

enum { GL_LIGHT_PARAMETERS = 10, GL_MATERIAL_PARAMETERS = 5 };

/* Parameter 0 is GL_AMBIENT, and the others follow as their enums do. */
const struct gl_parameter *gl_initial_light(int light, int parameter);
/* By enum glitmus_property, and then the shininess. */
extern const struct gl_parameter gl_initial_material[GL_MATERIAL_PARAMETERS];
/* Bit i is set if the name covers gl_initial_material[i]. */
unsigned gl_material_bits(double name);
extern const double gl_initial_scene_ambient[4];

void gl_emit_light(struct call_list *list, int light, const struct gl_parameter *parameter,
                   const double *values);
void gl_emit_material(struct call_list *list, GLenum face, const struct gl_parameter *parameter,
                      const double *values);

#endif
