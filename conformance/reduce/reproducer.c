/* Writes down what a reduced case shows. */
#include "conformance/reduce/reproducer.h"

#include <stdlib.h>

#include "conformance/calls/print.h"
#include "conformance/diagnose/attribute/likeness.h"
#include "conformance/diagnose/probe/measure.h"
#include "conformance/diagnose/probe/picture.h"
#include "conformance/reduce/reduce.h"

/* Text that is written to a stream and ends up in an arena. */
struct text {
    FILE *stream;
    char *bytes;
    size_t size;
};

static bool text_open(struct text *text)
{
    *text = (struct text){0};
    text->stream = open_memstream(&text->bytes, &text->size);
    return text->stream != NULL;
}

static const char *text_close(struct text *text, struct arena *arena)
{
    const char *kept = fclose(text->stream) == 0 ? arena_string(arena, text->bytes) : NULL;
    free(text->bytes);
    return kept;
}

const char *case_text(const struct test_case *test, struct arena *arena)
{
    struct text text;
    if (!text_open(&text)) {
        return NULL;
    }
    case_print(test, text.stream);
    return text_close(&text, arena);
}

static bool write_reproducers(const struct reducer *reducer, struct finding *finding,
                              struct arena *arena, struct error *error)
{
    const struct test_case *test = &reducer->reduced;
    const struct driver *driver = reducer->batch.driver;
    struct text text;
    finding->case_text = case_text(test, arena);
    finding->reproducer_calls = test->calls.count;
    if (!finding->case_text || !text_open(&text)) {
        return error_no_memory(error);
    }
    const bool written =
        test->api->write_program(test, &driver->identity.capabilities, reducer->cause.sample,
                                 &driver->target, test->comment, text.stream, error);
    finding->program_text = text_close(&text, arena);
    if (!written) {
        finding->program_text = NULL;
        return error->kind != ERROR_SYSTEM;
    }
    return finding->program_text || error_no_memory(error);
}

static bool shows_failure(const struct comparison *comparison)
{
    for (int i = 0; comparison->what && i < comparison->count; i++) {
        if (comparison->observed[i] < comparison->low[i] ||
            comparison->observed[i] > comparison->high[i]) {
            return true;
        }
    }
    return false;
}

/* The term as the model has it, which the driver's colours have just borne out. */
static void read_term_from_model(const struct model *model, size_t index,
                                 const struct probe *subject, struct comparison *measured)
{
    static const enum variable of_term[TERM_COUNT] = {[TERM_ATT] = VARIABLE_ATT,
                                                      [TERM_SPOT] = VARIABLE_SPOT,
                                                      [TERM_F_I] = VARIABLE_F_I,
                                                      [TERM_HALFWAY] = VARIABLE_H,
                                                      [TERM_NORMAL] = VARIABLE_N,
                                                      [TERM_LIGHT_VECTOR] = VARIABLE_L,
                                                      [TERM_SPECULAR] = VARIABLE_HIGHLIGHT,
                                                      [TERM_ALPHA] = VARIABLE_ALPHA_OUT};
    const struct deviation *deviation = &model->deviations[index];
    const enum variable choices[] = {of_term[deviation->term], deviation->assignments[0].target};
    const struct lit_vertex lit = probe_as_lit(subject);
    struct evaluation right = {.model = model, .lit = &lit}, wrong = right;
    wrong.use = DEVIATION_BIT(index);
    evaluate_vertex(&right);
    evaluate_vertex(&wrong);
    for (size_t i = 0; i < COUNT_OF(choices) && !shows_failure(measured); i++) {
        const bool known = !variable_is_per_light(choices[i]) ||
                           (right.light_count == 1 && wrong.light_count == 1);
        *measured = (struct comparison){
            .what = known && choices[i] ? variable_infos[choices[i]].name : NULL,
            .count = variable_width(choices[i])};
        for (int c = 0; c < measured->count; c++) {
            measured->expected[c] = measured->low[c] = measured->high[c] =
                right.values[choices[i]][c];
            measured->observed[c] = wrong.values[choices[i]][c];
        }
    }
}

static bool measure_term(struct prober *prober, const struct probe *subject, enum term term,
                         struct comparison *measured, struct error *error)
{
    struct measurement measurement;
    int light = 0;
    while (light < subject->setup.light_count && !subject->setup.lights[light].enabled) {
        light++;
    }
    const bool readable = light < subject->setup.light_count &&
                          measurement_ask(&measurement, prober, subject, light, term);
    if (!prober_flush(prober, error)) {
        return false;
    }
    *measured = readable ? measurement_read(&measurement) : *measured;
    return true;
}

