/* A pasted program gives the calls that it makes once compiled, or is refused with the cause. */
#include <string.h>

#include "conformance/language/tests/harness.h"

#define MAIN(body) "int main(int argc, char **argv) {\n" body "\n}"
#define SHOW(value) "\nglVertex2f(" value ", 0);"

struct example {
    const char *file, *text, *result;
};

static const struct example followed[] = {
    {"t.cpp", "#ifdef __cplusplus\n#define K 2\n#else\n#define K 3\n#endif\n" MAIN(SHOW("K")),
     "glVertex2f(2, 0)"},
    {"t.c", "#ifdef __cplusplus\n#define K 2\n#else\n#define K 3\n#endif\n" MAIN(SHOW("K")),
     "glVertex2f(3, 0)"},
    {"t.c", "#ifndef M_PI\n#define M_PI 3\n#endif\n" MAIN(SHOW("cos(M_PI)")), "glVertex2f(-1, 0)"},
    {"t.c", "#include \"own.h\"\n" MAIN("#ifdef LOUD\nputs(\"x\");\n#endif" SHOW("1")),
     "glVertex2f(1, 0)"},
    {"t.c", MAIN(SHOW("abs(-1.5)")), "glVertex2f(1, 0)"},
    {"t.cpp", MAIN("bool b = 256;" SHOW("b")), "glVertex2f(1, 0)"},
    {"t.c",
     "int size(float v[4]) { return sizeof v == sizeof(void *); }" MAIN(
         "float a[4];" SHOW("size(a)")),
     "glVertex2f(1, 0)"},
    {"t.c", "typedef float real; real one(void) { return 1; }" MAIN(SHOW("one() / 2")),
     "glVertex2f(0.5, 0)"},
    {"t.c", "typedef struct { float a[3], b; } T;" MAIN(SHOW("offsetof(T, b)")),
     "glVertex2f(12, 0)"},
    {"t.c", MAIN("glNewList(1, GL_COMPILE); glEndList(); glCallList(glGenLists(1));"),
     "glNewList(1, GL_COMPILE) glEndList() glCallList(2)"},
    {"t.c",
     MAIN("glutInit(&argc, argv); glutInitDisplayMode(argc > 1 ? GLUT_INDEX : GLUT_RGB); glEnd();"),
     "glEnd()"},
    {"t.cpp", MAIN("float k = 1; { float k(2);" SHOW("k") "}"), "glVertex2f(2, 0)"},
    {"t.c", MAIN("float v[1];" SHOW("(argc ? 1 : v[0]) / 2")), "glVertex2f(0.5, 0)"},
    {"t.c", MAIN("unsigned m = 7;" SHOW("(m & ~1) - (m > 1) - 7.0")), "glVertex2f(-2, 0)"},
    /* Where the program ends */
    {"t.c", MAIN("glEnd(); exit(0); glFlush();"), "glEnd()"},
    {"t.c",
     "void show(void) { glEnd(); }" MAIN("glutDisplayFunc(show); glutMainLoop(); glFlush();"),
     "glEnd()"},
    {"t.c",
     "void show(void) { glEnd(); }" MAIN(
         "glFlush(); if (argc < 2) return 1; glutDisplayFunc(show); glutMainLoop();"),
     "glFlush()"},
    {"t.c",
     "void size(int w, int h) {" SHOW("w / h") "}" MAIN(
         "glutInitWindowSize(600, 200); glutReshapeFunc(size); glutMainLoop();"),
     "glVertex2f(3, 0)"},
    /* Checks for errors pass, and nobody touches a key. */
    {"t.c", MAIN("if (!glfwInit()) return -1; glEnd();"), "glEnd()"},
    {"t.c", MAIN("if (glfwInit()) glEnd(); else { puts(\"no\"); exit(1); }"), "glEnd()"},
    {"t.c", MAIN("if (glfwGetKey(w, GLFW_KEY_L) != GLFW_PRESS) glEnd();"), "glEnd()"},
    {"t.cpp",
     "void render() { if (SUCCEEDED(device->BeginScene())) device->DrawPrimitive(D3DPT_POINTLIST, "
     "0, 1); }",
     "DrawPrimitive(D3DPT_POINTLIST, 0, 1)"},
    /* What is passed over cannot reach a colour. */
    {"t.c", MAIN("char *pixels = malloc(4); float k = 2; pixels[0] = rand();" SHOW("k")),
     "glVertex2f(2, 0)"},
    {"t.cpp",
     "class Clock { public: int t; void tick() { t++; } }; float k = 2;" MAIN(
         "Clock c; c.tick(); std::cout << k;" SHOW("k")),
     "glVertex2f(2, 0)"},
    {"t.c", MAIN("float c[4] = {2}; glFogfv(GL_FOG_COLOR, &c[0]);" SHOW("c[0]")),
     "glVertex2f(2, 0)"},
    {"t.c", MAIN("gluPerspective(rand(), 1, 1, 2);"), "gluPerspective(NAN, NAN, NAN, NAN)"},
    /* Text that only sets state */
    {"t.txt", "glEnable(GL_LIGHTING);",
     "glEnable(GL_LIGHTING) glBegin(GL_POINTS) glVertex3f(0, 0, -1) glEnd()"},
    {"t.txt", "void init() { glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 9); }",
     "glLightf(GL_LIGHT1, GL_SPOT_CUTOFF, 9) glEnable(GL_LIGHTING) glEnable(GL_LIGHT1) "
     "glBegin(GL_POINTS) glVertex3f(0, 0, -1) glEnd()"},
    {"t.txt", "device->LightEnable(0, TRUE);",
     "LightEnable(0, TRUE) SetFVF(D3DFVF_XYZ | D3DFVF_NORMAL) DrawPrimitiveUP(D3DPT_POINTLIST, 1, "
     "(const GLfloat[]){0, "
     "0, 1, 0, 0, -1}, 24)"},
    {"t.case", "case a\nglEnable(GL_LIGHTING); glOrtho(0, w, 0, h, 0, 1);",
     "glEnable(GL_LIGHTING)"},
};

