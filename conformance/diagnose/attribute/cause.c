/* The ids and the words of causes. */
#include "conformance/diagnose/attribute/cause.h"

#include <ctype.h>
#include <string.h>

#include "conformance/diagnose/attribute/call_names.h"
#include "conformance/diagnose/model/compare_text.h"

static const char *const fact_words[FACT_COUNT] = {
    [FACT_POLYGON] = "on polygons",
    [FACT_NO_POLYGON] = "on points and lines",
    [FACT_TWO_SIDE] = "with two-sided lighting",
    [FACT_LOCAL_VIEWER] = "with a local viewer",
    [FACT_SEPARATE] = "with a separate specular colour",
    [FACT_SPOT] = "with a spotlight",
    [FACT_POSITIONAL] = "with a positional light",
    [FACT_NO_LIGHT] = "while no light is enabled",
    [FACT_ATTENUATED] = "with attenuation",
    [FACT_NORMAL_SCALED] = "with normals that are normalised or rescaled",
};

static void append_part(char id[ID_SIZE], const char *part)
{
    size_t used = strlen(id);
    if (part && *part) {
        snprintf(id + used, ID_SIZE - used, "%s%s", used ? "." : "", part);
    }
    for (; id[used]; used++) {
        id[used] = (char)tolower((unsigned char)id[used]);
    }
}

static struct call_name name_of_call(const struct cause *cause, const struct outcome *outcome)
{
    const struct call_list *calls = &outcome->test->calls;
    return cause->call < calls->count ? call_name_of(outcome->test->api, &calls->calls[cause->call])
                                      : (struct call_name){"a-call", "", "A call"};
}

/* A route that carries one input has been tried alone, so it is not what breaks a sequence. */
static uint32_t telling_routes(const struct cause *cause, const struct api *api)
{
    uint32_t routes = cause->routes;
    for (size_t i = 0;
         cause->kind != CAUSE_ROUTE && cause->kind != CAUSE_QUERY && i < api->route_count; i++) {
        routes &= ~((uint32_t)(api->routes[i].term != NULL) << i);
    }
    return routes;
}

/* "GL_QUADS", or NULL where the draw does not say. */
static const char *primitive_kind(const struct cause *cause, const struct outcome *outcome)
{
    const struct call_list *calls = &outcome->test->calls;
    const struct call *draw = &calls->calls[call_span_around(calls, cause->call).first];
    return draw->info->parameter_count > 0 && draw->info->parameters[0].type == VALUE_ENUM
               ? outcome->test->api->name_argument(draw, 0, draw->arguments[0])
               : NULL;
}

static bool is_about_call(const struct cause *cause, const struct outcome *outcome)
{
    return !sample_is_color(&outcome->samples[cause->sample]) && cause->kind != CAUSE_DEVIATION &&
           cause->kind != CAUSE_UNSOUGHT;
}

static const char *kind_name(const struct cause *cause, const struct outcome *outcome)
{
    static const char *const names[] = {
        [CAUSE_OUTPUT] = "undrawn",  [CAUSE_ERROR] = "errors",        [CAUSE_QUERY] = "queries",
        [CAUSE_INITIAL] = "initial", [CAUSE_LINE] = "lines",          [CAUSE_PICTURE] = "picture",
        [CAUSE_FILL] = "provoked",   [CAUSE_UNSOUGHT] = "undiagnosed"};
    return cause->kind == CAUSE_OUTPUT && is_about_call(cause, outcome) ? "unanswered"
                                                                        : names[cause->kind];
}

bool cause_is_by_routes(const struct cause *cause, const struct outcome *outcome)
{
    const struct sample *sample = &outcome->samples[cause->sample];
    return cause->kind == CAUSE_SEQUENCE ||
           (cause->kind == CAUSE_OUTPUT && sample_is_color(sample) && sample->path == PATH_DRAW);
}

