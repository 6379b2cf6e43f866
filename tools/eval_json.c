/* The JSON that `glitmus eval` prints. */
#include <stddef.h>

#include "conformance/results/json_text.h"
#include "tools/eval.h"

static double part_of(const struct glitmus_real *real, size_t offset)
{
    return offset == offsetof(struct glitmus_real, low)    ? real->low
           : offset == offsetof(struct glitmus_real, high) ? real->high
                                                           : real->value;
}

static void write_parts(const char *name, const struct glitmus_real *reals, int count,
                        size_t offset)
{
    printf("\"%s\": [", name);
    for (int i = 0; i < count; i++) {
        fputs(i ? ", " : "", stdout);
        json_write_real(part_of(&reals[i], offset), stdout);
    }
    putchar(']');
}

/* After an earlier member. */
static void write_vector(const char *name, const struct glitmus_real *reals, int count)
{
    fputs(", ", stdout);
    write_parts(name, reals, count, offsetof(struct glitmus_real, value));
}

static void write_scalar(const char *name, struct glitmus_real real)
{
    printf(", \"%s\": ", name);
    json_write_real(real.value, stdout);
}

static void write_colors(const struct glitmus_colors *colors, size_t offset)
{
    write_parts("primary", colors->primary, 4, offset);
    fputs(", ", stdout);
    write_parts("secondary", colors->secondary, 4, offset);
}

static void write_face(const char *name, const struct glitmus_colors *colors)
{
    printf(",\n   \"%s\": {", name);
    write_colors(colors, offsetof(struct glitmus_real, value));
    fputs(",\n    \"low\": {", stdout);
    write_colors(colors, offsetof(struct glitmus_real, low));
    fputs("},\n    \"high\": {", stdout);
    write_colors(colors, offsetof(struct glitmus_real, high));
    putchar('}');
    if (colors->undefined) {
        fputs(", \"undefined\": ", stdout);
        json_write_text(colors->undefined, stdout);
    }
    putchar('}');
}

static void write_light(const struct glitmus_light_trace *light)
{
    printf("\n    {\"index\": %d", light->index);
    write_scalar("att", light->att);
    write_scalar("spot", light->spot);
    write_scalar("f_i", light->f_i);
    write_vector("halfway", light->halfway, 3);
    write_vector("light_vector", light->direction, 3);
    write_scalar("distance", light->distance);
    write_scalar("n_dot_l", light->n_dot_l);
    write_scalar("n_dot_h", light->n_dot_h);
    write_vector("ambient", light->ambient, 3);
    write_vector("diffuse", light->diffuse, 3);
    write_vector("specular", light->specular, 3);
    putchar('}');
}

static void write_vertex(const struct test_case *test, const struct lit_vertex *lit,
                         const struct glitmus_trace traces[2], bool is_first)
{
    const struct glitmus_trace *front = &traces[GLITMUS_FRONT];
    printf("%s\n  {\"number\": %u, \"line\": %d, \"face\": \"%s\", \"lighting\": %s",
           is_first ? "" : ",", (unsigned)lit->number, test->calls.calls[lit->call].location.line,
           lit->face == GLITMUS_BACK ? "back" : "front", lit->setup->lighting ? "true" : "false");
    if (lit->setup->lighting) {
        write_vector("eye_position", front->eye_position, 4);
        write_vector("normal", front->normal, 3);
        write_vector("emission", front->emission, 3);
        write_vector("scene_ambient", front->scene_ambient, 3);
    }
    write_face("front", &front->colors);
    write_face("back", &traces[GLITMUS_BACK].colors);
    fputs(",\n   \"lights\": [", stdout);
    for (int i = 0; lit->setup->lighting && i < front->light_count; i++) {
        fputs(i ? "," : "", stdout);
        write_light(&front->lights[i]);
    }
    fputs("]}", stdout);
}

static void begin_case(const struct test_case *test)
{
    fputs(" {\"name\": ", stdout);
    json_write_text(test->name, stdout);
    printf(", \"api\": \"%s\", \"vertices\": [", test->api->name);
}

static void write_calls(const struct test_case *test, const struct sample_list *samples,
                        enum sample_kind kind)
{
    const char *separator = "";
    for (size_t i = 0; i < samples->count; i++) {
        const struct sample *sample = &samples->samples[i];
        const char *error = eval_error_name(test->api, sample);
        if (sample->kind != kind || (kind == SAMPLE_ERROR && !error)) {
            continue;
        }
        const struct call *call = &test->calls.calls[sample->call];
        printf("%s{\"line\": %d, \"call\": \"%s\"", separator, call->location.line,
               call->info->name);
        separator = ", ";
        if (error) {
            printf(", \"error\": \"%s\"", error);
        } else {
            write_vector("values", sample->expected, sample->count);
        }
        putchar('}');
    }
}

static void end_case(const struct test_case *test, const struct plan *plan, size_t vertex_count)
{
    (void)vertex_count;
    fputs("],\n  \"errors\": [", stdout);
    write_calls(test, plan->samples, SAMPLE_ERROR);
    fputs("], \"queries\": [", stdout);
    write_calls(test, plan->samples, SAMPLE_QUERY);
    putchar(']');
    if (plan->skipped[0]) {
        fputs(", \"skipped\": ", stdout);
        json_write_text(plan->skipped, stdout);
    }
    putchar('}');
}

const struct eval_format eval_json = {
    .opening = "{\"format\": 1, \"cases\": [\n",
    .separator = ",\n",
    .closing = "\n]}\n",
    .begin_case = begin_case,
    .vertex = write_vertex,
    .end_case = end_case,
};
