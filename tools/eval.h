/* The two forms in which `glitmus eval` shows what the specification says. */
#ifndef TOOLS_EVAL_H
#define TOOLS_EVAL_H

#include "conformance/calls/api.h"

struct eval_format {
    const char *opening, *separator, *closing; /* around and between the cases */
    void (*begin_case)(const struct test_case *test);
    /* `traces` is by enum glitmus_face. */
    void (*vertex)(const struct test_case *test, const struct lit_vertex *lit,
                   const struct glitmus_trace traces[2]);
    void (*end_case)(const struct test_case *test, const struct plan *plan, size_t vertex_count);
};

extern const struct eval_format eval_table, eval_json;

/* The name of the error that the sample expects, or NULL if it expects none. */
const char *eval_error_name(const struct api *api, const struct sample *sample);

#endif
