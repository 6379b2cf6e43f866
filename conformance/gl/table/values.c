/* Reads a call's numbers from its scalars or its vector. */
#include "conformance/gl/table/values.h"

int gl_call_values(const struct call *call, int first, double *values)
{
    const struct call_info *info = call->info;
    int count = 0;
    if (info->parameters[first].kind == PARAMETER_VECTOR) {
        const size_t length = info->vector_length(call) * (size_t)(info->parameter_count - first);
        for (size_t i = 0; i < length; i++) {
            values[count++] = i < call->data_count ? call_element(call, i) : 0;
        }
        return count;
    }
    for (int i = first; i < info->parameter_count; i++) {
        values[count++] = call->arguments[i];
    }
    return count;
}

void gl_call_matrix_values(const struct call *call, double values[16])
{
    const int operation = call->info->operation;
    const bool transposed =
        operation == GL_OPERATION_LOAD_TRANSPOSE || operation == GL_OPERATION_MULT_TRANSPOSE;
    const double unit = call->info->parameters[0].type == VALUE_FIXED ? GL_FIXED_ONE : 1;
    double given[16];
    const int count = gl_call_values(call, 0, given);
    for (int i = 0; i < count; i++) {
        values[transposed ? 4 * (i % 4) + i / 4 : i] = given[i] / unit;
    }
}

bool gl_is_identity(const double matrix[16])
{
    for (int i = 0; i < 16; i++) {
        if (matrix[i] != (i % 5 == 0)) {
            return false;
        }
    }
    return true;
}
