/* Traces in the form of `apitrace dump`, and the cases that they give. */
#include <stdlib.h>
#include <string.h>

#include "conformance/language/tests/harness.h"
#include "conformance/util/random.h"
#include "tools/catalog/apis.h"

#define DRAW "glRectf(0, 0, 1, 1)"
#define TWO_CONTEXTS(shared)                                                                       \
    "1 glXCreateContext(0x1, &{visualid = 3, depth = 24}, NULL, True) = 0xa\n"                     \
    "2 glXCreateContext(0x1, &{visualid = 3, depth = 24}, " shared ", True) = 0xb\n"               \
    "3 glXMakeCurrent(0x1, 5, 0xa) = True\n4 glNewList(1, GL_COMPILE)\n5 glEnable(GL_LIGHT1)\n6 "  \
    "glEndList()\n"                                                                                \
    "7 glEnable(GL_LIGHT0)\n8 " DRAW                                                               \
    "\n9 glXMakeCurrent(0x1, 5, 0xb) = True\n10 glCallList(1)\n11 " DRAW "\n"
#define SHADER(kind)                                                                               \
    "1 glCreateShader(" kind                                                                       \
    ") = 1\n2 glCreateProgram() = 2\n3 glAttachShader(2, 1)\n4 glLinkProgram(2)\n"                 \
    "5 glNewList(1, GL_COMPILE)\n6 glColor3f(1, 0, 0)\n7 " DRAW "\n8 glEndList()\n"                \
    "9 glUseProgram(2)\n10 glCallList(1)\n11 glUseProgram(0)\n12 " DRAW "\n"

