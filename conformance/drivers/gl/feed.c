/* Walks a script, and announces before each page what will be drawn on it. */
#include "conformance/drivers/gl/feed.h"

static bool is_step(const struct call *call, enum gl_step step)
{
    return call->info == &gl_step_infos[step];
}

static bool changes_page(const struct call *call)
{
    return is_step(call, GL_STEP_TARGET) || is_step(call, GL_STEP_FRESH_CONTEXT) ||
           is_step(call, GL_STEP_SHARED_CONTEXT);
}

/* What is drawn from `call` until the target or the context changes. */
static struct canvas_demand measure_demand(const struct call *call, const struct call *end)
{
    struct canvas_demand demand = {0};
    for (; call < end && !changes_page(call); call++) {
        if (is_step(call, GL_STEP_VIEW)) {
            demand.single_pixels += call->arguments[0] != GL_NO_SAMPLE;
        } else if (is_step(call, GL_STEP_SCENE)) {
            double side = call->arguments[call->arguments[1] > call->arguments[2] ? 1 : 2];
            demand.largest_side = side > demand.largest_side ? (int)side : demand.largest_side;
        }
    }
    return demand;
}

bool gl_feed(const struct call_list *script, struct gl_player *player)
{
    bool has_page = false;
    for (size_t i = 0; i < script->count; i++) {
        const struct call *call = &script->calls[i], *end = script->calls + script->count;
        if (changes_page(call)) {
            has_page = false;
        } else if (!has_page) {
            has_page = true;
            if (!player->page(player, measure_demand(call, end))) {
                return false;
            }
        }
        const bool needless = is_step(call, GL_STEP_SHARED_CONTEXT) && call + 1 < end &&
                              is_step(call + 1, GL_STEP_FRESH_CONTEXT);
        if (!needless && !player->call(player, call)) {
            return false;
        }
    }
    return true;
}
