/* A user's program, written against libglitmus 1.0. It prints colours, then the layout. */
#include <stddef.h>
#include <stdio.h>

#include "glitmus_d3d9.h"
#include "glitmus_gl.h"

enum { GL_LIGHTING = 0x0B50, GL_LIGHT0 = 0x4000, GL_POSITION = 0x1203, GL_FLOAT = 0x1406 };
enum { GL_QUADRATIC_ATTENUATION = 0x1209, GL_LIGHTING_BIT = 0x40 };

static struct glitmus_trace trace;

static void light_by_gl(void)
{
    static struct glitmus_gl gl;
    struct glitmus_vertex vertex;
    struct glitmus_gl_answer answer;
    glitmus_gl_init(&gl, GLITMUS_GL_DESKTOP, 8);
    glitmus_gl_enable(&gl, GL_LIGHTING, true);
    glitmus_gl_enable(&gl, GL_LIGHT0, true);
    glitmus_gl_translate(&gl, 0, 0, -1);
    glitmus_gl_light(&gl, GL_LIGHT0, GL_POSITION, GL_FLOAT, (const double[]){0, 0, 2, 1}, true);
    glitmus_gl_light(&gl, GL_LIGHT0, GL_QUADRATIC_ATTENUATION, GL_FLOAT, (const double[]){0.25},
                     false);
    glitmus_gl_push_attrib(&gl, GL_LIGHTING_BIT);
    const struct glitmus_setup *setup =
        glitmus_gl_vertex(&gl, (const double[]){0, 0, 0, 1}, &vertex);
    glitmus_light_vertex(setup, &vertex, GLITMUS_FRONT, &trace);
    glitmus_gl_get_light(&gl, GL_LIGHT0, GL_POSITION, GL_FLOAT, &answer);
    printf("gl: att %g, red %g, light at z = %g, pushed %#x\n", trace.lights[0].att.value,
           trace.colors.primary[0].value, answer.values[2].value, gl.attrib_masks[0]);
}

static void light_by_d3d9(void)
{
    static struct glitmus_d3d9 device;
    static struct glitmus_setup setup;
    struct glitmus_vertex vertex;
    const struct glitmus_d3d9_vertex given = {.position = {0, 0, 1}, .normal = {0.6, 0, -0.8}};
    glitmus_d3d9_init(&device);
    device.material.colors[GLITMUS_DIFFUSE][0] = 0.5;
    device.enabled[3] = true;
    glitmus_d3d9_setup(&device, &setup);
    glitmus_d3d9_vertex(&device, &given, &setup, &vertex);
    glitmus_light_vertex(&setup, &vertex, GLITMUS_FRONT, &trace);
    printf("d3d9: light %d, red %g\n", trace.lights[0].index, trace.colors.primary[0].value);
}

/* The size of a structure, and the place of its last member. */
#define LAYOUT(type, last)                                                                         \
    printf(#type " %zu %zu\n", sizeof(struct glitmus_##type), offsetof(struct glitmus_##type, last))

int main(void)
{
    light_by_gl();
    light_by_d3d9();
    LAYOUT(material, color_error);
    LAYOUT(light, color_error);
    LAYOUT(transform, upper_inverse);
    LAYOUT(setup, lights);
    LAYOUT(vertex, secondary_color_error);
    LAYOUT(light_trace, specular);
    LAYOUT(trace, colors);
    LAYOUT(gl_state, clamp_vertex_color);
    LAYOUT(gl, attribs);
    LAYOUT(gl_answer, undefined);
    LAYOUT(d3d9_light, phi);
    LAYOUT(d3d9, lights);
    LAYOUT(d3d9_vertex, colors);
    return 0;
}
