/* Keeping a model's deviations, and their names and text. */
#include "conformance/diagnose/model/model.h"

#include <stdio.h>
#include <string.h>

static bool has_spread(const struct formula_tree *expression)
{
    for (int i = 0; i < expression->count; i++) {
        if (expression->nodes[i].spread > 0) {
            return true;
        }
    }
    return false;
}

static bool is_off_when_disabled(const struct formula_tree *expression, int index)
{
    const struct node *node = &expression->nodes[index];
    switch (node->operation) {
    case OP_NUMBER:
        return node->value == 0 && node->spread == 0;
    case OP_VARIABLE:
        return node->light == OWN_LIGHT &&
               (node->variable == VARIABLE_ENABLED || node->variable == VARIABLE_ON);
    case OP_AND:
        return is_off_when_disabled(expression, node->operands[0]) ||
               is_off_when_disabled(expression, node->operands[1]);
    case OP_SELECT:
        return is_off_when_disabled(expression, node->operands[1]) &&
               is_off_when_disabled(expression, node->operands[2]);
    default:
        return false;
    }
}

bool deviation_may_enable(const struct deviation *deviation)
{
    for (int i = 0; i < deviation->assignment_count; i++) {
        const struct assignment *assignment = &deviation->assignments[i];
        const struct formula_tree *expression = &assignment->expression;
        if ((assignment->target == VARIABLE_ENABLED || assignment->target == VARIABLE_ON) &&
            !is_off_when_disabled(expression, expression_root(expression))) {
            return true;
        }
    }
    return false;
}

void model_index(struct model *model)
{
    model->formulas = model->quirks = model->unknowns = model->inexact = model->enabling = 0;
    model->listed = model->scoped = 0;
    model->assigned = (variable_set){0};
    memset(model->on_path, 0, sizeof model->on_path);
    memset(model->assigning, 0, sizeof model->assigning);
    for (size_t i = 0; i < model->count; i++) {
        const struct deviation *deviation = &model->deviations[i];
        const deviation_set bit = DEVIATION_BIT(i);
        model->formulas |= deviation->kind == DEVIATION_FORMULA ? bit : 0;
        model->quirks |= deviation->kind == DEVIATION_QUIRK ? bit : 0;
        model->unknowns |= deviation->kind == DEVIATION_UNKNOWN ? bit : 0;
        model->listed |= deviation->listed ? bit : 0;
        model->scoped |= deviation->scoped ? bit : 0;
        model->enabling |= deviation_may_enable(deviation) ? bit : 0;
        for (enum path path = 0; path < PATH_COUNT; path++) {
            model->on_path[path] |= deviation->paths >> path & 1 ? bit : 0;
        }
        for (int k = 0; k < deviation->assignment_count; k++) {
            model->assigning[deviation->assignments[k].target] |= bit;
            variable_set_add(&model->assigned, deviation->assignments[k].target);
            model->inexact |= has_spread(&deviation->assignments[k].expression) ? bit : 0;
        }
    }
    model->inexact &= model->formulas;
}

bool model_add(struct model *model, const struct deviation *deviation)
{
    if (model->count == MODEL_SIZE) {
        return false;
    }
    memmove(&model->deviations[model->count++], deviation, sizeof *deviation);
    model_index(model);
    return true;
}

void model_remove(struct model *model, size_t index)
{
    memmove(&model->deviations[index], &model->deviations[index + 1],
            (--model->count - index) * sizeof *model->deviations);
    model_index(model);
}

size_t model_size(const struct model *model)
{
    return offsetof(struct model, deviations) + model->count * sizeof *model->deviations;
}

static void write_assignments(const struct deviation *deviation, struct notation *out)
{
    for (int i = 0; i < deviation->assignment_count; i++) {
        notation_printf(out, "%s", i ? "; " : "");
        notation_write_assignment(out, &deviation->assignments[i], NOTATION_EXACT);
    }
}

size_t model_find(const struct model *model, const struct deviation *deviation)
{
    struct notation wanted = {0};
    write_assignments(deviation, &wanted);
    for (size_t i = 0; i < model->count; i++) {
        const struct deviation *held = &model->deviations[i];
        struct notation text = {0};
        if (held->kind == deviation->kind && held->quirks == deviation->quirks &&
            (deviation->paths & ~held->paths) == 0) {
            write_assignments(held, &text);
            if (strcmp(text.text, wanted.text) == 0) {
                return i;
            }
        }
    }
    return model->count;
}

bool deviations_share_name(const struct deviation *a, const struct deviation *b)
{
    return a->term == b->term && strcmp(a->name, b->name) == 0;
}

bool model_has_named(const struct model *model, deviation_set among,
                     const struct deviation *deviation)
{
    for (; among; among &= among - 1) {
        if (deviations_share_name(&model->deviations[set_first(among)], deviation)) {
            return true;
        }
    }
    return false;
}

const char *path_name(enum path path)
{
    static const char *const names[PATH_COUNT + 1] = {
        [PATH_DRAW] = "draw",
        [PATH_RASTER_POSITION] = "raster-position",
        [PATH_FEEDBACK] = "feedback",
        [PATH_PROCESS_VERTICES] = "process-vertices",
    };
    return names[path];
}

enum path path_find(const char *name)
{
    enum path path = 0;
    while (path < PATH_COUNT && !(name && strcmp(name, path_name(path)) == 0)) {
        path++;
    }
    return path;
}

enum path only_path(unsigned paths)
{
    return __builtin_popcount(paths) == 1 ? (enum path)__builtin_ctz(paths) : PATH_COUNT;
}

void deviation_id(const struct deviation *deviation, char id[ID_SIZE])
{
    const char *path = path_name(only_path(deviation->paths));
    snprintf(id, ID_SIZE, "%s%s%s%s%s", term_infos[deviation->term].name,
             deviation->name[0] ? "." : "", deviation->name, path ? "." : "", path ? path : "");
}

void deviation_write(const struct deviation *deviation, struct notation *out)
{
    write_assignments(deviation, out);
    notation_printf(out, "%s", deviation->paths == ALL_PATHS ? "" : " on");
    for (enum path path = 0; deviation->paths != ALL_PATHS && path < PATH_COUNT; path++) {
        if (deviation->paths >> path & 1) {
            notation_printf(out, " %s", path_name(path));
        }
    }
}

bool deviation_read(struct notation_reader *reader, struct deviation *deviation)
{
    deviation->assignment_count = 0;
    do {
        notation_read_assignment(reader, &deviation->assignments[deviation->assignment_count++]);
    } while (deviation->assignment_count < MOST_ASSIGNMENTS && notation_accept(reader, ";"));
    deviation->paths = notation_accept(reader, "on") ? 0 : ALL_PATHS;
    for (enum path path = 0; deviation->paths != ALL_PATHS && path < PATH_COUNT; path++) {
        deviation->paths |= (unsigned)notation_accept(reader, path_name(path)) << path;
    }
    if (!reader->problem && (*reader->at || !deviation->paths)) {
        reader->problem = deviation->paths == ALL_PATHS
                              ? "expected an operator, or the end of the formula"
                              : "expected paths in the order draw, raster-position, feedback, "
                                "process-vertices";
    }
    return !reader->problem;
}
