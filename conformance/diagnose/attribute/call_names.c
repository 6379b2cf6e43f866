/* Names for calls and error codes. */
#include "conformance/diagnose/attribute/call_names.h"

#include <string.h>

#include "conformance/diagnose/model/notation.h"

static bool has_float_form(const struct api *api, const char *stem, size_t length)
{
    for (size_t i = 0; i < api->call_count; i++) {
        const char *name = api->calls[i].name;
        if (strncmp(name, stem, length) == 0 &&
            (strcmp(name + length, "f") == 0 || strcmp(name + length, "fv") == 0)) {
            return true;
        }
    }
    return false;
}

struct call_name call_name_of(const struct api *api, const struct call *call)
{
    enum { LONGEST_SUFFIX = 3 };
    struct call_name name = {0};
    const char *own = call->info->name;
    size_t length = strlen(own);
    for (size_t cut = 1; cut <= LONGEST_SUFFIX && cut < strlen(own); cut++) {
        const size_t stem = strlen(own) - cut;
        length =
            strspn(own + stem, "bsifdxuv") == cut && has_float_form(api, own, stem) ? stem : length;
    }
    snprintf(name.family, sizeof name.family, "%.*s", (int)length, own);
    struct notation whole = {0};
    for (int i = 0; i < call->info->parameter_count; i++) {
        const struct parameter *parameter = &call->info->parameters[i];
        if (parameter->kind != PARAMETER_SCALAR || parameter->type != VALUE_ENUM) {
            continue;
        }
        const char *constant = api->name_argument(call, i, call->arguments[i]);
        snprintf(name.parameter, sizeof name.parameter, "%s", constant ? constant : "");
        notation_printf(&whole, "%s%s", whole.length ? ", " : "(", name.parameter);
        if (!constant) {
            notation_printf(&whole, "0x%X", (unsigned)call->arguments[i]);
        }
    }
    snprintf(name.whole, sizeof name.whole, "%s%.*s%s", name.family, (int)sizeof name.parameter,
             whole.text, whole.length ? ")" : "");
    return name;
}

static const struct {
    const char *opener, *closer, *place;
} brackets[] = {
    {"glBegin", "glEnd", " between glBegin and glEnd"},
    {"glNewList", "glEndList", " in a display list"},
};

bool call_is_bracket(const struct call *call)
{
    for (size_t i = 0; i < COUNT_OF(brackets); i++) {
        if (strcmp(call->info->name, brackets[i].opener) == 0 ||
            strcmp(call->info->name, brackets[i].closer) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_named(const struct call_list *calls, size_t index, const char *name)
{
    return index < calls->count && strcmp(calls->calls[index].info->name, name) == 0;
}

struct call_span call_span_around(const struct call_list *calls, size_t index)
{
    struct call_span span = {index, index};
    while (span.first > 0 && !is_named(calls, span.first, "glBegin") &&
           !is_named(calls, span.first - 1, "glEnd")) {
        span.first--;
    }
    while (span.last < calls->count && !is_named(calls, span.last, "glEnd")) {
        span.last++;
    }
    return is_named(calls, span.first, "glBegin") ? span : (struct call_span){index, index};
}

const char *call_place(const struct call_list *calls, size_t index)
{
    /* No error can be read between the two, so it may be either's. */
    if (is_named(calls, index, "glEnd")) {
        return ", or the glBegin before it,";
    }
    for (size_t i = 0; index < calls->count && i < COUNT_OF(brackets); i++) {
        bool inside = false;
        for (size_t k = 0; k <= index; k++) {
            const char *name = calls->calls[k].info->name;
            inside = (inside || (k < index && strcmp(name, brackets[i].opener) == 0)) &&
                     strcmp(name, brackets[i].closer) != 0;
        }
        if (inside) {
            return brackets[i].place;
        }
    }
    return "";
}

const char *error_name(const struct api *api, double code)
{
    for (size_t i = 0; code != 0 && i < api->constant_count; i++) {
        if (api->constants[i].value == code) {
            return api->constants[i].name;
        }
    }
    return code == 0 ? "no error" : "an error";
}
