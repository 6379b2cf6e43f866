/* Section 6.1: queries. The real GL answers for the state that is not ours. */
#ifndef FAULTY_GL_QUERIES_H
#define FAULTY_GL_QUERIES_H

#include <GL/gl.h>

GLenum get_error(void);
GLboolean is_enabled(GLenum name);
void get_floats(GLenum name, GLfloat *values);
void get_integers(GLenum name, GLint *values);
void get_booleans(GLenum name, GLboolean *values);
void get_light_floats(GLenum light, GLenum name, GLfloat *values);
void get_light_integers(GLenum light, GLenum name, GLint *values);
void get_material_floats(GLenum face, GLenum name, GLfloat *values);
void get_material_integers(GLenum face, GLenum name, GLint *values);

#endif
