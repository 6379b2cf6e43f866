/* What all back ends know about renderers. */
#include "conformance/drivers/driver.h"

#include <stdlib.h>
#include <string.h>

bool driver_renderer_is_software(const char *renderer)
{
    static const char *const signs[] = {
        "llvmpipe", "softpipe",    "lavapipe", "swrast",      "software",
        "SWR (",    "SwiftShader", "Mesa X11", "GDI Generic", "Microsoft Basic Render",
    };
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strcasestr(renderer, signs[i])) {
            return true;
        }
    }
    return false;
}

void driver_set_environment(void)
{
    /* Workers already use every core, and a sample is one pixel: llvmpipe's threads only cost. */
    setenv("LP_NUM_THREADS", "0", 0);
    /*
     * On softpipe and virgl, Mesa 22.3 crashes or hangs at random when LLVM compiles lighting for
     * feedback mode. Neither draws through LLVM, so this only lets their feedback be judged too.
     */
    const char *gallium = getenv("GALLIUM_DRIVER");
    if (gallium && (strcmp(gallium, "softpipe") == 0 || strcmp(gallium, "virpipe") == 0)) {
        setenv("DRAW_USE_LLVM", "0", 0);
    }
}