static bool look_at_equation(struct reducer *reducer, struct finding *finding, struct arena *arena,
                             struct error *error)
{
    const struct model *model = reducer->inquirer.model;
    const struct cause *cause = &reducer->cause;
    struct account *account = &reducer->inquirer.account;
    struct prober prober = {.batch = {.driver = reducer->batch.driver}};
    struct comparison measured = {0};
    struct probe subject;
    bool going =
        probe_from_case(&subject, &reducer->reduced, account->capabilities,
                        reducer->outcome.samples[cause->sample].vertex, &account->predicted, error);
    if (going && cause->predicted && subject.setup.lighting) {
        read_term_from_model(model, cause->deviation, &subject, &measured);
    } else if (going && __builtin_popcountll((model->formulas | model->unknowns) &
                                             model->on_path[subject.path]) <= 1) {
        /* Beside another fault, the colour that a measurement reads would not be the term. */
        going = measure_term(&prober, &subject, cause->term, &measured, error);
    }
    /* A value that is in bounds says only that this vertex hides the fault. */
    finding->measured = shows_failure(&measured) ? measured : finding->measured;
    /* A picture of a driver that leaks state would take a new context for each pixel. */
    going = going && (model->leaks || picture_of_subject(&prober, &subject, cause->term, arena,
                                                         &finding->picture, error));
    prober_free(&prober);
    return going;
}

/* The cases of a finding may all share a route that its reproducer does without. */
static bool retitle(const struct reducer *reducer, struct finding *finding, struct arena *arena)
{
    struct finding own;
    if (!cause_is_by_routes(&reducer->cause, &reducer->outcome)) {
        return true;
    }
    if (!cause_describe(&reducer->cause, reducer->inquirer.model, &reducer->outcome, arena, &own)) {
        return false;
    }
    if (finding->routes & ~own.routes) {
        finding->title = own.title;
        finding->section = own.section;
        finding->conditions = own.conditions;
        finding->condition_count = own.condition_count;
    }
    return true;
}

static bool write_down(struct reducer *reducer, struct finding *finding, struct arena *arena,
                       struct error *error)
{
    const struct cause *cause = &reducer->cause;
    const struct outcome *outcome = &reducer->outcome;
    const bool is_quirk =
        cause->kind == CAUSE_DEVIATION && reducer->inquirer.model->quirks >> cause->deviation & 1;
    const bool in_equation = (cause->kind == CAUSE_DEVIATION || cause->kind == CAUSE_EQUATION) &&
                             !is_quirk && outcome->samples[cause->sample].kind == SAMPLE_VERTEX;
    if (!retitle(reducer, finding, arena) ||
        (finding->diagnosis && !likeness_describe(likeness_of(&reducer->inquirer, outcome, cause),
                                                  outcome, cause->sample, arena, finding))) {
        return error_no_memory(error);
    }
    snprintf(reducer->reduced.name, sizeof reducer->reduced.name, "%s", finding->id);
    reducer->reduced.comment = arena_printf(arena, "%s.", finding->title);
    if (!reducer->reduced.comment ||
        !sample_describe(outcome, cause->sample, arena, &finding->color)) {
        return error_no_memory(error);
    }
    return write_reproducers(reducer, finding, arena, error) &&
           picture_of_outcome(outcome, arena, &finding->picture, error) &&
           (!in_equation || look_at_equation(reducer, finding, arena, error));
}

bool reproduce_finding(struct driver *driver, const struct model *model, struct test_case *example,
                       enum caution caution, struct finding *finding, struct arena *arena,
                       struct error *error)
{
    struct reducer *reducer = calloc(1, sizeof *reducer);
    bool found = false;
    if (!reducer) {
        return error_no_memory(error);
    }
    reducer->batch.driver = reducer->inquirer.batch.driver = driver;
    reducer->inquirer.account.capabilities = &driver->identity.capabilities;
    reducer->inquirer.model = model;
    reducer->caution = caution;
    const bool done = reduce_example(reducer, example, finding, &found, error) &&
                      (!found || write_down(reducer, finding, arena, error));
    reducer_free(reducer);
    free(reducer);
    return done;
}
