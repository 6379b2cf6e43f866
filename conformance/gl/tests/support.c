/* Reads and plans cases, and makes up capabilities, for the tests in this folder. */
#include "conformance/gl/tests/support.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "conformance/gl/gl.h"
#include "conformance/gl/table/script.h"
#include "conformance/language/suite.h"
#include "ref/tests/run_suite.h"
#include "tools/catalog/apis.h"

bool read_case(const char *name, const char *text, struct test_case *test, struct error *error)
{
    /* The calls' locations point into the suite, so it lasts until the next case is read. */
    static struct suite *suite;
    if (suite) {
        suite_free(suite);
    }
    suite = suite_new(all_apis);
    if (!(text ? suite_add_text(suite, name, text, strlen(text), error)
               : suite_add_path(suite, name, error))) {
        return false;
    }
    const struct case_source *source =
        suite_select(suite, &(struct selection){.level = LEVEL_FULL}, error);
    return source && source->get(source, 0, test, error);
}

bool plan_case(struct planned *planned, const struct test_case *test,
               const struct capabilities *capabilities, bool with_script)
{
    static struct lighter lighter = {.light = lighter_plain};
    planned->samples.count = 0;
    call_list_clear(&planned->script);
    planned->plan = (struct plan){.capabilities = capabilities,
                                  .lighter = &lighter,
                                  .samples = &planned->samples,
                                  .script = with_script ? &planned->script : NULL};
    return gl_api.plan(test, &planned->plan, &planned->error);
}

void planned_free(struct planned *planned)
{
    free(planned->samples.samples);
    call_list_free(&planned->script);
    *planned = (struct planned){0};
}

const struct sample *nth_sample(const struct planned *planned, enum sample_kind kind, size_t n)
{
    for (size_t i = 0; i < planned->samples.count; i++) {
        const struct sample *sample = &planned->samples.samples[i];
        if (sample->kind == kind && !sample->on_line && n-- == 0) {
            return sample;
        }
    }
    return NULL;
}

struct capabilities es_capabilities(void)
{
    static const char *const present[] = {
        "glEnable*",      "glDisable*",     "gl*[fx]",      "gl*[fx]v",
        "glColor4ub",     "glShadeModel",   "glFrontFace",  "gl*Matrix",
        "glMatrixMode",   "glLoadIdentity", "gl*Pointer",   "glDrawArrays",
        "glDrawElements", "gl*Buffer*",     "glGet[BEFI]*", "glIsEnabled"};
    static const char *const absent[] = {"glVertex[234]*", "glColor3*",        "glColor4fv",
                                         "glNormal3fv",    "glRaster*",        "glSecondary*",
                                         "gl*Transpose*",  "glRect*",          "glMap*",
                                         "glEval*",        "glProvokingVertex"};
    struct capabilities capabilities = {.profile = GL_PROFILE_ES1,
                                        .features = GL_FEATURE_RESCALE_NORMAL | GL_FEATURE_STENCIL |
                                                    GL_FEATURE_DEPTH,
                                        .max_lights = 8,
                                        .color_bits = 8,
                                        .has_alpha = true};
    for (size_t id = 0; id < gl_api.call_count; id++) {
        bool has = false;
        for (size_t i = 0; i < COUNT_OF(present); i++) {
            has |= fnmatch(present[i], gl_api.calls[id].name, 0) == 0;
        }
        for (size_t i = 0; i < COUNT_OF(absent); i++) {
            has &= fnmatch(absent[i], gl_api.calls[id].name, 0) != 0;
        }
        capabilities.missing_calls[id] = !has;
    }
    return capabilities;
}

int run_tests(const char *name, TCase *cases)
{
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, cases);
    return run_suite(suite);
}
