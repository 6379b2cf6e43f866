/* Names for calls and error codes. */
#include "conformance/diagnose/attribute/call_names.h"

#include <string.h>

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
    for (int i = 0; i < call->info->parameter_count; i++) {
        const struct parameter *parameter = &call->info->parameters[i];
        if (parameter->kind == PARAMETER_SCALAR && parameter->type == VALUE_ENUM) {
            const char *constant = api->name_argument(call, i, call->arguments[i]);
            snprintf(name.parameter, sizeof name.parameter, "%s", constant ? constant : "");
        }
    }
    const bool bare = !name.parameter[0];
    snprintf(name.whole, sizeof name.whole, "%s%s%s%s", name.family, bare ? "" : "(",
             name.parameter, bare ? "" : ")");
    return name;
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
