/* Observations against bounds. */
#include <string.h>

#include "conformance/judge/judge.h"
#include "ref/real.h"
#include "ref/tests/run_suite.h"

static struct sample grey_sample(double value, double margin)
{
    struct sample sample = {.kind = SAMPLE_VERTEX, .count = RGBA};
    for (int c = 0; c < RGBA; c++) {
        sample.expected[c] = real_around(value, margin);
    }
    return sample;
}

static struct observation seen(double rgb, double alpha)
{
    return (struct observation){{rgb, rgb, rgb, alpha}, true};
}

START_TEST(only_a_drawn_value_within_its_bounds_passes)
{
    struct sample sample = grey_sample(0.5, 0.125);
    struct observation observation = seen(0.625, 0.375);
    ck_assert(judge_sample(&sample, &observation));
    observation.drawn = false;
    ck_assert(!judge_sample(&sample, &observation));
    observation = seen(0.5, 0.626);
    ck_assert(!judge_sample(&sample, &observation));
    observation = seen(NAN, 0.5);
    ck_assert(!judge_sample(&sample, &observation));
    sample.undefined = "a division by zero";
    ck_assert(judge_sample(&sample, &observation));
}
END_TEST

START_TEST(the_worst_sample_is_a_colour_before_an_alpha)
{
    const struct sample samples[] = {grey_sample(0.5, 1e-4), grey_sample(0.5, 1e-4),
                                     grey_sample(0.5, 1e-4), grey_sample(0.5, 1e-4)};
    const struct observation observations[] = {seen(0.5, 0.5), seen(0.5, 1), seen(0.501, 0.5),
                                               seen(0.6, 0.5)};
    const struct outcome outcome = {.samples = samples, .observations = observations, .count = 4};
    ck_assert_uint_eq(judge_worst(&outcome), 3);
    ck_assert_uint_eq(judge_worst_among(&outcome, (const bool[]){true, true, true, false}), 2);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("judge");
    TCase *tests = tcase_create("judge");
    tcase_set_timeout(tests, 60);
    tcase_add_test(tests, only_a_drawn_value_within_its_bounds_passes);
    tcase_add_test(tests, the_worst_sample_is_a_colour_before_an_alpha);
    suite_add_tcase(suite, tests);
    return run_suite(suite);
}
