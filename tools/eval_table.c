/* The tables that `glitmus eval` prints. */
#include <math.h>

#include "conformance/calls/print.h"
#include "conformance/util/text.h"
#include "tools/eval.h"

enum { NAME_WIDTH = 16, VALUE_WIDTH = 12, MOST_VALUES = 4 };

static bool is_exact(const struct glitmus_real *reals, int count)
{
    bool exact = true;
    for (int i = 0; i < count; i++) {
        exact &= reals[i].low == reals[i].high;
    }
    return exact;
}

/* One number's range in full; for a vector, how far its parts may stray either way. */
static void print_range(const struct glitmus_real *reals, int count)
{
    double below = 0;
    double above = 0;
    for (int i = 0; i < count; i++) {
        below = fmax(below, reals[i].value - reals[i].low);
        above = fmax(above, reals[i].high - reals[i].value);
    }
    printf("%*s", VALUE_WIDTH * (MOST_VALUES - count) + 2, "");
    if (is_exact(reals, count)) {
        puts("exactly");
    } else if (isinf(below) && isinf(above)) {
        puts("anything");
    } else if (count == 1) {
        printf("%.6g to %.6g\n", reals->low + 0.0, reals->high + 0.0);
    } else {
        printf("-%.2g +%.2g\n", below, above);
    }
}

static void print_row(int indent, const char *name, const struct glitmus_real *reals, int count)
{
    printf("%*s%-*s", indent, "", NAME_WIDTH + 4 - indent, name);
    for (int i = 0; i < count; i++) {
        printf(" %*.6g", VALUE_WIDTH - 1, reals[i].value + 0.0);
    }
    print_range(reals, count);
}

static void print_light(const struct glitmus_light_trace *light)
{
    printf("  light %d\n", light->index);
    print_row(4, "light_vector", light->direction, 3);
    if (light->distance.value != 0) {
        print_row(4, "distance", &light->distance, 1);
    }
    print_row(4, "att", &light->att, 1);
    print_row(4, "spot", &light->spot, 1);
    print_row(4, "n.L", &light->n_dot_l, 1);
    print_row(4, "f_i", &light->f_i, 1);
    print_row(4, "halfway", light->halfway, 3);
    print_row(4, "n.h", &light->n_dot_h, 1);
    print_row(4, "(n.h)^shininess", &light->highlight, 1);
    print_row(4, "ambient", light->ambient, 3);
    print_row(4, "diffuse", light->diffuse, 3);
    print_row(4, "specular", light->specular, 3);
}

static void print_terms(const struct glitmus_trace *trace)
{
    print_row(2, "eye position", trace->eye_position, 4);
    print_row(2, "normal", trace->normal, 3);
    print_row(2, "emission", trace->emission, 3);
    print_row(2, "scene_ambient", trace->scene_ambient, 3);
    for (int i = 0; i < trace->light_count; i++) {
        print_light(&trace->lights[i]);
    }
    bool clamped = false;
    for (int i = 0; i < 4; i++) {
        clamped |= trace->unclamped.primary[i].value != trace->colors.primary[i].value;
    }
    if (clamped) {
        print_row(2, "before the clamp", trace->unclamped.primary, 4);
    }
}

static void print_colors(const struct glitmus_colors *colors, const char *primary,
                         const char *secondary)
{
    print_row(2, primary, colors->primary, 4);
    const struct glitmus_real *added = colors->secondary;
    if (added[0].value != 0 || added[1].value != 0 || added[2].value != 0) {
        print_row(2, secondary, added, 3);
    }
    if (colors->undefined) {
        printf("  undefined, so any colour is allowed: %s\n", colors->undefined);
    }
}

/* A draw's array of indices would fill the screen. */
void eval_print_call(const struct test_case *test, uint32_t index)
{
    const struct call *call = &test->calls.calls[index];
    printf("line %d: ", call->location.line);
    if (call->data_count > MOST_VALUES) {
        printf("%s(...)", call->info->name);
    } else {
        call_print(test->api, call, PRINT_CASE, stdout);
    }
}

static void print_vertex(const struct test_case *test, const struct lit_vertex *lit,
                         const struct glitmus_trace traces[2], bool is_first)
{
    (void)is_first;
    const bool back = lit->face == GLITMUS_BACK;
    printf("\nvertex %u, ", (unsigned)lit->number);
    eval_print_call(test, lit->call);
    printf("%s%s\n", back ? ", back face" : "", lit->setup->lighting ? "" : ", lighting off");
    printf("  %-*s%*s%*s%s\n", NAME_WIDTH + 2, "term", VALUE_WIDTH, "value",
           VALUE_WIDTH * (MOST_VALUES - 1) + 2, "", "allowed");
    if (lit->setup->lighting) {
        print_terms(&traces[lit->face]);
    }
    print_colors(&traces[lit->face].colors, "primary", "secondary");
    if (lit->setup->lighting && lit->setup->two_side) {
        print_colors(&traces[back ? GLITMUS_FRONT : GLITMUS_BACK].colors,
                     back ? "front primary" : "back primary",
                     back ? "front secondary" : "back secondary");
    }
}

static void begin_case(const struct test_case *test)
{
    printf("case %s (", test->name);
    text_write_plain(test->location.file, false, stdout);
    printf(":%d, %s)\n", test->location.line, test->api->specification);
    if (test->comment && *test->comment) {
        comment_print(test->comment, stdout);
    }
}

static void end_case(const struct test_case *test, const struct plan *plan, size_t vertex_count)
{
    const char *gap = "\n";
    for (size_t i = 0; i < plan->samples->count; i++) {
        const struct sample *sample = &plan->samples->samples[i];
        const char *error = eval_error_name(test->api, sample);
        if (!error && sample->kind != SAMPLE_QUERY) {
            continue;
        }
        fputs(gap, stdout);
        gap = "";
        eval_print_call(test, sample->call);
        printf(" %s", error ? "raises " : "returns");
        for (int j = 0; !error && j < sample->count; j++) {
            printf("%s %.10g", j ? "," : "", sample->expected[j].value + 0.0);
        }
        puts(error ? error : "");
    }
    if (plan->skipped[0]) {
        printf("\nThis case is skipped: %s\n", plan->skipped);
    } else if (vertex_count == 0 && *gap) {
        puts("\nThis case draws no vertex, so there is no colour to show. Draw one after it.");
    }
}

const struct eval_format eval_table = {
    .opening = "",
    .separator = "\n",
    .closing = "",
    .begin_case = begin_case,
    .vertex = print_vertex,
    .end_case = end_case,
};