void cause_id(const struct cause *cause, const struct model *model, const struct outcome *outcome,
              char id[ID_SIZE])
{
    const struct api *api = outcome->test->api;
    const struct sample *sample = &outcome->samples[cause->sample];
    if (cause->kind == CAUSE_DEVIATION) {
        deviation_id(&model->deviations[cause->deviation], id);
        return;
    }
    id[0] = '\0';
    append_part(id, term_infos[cause->term].name);
    append_part(id, kind_name(cause, outcome));
    append_part(id, cause->initial ? cause->initial->name : NULL);
    append_part(id, cause->kind == CAUSE_FILL ? primitive_kind(cause, outcome) : NULL);
    if (is_about_call(cause, outcome)) {
        const struct call_name name = name_of_call(cause, outcome);
        const bool silent = outcome->observations[cause->sample].values[0] == 0;
        append_part(id, name.family);
        if (cause->kind == CAUSE_ERROR) {
            append_part(id, sample->expected[0].value == 0 ? "refused"
                            : silent                       ? "accepted"
                                                           : "wrong-code");
        }
        append_part(id, name.parameter);
        return;
    }
    for (size_t i = 0;
         (cause->kind == CAUSE_ROUTE || cause_is_by_routes(cause, outcome)) && i < api->route_count;
         i++) {
        append_part(id, telling_routes(cause, api) >> i & 1 ? api->routes[i].name : NULL);
    }
    append_part(id, cause->kind == CAUSE_OUTPUT && sample->path != PATH_DRAW
                        ? path_name(sample->path)
                        : NULL);
}

static void write_routes(const struct cause *cause, const struct api *api, struct notation *title)
{
    for (size_t i = 0, named = 0; i < api->route_count; i++) {
        if (telling_routes(cause, api) >> i & 1) {
            notation_printf(title, "%s %s", named++ ? ", and" : "", api->routes[i].condition);
        }
    }
}

static const char *title_of_output(const struct cause *cause, const struct outcome *outcome,
                                   struct arena *arena)
{
    static const char *const titles[PATH_COUNT] = {
        [PATH_DRAW] = "Some primitives are not drawn at all",
        [PATH_RASTER_POSITION] = "The raster position gives no colour",
        [PATH_FEEDBACK] = "Feedback mode returns no vertices",
        [PATH_PROCESS_VERTICES] = "ProcessVertices writes no colours",
    };
    if (is_about_call(cause, outcome)) {
        return arena_printf(arena, "%s writes no answer", name_of_call(cause, outcome).whole);
    }
    struct notation title = {0};
    notation_printf(&title, "%s", titles[outcome->samples[cause->sample].path]);
    if (cause_is_by_routes(cause, outcome)) {
        write_routes(cause, outcome->test->api, &title);
    }
    return arena_string(arena, title.text);
}

static const char *title_of_sequence(const struct cause *cause, const struct api *api,
                                     struct arena *arena)
{
    struct notation title = {0};
    if (cause->kind == CAUSE_ROUTE) {
        notation_printf(&title, "%s goes wrong", term_infos[cause->term].description);
        title.text[0] = (char)toupper((unsigned char)title.text[0]);
    } else {
        notation_printf(&title,
                        "State that is lit correctly when it is set afresh is lit wrongly%s",
                        telling_routes(cause, api) ? "" : " after the case's own calls");
    }
    write_routes(cause, api, &title);
    return arena_string(arena, title.text);
}

static const char *title_of_equation(const struct cause *cause, struct arena *arena)
{
    struct notation title = {0};
    notation_printf(&title, "A few colours that depend on %s are wrong",
                    term_infos[cause->term].description);
    for (unsigned rest = cause->facts; rest; rest &= rest - 1) {
        notation_printf(&title, "%s %s", rest == cause->facts ? "" : " and",
                        fact_words[__builtin_ctz(rest)]);
    }
    return arena_printf(arena, "%s, and no formula fits", title.text);
}

