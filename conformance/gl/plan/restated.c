/* Shows, by restating them, the vertices that the case's own draws cannot bring onto a pixel. */
#include "conformance/gl/plan/restated.h"

#include <stdlib.h>

#include "conformance/gl/machine/step.h"
#include "conformance/gl/plan/passes.h"
#include "conformance/gl/table/emit.h"
#include "conformance/gl/write/restate.h"

/* Restated vertices in a row that have one setup share a case of their own, of up to so many
 * vertices. */
enum { BATCH_VERTICES = 256 };

struct restater {
    struct lighter lighter;
    struct gl_planner *planner;
    size_t next; /* in planner->restated */
    struct test_case batch;
    struct call_list setup, next_setup;
    struct glitmus_vertex current;
    int samples[BATCH_VERTICES + 3];
    size_t vertex_count;
};

static void plan_batch(struct restater *self)
{
    struct gl_machine *machine = &self->planner->machine;
    struct plan plan = *self->planner->plan;
    plan.lighter = NULL;
    if (self->batch.calls.failed || self->setup.failed) {
        gl_machine_no_memory(machine);
    } else if (self->vertex_count && !machine->stopped) {
        const struct gl_plan_options options = {self->samples, self->planner->options.focus};
        struct gl_planner planner;
        gl_plan_passes(&planner, &self->batch, &plan, options, machine->error);
        if (!gl_planner_finish(&planner)) {
            machine->stopped = machine->failed = true;
        } else if (plan.skipped[0]) {
            gl_machine_skip(machine, "%s", plan.skipped);
        }
    }
    call_list_clear(&self->batch.calls);
    self->vertex_count = 0;
}

static bool same_calls(const struct call_list *a, const struct call_list *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; i < a->count && same; i++) {
        const struct call *left = &a->calls[i];
        const struct call *right = &b->calls[i];
        same = left->info == right->info && left->data_count == right->data_count;
        for (int j = 0; j < left->info->parameter_count && same; j++) {
            same = left->arguments[j] == right->arguments[j];
        }
        for (size_t j = 0; j < left->data_count && same; j++) {
            same = call_element(left, j) == call_element(right, j);
        }
    }
    return same;
}

static void add_vertex(struct restater *self, const struct lit_vertex *lit, int sample)
{
    const struct capabilities *capabilities = self->planner->plan->capabilities;
    const bool per_pixel = capabilities->features & GL_FEATURE_PER_PIXEL;
    struct lit_vertex plain = *lit;
    plain.polygon = lit->face == GLITMUS_BACK && lit->setup->two_side && lit->setup->lighting;

    call_list_clear(&self->next_setup);
    gl_restate_setup(lit, capabilities, &self->next_setup);
    gl_restate_matrix(&lit->setup->transform, &self->next_setup);
    if (plain.polygon && !per_pixel) {
        GL_EMIT(&self->next_setup, glShadeModel, GL_FLAT);
    }
    if (self->vertex_count == 0 || self->vertex_count >= BATCH_VERTICES ||
        !same_calls(&self->setup, &self->next_setup)) {
        plan_batch(self);
        const struct call_list spare = self->setup;
        self->setup = self->next_setup;
        self->next_setup = spare;
        self->current = gl_initial_vertex;
        for (size_t i = 0; i < self->setup.count; i++) {
            call_list_share(&self->batch.calls, &self->setup.calls[i]);
        }
    }
    gl_restate_current(lit, &self->current, &self->batch.calls);
    gl_restate_draw(&plain, per_pixel ? GL_ANCHOR_MIDDLE : GL_ANCHOR_LAST, &self->batch.calls);
    for (int i = 0; i < 2 && plain.polygon; i++) {
        self->samples[self->vertex_count++] = GL_NO_SAMPLE;
    }
    self->samples[self->vertex_count++] = sample;
}

static void visit(struct lighter *lighter, const struct lit_vertex *lit, struct glitmus_colors *out)
{
    struct restater *self = (struct restater *)lighter;
    const struct gl_planner *planner = self->planner;
    out->undefined = NULL;
    while (self->next < planner->restated_count &&
           planner->restated[self->next].vertex == lit->number) {
        add_vertex(self, lit, planner->restated[self->next++].sample);
    }
}

static int by_vertex(const void *a, const void *b)
{
    const struct gl_restated *left = a;
    const struct gl_restated *right = b;
    if (left->vertex != right->vertex) {
        return left->vertex < right->vertex ? -1 : 1;
    }
    return left->sample - right->sample;
}

/* Setups are large and restating is rare, so the case is run again to get them. */
void gl_plan_restated(struct gl_planner *planner)
{
    if (planner->restated_count == 0) {
        return;
    }
    const struct test_case *test = planner->machine.test;
    struct restater self = {.lighter = {visit}, .planner = planner};
    self.batch.options = test->options;
    self.batch.location = test->location;
    qsort(planner->restated, planner->restated_count, sizeof *planner->restated, by_vertex);

    struct gl_machine machine;
    gl_machine_init(&machine, test, planner->plan->capabilities, planner->machine.error);
    machine.lighter = &self.lighter;
    if (!gl_machine_run(&machine)) {
        gl_machine_no_memory(&planner->machine);
    }
    plan_batch(&self);
    gl_machine_free(&machine);
    call_list_free(&self.batch.calls);
    call_list_free(&self.setup);
    call_list_free(&self.next_setup);
}
