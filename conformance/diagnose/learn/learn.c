/* The stages of learning: ask, check for leaks, fit each path's formulas, find the quirks. */
#include "conformance/diagnose/learn/learn.h"

#include <stdlib.h>

#include "conformance/diagnose/learn/learner.h"
#include "conformance/diagnose/learn/path.h"
#include "conformance/diagnose/learn/quirks.h"
#include "conformance/util/random.h"

/* A new context costs as much as a thousand probes. */
enum { LEAK_CHECKS = 4, MOST_FRESH = 160 };

struct learning {
    const struct survey *survey;
    struct surveyor *surveyor;
    struct survey_question *questions;
    struct survey_answer *answers;
    struct reading *store;
    struct reading **usable, **of_path;
    size_t usable_count;
};

static bool read_survey(struct learning *learning, const struct model *model, struct error *error)
{
    const struct survey *survey = learning->survey;
    struct random random = {0};
    for (uint32_t i = 0; i < survey->count; i++) {
        learning->questions[i] = (struct survey_question){.index = i};
    }
    bool going = learning->surveyor->ask(learning->surveyor, learning->questions, survey->count,
                                         learning->answers, error);
    for (uint32_t i = 0; going && i < survey->probe_count; i++) {
        bool usable = false;
        going = reading_init(&learning->store[i], survey, learning->questions[i],
                             learning->answers[i], &usable, error);
        if (usable) {
            readings_shuffle_in(learning->usable, &learning->usable_count, &learning->store[i],
                                &random);
            reading_update(&learning->store[i], model);
        }
    }
    return going;
}

/* Asks for the first wrong probes again, each in a new context, and takes those answers instead. */
static bool ask_afresh(struct learning *learning, size_t most, struct model *model, size_t *asked,
                       struct error *error)
{
    struct survey_answer answers[MOST_FRESH];
    size_t count = 0;
    for (*asked = 0; *asked < learning->usable_count && count < most; ++*asked) {
        if (learning->usable[*asked]->wrong) {
            learning->questions[count++] =
                (struct survey_question){learning->usable[*asked]->index, .fresh = true};
        }
    }
    bool going =
        learning->surveyor->ask(learning->surveyor, learning->questions, count, answers, error);
    for (size_t i = 0; going && i < count; i++) {
        struct reading *reading = &learning->store[learning->questions[i].index];
        bool usable = false;
        memcpy(reading->shown, reading->observed, sizeof reading->shown);
        going = reading_init(reading, learning->survey, learning->questions[i], answers[i], &usable,
                             error);
        model->leaks |= usable && reading_changes(reading, reading->observed);
        reading_update(reading, model);
    }
    return going;
}

/*
 * A driver that misses a change of state carries one probe's state into the next, and then any
 * term may look wrong. Of its wrong probes, only those that are asked afresh count.
 */
static bool discount_leaks(struct learning *learning, struct model *model, struct error *error)
{
    size_t asked = 0;
    if (!ask_afresh(learning, LEAK_CHECKS, model, &asked, error) ||
        (model->leaks && !ask_afresh(learning, MOST_FRESH, model, &asked, error))) {
        return false;
    }
    learning->usable_count = model->leaks ? asked : learning->usable_count;
    return true;
}

static bool can_join(const struct deviation *a, const struct deviation *b)
{
    return a->kind == DEVIATION_FORMULA && b->kind == DEVIATION_FORMULA && !a->listed &&
           !b->listed && a->term == b->term && a->term != TERM_PRECISION && a->paths == b->paths &&
           a->assignment_count + b->assignment_count <= MOST_ASSIGNMENTS &&
           strlen(a->title) + strlen(b->title) + strlen("; and ") < TITLE_SIZE;
}

/* One slip in the driver's code can take several edits of ours, as when its steps are not ours. */
static void join_edits(struct model *model)
{
    for (size_t late = model->count; late-- > 0;) {
        struct deviation *b = &model->deviations[late];
        for (size_t early = late; early-- > 0;) {
            struct deviation *a = &model->deviations[early];
            if (can_join(a, b)) {
                memcpy(a->assignments + a->assignment_count, b->assignments,
                       (size_t)b->assignment_count * sizeof *b->assignments);
                a->assignment_count += b->assignment_count;
                deviation_extend_title(a, "; and ", b->title, "");
                model_remove(model, late);
                break;
            }
        }
    }
}

static bool learn_paths(struct learning *learning, struct model *model, struct error *error)
{
    bool going = true;
    for (enum path path = 0; going && path < PATH_COUNT; path++) {
        struct readings readings = {.model = model,
                                    .api = learning->survey->api->model,
                                    .path = path,
                                    .items = learning->of_path};
        for (size_t i = 0; i < learning->usable_count; i++) {
            if (learning->usable[i]->probe.path == path) {
                readings.items[readings.count++] = learning->usable[i];
            }
        }
        going = learn_path(&readings, learning->survey, learning->surveyor, error);
        readings_free(&readings);
    }
    join_edits(model);
    return going;
}

bool learn_model(const struct survey *survey, struct surveyor *surveyor, struct model *model,
                 struct error *error)
{
    struct learning learning = {
        .survey = survey,
        .surveyor = surveyor,
        .questions = calloc(survey->count, sizeof(struct survey_question)),
        .answers = calloc(survey->count, sizeof(struct survey_answer)),
        .store = calloc(survey->probe_count, sizeof(struct reading)),
        .usable = calloc(survey->probe_count, sizeof(struct reading *)),
        .of_path = calloc(survey->probe_count + MOST_FOLLOW_UPS, sizeof(struct reading *)),
    };
    const bool allocated = learning.questions && learning.answers && learning.store &&
                           learning.usable && learning.of_path;
    const bool learnt = allocated && read_survey(&learning, model, error) &&
                        discount_leaks(&learning, model, error) &&
                        learn_paths(&learning, model, error) &&
                        learn_quirks(survey, learning.answers, model, error);
    free(learning.questions);
    free(learning.answers);
    free(learning.store);
    free(learning.usable);
    free(learning.of_path);
    return allocated ? learnt : error_no_memory(error);
}