static const struct {
    const char *text, *result;
} examples[] = {
    {TWO_CONTEXTS("NULL"), "glEnable(GL_LIGHT0) " DRAW " | glCallList(1) " DRAW},
    {TWO_CONTEXTS("0xa"),
     "glEnable(GL_LIGHT0) " DRAW
     " | glNewList(1, GL_COMPILE) glEnable(GL_LIGHT1) glEndList() glCallList(1) " DRAW},
    {"1 @0 eglMakeCurrent(0x1, 0x2, 0x2, 0xa) = EGL_TRUE\n2 @1 eglMakeCurrent(0x1, 0x3, 0x3, 0xb) "
     "= EGL_TRUE\n"
     "3 @0 glEnable(GL_LIGHT0)\n4 @1 " DRAW "\n",
     DRAW},
    {SHADER("GL_VERTEX_SHADER"), "glColor3f(1, 0, 0) " DRAW},
    {SHADER("GL_FRAGMENT_SHADER"),
     "glNewList(1, GL_COMPILE) glColor3f(1, 0, 0) " DRAW " glEndList() glCallList(1) " DRAW},
    {"1 glRenderMode(GL_SELECT) = 0\n2 glRectf(5, 5, 6, 6)\n3 glRenderMode(GL_RENDER) = 1\n4 " DRAW,
     DRAW},
    {"1 glBindBuffer(GL_ARRAY_BUFFER, 4)\n2 glMapBufferRange(GL_ARRAY_BUFFER, 8, 16, "
     "GL_MAP_WRITE_BIT) = 0x100\n"
     "3 memcpy(0x104, {7}, 4)\n4 glUnmapBuffer(GL_ARRAY_BUFFER) = GL_TRUE\n5 memcpy(0x104, {8}, "
     "4)\n6 " DRAW,
     "glBindBuffer(GL_ARRAY_BUFFER, 4) glBufferSubData(GL_ARRAY_BUFFER, 12, 4, {7}) " DRAW},
    {"1 glOrthox(0, 65536, 0, 32768, 0, 65536)\n2 glPushAttrib(GL_LIGHTING_BIT | "
     "GL_NEW_BIT)\n3 " DRAW,
     "glOrtho(0, 1, 0, 0.5, 0, 1) glPushAttrib(GL_LIGHTING_BIT) " DRAW},
    {"1 glBegin(GL_POINTS)\n2 glVertex2f(0, 0)\n3 glVertex2f(?, ?) // incomplete",
     "glBegin(GL_POINTS) glVertex2f(0, 0) glEnd()"},
    {"1 glEnable(GL_CLIP_DISTANCE1)\n2 " DRAW, "glEnable(GL_CLIP_PLANE1) " DRAW},
    {"1 glBegin(GL_POINTS)\n2 glVertexAttrib2f(index = 0, x = 1, y = 2)\n3 glVertexAttrib2f(5, 3, "
     "4)\n"
     "4 glVertexAttrib3svARB(0, {5, 6, 7})\n5 glEnd()",
     "glBegin(GL_POINTS) glVertex2f(1, 2) glVertex3sv({5, 6, 7}) glEnd()"},
    {"1 glVertexAttrib4Nub(0, 1, 2, 3, 4)\n",
     "t.case:1:3: glVertexAttrib4Nub may bear on lighting, and is not supported"},
    {"1 glEnable(GL_LIGHTING)\n",
     "t.case:1:1: this trace draws no vertex, so there is no colour to compare"},
    {"1 glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE)\n",
     "t.case:1:3: glClipControl may bear on lighting, and is not supported"},
    {"1 glEnable(GL_PRIMITIVE_RESTART)\n",
     "t.case:1:3: glEnable with GL_PRIMITIVE_RESTART may bear on lighting, and is not supported"},
    {"1 glEnableClientState(GL_VERTEX_ARRAY)\n2 glArrayElement(0)\n",
     "t.case:2:3: glArrayElement reads an array in the program's own memory, which apitrace does "
     "not record for it"},
    {"1 glBindBuffer(GL_PIXEL_PACK_BUFFER, 1)\n2 glBindBuffer(GL_ARRAY_BUFFER, 1)\n3 "
     "glInterleavedArrays(GL_V3F, 0, NULL)\n4 glDrawArrays(GL_POINTS, 0, 1)\n",
     "t.case:4:3: glDrawArrays reads a buffer that GL itself may have filled"},
    {"3 IDirect3DDevice9::LightEnable(this = 0x10, Index = 0, Enable = TRUE) = D3D_OK\n",
     "t.case:1:3: this is a trace of Direct3D (IDirect3DDevice9::LightEnable), and only traces of "
     "OpenGL are read; paste the lighting calls instead"},
    {"1 glDrawArrays(GL_POINTS, 0, 2000000000)\n",
     "t.case:1:3: this goes past the limit of 5000000 vertices or 20000000 calls; take fewer "
     "frames, with 'glitmus capture --frames'"},
    /* A captured case, as it is and edited. */
    {"case a\noption recorded\nglGetFloatv(GL_CURRENT_COLOR);\nglColorPointer(3, GL_FLOAT, 0, "
     "(const GLubyte[]){1, 2}); // x\n",
     "glGetFloatv(GL_CURRENT_COLOR) glColorPointer(3, GL_FLOAT, 0, (const GLubyte[]){1, 2})"},
    {"case a\noption recorded\nglOrtho(0, sweep(1, 010), 0, 1, 0, 1);\n",
     "glOrtho(0, 1, 0, 1, 0, 1) | glOrtho(0, 8, 0, 1, 0, 1)"},
};

START_TEST(traces_give_their_calls)
{
    ck_assert_str_eq(calls_of(examples[_i].text), examples[_i].result);
}
END_TEST

/* Red and the eye's x tell of the colours, materials, lights and matrices that reach a vertex. */
struct sums {
    struct lighter lighter;
    size_t cases, vertices;
    double red, x;
};

static void add_vertex(struct lighter *self, const struct lit_vertex *lit,
                       struct glitmus_colors *out)
{
    struct sums *sums = (struct sums *)self;
    struct glitmus_trace trace;
    glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &trace);
    *out = trace.colors;
    sums->red += out->primary[0].value * (double)(++sums->vertices % 7);
    sums->x += lit->setup->lighting ? trace.eye_position[0].value : 0;
}