static const char *make_title(const struct cause *cause, const struct outcome *outcome,
                              struct arena *arena)
{
    const struct api *api = outcome->test->api;
    const char *subject = term_infos[cause->term].description;
    switch (cause->kind) {
    case CAUSE_OUTPUT:
        return title_of_output(cause, outcome, arena);
    case CAUSE_ERROR:
        return arena_printf(arena, "%s%s gives %s where %s is due",
                            name_of_call(cause, outcome).whole,
                            call_place(&outcome->test->calls, cause->call),
                            error_name(api, outcome->observations[cause->sample].values[0]),
                            error_name(api, outcome->samples[cause->sample].expected[0].value));
    case CAUSE_QUERY:
        return arena_printf(arena, "%s returns a wrong value", name_of_call(cause, outcome).whole);
    case CAUSE_ROUTE:
    case CAUSE_SEQUENCE:
        return title_of_sequence(cause, api, arena);
    case CAUSE_INITIAL:
        return arena_printf(arena, "A new context starts with %s",
                            cause->initial ? cause->initial->words : "a wrong value");
    case CAUSE_LINE:
        return "Colours are wrong along lines, between vertices that are right";
    case CAUSE_PICTURE:
        return arena_printf(
            arena, "Pixels are wrong between vertices that are right, where they depend on %s",
            subject);
    case CAUSE_FILL:
        subject = primitive_kind(cause, outcome);
        return arena_printf(
            arena,
            "With flat shading, %s can take the colour of another vertex than the provoking one",
            subject ? subject : "a polygon");
    case CAUSE_EQUATION:
        return title_of_equation(cause, arena);
    default:
        return "The case fails; 'glitmus run' finds the cause";
    }
}

static const char *make_diagnosis(const struct cause *cause)
{
    if (cause->initial) {
        return "the same calls are lit correctly once that is set to its initial value";
    }
    switch (cause->kind) {
    case CAUSE_OUTPUT:
        return "what was there before is left as it was, so these samples say nothing about "
               "lighting";
    case CAUSE_ROUTE:
        return "the equation is right when the same value is given directly, so the value goes "
               "astray on its way in";
    case CAUSE_SEQUENCE:
    case CAUSE_INITIAL:
        return "the same state is lit correctly when it is set afresh, so the fault lies in state "
               "tracking";
    case CAUSE_LINE:
    case CAUSE_PICTURE:
    case CAUSE_FILL:
        return "the vertices are lit correctly on their own, so the fault comes after lighting";
    default:
        return NULL;
    }
}

static bool describe_deviation(const struct deviation *deviation, const struct api *api,
                               struct arena *arena, struct finding *finding)
{
    static const char *const places[PATH_COUNT + 1] = {
        [PATH_DRAW] = " (only when drawing)",
        [PATH_RASTER_POSITION] = " (for the raster position)",
        [PATH_FEEDBACK] = " (in feedback mode)",
        [PATH_PROCESS_VERTICES] = " (in ProcessVertices)",
        [PATH_COUNT] = ""};
    const enum path path = only_path(deviation->paths);
    finding->title = arena_printf(arena, "%s%s", deviation->title,
                                  strstr(deviation->title, places[path]) ? "" : places[path]);
    finding->path = path_name(path);
    finding->features |= deviation->kind == DEVIATION_QUIRK ? FINDING_QUIRK : FINDING_EQUATION;
    if (deviation->kind == DEVIATION_UNKNOWN) {
        return finding->title != NULL;
    }
    finding->formula = arena_string(arena, deviation->name);
    finding->diagnosis = finding->title;
    if (deviation->kind == DEVIATION_FORMULA) {
        struct notation stored = {0}, specified = {0}, implemented = {0};
        deviation_write(deviation, &stored);
        deviation_compare_text(deviation, api->model, &specified, &implemented);
        finding->deviation = arena_string(arena, stored.text);
        finding->specified = arena_string(arena, specified.text);
        finding->implemented = arena_string(arena, implemented.text);
    }
    return finding->title && finding->formula &&
           (deviation->kind != DEVIATION_FORMULA ||
            (finding->deviation && finding->specified && finding->implemented));
}

