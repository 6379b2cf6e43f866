/* Writes the formulas of the pushes. */
#include "conformance/diagnose/trial/push.h"

#include <string.h>

static const char *colors_of(enum variable product)
{
    return product == VARIABLE_AMBIENT    ? "a_cm * a_cli"
           : product == VARIABLE_DIFFUSE  ? "d_cm * d_cli"
           : product == VARIABLE_SPECULAR ? "s_cm * s_cli"
                                          : NULL;
}

bool make_push(enum variable variable, enum push push, struct deviation *out)
{
    static const char *const scalar[PUSH_COUNT] = {"%s * 0.6", "%s * -0.6", "%s + 0.3"};
    static const char *const vector[PUSH_COUNT] = {"%s * (0.5, 0.8, 0.65, 0.7)", "%s.yzxw * -0.8",
                                                   "%s + (0.3, -0.2, 0.25, 0.15)"};
    const char *name = variable_infos[variable].name;
    const char *pattern = (variable_width(variable) == 1 ? scalar : vector)[push];
    struct notation text = {0};
    if (push == PUSH_LEAK && !colors_of(variable)) {
        return false;
    }
    if (push == PUSH_LEAK) {
        notation_printf(&text, "%s = %s + 0.5 * %s", name, name, colors_of(variable));
    } else if (variable_infos[variable].kind == KIND_SWITCH) {
        notation_printf(&text, "%s = %s", name,
                        push == PUSH_BEND    ? "0"
                        : push == PUSH_SHIFT ? "1"
                                             : "!");
        notation_printf(&text, "%s", push == PUSH_REVERSE ? name : "");
    } else {
        notation_printf(&text, "%s = %s%s", name, name, pattern + strlen("%s"));
    }
    *out = (struct deviation){.kind = DEVIATION_UNKNOWN, .term = variable_infos[variable].term};
    return deviation_read(&(struct notation_reader){.at = text.text}, out);
}
