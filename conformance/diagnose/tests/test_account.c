/* Which samples bear out or contradict a formula, beside a fault that has none. */
#include "conformance/diagnose/attribute/account.h"
#include "conformance/diagnose/probe/probe.h"
#include "conformance/gl/gl.h"
#include "ref/tests/run_suite.h"

static struct model model;

static void add(enum deviation_kind kind, enum term term, const char *text)
{
    struct deviation deviation = {.kind = kind, .term = term};
    ck_assert(deviation_read(&(struct notation_reader){.at = text}, &deviation));
    ck_assert(model_add(&model, &deviation));
}

/* The vertex has an emission of 0.5, and this much diffuse light. The formula halves the first. */
static const struct {
    double diffuse, shown;
    enum term term_of_unknown;
    bool borne_out;
    size_t contradictions, doubtful;
} vertices[] = {
    {0, 0.25, TERM_DIFFUSE, true, 0, 0},      {0.25, 0.5, TERM_DIFFUSE, false, 0, 0},
    {0, 0.5, TERM_DIFFUSE, false, 1, 0},      {0.25, 0.75, TERM_DIFFUSE, false, 1, 1},
    {0.25, 0.75, TERM_EMISSION, false, 1, 0},
};

START_TEST(a_sample_beside_an_unknown_fault_of_another_term_proves_nothing)
{
    struct test_case test = {0};
    struct sample_list samples = {0};
    struct account account = {.capabilities = gl_api.ideal};
    struct probe probe;
    struct error error;
    model.count = 0;
    add(DEVIATION_FORMULA, TERM_EMISSION, "emission = e_cm / 2");
    add(DEVIATION_UNKNOWN, vertices[_i].term_of_unknown, "diffuse = diffuse * 0.6");
    probe_init(&probe, GLITMUS_MODEL_GL, 1);
    probe_paint(&probe, (struct part){0, GLITMUS_DIFFUSE}, vertices[_i].diffuse);
    vector_store((struct vector){0.5, 0.5, 0.5},
                 probe.setup.materials[GLITMUS_FRONT].colors[GLITMUS_EMISSION]);
    probe_to_case(&probe, &gl_api, gl_api.ideal, &test);
    ck_assert(predict_samples(&test, gl_api.ideal, &(struct lighter){.light = lighter_plain},
                              &samples, &error));

    /* The colour, and then the error code. */
    const double shown = vertices[_i].shown;
    const struct observation observations[] = {{{shown, shown, shown, 1}, true}, {{0}, true}};
    ck_assert_uint_eq(samples.count, COUNT_OF(observations));
    const struct outcome outcome = {&test, samples.samples, observations, samples.count, 0};
    ck_assert(account_for(&account, &model, ~(deviation_set)0, &outcome, ACCOUNT_ALL, &error));
    ck_assert_uint_eq(account.unexplained_count, 0);
    ck_assert_uint_eq(account.borne_out, vertices[_i].borne_out);
    ck_assert_uint_eq(account.contradicted, vertices[_i].contradictions);
    ck_assert_uint_eq(account.contradictions[0], vertices[_i].contradictions);
    ck_assert_uint_eq(account.doubtful[0], vertices[_i].doubtful);
    account_free(&account);
    free(samples.samples);
    call_list_free(&test.calls);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("account");
    TCase *tests = tcase_create("account");
    tcase_add_loop_test(tests, a_sample_beside_an_unknown_fault_of_another_term_proves_nothing, 0,
                        COUNT_OF(vertices));
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
