/* The harness's own steps in a GL script: what the planner writes and the GL drivers replay. */
#ifndef GL_TABLE_SCRIPT_H
#define GL_TABLE_SCRIPT_H

#include "conformance/calls/api.h"

/* capabilities.profile */
enum gl_profile { GL_PROFILE_DESKTOP, GL_PROFILE_ES1 };

/*
 * capabilities.features. Entry points are in capabilities.missing_calls instead. Agents send these
 * bits, so each keeps its number.
 */
enum gl_feature {
    GL_FEATURE_SEPARATE_SPECULAR = 1 << 0,
    GL_FEATURE_RESCALE_NORMAL = 1 << 1,
    GL_FEATURE_FEEDBACK = 1 << 2,
    GL_FEATURE_RASTER_COLOR = 1 << 3,
    GL_FEATURE_COLOR_BUFFER_FLOAT = 1 << 4, /* glClampColor; reads are unclamped */
    GL_FEATURE_TEXTURE_COMBINE = 1 << 5,
    GL_FEATURE_USER_SHADER = 1 << 6, /* a user's vertex shader stands in for lighting */
    GL_FEATURE_PER_PIXEL = 1 << 7,   /* and a user's fragment shader does the lighting */
    GL_FEATURE_STENCIL = 1 << 8,     /* 8 stencil bits on every target, for GL_STEP_VIEW */
    GL_FEATURE_DEPTH = 1 << 9,       /* 16 depth bits on every target, for scenes */
    /* NV_light_max_exponent, with a limit above 128. */
    GL_FEATURE_HIGH_SHININESS = 1 << 10,
    GL_FEATURE_HIGH_SPOT_EXPONENT = 1 << 11,
    GL_FEATURE_UNLIMITED_COLORS = 1 << 12, /* above 2^10: only the ideal driver is held to that */
    /* The driver draws no polygon into one pixel, so a view is the middle pixel of 3 x 3. */
    GL_FEATURE_WIDE_VIEW = 1 << 13,
    GL_FEATURE_OTHER_BYTE_ORDER = 1 << 14, /* the agent reverses the bytes of each array value */
    GL_FEATURE_UPSIDE_DOWN = 1 << 15,      /* y points down within a viewport */
    GL_FEATURE_HALF_ARRAYS = 1 << 20,      /* ARB_half_float_vertex */
    GL_FEATURE_PACKED_ARRAYS = 1 << 21,    /* ARB_vertex_type_2_10_10_10_rev */
    GL_FEATURE_BGRA_ARRAYS = 1 << 22,      /* ARB_vertex_array_bgra */
    GL_FEATURE_GLSL = 1 << 23,             /* for GL_STEP_PROGRAM */
    GL_FEATURE_ARB_PROGRAMS = 1 << 24, /* the same: ARB_vertex_program and ARB_fragment_program */
};

enum gl_language { GL_LANGUAGE_NONE, GL_LANGUAGE_GLSL, GL_LANGUAGE_ARB };

/* The fragment programs of GL_STEP_PROGRAM, which show a vector unclamped. */
#define GL_GLSL_SHOW_VALUE "varying vec4 value; void main() { gl_FragColor = value; }"
#define GL_ARB_SHOW_VALUE "!!ARBfp1.0 MOV result.color, fragment.texcoord[0]; END"
enum { GL_PROGRAM_SLOTS = 8 };

/* As a sample index: the result is not wanted. */
enum { GL_NO_SAMPLE = -1 };

/*
 * A step is a call whose info is gl_step_infos[step]. Sample indices count from the start of
 * the script. Between cases the context is in GL's initial state, but for what the harness owns.
 */
enum gl_step {
    /*
     * (sample, matrix mode, fragment; data: 16 floats). Later drawing goes to this sample's
     * one-pixel viewport, under this projection. The matrix mode is the one to leave current. The
     * projection is loaded only if it differs from the last, so as not to refresh stale state.
     * With GL_FEATURE_STENCIL, the stencil counts the fragments that land on the pixel from 0, and
     * lets only that one through.
     */
    GL_STEP_VIEW,
    /* (first sample, width, height, matrix mode; data: 16 floats). The same for a scene. */
    GL_STEP_SCENE,
    GL_STEP_ERROR,        /* (sample). glGetError, and any further errors are drained. */
    GL_STEP_QUERY,        /* (first sample, values). What the query just before it wrote. */
    GL_STEP_RASTER_COLOR, /* (sample). GL_CURRENT_RASTER_COLOR. */
    GL_STEP_FEEDBACK_BEGIN,
    /* (sample, n). Leaves feedback mode, if still in it; observes the colour of vertex n in the
       buffer. */
    GL_STEP_FEEDBACK_END,
    GL_STEP_TARGET,         /* (rgba8). Switches to the 8-bit target, or back to the usual one. */
    GL_STEP_FRESH_CONTEXT,  /* Switches to a new context, whose lighting state nothing has set. */
    GL_STEP_SHARED_CONTEXT, /* Back to the context that other cases share. */
    /*
     * (enum gl_language, slot; data: text that ends with a 0). Later drawing goes through this
     * vertex program, or with no language through fixed function. A slot's text never changes.
     */
    GL_STEP_PROGRAM,
    GL_STEP_COUNT
};

/* Their `operation` is GL_OPERATION_STEP, and their `id` the step. */
extern const struct call_info gl_step_infos[GL_STEP_COUNT];

#endif
