#include "conformance/run/tally.h"

#include "conformance/diagnose/probe.h"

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

static void light_and_note(struct lighter *self, const struct lit_vertex *lit,
                           struct glitmus_colors *out)
{
    struct tally_lighter *lighter = (struct tally_lighter *)self;
    struct glitmus_trace trace;
    glitmus_light_vertex(lit->setup, lit->vertex, lit->face, &trace);
    *out = trace.colors;
    if (ARRAY_RESERVE(lighter->terms, lighter->capacity, lighter->count + 1)) {
        lighter->terms[lighter->count++] = vertex_terms(lit, &trace);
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
    for (size_t i = 0; outcome->routes >> i; i++) {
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
    uint32_t terms;
    struct term_totals totals;
};

static void flush_run(struct run_of_samples *run, struct sample_totals *totals)
{
    for (enum term term = 0; run->terms >> term; term++) {
        if (run->terms >> term & 1) {
            totals->terms[term].samples += run->totals.samples;
            totals->terms[term].confirmed += run->totals.confirmed;
            totals->terms[term].max_error =
                greater(totals->terms[term].max_error, run->totals.max_error);
        }
    }
    *run = (struct run_of_samples){0};
}

bool tally_outcome(const struct outcome *outcome, const uint32_t *terms, size_t vertex_count,
                   struct sample_totals *totals)
{
    const uint32_t of_routes = route_terms(outcome);
    struct run_of_samples run = {0};
    bool fails = false;
    for (size_t i = 0; i < outcome->count; i++) {
        const struct sample *sample = &outcome->samples[i];
        const bool passes = judge_sample(sample, &outcome->observations[i]);
        fails |= !passes;
        if (!sample_is_color(sample)) {
            totals->checks++;
        } else if (sample->undefined) {
            totals->undefined += sample->kind == SAMPLE_VERTEX;
        } else if (sample->count > 0 && !line_is_unseen(sample, &outcome->observations[i])) {
            const bool too_wide = judge_width(sample) > JUDGE_TOO_WIDE;
            const uint32_t own = of_routes | when(true, TERM_OUTPUT) | when(true, TERM_PRECISION) |
                                 (sample->vertex < vertex_count ? terms[sample->vertex] : 0);
            totals->compared++;
            totals->too_wide += too_wide;
            if (own != run.terms) {
                flush_run(&run, totals);
                run.terms = own;
            }
            run.totals.samples++;
            run.totals.confirmed += passes;
            /* A pixel's error is mostly its interpolation's, which says nothing of any term. */
            if (passes && !too_wide && sample->kind == SAMPLE_VERTEX) {
                run.totals.max_error =
                    greater(run.totals.max_error, judge_error(sample, &outcome->observations[i]));
            }
        }
    }
    flush_run(&run, totals);
    return fails;
}

void tally_failure(const struct outcome *outcome, enum term cause, struct sample_totals *totals)
{
    const size_t worst = judge_worst(outcome);
    if (sample_is_color(&outcome->samples[worst])) {
        const double error = judge_error(&outcome->samples[worst], &outcome->observations[worst]);
        totals->terms[cause].max_error = greater(totals->terms[cause].max_error, error);
    }
}
