/* What must hold for every case, tried on generated ones. Most tests run for each enum variant. */
#include <check.h>
#include <math.h>
#include <string.h>

#include "conformance/gl/gl.h"
#include "conformance/gl/machine/step.h"
#include "conformance/gl/tests/support.h"
#include "conformance/gl/write/restate.h"

/* The stride takes each case from another shape. */
enum { CASES = 600, STRIDE = 1009, SEED = 5 };

static struct capabilities capabilities;
static struct test_case test, other;
static struct planned planned, replanned;

enum variant { DESKTOP, ES, WIDE_DESKTOP, WIDE_ES, VARIANTS };

static void generate(int variant, size_t index)
{
    capabilities = variant == ES || variant == WIDE_ES ? es_capabilities() : *gl_api.ideal;
    call_list_clear(&test.calls);
    (variant >= WIDE_DESKTOP ? gl_api.generate_wide : gl_api.generate)(SEED, index * STRIDE,
                                                                       &capabilities, &test.calls);
    ck_assert_msg(plan_case(&planned, &test, &capabilities, true), "%s", planned.error.message);
    ck_assert_str_eq(planned.plan.skipped, "");
}

static void clean_up(void)
{
    planned_free(&planned);
    planned_free(&replanned);
    call_list_free(&test.calls);
    call_list_free(&other.calls);
}

START_TEST(generated_cases_use_every_route_and_rarely_saturate)
{
    uint32_t routes = 0;
    size_t inside = 0;
    size_t vertices = 0;
    for (size_t i = 0; i < CASES; i++) {
        generate(i % 2 ? DESKTOP : WIDE_DESKTOP, i);
        routes |= planned.plan.routes;
        const struct sample *sample;
        for (size_t j = 0; (sample = nth_sample(&planned, SAMPLE_VERTEX, j)); j++, vertices++) {
            inside += !sample->undefined && fabs(sample->expected[0].value - 0.5) < 0.49;
        }
    }
    /* A hunt switches no light off, and has no secondary colours. */
    routes |= 1U << GL_ROUTE_LIGHT_SWITCHES | 1U << GL_ROUTE_SECONDARY_COLOR;
    ck_assert_uint_eq(routes, (UINT64_C(1) << GL_ROUTE_COUNT) - 1);
    ck_assert_uint_gt(inside, vertices * 95 / 100);
}
END_TEST

static uint64_t mix(uint64_t digest, uint64_t value)
{
    return (digest ^ value) * UINT64_C(0x100000001B3);
}

/* Numbers count to three decimals, so that another maths library gives the same. */
static uint64_t digest_calls(uint64_t digest, const struct call_list *calls)
{
    for (size_t i = 0; i < calls->count; i++) {
        const struct call *call = &calls->calls[i];
        for (const char *letter = call->info->name; *letter; letter++) {
            digest = mix(digest, (uint64_t)*letter);
        }
        for (int j = 0; j < call->info->parameter_count; j++) {
            digest = mix(digest, (uint64_t)llround(1000 * call->arguments[j]));
        }
        for (size_t j = 0; call->data && j < call->data_count; j++) {
            digest = mix(digest, (uint64_t)llround(1000 * call_element(call, j)));
        }
    }
    return digest;
}

/* Baselines and bug reports name a hunt's cases. The digest is that of release 1.0. */
START_TEST(the_released_hunt_keeps_its_calls)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < CASES; i++) {
        call_list_clear(&test.calls);
        gl_api.generate(SEED, i * STRIDE, gl_api.ideal, &test.calls);
        digest = digest_calls(digest, &test.calls);
    }
    ck_assert_uint_eq(digest, UINT64_C(0x8A03AF8E6281CBAF));
}
END_TEST

START_TEST(samples_do_not_depend_on_the_script)
{
    for (size_t i = 0; i < CASES; i++) {
        generate(_i, i);
        ck_assert(plan_case(&replanned, &test, &capabilities, false));
        ck_assert_uint_eq(replanned.samples.count, planned.samples.count);
        for (size_t j = 0; j < planned.samples.count; j++) {
            const struct sample *a = &planned.samples.samples[j];
            const struct sample *b = &replanned.samples.samples[j];
            ck_assert(a->kind == b->kind && a->vertex == b->vertex && a->undefined == b->undefined);
            ck_assert(a->undefined || a->expected[0].high == b->expected[0].high);
        }
    }
}
END_TEST

static size_t count_observations(int sample)
{
    size_t count = 0;
    for (size_t i = 0; i < planned.script.count; i++) {
        const struct call *call = &planned.script.calls[i];
        if (call->info->operation != GL_OPERATION_STEP) {
            ck_assert_msg(!capabilities.missing_calls[call->info->id], "%s", call->info->name);
        } else if (call->info->parameter_count > 0 && call->info->id != GL_STEP_PROGRAM) {
            count += call->arguments[0] == sample;
        }
    }
    return count;
}

START_TEST(the_script_observes_each_sample_once_with_calls_that_exist)
{
    for (size_t i = 0; i < CASES / 10; i++) {
        generate(_i, i);
        for (size_t j = 0; j < planned.samples.count; j++) {
            const struct sample *sample = &planned.samples.samples[j];
            const bool unseen_line = sample->on_line && count_observations((int)j) == 0;
            ck_assert(sample->undefined || unseen_line || count_observations((int)j) == 1);
        }
    }
}
END_TEST

