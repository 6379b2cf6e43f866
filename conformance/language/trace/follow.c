/* Says what each call of a trace means for lighting. */
#include "conformance/language/trace/follow.h"

#include <GL/gl.h>
#include <string.h>

#include "conformance/language/syntax/dialect.h"
#include "conformance/language/syntax/limits.h"
#include "conformance/language/trace/arrays.h"
#include "conformance/language/trace/shaders.h"

static struct follower *follower_of(const struct traced *traced)
{
    return (struct follower *)traced->contexts;
}

static bool refuse(const struct traced *traced)
{
    return error_at(traced->contexts->dump->error, traced->call->location,
                    "%s may bear on lighting, and is not supported", traced->call->name->text);
}

static bool refuse_direct3d(const struct traced *traced)
{
    return error_at(traced->contexts->dump->error, traced->call->location,
                    "this is a trace of Direct3D (%s), and only traces of OpenGL are read; paste "
                    "the lighting calls instead",
                    traced->call->name->text);
}

static bool pass_over(const struct traced *traced)
{
    notes_count(&follower_of(traced)->notes->irrelevant, traced->call->name);
    return true;
}

static void count_vertices(struct follower *follower)
{
    follower->vertices = follower->lit_vertices = 0;
    for (const struct gl_context *context = follower->contexts.newest; context;
         context = context->older) {
        follower->vertices += context->recording.vertices;
        follower->lit_vertices += context->recording.lit_vertices;
    }
}

static void end_frame(struct follower *follower)
{
    const struct frame_choice *frames = &follower->frames;
    count_vertices(follower);
    follower->has_drawn = false;
    follower->is_complete = frames->kind == FRAMES_FIRST_LIT
                                ? follower->lit_vertices > 0
                                : frames->kind == FRAMES_RANGE && follower->frame >= frames->last;
    if (follower->is_complete) {
        return;
    }
    follower->frame++;
    const bool restarts = frames->kind == FRAMES_FIRST_LIT || follower->contexts.hidden;
    follower->contexts.hidden = follower->frame < frames->first;
    for (struct gl_context *context = follower->contexts.newest; restarts && context;
         context = context->older) {
        recording_restart(&context->recording);
        context->recording.work = 0;
    }
}

static bool swap_buffers(const struct traced *traced)
{
    follower_of(traced)->has_swapped = true;
    end_frame(follower_of(traced));
    return true;
}

/* Without a back buffer, a frame ends where the program flushes it and then clears it. */
static bool clear(const struct traced *traced)
{
    struct follower *follower = follower_of(traced);
    if (!follower->has_swapped && follower->has_drawn && follower->is_flushed &&
        strstr(dump_argument(traced->call, 0), "COLOR")) {
        end_frame(follower);
    }
    return pass_over(traced);
}

static bool create_context(const struct traced *traced)
{
    return contexts_create(traced->contexts, traced->call);
}

static bool share_lists(const struct traced *traced)
{
    return contexts_share(traced->contexts, traced->call);
}

static bool make_current(const struct traced *traced)
{
    return contexts_make_current(traced->contexts, traced->call);
}

static bool is_shaded(const struct gl_context *context)
{
    return context->has_vertex_shader || context->has_vertex_program;
}

/* A draw that the table lacks, or a generic attribute, which is a vertex if its index is 0. */
static bool allow_if_hidden(const struct traced *traced)
{
    const bool is_attribute = strstr(traced->call->name->text, "Attrib");
    const bool is_aliased = is_attribute && (dump_integer(traced->call, 0) == 0 ||
                                             strstr(traced->call->name->text, "NV"));
    const bool is_hidden = is_attribute ? is_shaded(traced->context)
                                        : !context_shows(traced->contexts, traced->context);
    follower_of(traced)->shaded_draws += !is_attribute && is_shaded(traced->context);
    return (is_attribute && !is_aliased) || (is_hidden && !traced->context->recording.open_list) ||
           refuse(traced);
}

/* The row of the table for the name, which may have a vendor's suffix or another type's. */
static const struct call_info *find_info(const struct dump *dump, const struct word *name)
{
    const char *text = name->text;
    size_t length = strlen(text);
    if (!name->call && dialect_matches(text, "*ARB *EXT *OES")) {
        length -= 3;
    }
    if (dialect_matches(text, "glFrustum[fx]* glOrtho[fx]*")) {
        length = strlen(text[2] == 'F' ? "glFrustum" : "glOrtho");
    }
    const struct word *word = words_find(dump->words, text, length);
    return word && word->api == dump->words->apis[0] ? word->call : NULL;
}

