/* Turns the sections and tables of OpenGL 2.1 into those of OpenGL ES 1.1 (version 1.1.12). */
#include "conformance/results/citation.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define ES_SPECIFICATION "OpenGL ES 1.1"

/* Each list ends with an empty pair. What is not in it has no counterpart in OpenGL ES. */
struct counterpart {
    const char *gl, *es;
};

static const struct counterpart sections[] = {
    {"2.1", "2.1"},       {"2.1.1", "2.1.1"},   {"2.3", "2.3"},
    {"2.5", "2.5"},       {"2.6", "2.6"},       {"2.6.1", "2.6.1"},
    {"2.7", "2.7"},       {"2.8", "2.8"},       {"2.9", "2.9"},
    {"2.9.1", "2.9.1"},   {"2.9.2", "2.9.2"},   {"2.11", "2.10"},
    {"2.11.1", "2.10.1"}, {"2.11.2", "2.10.2"}, {"2.11.3", "2.10.3"},
    {"2.12", "2.11"},     {"2.14", "2.12"},     {"2.14.1", "2.12.1"},
    {"2.14.2", "2.12.2"}, {"2.14.3", "2.12.3"}, {"2.14.4", "2.12.4"},
    {"2.14.6", "2.12.5"}, {"2.14.7", "2.12.6"}, {"2.14.8", "2.12.7"},
    {"2.14.9", "2.12.8"}, {"3.3", "3.3"},       {"3.4", "3.4"},
    {"3.4.1", "3.4.1"},   {"3.5", "3.5"},       {"3.5.1", "3.5.1"},
    {"3.8.13", "3.7.12"}, {"4.3.2", "4.3.1"},   {"5.5", "5.1"},
    {"6.1", "6.1"},       {"6.1.1", "6.1.1"},   {"6.1.2", "6.1.2"},
    {"6.1.3", "6.1.3"},   {"6.2", "6.2"},       {0},
};

static const struct counterpart tables[] = {
    {"2.3", "2.3"},  {"2.4", "2.4"},   {"2.9", "2.7"},   {"2.10", "2.8"},
    {"2.11", "2.9"}, {"2.12", "2.10"}, {"6.5", "6.3"},   {"6.10", "6.7"},
    {"6.11", "6.8"}, {"6.12", "6.9"},  {"6.13", "6.10"}, {0},
};

static const struct counterpart equations[] = {
    {"2.1", "2.1"},
    {"2.2", "2.2"},
    {"2.3", "2.3"},
    {"2.4", "2.4"},
    {"2.5", "2.5"},
    {"2.6", "2.6"},
    {0},
};

static bool starts_with(const char *text, const char *start)
{
    return text && strncmp(text, start, strlen(start)) == 0;
}

static const char *find_counterpart(const struct counterpart *list, const char *number,
                                    size_t length)
{
    while (list->gl && !(strlen(list->gl) == length && starts_with(number, list->gl))) {
        list++;
    }
    return list->es;
}

/* A number is a section's, unless "table" or "equation" was the last such word before it. */
static struct citation cite_es(const char *text)
{
    struct citation citation = {""};
    const struct counterpart *list = sections;
    while (*text) {
        list = starts_with(text, "table")      ? tables
               : starts_with(text, "equation") ? equations
               : starts_with(text, "section")  ? sections
                                               : list;
        const bool number = isdigit((unsigned char)*text);
        const size_t length = number ? strspn(text, "0123456789.") : 1;
        const char *es = number ? find_counterpart(list, text, length) : NULL;
        const size_t used = strlen(citation.text);
        snprintf(citation.text + used, sizeof citation.text - used, "%.*s%s", es ? 0 : (int)length,
                 text,
                 es       ? es
                 : number ? " of OpenGL 2.1"
                          : "");
        text += length;
    }
    return citation;
}

struct citation term_citation(const struct results *results, enum term term)
{
    const struct results_driver *driver = &results->driver;
    const char *section = term_section(term, driver->api ? driver->api : "");
    if (starts_with(driver->specification, ES_SPECIFICATION)) {
        return cite_es(section);
    }
    struct citation citation;
    snprintf(citation.text, sizeof citation.text, "%s", section);
    return citation;
}

bool results_cite_es(struct results *results, struct error *error)
{
    struct results_driver *driver = &results->driver;
    if (!starts_with(driver->version, "OpenGL ES") ||
        !starts_with(driver->specification, "OpenGL 2.1")) {
        return true;
    }
    driver->specification = ES_SPECIFICATION;
    for (size_t i = 0; i < results->finding_count; i++) {
        const char **section = &results->findings[i].section;
        if (*section && !(*section = arena_string(&results->arena, cite_es(*section).text))) {
            return error_no_memory(error);
        }
    }
    return true;
}
