/* Plans cases from text, for the tests in this folder. */
#ifndef GL_TESTS_SUPPORT_H
#define GL_TESTS_SUPPORT_H

#include <check.h>

#include "conformance/calls/lighter.h"

/* All zero is ready for use. It can be used again, and then keeps its memory. */
struct planned {
    struct plan plan;
    struct sample_list samples;
    struct call_list script;
    struct error error;
};

/* The first case of a text or, with `text` NULL, of the file. */
bool read_case(const char *name, const char *text, struct test_case *test, struct error *error);

bool plan_case(struct planned *planned, const struct test_case *test,
               const struct capabilities *capabilities, bool with_script);
void planned_free(struct planned *planned);

/* The n-th sample of a kind, or NULL. */
const struct sample *nth_sample(const struct planned *planned, enum sample_kind kind, size_t n);

/* What an OpenGL ES 1.1 driver has. */
struct capabilities es_capabilities(void);

/* Returns the exit status. */
int run_tests(const char *name, TCase *cases);

#endif
