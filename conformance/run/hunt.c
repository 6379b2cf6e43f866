/* The source of random cases. */
#include "conformance/run/hunt.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void name_case(const struct case_source *source, size_t index, char name[CASE_NAME_SIZE])
{
    const struct hunt *hunt = (const struct hunt *)source;
    snprintf(name, CASE_NAME_SIZE, "hunt.%s%" PRIu64 ".%zu", hunt->wide ? "wide." : "", hunt->seed,
             index);
}

static bool get_case(const struct case_source *source, size_t index, struct test_case *out,
                     struct error *error)
{
    const struct hunt *hunt = (const struct hunt *)source;
    name_case(source, index, out->name);
    out->api = hunt->api;
    out->options = (struct case_options){0};
    out->location = (struct location){0};
    out->comment = NULL;
    out->stated_count = 0;
    call_list_clear(&out->calls);
    (hunt->wide && hunt->api->generate_wide ? hunt->api->generate_wide : hunt->api->generate)(
        hunt->seed, index, &hunt->capabilities, &out->calls);
    return !out->calls.failed || error_no_memory(error);
}

void hunt_init(struct hunt *hunt, const struct api *api, uint64_t seed, size_t count)
{
    *hunt = (struct hunt){
        .source = {.count = count, .get = get_case, .name = name_case},
        .api = api,
        .seed = seed,
        .capabilities = *api->ideal,
    };
}

bool hunt_find(const struct hunt *hunt, const char *name, size_t *index)
{
    const char *dot = strrchr(name, '.');
    *index = dot ? strtoul(dot + 1, NULL, 10) : 0;
    char own[CASE_NAME_SIZE];
    name_case(&hunt->source, *index, own);
    return strcmp(own, name) == 0;
}
