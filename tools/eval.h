/* The two forms in which `glitmus eval` shows what the specification says. */
#ifndef TOOLS_EVAL_H
#define TOOLS_EVAL_H

#include "conformance/calls/api.h"

struct eval_format {
    const char *opening, *separator, *closing; /* around and between the cases */
    void (*begin_case)(const struct test_case *test);
    /* `traces` is by enum glitmus_face. `is_first`: of those of the case that are shown. */
    void (*vertex)(const struct test_case *test, const struct lit_vertex *lit,
                   const struct glitmus_trace traces[2], bool is_first);
    void (*end_case)(const struct test_case *test, const struct plan *plan, size_t vertex_count);
};

extern const struct eval_format eval_table, eval_json;

/* A glBegin and its vertices, or another call of the case that draws. */
struct eval_draw {
    size_t number;
    uint32_t call;
};

enum { EVAL_SUMMARY_ROWS = 30 };

/* All zero is empty. */
struct eval_summary {
    size_t vertices, draws, lit, back, clamped, undefined;
    struct eval_row {
        uint32_t call;
        size_t first, count, lit;
        double low[3], high[3];
    } rows[EVAL_SUMMARY_ROWS];
};

/* `trace` is for the face that is seen. */
void eval_summary_add(struct eval_summary *summary, struct eval_draw draw,
                      const struct lit_vertex *lit, const struct glitmus_trace *trace);
void eval_summary_print(const struct eval_summary *summary, const struct test_case *test,
                        const struct sample_list *samples);

/* With its line. */
void eval_print_call(const struct test_case *test, uint32_t index);

/* The name of the error that the sample expects, or NULL if it expects none. */
const char *eval_error_name(const struct api *api, const struct sample *sample);

#endif