static uint64_t features_of(const struct cause *cause, const struct outcome *outcome)
{
    static const uint64_t of_kind[CAUSE_UNSOUGHT + 1] = {[CAUSE_QUERY] = FINDING_QUERY,
                                                         [CAUSE_EQUATION] = FINDING_EQUATION,
                                                         [CAUSE_ROUTE] = FINDING_ROUTE,
                                                         [CAUSE_PICTURE] = FINDING_PICTURE,
                                                         [CAUSE_SEQUENCE] = FINDING_SEQUENCE};
    const bool has_parameter =
        is_about_call(cause, outcome) && name_of_call(cause, outcome).parameter[0];
    return of_kind[cause->kind] | (has_parameter ? FINDING_OF_PARAMETER : 0) |
           (cause->initial ? FINDING_OF_INITIAL : 0) |
           (cause->kind == CAUSE_SEQUENCE && cause->needs_other_draws ? FINDING_OF_REDRAW : 0) |
           (cause->kind == CAUSE_OUTPUT && cause_is_by_routes(cause, outcome) ? FINDING_UNDRAWN
                                                                              : 0);
}

bool cause_describe(const struct cause *cause, const struct model *model,
                    const struct outcome *outcome, struct arena *arena, struct finding *finding)
{
    const struct api *api = outcome->test->api;
    char id[ID_SIZE];
    cause_id(cause, model, outcome, id);
    *finding = (struct finding){
        .id = arena_string(arena, id),
        .term = cause->term,
        .section = term_section(cause->term, api->name),
        .conditions = arena_alloc(arena, (FACT_COUNT + api->route_count) * sizeof(char *)),
        .routes = telling_routes(cause, api),
        .tentative = cause->tentative,
        .features = cause->borne_out ? 0 : FINDING_BESIDE_UNKNOWN,
    };
    if (!finding->id || !finding->conditions) {
        return false;
    }
    if (cause->kind == CAUSE_DEVIATION) {
        return describe_deviation(&model->deviations[cause->deviation], api, arena, finding);
    }
    finding->title = make_title(cause, outcome, arena);
    finding->diagnosis = make_diagnosis(cause);
    finding->features = features_of(cause, outcome);
    for (size_t i = 0; i < api->route_count; i++) {
        if (cause->routes >> i & 1) {
            finding->conditions[finding->condition_count++] = api->routes[i].condition;
            finding->section = cause->kind == CAUSE_ROUTE || cause->kind == CAUSE_SEQUENCE
                                   ? api->routes[i].section
                                   : finding->section;
        }
    }
    for (enum fact fact = 0; fact < FACT_COUNT; fact++) {
        if (cause->facts >> fact & 1) {
            finding->conditions[finding->condition_count++] = fact_words[fact];
        }
    }
    return finding->title != NULL;
}

bool sample_describe(const struct outcome *outcome, size_t index, struct arena *arena,
                     struct comparison *comparison)
{
    const struct sample *sample = &outcome->samples[index];
    const struct call_list *calls = &outcome->test->calls;
    const char *call =
        sample->call < calls->count ? calls->calls[sample->call].info->name : "the calls";
    if (lacks_output(sample, &outcome->observations[index])) {
        *comparison = (struct comparison){0};
        return true;
    }
    *comparison = judge_comparison(sample, &outcome->observations[index]);
    comparison->error_code = sample->kind == SAMPLE_ERROR;
    if (sample->kind == SAMPLE_VERTEX) {
        comparison->what =
            arena_printf(arena, "the %scolour of vertex %u",
                         sample->face == GLITMUS_BACK ? "back " : "", sample->vertex);
    } else if (sample->kind == SAMPLE_PIXEL) {
        comparison->what = "a wrong pixel";
    } else {
        comparison->what = arena_printf(
            arena, sample->kind == SAMPLE_ERROR ? "the error code after %s" : "the result of %s",
            call);
    }
    return comparison->what != NULL;
}
