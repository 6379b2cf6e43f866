/* A case that makes a missing call is skipped before this. What is left is from its reset. */
#include "conformance/gl/plan/missing_calls.h"

#include <string.h>

#include "conformance/gl/table/calls.h"

/* calls.def puts glLightModelfv straight after glLightModelf, and so with each such pair. */
static const struct call_info *vector_twin(const struct call_info *info)
{
    const size_t length = strlen(info->name);
    const struct call_info *next = info + 1;
    return info->id + 1 < GL_CALL_COUNT && strncmp(next->name, info->name, length) == 0 &&
                   strcmp(next->name + length, "v") == 0
               ? next
               : NULL;
}

static void become_vector(struct call_list *script, struct call *call, const struct call_info *twin)
{
    const int first = twin->parameter_count - 1;
    const enum value_type type = twin->parameters[first].type;
    unsigned char *data = arena_alloc(&script->arena, 4 * value_size(type));
    script->failed |= !data;
    call->data_count = 0;
    for (int i = first; data && i < call->info->parameter_count; i++) {
        value_store(type, call->arguments[i], data + call->data_count++ * value_size(type));
        call->arguments[i] = 0;
    }
    call->info = twin;
    call->data = data;
    call->data_type = type;
}

void gl_avoid_missing_calls(struct plan *plan, size_t start)
{
    struct call_list *script = plan->script;
    const bool *missing = plan->capabilities->missing_calls;
    size_t kept = start;
    for (size_t i = start; i < script->count; i++) {
        struct call *call = &script->calls[i];
        if (call->info->operation != GL_OPERATION_STEP && missing[call->info->id]) {
            /* The reset asks only so that the driver flushes, and nothing reads the answer. */
            if (call->info->operation == GL_OPERATION_GET) {
                continue;
            }
            const struct call_info *twin = vector_twin(call->info);
            if (!twin || missing[twin->id]) {
                snprintf(plan->skipped, sizeof plan->skipped,
                         "the driver has no %s, which must undo this case", call->info->name);
                return;
            }
            become_vector(script, call, twin);
        }
        if (kept++ != i) {
            script->calls[kept - 1] = *call;
        }
    }
    script->count = kept;
}
