/* Adds a part of a run to the whole. */
#include "conformance/run/add_results.h"

#include <stdlib.h>

static bool add_cases(struct results *whole, const struct results *part, const int32_t *findings)
{
    if (!ARRAY_RESERVE(whole->cases, whole->case_capacity, whole->case_count + part->case_count)) {
        return false;
    }
    for (size_t i = 0; i < part->case_count; i++) {
        struct case_result result = part->cases[i];
        if (!arena_keep_text(&whole->arena, &result.name) ||
            !arena_keep_text(&whole->arena, &result.note)) {
            return false;
        }
        if (result.finding != NO_FINDING) {
            result.finding = findings[result.finding];
        }
        whole->cases[whole->case_count++] = result;
    }
    return true;
}

static bool add_findings_and_cases(struct results *whole, const struct results *part)
{
    int32_t *findings = calloc(part->finding_count + 1, sizeof *findings);
    bool added = findings != NULL;
    for (size_t i = 0; added && i < part->finding_count; i++) {
        findings[i] = results_add_finding(whole, &part->findings[i]);
        added = findings[i] != NO_FINDING;
    }
    added = added && add_cases(whole, part, findings);
    free(findings);
    return added;
}

static bool add_plot(struct results *whole, struct plot plot)
{
    struct arena *arena = &whole->arena;
    plot.points = arena_copy(arena, plot.points, plot.point_count * sizeof *plot.points);
    if (!plot.points || !arena_keep_text(arena, &plot.title) ||
        !arena_keep_text(arena, &plot.x_label) || !arena_keep_text(arena, &plot.y_label) ||
        !ARRAY_RESERVE(whole->plots, whole->plot_capacity, whole->plot_count + 1)) {
        return false;
    }
    whole->plots[whole->plot_count++] = plot;
    return true;
}

static bool add_scene(struct results *whole, struct scene_result scene)
{
    if (!arena_keep_text(&whole->arena, &scene.name) ||
        !picture_keep(&scene.picture, &whole->arena) ||
        !ARRAY_RESERVE(whole->scenes, whole->scene_capacity, whole->scene_count + 1)) {
        return false;
    }
    whole->scenes[whole->scene_count++] = scene;
    return true;
}

bool results_add_part(struct results *whole, const struct results *part, struct error *error)
{
    sample_totals_add(&whole->totals, &part->totals);
    bool added = add_findings_and_cases(whole, part);
    for (size_t i = 0; added && i < part->plot_count; i++) {
        added = add_plot(whole, part->plots[i]);
    }
    for (size_t i = 0; added && i < part->scene_count; i++) {
        added = add_scene(whole, part->scenes[i]);
    }
    return added || error_no_memory(error);
}