/* For a call with a constant that no table has. */
static bool follow_unknown_constant(const struct traced *traced, struct call *call, enum role role)
{
    const struct dump *dump = traced->contexts->dump;
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)dump_word_length(dump->unknown_constant),
             dump->unknown_constant);
    if (role == ROLE_SWITCH &&
        dialect_matches(name, "GL_VERTEX_PROGRAM_ARB GL_VERTEX_PROGRAM_NV")) {
        return shaders_switch_program(traced, strcmp(call->info->name, "glEnable") == 0);
    }
    if (role == ROLE_QUERY ||
        (role == ROLE_SWITCH &&
         (dialect_has(name, TRAIT_HARMLESS_STATE) || strcmp(call->info->name, "glDisable") == 0)) ||
        (role == ROLE_ARRAY_SWITCH &&
         dialect_matches(name, "GL_POINT_SIZE_* GL_FOG_* GL_VERTEX_ATTRIB_ARRAY*")) ||
        (role_draws(role) && !context_shows(traced->contexts, traced->context))) {
        return pass_over(traced);
    }
    /* Only vertex programs read these matrices, so any other that lighting ignores will do. */
    const bool is_matrix = dialect_matches(name, "GL_MATRIX[0-9]*");
    if (is_matrix || (role == ROLE_PUSH_ATTRIB && strstr(name, "_BIT"))) {
        call->arguments[0] = is_matrix ? GL_TEXTURE : call->arguments[0];
        context_add(traced->contexts, traced->context, call);
        return true;
    }
    return error_at(dump->error, call->location,
                    "%s with %s may bear on lighting, and is not supported", call->info->name,
                    name);
}

static bool note_drawing(const struct traced *traced, enum role role)
{
    struct follower *follower = follower_of(traced);
    const struct gl_context *context = traced->context;
    const bool calls_lists = role == ROLE_CALL_LIST || role == ROLE_CALL_LISTS;
    if (!role_draws(role) && !calls_lists) {
        return true;
    }
    follower->has_drawn |= !context->recording.open_list;
    follower->is_flushed = false;
    follower->shaded_draws +=
        is_shaded(context) && role != ROLE_VERTEX && role != ROLE_END && role != ROLE_ARRAY_ELEMENT;
    if (calls_lists && context->lacks_lists) {
        return error_at(traced->contexts->dump->error, traced->call->location,
                        "a list that another context compiled from vertex arrays is not followed");
    }
    const bool is_read = context->recording.open_list || context_shows(traced->contexts, context);
    return !role_reads_arrays(role) || !is_read || arrays_check_draw(traced, role);
}

static bool follow_converted(const struct traced *traced, const struct call *call, enum role role)
{
    struct gl_context *context = traced->context;
    const struct display_list *open_list = context->recording.open_list;
    const uint32_t entry = (uint32_t)context->recording.tape.count;
    if (role >= ROLE_POINTER && role <= ROLE_CLIENT_STACK) {
        return arrays_set(traced, call);
    }
    if (role == ROLE_RENDER_MODE && (context->is_selecting || call->arguments[0] == GL_SELECT)) {
        context->is_selecting = call->arguments[0] == GL_SELECT;
        return true;
    }
    if (!open_list) {
        shaders_follow_attrib_stack(context, call, role);
    }
    context_add(traced->contexts, context, call);
    if (role == ROLE_DELETE_LISTS || (role == ROLE_END_LIST && open_list)) {
        context_share(context, role == ROLE_END_LIST ? open_list->first : entry, entry, NULL);
    }
    return true;
}

static bool follow_call_of_table(const struct traced *traced)
{
    struct dump *dump = traced->contexts->dump;
    struct dumped_call *dumped = traced->call;
    const struct call_info *info = dumped->name->local.traced_call;
    const enum role role = (enum role)traced->context->recording.tape.roles[info->id];
    if (role == ROLE_POINTER && dumped->count == info->parameter_count + 1) { /* EXT's count */
        dumped->count--;
        dumped->arguments[dumped->count - 1] = dumped->arguments[dumped->count];
    }
    struct call call;
    if (!note_drawing(traced, role) || !dump_convert(dump, dumped, info, &call)) {
        return false;
    }
    if (dump->unknown_constant) {
        return follow_unknown_constant(traced, &call, role);
    }
    if (role == ROLE_MATRIX && !dumped->name->call &&
        dialect_matches(dumped->name->text, "glFrustumx* glOrthox*")) {
        for (int i = 0; i < info->parameter_count; i++) {
            call.arguments[i] /= 1 << 16;
        }
    }
    follower_of(traced)->is_flushed |= role == ROLE_QUERY && info->name[2] == 'F';
    return follow_converted(traced, &call, role);
}

