/* Works out which terms each sample depends on, and adds the samples up by term. */
#include "conformance/run/tally.h"

#include "conformance/diagnose/probe/probe.h"

static uint32_t when(bool holds, enum term term)
{
    return (uint32_t)holds << term;
}

static bool shines(const double material[3], const double source[3])
{
    return material[0] * source[0] != 0 || material[1] * source[1] != 0 ||
           material[2] * source[2] != 0;
}

static uint32_t light_terms(const struct glitmus_setup *setup,
                            const struct glitmus_material *material,
                            const struct glitmus_light_trace *terms)
{
    const struct glitmus_light *light = &setup->lights[terms->index];
    const bool ambient = shines(material->colors[GLITMUS_AMBIENT], light->ambient);
    const bool diffuse = shines(material->colors[GLITMUS_DIFFUSE], light->diffuse);
    const bool specular = shines(material->colors[GLITMUS_SPECULAR], light->specular);
    const bool highlight = specular && terms->f_i.value != 0;
    const bool att = light_is_attenuated(light), spot = light_is_spot(light);
    if (!ambient && !diffuse && !specular) {
        return 0;
    }
    return when(ambient, TERM_AMBIENT) | when(diffuse, TERM_DIFFUSE) | when(specular, TERM_F_I) |
           when(highlight, TERM_SPECULAR) |
           when(highlight && material->shininess != 0, TERM_HALFWAY) |
           when(highlight && setup->separate_specular, TERM_COLOR_SUM) | when(att, TERM_ATT) |
           when(spot, TERM_SPOT) | when(diffuse || specular, TERM_NORMAL) |
           when(diffuse || specular || att || spot, TERM_LIGHT_VECTOR) |
           when(terms->index > 0, TERM_LIGHT_SUM);
}

static uint32_t vertex_terms(const struct lit_vertex *lit, const struct glitmus_trace *trace)
{
    static const double white[3] = {1, 1, 1};
    const struct glitmus_setup *setup = lit->setup;
    const struct glitmus_material *material = &setup->materials[trace->face];
    uint32_t terms = when(lit->polygon, TERM_SHADING);
    if (!setup->lighting) {
        return terms | when(true, TERM_STATE);
    }
    for (int i = 0; i < trace->light_count; i++) {
        terms |= light_terms(setup, material, &trace->lights[i]);
    }
    for (int c = 0; c < RGBA; c++) {
        const double sum =
            trace->unclamped.primary[c].value + (c < RGB ? trace->unclamped.secondary[c].value : 0);
        terms |= when(sum < 0 || sum > 1, TERM_CLAMP);
    }
    return terms | when(true, TERM_ALPHA) |
           when(shines(material->colors[GLITMUS_EMISSION], white), TERM_EMISSION) |
           when(shines(material->colors[GLITMUS_AMBIENT], setup->scene_ambient),
                TERM_SCENE_AMBIENT) |
           when(setup->two_side || lit->face == GLITMUS_BACK, TERM_TWO_SIDE);
}

static double brightness(const struct glitmus_real color[3])
{
    return fabs(color[0].value) + fabs(color[1].value) + fabs(color[2].value);
}

static uint32_t dark_terms(const struct glitmus_trace *trace)
{
    double lights = 0, highlights = 0;
    for (int i = 0; i < trace->light_count; i++) {
        lights += brightness(trace->lights[i].ambient) + brightness(trace->lights[i].diffuse);
        highlights += brightness(trace->lights[i].specular);
    }
    return terms_in_the_dark(lights, highlights);
}

static void light_and_note(struct lighter *self, const struct lit_vertex *lit,
                           struct glitmus_colors *out)
{
    struct tally_lighter *lighter = (struct tally_lighter *)self;
    struct glitmus_trace trace;
    glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &trace);
    *out = trace.colors;
    if (ARRAY_RESERVE(lighter->terms, lighter->capacity, lighter->count + 1)) {
        lighter->terms[lighter->count++] =
            (struct vertex_terms){vertex_terms(lit, &trace), dark_terms(&trace)};
    } else {
        lighter->failed = true;
    }
}