static struct sums sum_up(const char *option, const char *calls)
{
    struct sums sums = {.lighter.light = add_vertex};
    struct suite *suite = suite_new(all_apis);
    struct arena arena = {0};
    struct error error = {0};
    struct test_case test = {0};
    struct sample_list samples = {0};
    const char *text = arena_printf(&arena, "case a\noption %s\n%s", option, calls);
    const struct case_source *source =
        suite_add_text(suite, "t.case", text, strlen(text), &error)
            ? suite_select(suite, &(struct selection){.level = LEVEL_FULL}, &error)
            : NULL;
    ck_assert_msg(source, "%s", error.message);
    for (; sums.cases < source->count; sums.cases++, samples.count = 0) {
        struct plan plan = {
            .capabilities = all_apis[0]->ideal, .lighter = &sums.lighter, .samples = &samples};
        ck_assert_msg(source->get(source, sums.cases, &test, &error) &&
                          test.api->plan(&test, &plan, &error),
                      "%s", error.message);
        ck_assert_str_eq(plan.skipped, "");
    }
    call_list_free(&test.calls);
    free(samples.samples);
    arena_free(&arena);
    suite_free(suite);
    return sums;
}

static void write_change(struct random *random, FILE *stream)
{
    static const char *const changes[][2] = {
        {"glColor3f(", ", 0, 0);"},
        {"glNormal3f(0, 0, ", ");"},
        {"glMaterialfv(GL_FRONT, GL_DIFFUSE, {", ", 0, 0, 1});"},
        {"glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, {", ", 0, 0, 1});"},
        {"glLightfv(GL_LIGHT0, GL_POSITION, {", ", 0, 1, 1});"},
        {"glTranslatef(", ", 0, 0);"},
        {"glPushMatrix();\nglTranslatef(", ", 0, 0);\nglCallList(1);\nglPopMatrix();"},
        {"glPushMatrix();\nglScalef(1, 1, ",
         ");\nglLightfv(GL_LIGHT0, GL_POSITION, {0, 0, 2, 1});\nglPopMatrix();"},
        {"glPushAttrib(GL_ALL_ATTRIB_BITS);\nglColor3f(",
         ", 0, 0);\nglCallList(2);\nglPopAttrib();"},
        {"glEnable(GL_COLOR_MATERIAL); // ", ""},
        {"glDisable(GL_COLOR_MATERIAL); // ", ""},
        {"glNewList(1, GL_COMPILE_AND_EXECUTE);\nglColor3f(",
         ", 0, 0);\nglCallList(2);\nglEndList();"},
        {"glListBase(1);\nglCallLists(2, GL_UNSIGNED_BYTE, {1, 0}); // ", ""},
    };
    const unsigned choice = random_below(random, COUNT_OF(changes));
    fprintf(stream, "%s%.3f%s\n", changes[choice][0], random_between(random, 0.1, 0.9),
            changes[choice][1]);
}

/* The same calls as an ordinary case are never cut, and so say what the parts must give. */
START_TEST(parts_give_the_colours_of_the_whole)
{
    struct random random = {(uint64_t)_i};
    char *calls = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&calls, &size);
    fputs("glEnable(GL_LIGHTING);\nglEnable(GL_LIGHT0);\nglNewList(2, "
          "GL_COMPILE);\nglBegin(GL_POINTS);\n",
          stream);
    for (int i = 0; i < 250; i++) {
        fprintf(stream, "glVertex2i(%d, 0);\n", i % 5);
    }
    /* The second glBegin is long enough to be cut itself. */
    fputs("glEnd();\nglEndList();\nglNewList(3, GL_COMPILE);\nglBegin(GL_POINTS);\n", stream);
    for (int i = 0; _i == 0 && i < 50000; i++) {
        fprintf(stream, i % 1001 ? "glVertex2i(%d, 0);\n" : "glNormal3f(0, 0, 0.%d);\n", i % 9);
    }
    fputs("glEnd();\nglEndList();\nglCallList(3);\n", stream);
    for (int i = 0; i < (_i ? 700 : 100); i++) {
        write_change(&random, stream);
    }
    fclose(stream);
    const struct sums whole = sum_up("fresh", calls), parts = sum_up("recorded", calls);
    free(calls);
    ck_assert_uint_eq(whole.cases, 1);
    ck_assert_uint_gt(parts.cases, 1);
    ck_assert_uint_eq(parts.vertices, whole.vertices);
    ck_assert_double_eq(parts.red, whole.red);
    ck_assert_double_eq(parts.x, whole.x);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("traces");
    ADD_TABLE(tests, traces_give_their_calls, examples);
    tcase_add_loop_test(tests, parts_give_the_colours_of_the_whole, 0, 4);
    return run_tests("traces", tests);
}
