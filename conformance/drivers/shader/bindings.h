/* A bindings file, which says how a user's shader is fed. docs/shaders.md has its format. */
#ifndef DRIVERS_SHADER_BINDINGS_H
#define DRIVERS_SHADER_BINDINGS_H

#include "conformance/drivers/shader/expression.h"

struct binding {
    const char *target; /* a uniform or an attribute, maybe with [i] in it */
    struct expression expression;
    struct location location;
    const struct binding *next; /* the one before it in the file */
};

enum shader_output {
    OUTPUT_COLOR,
    OUTPUT_SECONDARY_COLOR,
    OUTPUT_BACK_COLOR,
    OUTPUT_BACK_SECONDARY_COLOR,
    OUTPUT_COUNT
};

/* All zero is what a shader has without a file. */
struct bindings {
    const char *path;
    struct arena arena;
    const struct binding *last;
    const char *outputs[OUTPUT_COUNT]; /* GLSL expressions, or NULL */
    const char *defines;               /* lines for the preprocessor, or NULL */
    unsigned omitted;                  /* bits of enum gl_omission */
    int lights;                        /* 0: as many as are bound */
};

/* Free them also after a failure. */
bool bindings_read(struct bindings *bindings, const char *path, struct error *error);
void bindings_free(struct bindings *bindings);

/*
 * The last binding for a variable such as lights[2].color, or NULL. `index` gets what its i stands
 * for. A target without any index also feeds each element of an array.
 */
const struct binding *bindings_find(const struct bindings *bindings, const char *variable,
                                    int *index);

#endif
