#include "conformance/diagnose/formula.h"

#include <string.h>

#include "conformance/judge/judge.h"

static const struct formula *const tables[] = {light_formulas,   highlight_formulas,
                                               surface_formulas, output_formulas,
                                               state_formulas,   d3d9_formulas};

const struct formula *formula_next(const struct formula *formula)
{
    if (!formula) {
        return tables[0];
    }
    if (formula[1].name) {
        return formula + 1;
    }
    for (size_t i = 0; i + 1 < COUNT_OF(tables); i++) {
        const struct formula *last = tables[i];
        while (last[1].name) {
            last++;
        }
        if (last == formula) {
            return tables[i + 1];
        }
    }
    return NULL;
}

const struct formula *formula_find(enum term term, const char *name)
{
    const struct formula *formula = formula_next(NULL);
    while (formula && (formula->term != term || strcmp(formula->name, name) != 0)) {
        formula = formula_next(formula);
    }
    return formula;
}

static void edit_state(const struct formula *formula, struct probe *probe)
{
    if (formula->edit) {
        formula->edit(probe);
    }
    for (int i = 0; formula->edit_light && i < probe->setup.light_count; i++) {
        if (probe->setup.lights[i].enabled) {
            formula->edit_light(&probe->setup.lights[i]);
        }
    }
}

static void replace_terms(const struct formula *formula, const struct probe *probe,
                          struct glitmus_trace *trace)
{
    if (formula->replace) {
        formula->replace(probe, trace);
    }
    for (int i = 0; formula->replace_light && i < trace->light_count; i++) {
        formula->replace_light(
            &(struct light_view){.probe = probe,
                                 .material = &probe->setup.materials[trace->face],
                                 .light = &probe->setup.lights[trace->lights[i].index],
                                 .trace = trace,
                                 .terms = &trace->lights[i]});
    }
}

static void light_wrongly(struct lighter *self, const struct lit_vertex *lit,
                          struct glitmus_colors *out)
{
    const struct formula_lighter *lighter = (const struct formula_lighter *)self;
    const size_t count = lit->setup->lighting ? lighter->count : 0;
    struct probe probe;
    struct glitmus_trace trace;
    probe_capture(&probe, lit);
    for (size_t i = 0; i < count; i++) {
        if (formula_applies(&lighter->uses[i], lit->path)) {
            edit_state(lighter->uses[i].formula, &probe);
        }
    }
    for (enum glitmus_step step = 0; step < GLITMUS_STEP_COUNT; step++) {
        glitmus_light_step(&probe.setup, &probe.vertex, probe.face, step, &trace);
        for (size_t i = 0; i < count; i++) {
            const struct formula_use *use = &lighter->uses[i];
            if (use->formula->step == step && formula_applies(use, lit->path)) {
                replace_terms(use->formula, &probe, &trace);
            }
        }
    }
    *out = trace.colors;
}

struct formula_lighter formula_lighter(const struct formula_use *uses, size_t count)
{
    struct formula_lighter lighter = {
        .base = {.light = light_wrongly}, .uses = uses, .count = count};
    for (size_t i = 0; i < count; i++) {
        lighter.base.quirks |= uses[i].formula->quirks;
    }
    return lighter;
}

bool formula_predict(const struct formula_use *uses, size_t count, const struct probe *probe,
                     struct glitmus_real color[4])
{
    struct formula_lighter lighter = formula_lighter(uses, count);
    const struct lit_vertex lit = probe_as_lit(probe);
    struct glitmus_colors colors;
    light_wrongly(&lighter.base, &lit, &colors);
    glitmus_color_sum(&colors, false, color);
    /* The sum is clamped apart from the lit colours, which a formula may have left unclamped. */
    for (int c = 0; probe->setup.clamp && probe->setup.separate_specular && c < RGB; c++) {
        color[c] = real_saturate(color[c]);
    }
    return !colors.undefined;
}

struct glitmus_real instead_of(struct glitmus_real term, double value)
{
    enum { OPERATIONS = 8 };
    const double width = term.high - term.low;
    const double growth =
        fabs(value) > fabs(term.value) && term.low * term.high > 0 ? fabs(value / term.value) : 1;
    const double margin = OPERATIONS * GLITMUS_OPERATION_ERROR * fabs(value) + growth * width / 2;
    return (struct glitmus_real){value, value - margin, value + margin};
}

void vector_instead_of(struct glitmus_real *terms, struct vector value)
{
    terms[0] = instead_of(terms[0], value.x);
    terms[1] = instead_of(terms[1], value.y);
    terms[2] = instead_of(terms[2], value.z);
}

void replace_product(const struct light_view *view, enum glitmus_property property, double factor)
{
    const double *source = view->light->specular;
    struct glitmus_real *product = view->terms->specular;
    if (property == GLITMUS_AMBIENT) {
        source = view->light->ambient;
        product = view->terms->ambient;
    } else if (property == GLITMUS_DIFFUSE) {
        source = view->light->diffuse;
        product = view->terms->diffuse;
    }
    for (int c = 0; c < RGB; c++) {
        product[c] =
            instead_of(product[c], factor * source[c] * view->material->colors[property][c]);
    }
}
