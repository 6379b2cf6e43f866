/* The language, by example. Values are those that a C compiler gives. */
#include <stdlib.h>
#include <string.h>

#include "conformance/language/tests/harness.h"

struct example {
    const char *text, *result;
};

static const struct example numbers[] = {
    {"1.0f", "1"},
    {".5", "0.5"},
    {"1e-3", "0.001"},
    {"0x10 + 010 + 2u", "26"},
    {"7 / 2", "3"},
    {"-7 / 2", "-3"},
    {"-7 % 4", "-3"},
    {"51/255.0", "0.2"},
    {"1 + 2 * 3 - 4", "3"},
    {"1 << 4 | 3 & 6 ^ 1", "19"},
    {"~5", "-6"},
    {"-5 >> 1", "-3"},
    {"(int)2.9 + (GLubyte)257", "3"},
    {"(float)1 / 4", "0.25"},
    {"float(1) / 4", "0.25"},
    {"(1 ? 1 : 2.0) / 2", "0.5"},
    {"1 < 2 == 1 && !0", "1"},
    {"0 && 1 / 0", "0"},
    {"0.1f", "0.10000000149011612"},
    {"-0.0", "-0.0"},
    {"-0", "0"},
    {"1 / 0.0", "INFINITY"},
    {"sqrtf(16) + pow(2, 3) + floor(-0.5)", "11"},
    {"cos(M_PI)", "-1"},
    {"GL_LIGHT0 + 1", "16385"},
    {"sizeof(GLdouble[3])", "24"},
    {"'a'", "97"},
    {"D3DCOLOR_XRGB(1, 2, 3) == 0xff010203", "1"},
};

START_TEST(numbers_are_as_in_c)
{
    char text[200];
    char result[200];
    snprintf(text, sizeof text, "glVertex2d(%s, 0);", numbers[_i].text);
    snprintf(result, sizeof result, "glVertex2d(%s, 0)", numbers[_i].result);
    ck_assert_str_eq(calls_of(text), result);
}
END_TEST

static const struct example programs[] = {
    {"int n = 0; for (int i = 0; i < 9; i++) { if (i == 1) continue; if (i > 3) break; n += i; }"
     "while (n < 7) n++; do n *= 2; while (0); glCallList(n);",
     "glCallList(14)"},
    {"int n = 0; switch (2) { case 1: n = 5; case 2: n++; case 3: n++; break; default: n = 9; }"
     "glCallList(n);",
     "glCallList(2)"},
    {"float m[2][3] = {{1}, {2, 3}}; m[0][2] = 4; glNormal3fv(m[0]); glNormal3fv(&m[1][0]);",
     "glNormal3fv({1, 0, 4}) glNormal3fv({2, 3, 0})"},
    {"float v[] = {1, 2, 3}; glVertex4fv({v, 9}); glVertex2fv(v + 1);",
     "glVertex4fv({1, 2, 3, 9}) glVertex2fv({2, 3})"},
    {"fragment fill(v, k) { v[1] = k; } float a[2]; fill(a, 3); glVertex2fv(a);",
     "glVertex2fv({0, 3})"},
    {"case a\nint add(int a, int b) { return a + b; } glCallList(add(1, add(2, 4)));",
     "glCallList(7)"},
    {"int next(void) { static int n = 1; return n++; }\ncase a\nnext(); glCallList(next());\n"
     "case b\nglCallList(next());",
     "glCallList(2) | glCallList(1)"},
    {"float k = 1;\nfragment f() { glVertex2f(k, 0); }\ncase a\nfloat k = 2; f();\n"
     "case b\nk = 3; f();\ncase c\nf();",
     "glVertex2f(1, 0) | glVertex2f(3, 0) | glVertex2f(1, 0)"},
    {"const GLubyte i[] = {0, 256}; glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, i);",
     "glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, {0, 0})"},
    {"glNormalPointer(GL_FLOAT, 0, (float *)0 + 3);", "glNormalPointer(GL_FLOAT, 0, 12)"},
    {"#define TWICE(x) (2 * (x))\n#if defined(A) || "
     "0\nx\n#else\nglCallList(TWICE(TWICE(1)));\n#endif",
     "glCallList(4)"},
    {"float c[4]; glGetLightfv(GL_LIGHT0, GL_DIFFUSE, c); glGetLightfv(GL_LIGHT0, GL_DIFFUSE);",
     "glGetLightfv(GL_LIGHT0, GL_DIFFUSE) glGetLightfv(GL_LIGHT0, GL_DIFFUSE)"},
    {"glClear(ANYTHING); glEnd(); printf(\"//\");", "glEnd()"},
    {"glVertex2f(sweep(1, 2), range(0, 1, 2));",
     "glVertex2f(1, 0) | glVertex2f(1, 1) | glVertex2f(2, 0) | glVertex2f(2, 1)"},
    {"glVertex2f(log_range(1, 100, 3), 0);",
     "glVertex2f(1, 0) | glVertex2f(10, 0) | glVertex2f(100, 0)"},
    {"fragment f() { glCallList(sweep(1, 2)); } f(); f();",
     "glCallList(1) glCallList(1) | glCallList(2) glCallList(2)"},
    {"glVertex2f(sweep(1, 0.5) / 2, 0);", "glVertex2f(0.5, 0) | glVertex2f(0.25, 0)"},
    {"choose { a: { glEnd(); } b: { glVertex2fv(sweep({1, 2}, {3, 4})); } }",
     "glEnd() | glEnd() | glVertex2fv({1, 2}) | glVertex2fv({3, 4})"},
    {"void display() { glEnd(); }\nvoid init() { glFlush(); }\nvoid key(int k) { glFinish(); }",
     "glFlush() glEnd()"},
    {"int main() { while (!glfwWindowShouldClose(w)) { glEnd(); glfwSwapBuffers(w); } }",
     "glEnd()"},
    {"void init() { float k = atof(s); k = 2; glVertex2f(k, 0); }", "glVertex2f(2, 0)"},
    {"case a\nD3DLIGHT9 l; ZeroMemory(&l, sizeof l); l.Type = D3DLIGHT_SPOT; l.Diffuse.g = 1;"
     "l.Position = D3DXVECTOR3(1, 2, 3); device->SetLight(0, &l);",
     "SetLight(0, {.Type = D3DLIGHT_SPOT, .Diffuse = {0, 1, 0, 0}, .Position = {1, 2, 3}})"},
    {"case a\nIDirect3DDevice9_SetMaterial(device, {.Power = 2, .Ambient = {1}});",
     "SetMaterial({.Ambient = {1, 0, 0, 0}, .Power = 2})"},
};

