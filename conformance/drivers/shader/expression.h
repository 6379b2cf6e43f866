/* The right side of a binding: state and numbers, with a little arithmetic. */
#ifndef DRIVERS_SHADER_EXPRESSION_H
#define DRIVERS_SHADER_EXPRESSION_H

#include "conformance/drivers/shader/state.h"

/* What an expression reads. */
struct expression_uses {
    bool index;      /* the i of its binding */
    bool per_vertex; /* gl_Vertex, gl_Normal or gl_Color */
    bool per_draw;   /* any other state */
    bool lighting, light_enabled;
    int lights; /* one more than the highest light that it names by number */
};

struct expression {
    const struct expression_term *root;
    struct expression_uses uses;
};

/* `location` is that of the text's first character. The terms go into the arena. */
bool expression_parse(const char *text, struct location location, struct arena *arena,
                      struct expression *expression, struct error *error);

/* The value has the same shape whatever the state. Without a reader, all state is zero. */
struct shader_value expression_evaluate(const struct expression *expression,
                                        const struct state_reader *reader, int index);

/* As GLSL's constructor of that shape would convert it. False if it has too few numbers. */
bool shader_value_convert(struct shader_value *value, int count, int columns);

#endif
