/* libFuzzer: any bytes are results, or are refused with a message. */
#include <stdlib.h>

#include "conformance/results/file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    FILE *stream = size ? fmemopen((void *)data, size, "r") : NULL;
    if (!stream) {
        return 0;
    }
    struct error error = {0};
    struct results results = {0};
    if (!results_read_stream(stream, "results.json", &results, &error) && !error.message[0]) {
        abort();
    }
    results_free(&results);
    fclose(stream);
    return 0;
}
