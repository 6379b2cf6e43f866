/* Builds a call from its numbers and adds it to a list. */
#include "conformance/gl/table/emit.h"

static struct call make_call(const struct call_info *info,
                             const double arguments[CALL_MAX_ARGUMENTS])
{
    struct call call = {.info = info, .data_type = VALUE_FLOAT};
    for (int i = 0; i < info->parameter_count; i++) {
        const enum value_type type = info->parameters[i].type;
        call.arguments[i] = type == VALUE_ENUM ? arguments[i] : value_round(type, arguments[i]);
    }
    return call;
}

void gl_emit(struct call_list *list, const struct call_info *info,
             const double arguments[CALL_MAX_ARGUMENTS])
{
    const struct call call = make_call(info, arguments);
    call_list_share(list, &call);
}

void gl_emit_vector(struct call_list *list, const struct call_info *info,
                    const double arguments[CALL_MAX_ARGUMENTS], const double *values)
{
    struct call call = make_call(info, arguments);
    call.data_type = info->parameters[info->parameter_count - 1].type;
    call_list_pack(list, &call, values,
                   info->vector_length(&call) * call_count_vectors(info, info->parameter_count));
}

void gl_emit_data(struct call_list *list, const struct call_info *info,
                  const double arguments[CALL_MAX_ARGUMENTS], enum value_type type,
                  const double *values, size_t count)
{
    struct call call = make_call(info, arguments);
    call.data_type = type;
    call_list_pack(list, &call, values, count);
}
