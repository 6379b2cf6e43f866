/* A toy OpenGL of lit points and triangles, with no errors, and one fault for glitmus to find. */
#include "toy_gl.h"

#define GL_GLEXT_LEGACY
#include <GL/gl.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

enum { LIGHTS = 8, LIGHT_PARAMETERS = GL_QUADRATIC_ATTENUATION - GL_AMBIENT + 1 };

struct vertex {
    double clip[4], color[4];
};

struct material {
    GLfloat ambient[4], diffuse[4], specular[4], emission[4], shininess;
};

static struct toy {
    uint32_t *pixels;
    int width, height, viewport[4];
    double clear_color[4];
    GLfloat matrices[2][16]; /* model-view, projection */
    int matrix;
    bool lighting, normalize, local_viewer, enabled[LIGHTS];
    GLfloat lights[LIGHTS][LIGHT_PARAMETERS][4], scene_ambient[4];
    struct material material;
    double color[4], normal[3];
    GLenum mode;
    struct vertex vertices[3];
    int vertex_count;
} toy;

#define LIGHT(i, name) toy.lights[i][GL_##name - GL_AMBIENT]

static const GLfloat identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};

void toy_init(uint32_t *pixels, int width, int height)
{
    toy = (struct toy){.width = width,
                       .height = height,
                       .viewport = {0, 0, width, height},
                       .scene_ambient = {0.2F, 0.2F, 0.2F, 1},
                       .material = {{0.2F, 0.2F, 0.2F, 1}, {0.8F, 0.8F, 0.8F, 1}, {0}, {0}, 0},
                       .color = {1, 1, 1, 1},
                       .normal = {0, 0, 1}};
    toy.pixels = pixels;
    memcpy(toy.matrices[0], identity, sizeof identity);
    memcpy(toy.matrices[1], identity, sizeof identity);
    for (int i = 0; i < LIGHTS; i++) {
        LIGHT(i, POSITION)[2] = LIGHT(i, CONSTANT_ATTENUATION)[0] = 1;
        LIGHT(i, SPOT_DIRECTION)[2] = -1;
        LIGHT(i, SPOT_CUTOFF)[0] = 180;
    }
    for (int c = 0; c < 3; c++) {
        LIGHT(0, DIFFUSE)[c] = LIGHT(0, SPECULAR)[c] = 1;
    }
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void cross(const double a[3], const double b[3], double out[3])
{
    for (int i = 0; i < 3; i++) {
        out[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
    }
}

/* Returns the length that it had. */
static double normalize(double v[3])
{
    const double length = sqrt(dot(v, v));
    for (int i = 0; i < 3 && length > 0; i++) {
        v[i] /= length;
    }
    return length;
}

static void transform(const GLfloat m[16], const double v[4], double out[4])
{
    for (int i = 0; i < 4; i++) {
        out[i] = m[i] * v[0] + m[4 + i] * v[1] + m[8 + i] * v[2] + m[12 + i] * v[3];
    }
}

/* By the inverse transpose, whose columns are cross products of the matrix's. */
static void transform_normal(double n[3])
{
    const GLfloat *m = toy.matrices[0];
    const double columns[3][3] = {{m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}};
    n[0] = n[1] = n[2] = 0;
    for (int i = 0; i < 3; i++) {
        double column[3];
        cross(columns[(i + 1) % 3], columns[(i + 2) % 3], column);
        for (int j = 0; j < 3; j++) {
            n[j] += toy.normal[i] * column[j] / dot(column, columns[i]);
        }
    }
    if (toy.normalize) {
        normalize(n);
    }
}

static void add_light(int i, const double eye[4], const double n[3], double color[3])
{
    const GLfloat *p = LIGHT(i, POSITION);
    double l[3], h[3], axis[3];
    for (int c = 0; c < 3; c++) {
        l[c] = p[3] != 0 ? p[c] / p[3] - eye[c] / eye[3] : p[c];
        h[c] = toy.local_viewer ? -eye[c] / eye[3] : c == 2;
        axis[c] = -LIGHT(i, SPOT_DIRECTION)[c];
    }
    const double d = normalize(l);
    normalize(axis);
    normalize(h);
    for (int c = 0; c < 3; c++) {
        h[c] += l[c];
    }
    normalize(h);
    /* The fault: the quadratic factor needs d * d. */
    const double divisor = LIGHT(i, CONSTANT_ATTENUATION)[0] + LIGHT(i, LINEAR_ATTENUATION)[0] * d +
                           LIGHT(i, QUADRATIC_ATTENUATION)[0] * d;
    double scale = p[3] != 0 ? 1 / divisor : 1;
    const double cutoff = LIGHT(i, SPOT_CUTOFF)[0], cosine = dot(l, axis);
    if (cutoff != 180) {
        const bool inside = cosine >= cos(cutoff * acos(-1) / 180);
        scale *= inside ? pow(fmax(cosine, 0), LIGHT(i, SPOT_EXPONENT)[0]) : 0;
    }
    const struct material *m = &toy.material;
    const double diffuse = fmax(dot(n, l), 0);
    const double specular = diffuse > 0 ? pow(fmax(dot(n, h), 0), m->shininess) : 0;
    for (int c = 0; c < 3; c++) {
        color[c] += scale * (m->ambient[c] * LIGHT(i, AMBIENT)[c] +
                             diffuse * m->diffuse[c] * LIGHT(i, DIFFUSE)[c] +
                             specular * m->specular[c] * LIGHT(i, SPECULAR)[c]);
    }
}

static void light_vertex(const double eye[4], double color[4])
{
    double n[3];
    transform_normal(n);
    for (int c = 0; c < 3; c++) {
        color[c] = toy.material.emission[c] + toy.material.ambient[c] * toy.scene_ambient[c];
    }
    color[3] = toy.material.diffuse[3];
    for (int i = 0; i < LIGHTS; i++) {
        if (toy.enabled[i]) {
            add_light(i, eye, n, color);
        }
    }
}

static double clamp(double value)
{
    return fmin(fmax(value, 0), 1);
}

static void plot(int x, int y, const double color[4])
{
    uint32_t pixel = 0;
    for (int c = 0; c < 4; c++) {
        pixel |= (uint32_t)lround(clamp(color[c]) * 255) << (c == 3 ? 24 : 16 - 8 * c);
    }
    if (x >= 0 && x < toy.width && y >= 0 && y < toy.height) {
        toy.pixels[(toy.height - 1 - y) * toy.width + x] = pixel;
    }
}

static void draw_point(const struct vertex *vertex)
{
    const double *p = vertex->clip;
    const int *view = toy.viewport;
    if (fabs(p[0]) < p[3] && fabs(p[1]) < p[3]) {
        plot(view[0] + (int)((p[0] / p[3] + 1) * view[2] / 2),
             view[1] + (int)((p[1] / p[3] + 1) * view[3] / 2), vertex->color);
    }
}

/* Weighs the corners at each pixel in homogeneous coordinates, so that nothing needs clipping. */
static void draw_triangle(const struct vertex v[3])
{
    const int *view = toy.viewport;
    double corners[3][3], edges[3][3];
    for (int i = 0; i < 3; i++) {
        memcpy(corners[i], (double[]){v[i].clip[0], v[i].clip[1], v[i].clip[3]}, sizeof corners[i]);
    }
    for (int i = 0; i < 3; i++) {
        cross(corners[(i + 1) % 3], corners[(i + 2) % 3], edges[i]);
    }
    for (int at = 0; at < view[2] * view[3]; at++) {
        const int x = at % view[2], y = at / view[2];
        const double centre[3] = {(2.0 * x + 1) / view[2] - 1, (2.0 * y + 1) / view[3] - 1, 1};
        double w[3], color[4];
        for (int i = 0; i < 3; i++) {
            w[i] = dot(edges[i], centre) / dot(edges[0], corners[0]);
        }
        for (int c = 0; c < 4; c++) {
            color[c] = dot(w, (double[]){v[0].color[c], v[1].color[c], v[2].color[c]}) /
                       (w[0] + w[1] + w[2]);
        }
        if (w[0] >= 0 && w[1] >= 0 && w[2] >= 0) {
            plot(view[0] + x, view[1] + y, color);
        }
    }
}

void glVertex4f(GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    struct vertex *vertex = &toy.vertices[toy.vertex_count];
    double eye[4];
    transform(toy.matrices[0], (const double[]){x, y, z, w}, eye);
    transform(toy.matrices[1], eye, vertex->clip);
    memcpy(vertex->color, toy.color, sizeof toy.color);
    if (toy.lighting) {
        light_vertex(eye, vertex->color);
    }
    for (int c = 0; c < 4; c++) {
        vertex->color[c] = clamp(vertex->color[c]);
    }
    if (toy.mode == GL_POINTS) {
        draw_point(vertex);
    } else if (toy.mode == GL_TRIANGLES && ++toy.vertex_count == 3) {
        draw_triangle(toy.vertices);
        toy.vertex_count = 0;
    }
}

void glVertex3f(GLfloat x, GLfloat y, GLfloat z)
{
    glVertex4f(x, y, z, 1);
}

void glVertex2f(GLfloat x, GLfloat y)
{
    glVertex4f(x, y, 0, 1);
}

void glBegin(GLenum mode)
{
    toy.mode = mode;
}

void glEnd(void)
{
    toy.vertex_count = 0;
}

void glNormal3f(GLfloat nx, GLfloat ny, GLfloat nz)
{
    memcpy(toy.normal, (const double[]){nx, ny, nz}, sizeof toy.normal);
}

void glColor4f(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    memcpy(toy.color, (const double[]){red, green, blue, alpha}, sizeof toy.color);
}

void glLightfv(GLenum light, GLenum pname, const GLfloat *params)
{
    if (light - GL_LIGHT0 >= LIGHTS || pname - GL_AMBIENT >= LIGHT_PARAMETERS) {
        return;
    }
    const int count = pname <= GL_POSITION ? 4 : pname == GL_SPOT_DIRECTION ? 3 : 1;
    double given[4] = {0}, moved[4];
    for (int i = 0; i < count; i++) {
        given[i] = params[i];
    }
    const bool moves = pname == GL_POSITION || pname == GL_SPOT_DIRECTION;
    transform(moves ? toy.matrices[0] : identity, given, moved);
    for (int i = 0; i < count; i++) {
        toy.lights[light - GL_LIGHT0][pname - GL_AMBIENT][i] = (GLfloat)moved[i];
    }
}

void glLightf(GLenum light, GLenum pname, GLfloat param)
{
    if (pname >= GL_SPOT_EXPONENT) {
        glLightfv(light, pname, (const GLfloat[4]){param});
    }
}

void glLightModelfv(GLenum pname, const GLfloat *params)
{
    if (pname == GL_LIGHT_MODEL_AMBIENT) {
        memcpy(toy.scene_ambient, params, sizeof toy.scene_ambient);
    } else if (pname == GL_LIGHT_MODEL_LOCAL_VIEWER) {
        toy.local_viewer = params[0] != 0;
    }
}

void glLightModeli(GLenum pname, GLint param)
{
    glLightModelfv(pname, (const GLfloat[4]){(GLfloat)param});
}

void glMaterialfv(GLenum face, GLenum pname, const GLfloat *params)
{
    struct material *m = &toy.material;
    if (face == GL_BACK) {
        return;
    }
    if (pname == GL_AMBIENT || pname == GL_AMBIENT_AND_DIFFUSE) {
        memcpy(m->ambient, params, sizeof m->ambient);
    }
    if (pname == GL_DIFFUSE || pname == GL_AMBIENT_AND_DIFFUSE) {
        memcpy(m->diffuse, params, sizeof m->diffuse);
    } else if (pname == GL_SPECULAR || pname == GL_EMISSION) {
        memcpy(pname == GL_SPECULAR ? m->specular : m->emission, params, sizeof m->specular);
    } else if (pname == GL_SHININESS) {
        m->shininess = params[0];
    }
}

void glMaterialf(GLenum face, GLenum pname, GLfloat param)
{
    glMaterialfv(face, pname, (const GLfloat[4]){param});
}

static void set_switch(GLenum name, bool on)
{
    if (name - GL_LIGHT0 < LIGHTS) {
        toy.enabled[name - GL_LIGHT0] = on;
    } else if (name == GL_LIGHTING || name == GL_NORMALIZE) {
        *(name == GL_LIGHTING ? &toy.lighting : &toy.normalize) = on;
    }
}

void glEnable(GLenum cap)
{
    set_switch(cap, true);
}

void glDisable(GLenum cap)
{
    set_switch(cap, false);
}

void glMatrixMode(GLenum mode)
{
    toy.matrix = mode == GL_PROJECTION;
}

void glLoadMatrixf(const GLfloat *m)
{
    memcpy(toy.matrices[toy.matrix], m, sizeof identity);
}

void glLoadIdentity(void)
{
    glLoadMatrixf(identity);
}

void glViewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    memcpy(toy.viewport, (const int[]){x, y, width, height}, sizeof toy.viewport);
}

void glClearColor(GLclampf red, GLclampf green, GLclampf blue, GLclampf alpha)
{
    memcpy(toy.clear_color, (const double[]){red, green, blue, alpha}, sizeof toy.clear_color);
}

void glClear(GLbitfield mask)
{
    plot(0, toy.height - 1, toy.clear_color);
    for (int i = 1; (mask & GL_COLOR_BUFFER_BIT) && i < toy.width * toy.height; i++) {
        toy.pixels[i] = toy.pixels[0];
    }
}

GLenum glGetError(void)
{
    return GL_NO_ERROR;
}

void glGetIntegerv(GLenum pname, GLint *params)
{
    if (pname == GL_MAX_LIGHTS || (pname >= GL_RED_BITS && pname <= GL_ALPHA_BITS)) {
        *params = 8;
    }
}

const GLubyte *glGetString(GLenum name)
{
    return (const GLubyte *)(name == GL_VERSION ? "1.0" : name == GL_RENDERER ? "Toy GL" : "");
}