struct tally_lighter tally_lighter(void)
{
    return (struct tally_lighter){.base = {.light = light_and_note}};
}

static uint32_t route_terms(const struct outcome *outcome)
{
    const struct api *api = outcome->test->api;
    uint32_t terms = 0;
    for (size_t i = 0; i < api->route_count; i++) {
        enum term term = TERM_STATE;
        if (outcome->routes >> i & 1 &&
            (!api->routes[i].term || term_find(api->routes[i].term, &term))) {
            terms |= when(true, term);
        }
    }
    return terms;
}

/* Neighbouring samples mostly have the same terms, so they are added up in runs. */
struct run_of_samples {
    uint32_t terms, confirmed;
    struct term_totals totals;
};

static void flush_run(struct run_of_samples *run, struct sample_totals *totals)
{
    for (enum term term = 0; run->terms >> term; term++) {
        if (run->terms >> term & 1) {
            totals->terms[term].samples += run->totals.samples;
            totals->terms[term].confirmed += run->confirmed >> term & 1 ? run->totals.samples : 0;
            totals->terms[term].max_error =
                greater(totals->terms[term].max_error, run->totals.max_error);
        }
    }
    *run = (struct run_of_samples){0};
}

/* The terms that the sample cannot vouch for. */
static uint32_t unconfirmed(const struct outcome *outcome, size_t index,
                            const struct account *account)
{
    const struct sample *sample = &outcome->samples[index];
    if (!account || lacks_output(sample, &outcome->observations[index]) ||
        account->unexplained[index]) {
        return UINT32_MAX;
    }
    return account->vertices[sample->vertex].dark_terms;
}

uint32_t tally_outcome(const struct outcome *outcome, const struct vertex_terms *terms,
                       size_t vertex_count, const struct account *account,
                       struct sample_totals *totals)
{
    const uint32_t always =
        route_terms(outcome) | when(true, TERM_OUTPUT) | when(true, TERM_PRECISION);
    struct run_of_samples run = {0};
    uint32_t hidden = 0;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        if (!sample_is_color(sample)) {
            totals->checks++;
        } else if (sample->undefined) {
            totals->undefined += sample->kind == SAMPLE_VERTEX;
        } else if (sample->count > 0 && !line_is_unseen(sample, &outcome->observations[i])) {
            const bool passes = judge_sample(sample, &outcome->observations[i]);
            const bool too_wide = judge_width(sample) > JUDGE_TOO_WIDE;
            const struct vertex_terms own =
                sample->vertex < vertex_count ? terms[sample->vertex] : (struct vertex_terms){0};
            const uint32_t present =
                               (always | own.present) & ~when(sample->count < RGBA, TERM_ALPHA),
                           spoilt = passes ? 0 : unconfirmed(outcome, i, account);
            const uint32_t confirmed = present & ~own.dark & ~spoilt;
            totals->compared++;
            totals->too_wide += too_wide;
            hidden |= present & spoilt;
            if (present != run.terms || confirmed != run.confirmed) {
                flush_run(&run, totals);
                run = (struct run_of_samples){.terms = present, .confirmed = confirmed};
            }
            run.totals.samples++;
            /* A pixel's error is mostly its interpolation's, which says nothing of any term. */
            if (passes && !too_wide && sample->kind == SAMPLE_VERTEX) {
                run.totals.max_error =
                    greater(run.totals.max_error, judge_error(sample, &outcome->observations[i]));
            }
        }
    }
    flush_run(&run, totals);
    return hidden;
}

void tally_failure(const struct outcome *outcome, const struct cause *cause,
                   struct sample_totals *totals)
{
    const struct sample *sample = &outcome->samples[cause->sample];
    const struct observation *observation = &outcome->observations[cause->sample];
    if (sample_is_color(sample) && observation->drawn) {
        double *largest = &totals->terms[cause->term].max_error;
        *largest = greater(*largest, judge_error(sample, observation));
    }
}
