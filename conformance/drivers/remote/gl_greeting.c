/* Checks the facts of an OpenGL agent's greeting, and turns them into a driver's identity. */
#include "conformance/drivers/remote/gl_greeting.h"

#include <limits.h>

/* No driver that calibration accepts loses this much. */
static const double largest_output_error = 0.25;

/* Keeps the first failure. */
static double get_number(const struct greeting *greeting, const char *name, double low, double high,
                         struct error *error)
{
    const double number = greeting_fact(greeting, name).number;
    if (number >= low && number <= high) {
        return number;
    }
    if (error->kind == ERROR_NONE) {
        error_set(error, ERROR_LINK, "the agent's greeting has no %s from %g to %g", name, low,
                  high);
    }
    return low;
}

static bool read_limits(const struct greeting *greeting, struct capabilities *limits,
                        struct error *error)
{
    error->kind = ERROR_NONE;
    limits->profile = (int)get_number(greeting, "profile", 0, GL_PROFILE_ES1, error);
    limits->features = (unsigned)get_number(greeting, "features", 0, UINT_MAX, error) &
                       ~(unsigned)(GL_FEATURE_USER_SHADER | GL_FEATURE_PER_PIXEL);
    if ((get_number(greeting, "big_endian", 0, 1, error) != 0) != protocol_is_big_endian()) {
        limits->features |= GL_FEATURE_OTHER_BYTE_ORDER;
    }
    limits->max_lights = (int)get_number(greeting, "max_lights", 1, 4096, error);
    limits->max_scene_side = (int)get_number(greeting, "max_scene_side", 1, UINT16_MAX, error);
    limits->color_bits = (int)get_number(greeting, "color_bits", 1, 32, error);
    limits->has_alpha = get_number(greeting, "has_alpha", 0, 1, error) != 0;
    limits->output_error = get_number(greeting, "output_error", 0, largest_output_error, error);
    limits->rgba8_error = get_number(greeting, "rgba8_error", 0, largest_output_error, error);
    return error->kind == ERROR_NONE;
}

static int number_of(const struct greeting *greeting, const struct call_info *info)
{
    const double number = greeting_fact(greeting, info->name).number;
    return number >= 0 && number < PROTOCOL_NEW_PAGE ? (int)number : GL_NOT_IN_AGENT;
}

static bool read_target(const struct greeting *greeting, struct program_target *target,
                        struct error *error)
{
    static const char *const back_ends[] = {"egl", "gles1", "wgl"};
    const char *library = greeting_fact(greeting, "library").text;
    target->driver = "embedded";
    for (size_t i = 0; i < COUNT_OF(back_ends); i++) {
        if (strcmp(greeting_fact(greeting, "driver").text, back_ends[i]) == 0) {
            target->driver = back_ends[i];
        }
    }
    target->library = *library ? library : NULL;
    target->device = (int)get_number(greeting, "device", 0, INT_MAX, error);
    return error->kind == ERROR_NONE;
}

bool gl_greeting_read(const struct greeting *greeting, struct driver *driver,
                      struct gl_numbering *numbering, struct error *error)
{
    struct driver_identity *identity = &driver->identity;
    if (!read_limits(greeting, &identity->capabilities, error) ||
        !read_target(greeting, &driver->target, error)) {
        return false;
    }
    snprintf(identity->vendor, DRIVER_TEXT_SIZE, "%s", greeting_fact(greeting, "vendor").text);
    snprintf(identity->renderer, DRIVER_TEXT_SIZE, "%s", greeting_fact(greeting, "renderer").text);
    snprintf(identity->version, DRIVER_TEXT_SIZE, "%s", greeting_fact(greeting, "version").text);
    identity->software = driver_renderer_is_software(identity->renderer);
    for (size_t i = 0; i < GL_CALL_COUNT; i++) {
        numbering->calls[i] = number_of(greeting, &gl_call_infos[i]);
        identity->capabilities.missing_calls[i] = numbering->calls[i] == GL_NOT_IN_AGENT;
    }
    for (size_t i = 0; i < GL_STEP_COUNT; i++) {
        numbering->steps[i] = number_of(greeting, &gl_step_infos[i]);
    }
    return true;
}
