/* The traits of an EGL library that stands in front of the system's, for tests. */
#ifndef AWKWARD_GL_TRAITS_H
#define AWKWARD_GL_TRAITS_H

#include <stdbool.h>

/* AWKWARD_GL names those to have. Each that takes effect is added to the file AWKWARD_GL_LOG. */
#define TRAITS(X)                                                                                  \
    /* These are legal. */                                                                         \
    X(high_exponents)     /* NV_light_max_exponent, with limits of 1024 */                         \
    X(small_colors)       /* a colour above 2^10 wraps around (section 2.1.1) */                   \
    X(refuses_nan)        /* a number that is not finite is an invalid value (section 2.1.1) */    \
    X(color_pops_first)   /* glPopAttrib restores the colour before the enables */                 \
    X(rescale_normalizes) /* GL_RESCALE_NORMAL normalises (section 2.11.3) */                      \
    X(later_signed_rule)  /* signed bytes convert as in OpenGL 4.2 */                              \
    X(arrays_spoil)       /* an array leaves an arbitrary current value (section 2.8) */           \
    X(truncating)         /* 8-bit framebuffer objects truncate (section 4.1.9) */                 \
    X(stencil_first)      /* the first configuration has a stencil buffer and no depth buffer */   \
    X(no_depth)           /* so has the only one */                                                \
    X(rgb565)             /* every configuration has these channels */                             \
    X(rgb10)                                                                                       \
    /* These are faults of the read-back. */                                                       \
    X(coarse) /* it keeps 5 bits of 8 */                                                           \
    X(swapped)                                                                                     \
    X(crashing)

enum trait {
#define ENUMERATOR(name) TRAIT_##name,
    TRAITS(ENUMERATOR)
#undef ENUMERATOR
        TRAIT_COUNT
};

/* True if the trait was asked for. Call it last in a condition: it logs an effect. */
bool trait_applies(enum trait trait);

/* Whether AWKWARD_GL_HIDE lists the GL function, or the start of its name. */
bool is_hidden(const char *function);

#endif