START_TEST(programs_make_their_calls)
{
    ck_assert_str_eq(calls_of_file(followed[_i].file, followed[_i].text), followed[_i].result);
}
END_TEST

static const struct example refused[] = {
    /* Writes that no followed statement shows */
    {"t.cpp", MAIN("float k = 1; float &r = k; k = 2; r = 3;" SHOW("k")),
     "k depends on line 2: a C++ reference"},
    {"t.cpp", "void twice(float &v) { v *= 2; }" MAIN("float k = 1; twice(k);" SHOW("k")),
     "k depends on line 2"},
    {"t.cpp", MAIN("float v[2]; for (auto &x : v) x = 1;" SHOW("v[0]")), "v depends on line 2"},
    {"t.c", MAIN("float a[1], b[1]; float *p = rand() ? a : b; a[0] = 1; *p = 2;" SHOW("a[0]")),
     "a depends on line 2: rand"},
    {"t.c", MAIN("float a[2] = {1, 1}; float *p = a + 1; p[-1] = 2;" SHOW("a[0]")),
     "a depends on line 2"},
    {"t.c", "float k; void set(void) { k = 1; }" MAIN("if (rand()) set();" SHOW("k")),
     "k depends on line 2"},
    {"t.c", "int k; int next(void) { return ++k; }" MAIN("printf(\"%d\", next());" SHOW("k")),
     "k depends on line 2"},
    {"t.cpp", "int k; struct Count { Count() { k++; } };" MAIN("Count c;" SHOW("k")),
     "k depends on line 2"},
    {"t.cpp", MAIN("float a = 1, b = 1; (rand() ? a : b) = 2;" SHOW("a")), "a depends on line 2"},
    {"t.c", MAIN("float v[1]; fread(v, 4, 1, stdin);" SHOW("v[0]")), "v depends on line 2: fread"},
    {"t.c", MAIN("real k; k = 1;" SHOW("k / 2")), "k depends on line 2"},
    {"t.c", "void show(real k) {" SHOW("k / 2") "}" MAIN("show(1);"), "k depends on line 3"},
    {"t.c", MAIN("unsigned s = 4000000001u; s = s * 1103515245u;" SHOW("s")),
     "does not fit in 32 bits"},
    {"t.c", MAIN("long n = 3000000000;" SHOW("n")), "does not fit in 32 bits"},
    {"t.c", MAIN("unsigned n = 0;" SHOW("n - 1 > 0")), "goes below zero"},
    {"t.cpp", "typedef float &Ref;" MAIN("float k = 1; Ref r = k; r = 2;" SHOW("k")),
     "a C++ reference"},
    /* Code that is not in the file, or that is not followed */
    {"t.c", MAIN("glEnd(); set_up_lamps();"), "2:10: unknown call 'set_up_lamps'"},
    {"t.c", MAIN("glEnd(); glutSolidCone(1, 1, 8, 8);"),
     "2:10: glutSolidCone may bear on lighting"},
    {"t.c", MAIN("glEnd(); SET_UP_LAMPS;"), "2:10: unknown name 'SET_UP_LAMPS'"},
    {"t.cpp", MAIN("glEnd(); Lamp lamp(1);"), "2:10: unknown type 'Lamp'"},
    {"t.cpp", "struct Lamp { Lamp() { glEnd(); } };" MAIN("Lamp lamp; glEnd();"),
     "'glEnd' at line 1 bears on lighting"},
    {"t.c", "void off(void) { glEnd(); }" MAIN("void (*f)(void) = off; (*f)(); glEnd();"),
     "calls through a pointer"},
    {"t.c", "int off(void) { glEnd(); return 1; }" MAIN("assert(off());"),
     "'glEnd' bears on lighting"},
    {"t.c", MAIN("glEnable(GL_VERTEX_PROGRAM_ARB);"), "unknown name 'GL_VERTEX_PROGRAM_ARB'"},
    {"t.c", MAIN("glutCreateWindow(\"a\"); glEnd(); glutCreateWindow(\"b\");"), "a second context"},
    {"t.c", MAIN("glutInitDisplayMode(GLUT_INDEX); glEnd();"), "colour indices"},
    /* Branches that cannot be decided */
    {"t.c", MAIN("if (glutExtensionSupported(\"x\")) glEnd();"),
     "glutExtensionSupported is not run"},
    {"t.c", "void show(void) { if (rand()) return; glEnd(); }" MAIN("show();"), "rand is not run"},
    {"t.c", MAIN("int i; for (i = 0; i < 9; i++) if (rand()) break;" SHOW("i")),
     "i depends on line 2"},
    {"t.c", MAIN("goto out; glFlush(); out: glEnd();"), "goto"},
    {"t.txt", "#ifdef __cplusplus\n#define K 2\n#endif\n" MAIN(SHOW("K")),
     "1:8: what the preprocessor makes of '__cplusplus'"},
    {"t.c", "#include \"own.h\"\n" MAIN("#ifdef FLAT\nglEnd();\n#endif\nglFlush();"),
     "3:8: what the preprocessor makes of 'FLAT'"},
    {"t.c", MAIN("#if 1 - 1\nglEnd();\n#endif\nglFlush();"), "what the preprocessor makes of"},
};

START_TEST(refusals_name_the_cause_and_advise_a_capture)
{
    const char *message = calls_of_file(refused[_i].file, refused[_i].text);
    ck_assert_msg(strstr(message, refused[_i].result) && strstr(message, "'glitmus capture"), "%s",
                  message);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("programs");
    ADD_TABLE(tests, programs_make_their_calls, followed);
    ADD_TABLE(tests, refusals_name_the_cause_and_advise_a_capture, refused);
    return run_tests("programs", tests);
}