/* Section 2.7: glVertexAttrib3f(0, x, y, z) is glVertex3f(x, y, z). */
static bool follow_attribute(const struct traced *traced)
{
    struct dumped_call *call = traced->call;
    if (call->count < 2 || dump_integer(call, 0) != 0) {
        return true;
    }
    const char *suffix = call->name->text + strlen("glVertexAttrib");
    char name[sizeof "glVertex4fv"];
    snprintf(name, sizeof name, "glVertex%.*s", (int)strcspn(suffix, "A"), suffix);
    struct word *vertex = words_find(traced->contexts->dump->words, name, strlen(name));
    if (!vertex || !vertex->call) {
        return allow_if_hidden(traced);
    }
    vertex->local.traced_call = vertex->call;
    call->name = vertex;
    call->count--;
    memmove(call->arguments, call->arguments + 1, (size_t)call->count * sizeof *call->arguments);
    return follow_call_of_table(traced);
}

/* The first row that matches says what a call does. */
static const struct rule {
    bool (*follow)(const struct traced *traced);
    bool needs_context;
    const char *globs;
} rules[] = {
    {refuse_direct3d, false,
     "IDirect3D* Direct3D* ID3D* D3D* IDXGI* CreateDXGI* IDirectDraw* DirectDraw*"},
    {create_context, false,
     "glXCreate*Context* eglCreateContext wglCreate*Context* CGLCreateContext"},
    {share_lists, false, "wglShareLists"},
    {make_current, false, "glXMake*Current* eglMakeCurrent wglMake*Current* CGLSetCurrentContext"},
    {swap_buffers, false,
     "glXSwapBuffers* eglSwapBuffers* wglSwap*Buffers CGLFlushDrawable glFrameTerminatorGREMEDY"},
    {refuse, false, "glXCopyContext wglCopyContext CGLCopyContext glClear*Buffer*Data*"},
    {clear, false, "glClear"},
    {arrays_write_mapped, true, "memcpy"},
    {arrays_bind_buffer, true, "glBindBuffer glBindBufferARB glBindBufferBase* glBindBufferRange*"},
    {arrays_upload, true,
     "glBuffer*Data* glNamedBuffer*Data* glBufferStorage* glNamedBufferStorage*"},
    {arrays_map, true, "glMapBuffer* glMapNamedBuffer*"},
    {arrays_unmap, true, "glUnmapBuffer* glUnmapNamedBuffer*"},
    {arrays_delete_buffers, true, "glDeleteBuffers*"},
    {arrays_bind_object, true, "glBindVertexArray*"},
    {arrays_delete_objects, true, "glDeleteVertexArrays*"},
    {arrays_switch_generic, true, "gl*ableVertexAttribArray*"},
    {shaders_create, true, "glCreateShader* glCreateProgram glCreateProgramObjectARB"},
    {shaders_attach, true, "glAttachShader glAttachObjectARB glDetachShader glDetachObjectARB"},
    {shaders_link, true, "glLinkProgram* glProgramBinary*"},
    {shaders_use, true, "glUseProgram glUseProgramObjectARB"},
    {follow_attribute, true,
     "glVertexAttrib[234][sfd] glVertexAttrib[234][sfd]v glVertexAttrib[234][sfd]*ARB"},
    {allow_if_hidden, true,
     "glVertexAttrib[1234]* glVertexAttrib[IL][1234]* gl*Draw*Instanced* gl*Draw*BaseVertex* "
     "gl*Draw*Indirect*"},
};

static const struct rule in_table = {follow_call_of_table, true, NULL},
                         harmless = {pass_over, false, NULL}, unknown = {refuse, false, NULL};

