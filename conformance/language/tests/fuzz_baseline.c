/* libFuzzer: any bytes are a baseline, or are refused with a message. */
#include <stdlib.h>

#include "conformance/baseline/baseline.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct error error = {0};
    struct baseline *baseline = baseline_parse("fuzz.baseline", (const char *)data, size, &error);
    if (baseline) {
        baseline_free(baseline);
    } else if (!error.message[0]) {
        abort();
    }
    return 0;
}
