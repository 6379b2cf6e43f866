/* Variables, and what a routine takes from others. */
#include "conformance/language/syntax/parser.h"

enum { CASE_SCOPE = 1 };

bool scope_is_taken(const struct parser *p, const struct word *name)
{
    const struct variable *earlier = name->local.variable;
    return earlier && earlier->scope == p->now.scope && earlier->owner == p->now.routine;
}

struct variable *scope_declare(struct parser *p, const struct token *name, const struct type *type)
{
    struct word *word = name->word;
    if (scope_is_taken(p, word) && !word->local.variable->is_extern) {
        parser_fail(p, name, "%s is already declared here", word->text);
    }
    struct variable *variable = parser_alloc(p, sizeof *variable);
    *variable = (struct variable){.name = word,
                                  .type = type,
                                  .owner = p->now.routine,
                                  .hidden = word->local.variable,
                                  .previous = p->newest,
                                  .scope = p->now.scope};
    variable->value.integer = type->kind == TYPE_NUMBER && value_type_is_integer(type->number);
    word->local.variable = p->newest = variable;
    return variable;
}

/* A C function that is written inside a case sees that case's outermost variables. */
static bool is_borrowed(const struct parser *p, const struct variable *variable)
{
    const struct function *function = p->now.function;
    return function && p->family && variable->owner == &p->family->routine &&
           variable->scope == CASE_SCOPE &&
           (!p->has_cases || (!function->is_fragment && function->name > p->case_start));
}

struct variable *scope_find(struct parser *p, const struct word *name)
{
    struct variable *variable = name->local.variable;
    const struct routine *function = p->now.function ? &p->now.function->routine : NULL;
    while (variable && variable->owner && variable->owner != p->now.routine &&
           variable->owner != function && !is_borrowed(p, variable)) {
        variable = variable->hidden;
    }
    return variable;
}

struct variable *scope_find_global(const struct parser *p, const struct word *name)
{
    struct variable *variable = name->local.variable;
    while (variable && !(p->family && variable->owner == &p->family->routine &&
                         variable->scope == CASE_SCOPE)) {
        variable = variable->hidden;
    }
    return variable;
}

struct node *scope_use(struct parser *p, const struct token *name, struct variable *variable)
{
    struct node *node = node_new(p, NODE_VARIABLE, name, NULL, NULL);
    node->variable = variable;
    node->varies = !variable->is_known;
    if (variable->is_known) {
        return node;
    }
    if (!p->now.routine || (p->now.routine->is_initialiser && !variable->initialiser)) {
        parser_fail(p, name, "%s must be const to be used here", name->word->text);
    }
    if (variable->initialiser) {
        routine_use(p, name, variable->initialiser);
    } else if (variable->owner != p->now.routine) {
        p->now.routine->borrows = variable->owner;
    }
    return node;
}

void scope_unwind(struct parser *p, const struct variable *newest)
{
    for (; p->newest != newest; p->newest = p->newest->previous) {
        p->newest->name->local.variable = p->newest->hidden;
    }
}

struct variable *scope_open(struct parser *p)
{
    p->now.scope++;
    return p->newest;
}

void scope_close(struct parser *p, const struct variable *opened)
{
    scope_unwind(p, opened);
    p->now.scope--;
}

static struct routine *current_routine(struct parser *p, const struct token *at)
{
    if (!p->now.routine) {
        parser_fail(p, at, "this belongs inside a case or fragment");
    }
    return p->now.routine;
}

void routine_add_axis(struct parser *p, const struct token *at, struct axis *axis)
{
    struct routine *routine = current_routine(p, at);
    for (size_t i = 0; i < routine->axis_count; i++) {
        if (routine->axes[i] == axis) {
            return;
        }
    }
    if (routine->axis_count == LIMIT_AXES) {
        p->fatal = true;
        parser_fail(p, at, "a case has at most %d sweeps, ranges and chooses", LIMIT_AXES);
    }
    if (!routine->axes) {
        routine->axes = parser_alloc(p, LIMIT_AXES * sizeof(struct axis *));
    }
    routine->axes[routine->axis_count++] = axis;
}

void routine_use_api(struct parser *p, const struct token *at, const struct api *api)
{
    struct routine *routine = current_routine(p, at);
    if (routine->api && routine->api != api) {
        parser_fail(p, at, "this makes calls of %s in a case of %s", api->specification,
                    routine->api->specification);
    }
    routine->api = api;
}

static void take_options(struct routine *routine, const struct routine *used)
{
    routine->options.fresh |= used->options.fresh;
    routine->options.rgba8 |= used->options.rgba8;
    routine->options.verbatim |= used->options.verbatim;
    routine->options.own_projection |= used->options.own_projection;
    if (!routine->options.scene_width) {
        routine->options.scene_width = used->options.scene_width;
        routine->options.scene_height = used->options.scene_height;
    }
    if (!routine->strength) {
        routine->strength = used->strength;
    }
}

void routine_use(struct parser *p, const struct token *at, struct routine *used)
{
    struct routine *routine = current_routine(p, at);
    if (used->last_user == routine) {
        return;
    }
    if (used->borrows && (!p->family || used->borrows != &p->family->routine)) {
        parser_fail(p, at, "%s uses the variables of another case", at->word->text);
    }
    if (used->borrows) {
        routine->borrows = used->borrows;
    }
    if (used->api) {
        routine_use_api(p, at, used->api);
    }
    for (size_t i = 0; i < used->axis_count; i++) {
        routine_add_axis(p, at, used->axes[i]);
    }
    take_options(routine, used);
    if (used->is_initialiser || used->needs) {
        struct need *need = parser_alloc(p, sizeof *need);
        *need = (struct need){used, routine->needs};
        routine->needs = need;
    }
    used->last_user = routine;
}
