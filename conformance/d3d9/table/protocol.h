/* The commands of a Direct3D script, which glitmus sends to the Windows replayer. */
/*
 * A command is its code, the number of its arguments, and the arguments, each a word. Its results
 * are the next samples. docs/protocol.md has the messages that carry a script.
 */
#ifndef D3D9_TABLE_PROTOCOL_H
#define D3D9_TABLE_PROTOCOL_H

#include <stdint.h>

/* Raise it when a command changes. */
enum { REPLAYER_VERSION = 2 };

/* In words: D3DLIGHT9, D3DMATERIAL9 and D3DMATRIX. */
enum { LIGHT_SIZE = 26, MATERIAL_SIZE = 17, MATRIX_SIZE = 16 };

enum { MAX_STATE_BLOCKS = 8, MAX_STREAMS = 4, MAX_WORLDS = 8 };

/* For capabilities.features. */
enum d3d9_feature {
    D3D9_FEATURE_BLENDING = 1,         /* between four matrices */
    D3D9_FEATURE_INDEXED_BLENDING = 2, /* from MAX_WORLDS matrices */
    D3D9_FEATURE_UBYTE4N = 4,
    D3D9_FEATURE_WIDE_INDICES = 8,
    D3D9_ALL_FEATURES = 15,
};

enum replayer_command {
    REPLAY_SET_RENDER_STATE, /* state, value */
    REPLAY_SET_TRANSFORM,    /* state, D3DMATRIX */
    REPLAY_SET_MATERIAL,     /* D3DMATERIAL9 */
    REPLAY_SET_LIGHT,        /* index, D3DLIGHT9 */
    REPLAY_LIGHT_ENABLE,     /* index, enable */
    REPLAY_SET_FVF,          /* format */
    REPLAY_SET_DECLARATION,  /* D3DVERTEXELEMENT9s */
    REPLAY_SET_STREAM,       /* stream, offset, stride, for ProcessVertices, the buffer if any */
    REPLAY_SET_INDICES,      /* bytes in an index, the buffer if any */
    REPLAY_CREATE_BLOCK,     /* slot, type */
    REPLAY_BEGIN_BLOCK,
    REPLAY_END_BLOCK, /* slot */
    REPLAY_CAPTURE,   /* slot */
    REPLAY_APPLY,     /* slot */
    /* Each gives one result for every four values. */
    REPLAY_GET_RENDER_STATE, /* state */
    REPLAY_GET_MATERIAL,
    REPLAY_GET_LIGHT,        /* index */
    REPLAY_GET_LIGHT_ENABLE, /* index */
    /* Each point gives one result. With a stride of 0 the vertices come from the streams. */
    REPLAY_DRAW_POINTS,      /* start, count, stride, the vertices */
    REPLAY_DRAW_TRIANGLES,   /* the harness's struct triangles, stride, the vertices; one result */
    REPLAY_PROCESS_VERTICES, /* start, count, specular enabled */
    REPLAY_BEGIN_CASE,       /* on a new device, with 8 bits */
    REPLAY_STATUS,           /* gives the first HRESULT of the case that was a failure, or 0 */
    REPLAY_END_CASE,         /* also unbinds all buffers */
};

#endif
