/* Completes the calls of pasted text. A bug report holds state, but seldom a vertex. */
#include "conformance/language/expand/pasted.h"

#include <string.h>

#include "conformance/language/syntax/dialect.h"

enum { LIGHT_COUNT = 8 };

#define ADDED_AT "The text only sets state, so a vertex is added at "
#define ADDED_TO_GL ADDED_AT "(0, 0, -1), with the current normal: at first (0, 0, 1)."

/* `first` is NULL, or the call's first argument. */
static bool has_call(const struct test_case *test, const char *globs, const double *first)
{
    for (size_t i = 0; i < test->calls.count; i++) {
        const struct call *call = &test->calls.calls[i];
        if ((!first || call->arguments[0] == *first) && dialect_matches(call->info->name, globs)) {
            return true;
        }
    }
    return false;
}

static double constant(const struct api *api, const char *name)
{
    size_t i = 0;
    while (strcmp(api->constants[i].name, name) != 0) {
        i++;
    }
    return api->constants[i].value;
}

static struct call make_call(const struct test_case *test, const char *name)
{
    const struct call_info *info = test->api->calls;
    while (strcmp(info->name, name) != 0) {
        info++;
    }
    return (struct call){.info = info,
                         .location = test->calls.calls[test->calls.count - 1].location};
}

static void add(struct test_case *test, const char *name, double first, double second, double third)
{
    struct call call = make_call(test, name);
    memcpy(call.arguments, (const double[]){first, second, third}, 3 * sizeof(double));
    call_list_share(&test->calls, &call);
}

static void enable_gl_lights(struct test_case *test)
{
    bool names_light = false;
    for (int i = LIGHT_COUNT - 1; i >= 0; i--) {
        const double light = constant(test->api, "GL_LIGHT0") + i;
        const bool switched = has_call(test, "glEnable glDisable", &light);
        const bool set = has_call(test, "glLight[fix]*", &light);
        names_light |= switched || set;
        if (!switched && (set || (i == 0 && !names_light))) {
            add(test, "glEnable", light, 0, 0);
        }
    }
}

/* Text that never switches lighting has left that to the rest of its program. */
static void add_gl_vertex(struct test_case *test)
{
    const double lighting = constant(test->api, "GL_LIGHTING");
    test->comment = ADDED_TO_GL;
    if (!has_call(test, "glEnable glDisable", &lighting)) {
        add(test, "glEnable", lighting, 0, 0);
        enable_gl_lights(test);
        test->comment = ADDED_TO_GL "\nIt never switches GL_LIGHTING, so that is enabled, with the "
                                    "lights that it sets or else GL_LIGHT0.";
    }
    add(test, "glBegin", constant(test->api, "GL_POINTS"), 0, 0);
    add(test, "glVertex3f", 0, 0, -1);
    add(test, "glEnd", 0, 0, 0);
}

static void add_d3d9_vertex(struct test_case *test)
{
    static const double vertex[] = {0, 0, 1, 0, 0, -1};
    const struct api *api = test->api;
    test->comment = ADDED_AT "(0, 0, 1), with the normal (0, 0, -1).";
    add(test, "SetFVF", constant(api, "D3DFVF_XYZ") + constant(api, "D3DFVF_NORMAL"), 0, 0);
    struct call draw = make_call(test, "DrawPrimitiveUP");
    draw.arguments[0] = constant(api, "D3DPT_POINTLIST");
    draw.arguments[1] = 1;
    const size_t stride = COUNT_OF(vertex) * sizeof(float);
    draw.arguments[3] = (double)stride;
    draw.data_type = VALUE_FLOAT;
    call_list_pack(&test->calls, &draw, vertex, COUNT_OF(vertex));
}

static bool only_sets_state(const struct test_case *test)
{
    return !has_call(test,
                     "glBegin glEnd glVertex[234]* gl*Draw* glArrayElement glCallList* "
                     "glRasterPos* glRect* glEval* glRenderMode Draw* ProcessVertices "
                     "*GetLight* *GetMaterial*",
                     NULL) &&
           has_call(test,
                    "glLight* glMaterial* glColorMaterial glEnable SetLight SetMaterial "
                    "LightEnable SetRenderState",
                    NULL);
}

bool pasted_finish(enum origin origin, struct test_case *test, struct error *error)
{
    const bool is_gl = strcmp(test->api->name, "gl") == 0;
    if (is_gl) {
        const double projection = constant(test->api, "GL_PROJECTION");
        test->options.own_projection |= has_call(test, "glMatrixMode", &projection) ||
                                        has_call(test, "glFrustum glOrtho gluPerspective", NULL);
    }
    if (origin != ORIGIN_PROGRAM && only_sets_state(test)) {
        (is_gl ? add_gl_vertex : add_d3d9_vertex)(test);
    }
    test->options.must_draw |= origin >= ORIGIN_FUNCTIONS;
    return !test->calls.failed || error_no_memory(error);
}