START_TEST(programs_make_their_calls)
{
    ck_assert_str_eq(calls_of(programs[_i].text), programs[_i].result);
}
END_TEST

static const struct example mistakes[] = {
    {"glEnd();\n  glLihgtf(1, 2, 3);", "2:3: unknown call 'glLihgtf'; did you mean 'glLightf'?"},
    {"void init() { glLihgtf(1, 2, 3); }", "1:15: unknown call 'glLihgtf'"},
    {"glEnable(GL_LIGHTNING);", "1:10: unknown name 'GL_LIGHTNING'; did you mean 'GL_LIGHTING'?"},
    {"void init() { glEnable(GL_LIGHTNING); }", "1:24: unknown name 'GL_LIGHTNING'"},
    {"glVertex2f(0,5, 1);", "1:1: glVertex2f takes 2 arguments (x, y), but is given 3"},
    {"glNormal3fv({0,5, 0,5, 1});", "1:13: glNormal3fv reads 3 values here, but is given 5"},
    {"glLightfv(GL_LIGHT0, GL_DIFFUSE, {1, 1, 1});", "1:34: glLightfv reads 4 values"},
    {"glEnd()\nglEnd();", "1:8: expected ';'"},
    {"glEnd(;", "1:6: this '(' is never closed"},
    {"/* \xc3\xa9 */ glCallList(1.2.3);", "1:20: '1.2.3' is not a number"},
    {"glEnd(); /*", "1:10: this comment is never closed"},
    {"case A\n", "1:1: a case needs a name"},
    {"glEnd();\ncase a\n", "1:1: this is outside any case"},
    {"case a\ncase a\n", "2:1: there is already a case named a, at t.case:1"},
    {"case a\nglCallList(sweep(x: 1));\ncase a.x\n", "3:1: there is already a case named a.x"},
    {"glCallList(sweep(1, 1.0));", "1:12: two of these cases would be named '1'"},
    {"float v[2]; glVertex2f(v[2], 0);", "1:25: 2 is not an index of this array of 2"},
    {"const int k = 1; k = 2;", "1:20: k is constant"},
    {"glCallList(1 / 0);", "1:14: an integer is divided by zero"},
    {"fragment f() { f(); } f();", "1:16: f calls itself"},
    {"fragment f() { glEdn(); }\ncase a\n", "1:16: unknown call 'glEdn'"},
    {"glEnd(); SetFVF(0);", "1:10: this makes calls of"},
    {"glIndexi(1);", "1:1: glIndexi may bear on lighting, and is not supported"},
    {"void init() {\nfloat k = 1;\nsscanf(s, \"%f\", &k);\nglVertex2f(k, 0); }",
     "4:12: k depends on line 3"},
    {"float m[16];\nglGetFloatv(GL_MODELVIEW_MATRIX, m);\nglLoadMatrixf(m);",
     "3:15: m depends on line 2"},
    {"float v[2]; glVertexPointer(2, GL_FLOAT, 0, v);\nv[0] = 1; glArrayElement(0);",
     "2:11: the array of glVertexPointer was changed at line 2"},
    {"1 glEnd()\n2 glHint(s = \"\n3 glEnd()", "2:"},
    {"", "1:1: this file has no case"},
    {"glEnd(); for (;;) {}", "1:19: this goes past the limit of 20000000 steps"},
    {"for (;;) glEnd();", "1:10: the case makes more than the limit of 500000 calls"},
    {"float a[1000000][1000];", "1:22: this holds more than the limit"},
    {"glVertex2f(range(0, 1, 100000), range(0, 1, 100000));",
     "1:1: t expands to 10000000000 cases"},
    {"1 glVertexPointer(size = 3, type = GL_FLOAT, stride = 0, pointer = blob(12))",
     "1:73: the data of this glVertexPointer is not in the text; use 'apitrace dump --blobs'"},
};

