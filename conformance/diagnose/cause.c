#include "conformance/diagnose/cause.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char *const condition_words[CONDITION_COUNT] = {
    [CONDITION_RGBA8] = "on an 8-bit framebuffer",
    [CONDITION_OTHER_LIGHTS] = "while other lights are enabled",
    [CONDITION_LIGHT_INDEX] = "on lights other than light 0",
    [CONDITION_BACK_FACE] = "on back faces",
    [CONDITION_TWO_SIDE] = "with two-sided lighting",
    [CONDITION_POLYGON] = "on polygons",
    [CONDITION_SEPARATE_SPECULAR] = "with a separate specular colour",
    [CONDITION_UNCLAMPED] = "with clamping turned off",
    [CONDITION_VERTEX_W] = "where the vertex's w is not 1",
    [CONDITION_NORMALIZE] = "with normalising turned on",
    [CONDITION_RESCALE] = "with rescaling turned on",
    [CONDITION_MATRIX] = "under a model-view matrix other than the identity",
    [CONDITION_LIGHT_W] = "where the light's w is neither 0 nor 1",
    [CONDITION_LIGHT_LENGTH] = "where a directional light's vector is not of unit length",
    [CONDITION_SPOT_LENGTH] = "where the spot direction is not of unit length",
    [CONDITION_LOCAL_VIEWER] = "with a local viewer",
    [CONDITION_ATTENUATION] = "with attenuation",
    [CONDITION_CONE] = "with a spotlight",
    [CONDITION_INFINITE_VIEWER] = "with an infinite viewer",
    [CONDITION_DIRECTIONAL] = "with a directional light",
    [CONDITION_POSITIONAL] = "with a positional light",
    [CONDITION_FAINT] = "where att x spot is below 0.01",
    [CONDITION_AMPLIFIED] = "where att is above 1",
    [CONDITION_CONE_EDGE] = "within 2 degrees of the cone's edge",
    [CONDITION_OUTSIDE_CONE] = "outside the cone",
    [CONDITION_LIGHT_BEHIND] = "where n.L <= 0",
    [CONDITION_GRAZING] = "where n.L is within 0.05 of zero",
    [CONDITION_HALFWAY_BEHIND] = "where n.h <= 0",
    [CONDITION_SHININESS_ZERO] = "at shininess 0",
    [CONDITION_SHININESS_FRACTION] = "where the shininess is not a whole number",
    [CONDITION_NORMAL_LENGTH] = "where the normal is not of unit length",
    [CONDITION_COLOR_RANGE] = "with a colour outside [0, 1]",
};

const char *path_name(enum path path)
{
    static const char *const names[PATH_COUNT + 1] = {
        [PATH_DRAW] = "draw",
        [PATH_RASTER_POSITION] = "raster-position",
        [PATH_FEEDBACK] = "feedback",
        [PATH_PROCESS_VERTICES] = "process-vertices",
    };
    return names[path];
}

enum path path_find(const char *name)
{
    enum path path = 0;
    while (path < PATH_COUNT && !(name && strcmp(name, path_name(path)) == 0)) {
        path++;
    }
    return path;
}

static void append_part(char id[CAUSE_ID_SIZE], const char *part)
{
    if (part) {
        const size_t used = strlen(id);
        snprintf(id + used, CAUSE_ID_SIZE - used, "%s%s", used ? "." : "", part);
    }
}

static bool uses_route(const struct cause *cause, size_t route)
{
    return cause->routes >> route & 1;
}

/* A route that carries one input has been tried alone, so it is not what breaks a sequence. */
static uint32_t telling_routes(const struct cause *cause, const struct api *api)
{
    uint32_t routes = cause->routes;
    for (size_t i = 0; cause->kind == CAUSE_SEQUENCE && i < api->route_count; i++) {
        routes &= ~((uint32_t)(api->routes[i].term != NULL) << i);
    }
    return routes;
}