/* The calls that restate a machine's lighting state: none at all if it is the initial one. */
static size_t count_differences(struct gl_machine *machine)
{
    struct call_list calls = {0};
    struct glitmus_vertex vertex;
    const struct lit_vertex lit = {
        .setup = glitmus_gl_vertex(&machine->gl, (const double[4]){0}, &vertex), .vertex = &vertex};
    gl_restate_setup(&lit, &capabilities, &calls);
    gl_restate_matrix(&lit.setup->transform, &calls);
    size_t count = calls.count;
    call_list_free(&calls);
    for (int i = 0; i < 4; i++) {
        count += vertex.color[i] != 1 || (i < 3 && vertex.normal[i] != (i == 2));
    }
    return count;
}

START_TEST(the_script_ends_in_the_initial_state)
{
    static struct gl_machine machine;
    for (size_t i = 0; i < CASES; i++) {
        generate(_i, i);
        call_list_clear(&other.calls);
        for (size_t j = 0; j < planned.script.count; j++) {
            if (planned.script.calls[j].info->operation != GL_OPERATION_STEP) {
                call_list_share(&other.calls, &planned.script.calls[j]);
            }
        }
        gl_machine_init(&machine, &other, &capabilities, &planned.error);
        ck_assert(gl_machine_run(&machine));
        const struct glitmus_gl_state *state = &machine.gl.state;
        ck_assert_uint_eq(count_differences(&machine), 0);
        ck_assert(!state->color_material && state->color_material_face == GL_FRONT_AND_BACK &&
                  state->color_material_mode == GL_AMBIENT_AND_DIFFUSE);
        ck_assert(state->shade_model == GL_SMOOTH && state->front_face == GL_CCW);
        ck_assert(!machine.gl.matrix_top && !machine.gl.attrib_count && !machine.lists.defined);
        const struct gl_geometry *geometry = &machine.geometry;
        ck_assert(!geometry->switches && !gl_has_outlines(geometry) && !geometry->list_base &&
                  geometry->cull_face == GL_BACK && geometry->grids[1].steps == 1 &&
                  geometry->provoking_vertex == GL_LAST_VERTEX_CONVENTION);
        for (int j = 0; j < GL_ATTRIBUTES; j++) {
            ck_assert(!machine.arrays.client.arrays[j].enabled);
        }
        gl_machine_free(&machine);
    }
}
END_TEST

/* The first vertex sample of `other` shows this sample's vertex. */
static void check_same_vertex(const struct sample *sample)
{
    ck_assert(plan_case(&replanned, &other, &capabilities, false));
    ck_assert_str_eq(replanned.plan.skipped, "");
    const struct sample *again = nth_sample(&replanned, SAMPLE_VERTEX, 0);
    ck_assert(again->path == sample->path && again->face == sample->face);
    for (int i = 0; i < 4; i++) {
        ck_assert_double_le(again->expected[i].low, sample->expected[i].high);
        ck_assert_double_ge(again->expected[i].high, sample->expected[i].low);
    }
}

struct restater {
    struct lighter lighter;
    uint32_t number;
};

static void restate(struct lighter *self, const struct lit_vertex *lit, struct glitmus_colors *out)
{
    lighter_plain(self, lit, out);
    if (lit->number == ((struct restater *)self)->number) {
        call_list_clear(&other.calls);
        gl_api.restate(lit, &capabilities, &other.calls);
    }
}

START_TEST(restating_and_retracing_keep_the_color)
{
    size_t retraced[GL_ROUTE_WINDING] = {0};
    for (size_t i = 0; i < CASES; i++) {
        generate(_i, i);
        const struct sample *sample = nth_sample(&planned, SAMPLE_VERTEX, i % 3);
        if (!sample || sample->undefined) {
            continue;
        }
        struct restater restater = {{.light = restate}, sample->vertex};
        struct plan plan = {&capabilities, &restater.lighter, &replanned.samples, NULL, 0, ""};
        ck_assert(gl_api.plan(&test, &plan, &planned.error));
        check_same_vertex(sample);
        for (size_t route = 0; route < COUNT_OF(retraced); route++) {
            call_list_clear(&other.calls);
            if (gl_api.retrace(&test, &capabilities, sample->vertex, route, &other.calls)) {
                check_same_vertex(sample);
                ck_assert(replanned.plan.routes >> route & 1);
                retraced[route]++;
            }
        }
    }
    for (size_t route = 0; route < COUNT_OF(retraced); route++) {
        ck_assert_uint_gt(retraced[route], 20);
    }
}
END_TEST

int main(void)
{
    TCase *cases = tcase_create("random");
    tcase_set_timeout(cases, 60);
    tcase_add_checked_fixture(cases, NULL, clean_up);
    tcase_add_test(cases, generated_cases_use_every_route_and_rarely_saturate);
    tcase_add_test(cases, the_released_hunt_keeps_its_calls);
    tcase_add_loop_test(cases, samples_do_not_depend_on_the_script, 0, VARIANTS);
    tcase_add_loop_test(cases, the_script_observes_each_sample_once_with_calls_that_exist, 0,
                        VARIANTS);
    tcase_add_loop_test(cases, the_script_ends_in_the_initial_state, 0, VARIANTS);
    tcase_add_loop_test(cases, restating_and_retracing_keep_the_color, DESKTOP, ES + 1);
    return run_tests("gl: random cases", cases);
}