START_TEST(mistakes_are_located)
{
    char wanted[200];
    char found[200];
    const int length = snprintf(wanted, sizeof wanted, "t.case:%s", mistakes[_i].result);
    snprintf(found, sizeof found, "%.*s", length, calls_of(mistakes[_i].text));
    ck_assert_str_eq(found, wanted);
}
END_TEST

static const char *const repeated[] = {"(", "{", "-", "if (1) ", "x = ", "x + "};

START_TEST(deep_nesting_is_refused)
{
    enum { TIMES = 100000 };
    char *text = malloc((size_t)TIMES * 8);
    char *end = stpcpy(text, "int x; glEnd(); ");
    for (int i = 0; i < TIMES; i++) {
        end = stpcpy(end, repeated[_i]);
    }
    stpcpy(end, "x;");
    ck_assert_ptr_nonnull(strstr(calls_of(text), "nested past the limit"));
    free(text);
}
END_TEST

#define BYTES(text)                                                                                \
    {                                                                                              \
        text, sizeof(text) - 1                                                                     \
    }
static const struct {
    const char *bytes;
    size_t size;
} spellings[] = {
    BYTES("\xef\xbb\xbfglVertex2f(-1, 2);"),
    BYTES("// caf\xe9\r\nglVertex2f(-1,\r\n2);\r\n\x1a"),
    BYTES("\x1b[1mglVertex2f\x1b[0m(-1, 2);"),
    BYTES("// old Mac\rglVertex2f(-1, 2);"),
    BYTES("glVertex2f(\xe2\x88\x92"
          "1,\xc2\xa0"
          "2);"),
    BYTES("glVertex2f(\x96"
          "1,\xa0"
          "2);"),
    BYTES("\xff\xfeg\0l\0V\0e\0r\0t\0e\0x\0"
          "2\0f\0(\0\x12\x22"
          "1\0,\0"
          "2\0)\0;\0"),
    BYTES("\0g\0l\0V\0e\0r\0t\0e\0x\0"
          "2\0f\0(\0-\0"
          "1\0,\0"
          "2\0)\0;"),
};

START_TEST(encodings_give_the_same_calls)
{
    ck_assert_str_eq(calls_of_bytes(spellings[_i].bytes, spellings[_i].size), "glVertex2f(-1, 2)");
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("language");
    ADD_TABLE(tests, numbers_are_as_in_c, numbers);
    ADD_TABLE(tests, programs_make_their_calls, programs);
    ADD_TABLE(tests, mistakes_are_located, mistakes);
    ADD_TABLE(tests, deep_nesting_is_refused, repeated);
    ADD_TABLE(tests, encodings_give_the_same_calls, spellings);
    return run_tests("language", tests);
}