void cause_id(const struct cause *cause, const struct api *api, char id[CAUSE_ID_SIZE])
{
    static const char *const kinds[] = {[CAUSE_LINE] = "lines",
                                        [CAUSE_PICTURE] = "picture",
                                        [CAUSE_ERROR] = "errors",
                                        [CAUSE_QUERY] = "queries",
                                        [CAUSE_UNPROBED] = "unprobed"};
    id[0] = '\0';
    append_part(id, term_infos[cause->term].name);
    append_part(id, kinds[cause->kind]);
    append_part(id, cause->formula ? cause->formula->name : NULL);
    for (size_t i = 0; i < api->route_count; i++) {
        append_part(id, telling_routes(cause, api) >> i & 1 ? api->routes[i].name : NULL);
    }
    append_part(id, path_name(cause->path));
}

static char *make_title(const struct cause *cause, struct arena *arena)
{
    const char *subject =
        cause->term == TERM_STATE ? "the handling of state" : term_infos[cause->term].description;
    switch (cause->kind) {
    case CAUSE_SEQUENCE:
        return arena_string(arena, "The calls leave the wrong state in force");
    case CAUSE_ERROR:
        return arena_string(arena, "A call gives the wrong error");
    case CAUSE_QUERY:
        return arena_string(arena, "A query returns the wrong value");
    case CAUSE_UNPROBED:
        return arena_string(
            arena, "A case fails, and the driver does not survive the probes for its cause");
    case CAUSE_LINE:
        return arena_printf(arena, "%s is wrong along lines", subject);
    case CAUSE_PICTURE:
        return arena_printf(arena, "%s is wrong in whole pictures", subject);
    default:
        return path_name(cause->path) ? arena_printf(arena, "%s is wrong on the %s path", subject,
                                                     path_name(cause->path))
                                      : arena_printf(arena, "%s is wrong", subject);
    }
}

static const char *make_diagnosis(const struct cause *cause, struct arena *arena)
{
    if (cause->formula) {
        return arena_printf(arena, "behaves as if %s", cause->formula->words);
    }
    switch (cause->kind) {
    case CAUSE_ROUTE:
        return "the equation is right when the same value is given directly, so the value goes "
               "astray on its way in";
    case CAUSE_SEQUENCE:
        return "the same state is lit correctly when it is set afresh, so the fault lies in state "
               "tracking";
    case CAUSE_LINE:
    case CAUSE_PICTURE:
        return "the vertices are lit correctly on their own, so the fault comes after lighting";
    case CAUSE_EQUATION:
        return "no known wrong formula reproduces the driver's colours";
    default:
        return NULL;
    }
}

bool cause_describe(const struct cause *cause, const struct api *api, struct arena *arena,
                    struct finding *finding)
{
    char id[CAUSE_ID_SIZE];
    cause_id(cause, api, id);
    char *title = make_title(cause, arena);
    *finding = (struct finding){
        .id = arena_string(arena, id),
        .term = cause->term,
        .title = title,
        .formula = cause->formula ? cause->formula->name : NULL,
        .diagnosis = make_diagnosis(cause, arena),
        .section = term_section(cause->term, api->name),
        .path = path_name(cause->path),
        .conditions = arena_alloc(arena, (CONDITION_COUNT + api->route_count) * sizeof(char *)),
        .features = cause->conditions |
                    (cause->kind == CAUSE_SEQUENCE ? CONDITION_BIT(CONDITION_SEQUENCE) : 0) |
                    (cause->kind == CAUSE_UNPROBED ? CONDITION_BIT(CONDITION_UNPROBED) : 0),
        .routes = telling_routes(cause, api),
        .tentative = cause->tentative,
    };
    if (!finding->id || !title || !finding->conditions) {
        return false;
    }
    title[0] = (char)toupper((unsigned char)title[0]);
    for (size_t i = 0; i < api->route_count; i++) {
        if (uses_route(cause, i)) {
            finding->conditions[finding->condition_count++] = api->routes[i].condition;
            finding->section = api->routes[i].section;
        }
    }
    for (enum condition condition = 0; condition < CONDITION_COUNT; condition++) {
        if (cause->conditions & CONDITION_BIT(condition) && condition_words[condition]) {
            finding->conditions[finding->condition_count++] = condition_words[condition];
        }
    }
    return true;
}