/* Beyond what the API knows: calls that a pasted program could not make without mattering. */
static const char harmless_in_traces[] =
    "gl*ablei gl*ableIndexedEXT glGet* glIs* glGen* glAre* glCheck* glCreate[BFQRSTV]* "
    "glDelete[FOPQRST]* gl*Tex* gl*Sampl* "
    "gl*Query* gl*Sync* gl*Fence* gl*Debug* gl*Marker* glObject*Label* gl*Barrier* "
    "glInvalidate[FS]* "
    "glDiscard* glBlit* glRead* glColorMask* glColor*Table* glCopyColor* glCopyImage* "
    "gl*Convolution* "
    "glSeparable* gl*Histogram* gl*Minmax* glWindowPos* gl*Name glInitNames glSelectBuffer "
    "glIndex* "
    "gl*ockArraysEXT glFlushMapped* glViewport* glScissor* glPointParam* glShaderSource* "
    "glCompileShader* glValidate* glReleaseShaderCompiler glBindAttribLocation* glBindFrag* "
    "gl*Uniform* glProgram[ELNPS]* glBindProgramARB glBindProgramNV glLoadProgramNV "
    "glTrackMatrixNV "
    "glVertexAttrib*Pointer* glVertexAttribDivisor* glCombiner* glFinalCombiner* glActiveStencil*";

static const struct rule *find_rule(const struct dump *dump, struct word *name)
{
    for (size_t i = 0; i < COUNT_OF(rules); i++) {
        if (dialect_matches(name->text, rules[i].globs)) {
            return &rules[i];
        }
    }
    const struct call_info *info = name->local.traced_call = find_info(dump, name);
    const bool is_irrelevant = words_is_irrelevant(dump->words, name);
    if (info && (!is_irrelevant || dialect_has(info->name, TRAIT_PROJECTS))) {
        return &in_table;
    }
    return is_irrelevant || dialect_matches(name->text, harmless_in_traces) ? &harmless : &unknown;
}

bool follower_keeps(const struct dump *dump, struct word *name)
{
    if (!name->local.rule) {
        const bool is_kept = find_rule(dump, name) != &harmless && name->call &&
                             name->api == dump->words->apis[0] &&
                             !dialect_matches(name->text, "glut* mesh*");
        name->local.rule = is_kept ? &in_table : &unknown;
    }
    return name->local.rule == &in_table;
}

bool follower_check_limits(struct follower *follower, const struct gl_context *context,
                           struct location location)
{
    const struct recording *recording = &context->recording;
    struct error *error = follower->contexts.dump->error;
    if (recording->vertices > LIMIT_RECORDED_VERTICES ||
        recording->tape.count > LIMIT_RECORDED_CALLS || recording->work > LIMIT_RECORDED_WORK) {
        return error_at(error, location,
                        "this goes past the limit of %d vertices or %d calls; take fewer frames, "
                        "with 'glitmus capture --frames'",
                        LIMIT_RECORDED_VERTICES, LIMIT_RECORDED_CALLS);
    }
    return !recording->tape.failed || error_no_memory(error);
}

static bool follow_line(struct follower *follower)
{
    struct dump *dump = follower->contexts.dump;
    struct dumped_call call;
    if (!dump_split(dump, &call)) {
        return false;
    }
    if (strstr(call.rest, "incomplete")) {
        follower->is_in_call = true;
        return true;
    }
    if (!call.name->local.rule) {
        call.name->local.rule = find_rule(dump, call.name);
    }
    const struct rule *rule = call.name->local.rule;
    struct traced traced = {&follower->contexts, NULL, &call};
    if (!rule->needs_context) {
        return rule->follow(&traced);
    }
    return contexts_find_current(&follower->contexts, &call, &traced.context) &&
           (!traced.context || (rule->follow(&traced) &&
                                follower_check_limits(follower, traced.context, call.location)));
}

bool follower_finish(struct follower *follower)
{
    bool failed = false;
    for (struct gl_context *context = follower->contexts.newest; context;
         context = context->older) {
        recording_finish(&context->recording);
        failed |= context->recording.tape.failed;
    }
    count_vertices(follower);
    return !failed || error_no_memory(follower->contexts.dump->error);
}

bool follow_trace(struct follower *follower)
{
    bool failed = false;
    follower->contexts.hidden = follower->frames.first > 0;
    while (!failed && !follower->is_complete && dump_next_line(follower->contexts.dump, &failed)) {
        failed = !follow_line(follower);
    }
    return !failed && follower_finish(follower);
}
