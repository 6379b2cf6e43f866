#include "conformance/diagnose/explain.h"

#include <stdlib.h>

#include "conformance/baseline/excuse.h"
#include "conformance/calls/print.h"
#include "conformance/diagnose/measure.h"
#include "conformance/diagnose/picture.h"
#include "conformance/reduce/reduce.h"

bool explain_sample(const struct outcome *outcome, struct arena *arena,
                    struct comparison *comparison)
{
    const size_t worst = judge_worst(outcome);
    const struct sample *sample = &outcome->samples[worst];
    const struct call_list *calls = &outcome->test->calls;
    const char *call =
        sample->call < calls->count ? calls->calls[sample->call].info->name : "the calls";
    *comparison = judge_comparison(sample, &outcome->observations[worst]);
    comparison->error_code = sample->kind == SAMPLE_ERROR;
    if (sample->kind == SAMPLE_VERTEX) {
        comparison->what =
            arena_printf(arena, "the %scolour of vertex %u",
                         sample->face == GLITMUS_BACK ? "back " : "", sample->vertex);
    } else if (sample->kind == SAMPLE_PIXEL) {
        comparison->what = "the worst pixel";
    } else {
        comparison->what = arena_printf(
            arena, sample->kind == SAMPLE_ERROR ? "the error code after %s" : "the result of %s",
            call);
    }
    return comparison->what != NULL;
}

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

static bool write_reproducers(const struct inquiry *inquiry, const struct driver *driver,
                              struct finding *finding, struct arena *arena, struct error *error)
{
    const struct test_case *test = inquiry->outcome.test;
    struct text text;
    if (!text_open(&text)) {
        return error_no_memory(error);
    }
    case_print(test, text.stream);
    finding->case_text = text_close(&text, arena);
    finding->reproducer_calls = test->calls.count;
    if (!finding->case_text || !text_open(&text)) {
        return error_no_memory(error);
    }
    const bool written =
        test->api->write_program(test, &driver->identity.capabilities, inquiry->sample,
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

/* A reading that is in bounds says only that this probe misses the fault, so it is left out. */
static bool measure_term(const struct inquiry *inquiry, struct finding *finding,
                         struct error *error)
{
    struct measurement measurement;
    if (inquiry->cause.kind != CAUSE_EQUATION || inquiry->part.light == NO_LIGHT) {
        return true;
    }
    const bool readable = measurement_ask(&measurement, inquiry->prober, &inquiry->subject,
                                          inquiry->part.light, inquiry->cause.term);
    if (!prober_flush(inquiry->prober, error)) {
        return false;
    }
    if (readable) {
        const struct comparison read = measurement_read(&measurement);
        finding->measured = shows_failure(&read) ? read : finding->measured;
    }
    return true;
}

static bool gather(struct blamer *blamer, const struct inquiry *inquiry, struct finding *finding,
                   struct arena *arena, struct error *error)
{
    /* A picture of a driver that leaks state would take a new context for each pixel. */
    const bool has_subject = inquiry->cause.kind == CAUSE_EQUATION && !blamer->prober.fresh &&
                             inquiry->outcome.test->options.scene_width == 0;
    if (!explain_sample(&inquiry->outcome, arena, &finding->color)) {
        return error_no_memory(error);
    }
    return write_reproducers(inquiry, blamer->batch.driver, finding, arena, error) &&
           measure_term(inquiry, finding, error) &&
           picture_of_outcome(&inquiry->outcome, arena, &finding->picture, error) &&
           (!has_subject || picture_of_subject(inquiry, arena, &finding->picture, error));
}

/* Sets *found if the driver draws the reduced case as the finding's formula predicts. */
static bool reproduce_by_formula(struct blamer *blamer, const struct test_case *example,
                                 const struct finding *finding, struct inquiry *inquiry,
                                 struct test_case *reduced, bool *found, struct error *error)
{
    const struct formula_use use = {formula_find(finding->term, finding->formula),
                                    path_find(finding->path)};
    struct excuser excuser = {.capabilities = prober_capabilities(&blamer->prober)};
    const struct formula_use *chief = NULL;
    if (!reduce_by_formula(example, &use, excuser.capabilities, reduced, error)) {
        return false;
    }
    reduced->options.fresh = blamer->prober.fresh || use.formula->quirks;
    const bool ran = batch_run_one(&blamer->batch, reduced, &inquiry->outcome, error) &&
                     (!judge_fails(&inquiry->outcome) ||
                      excuse_by_formulas(&excuser, &inquiry->outcome, &use, 1, &chief, error));
    excuser_free(&excuser);
    *found = chief != NULL;
    return ran && (!*found || inquiry_assume(&blamer->prober, inquiry, &use, error));
}

static bool reproduce_on_driver(struct blamer *blamer, struct test_case *example,
                                const struct finding *finding, struct inquiry *inquiry,
                                struct test_case *reduced, bool *found, struct error *error)
{
    if (!blame_case(blamer, example, inquiry, found, error)) {
        return false;
    }
    /* Earlier cases may have left this context in a state that the driver failed to undo. */
    if (!blamer->prober.fresh && !finding->known &&
        (!*found || inquiry->cause.term != finding->term)) {
        blamer_stop_sharing(blamer);
        if (!blame_case(blamer, example, inquiry, found, error)) {
            return false;
        }
    }
    return !*found || (reduce_on_driver(blamer, inquiry, reduced, error) &&
                       blame_case(blamer, reduced, inquiry, found, error));
}

static bool explain(struct blamer *blamer, struct test_case *example, struct inquiry *inquiry,
                    struct test_case *reduced, struct finding *finding, struct arena *arena,
                    struct error *error)
{
    bool found = false;
    snprintf(reduced->name, sizeof reduced->name, "%s", finding->id);
    reduced->comment = finding->formula
                           ? arena_printf(arena, "%s: it %s.", finding->title, finding->diagnosis)
                           : arena_printf(arena, "%s.", finding->title);
    if (!reduced->comment) {
        return error_no_memory(error);
    }
    if (finding->formula &&
        !reproduce_by_formula(blamer, example, finding, inquiry, reduced, &found, error)) {
        return false;
    }
    if (!found && !reproduce_on_driver(blamer, example, finding, inquiry, reduced, &found, error)) {
        return false;
    }
    return !found || gather(blamer, inquiry, finding, arena, error);
}

bool explain_finding(struct blamer *blamer, struct test_case *example, struct finding *finding,
                     struct arena *arena, struct error *error)
{
    struct inquiry inquiry;
    struct test_case reduced = {0};
    const bool explained = explain(blamer, example, &inquiry, &reduced, finding, arena, error);
    call_list_free(&reduced.calls);
    return explained;
}
