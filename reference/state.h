/* Where the GL state is kept. state_table.c says what each member is. */
#ifndef REFERENCE_STATE_H
#define REFERENCE_STATE_H

#include "reference/es_names.h"
#include "reference/fog.h"
#include "reference/numbers.h"
#include "reference/reference.h"

enum { MAX_LEVELS = 16, MAX_LIGHTS = 8, MAX_CLIP_PLANES = 6, FACE_COUNT = 6 };

/* In rising order of precedence (3.8.16). */
enum target { TARGET_1D, TARGET_2D, TARGET_RECTANGLE, TARGET_3D, TARGET_CUBE, TARGET_COUNT };

/* Column-major, as GL takes it. */
struct matrix {
    double m[16];
};

struct matrix_stack {
    struct matrix top;
    struct matrix *below;
    int depth; /* of `below` */
};

struct current_values {
    double color[4], secondary[4], normal[4], fog_coord;
    bool edge_flag;
    double coords[REF_MAX_UNITS][4];
    unsigned indeterminate; /* a bit for each enum array that an array draw left so (2.8) */
};

/* After transformation and lighting. */
struct vertex {
    double clip[4];
    double plane_distances[MAX_CLIP_PLANES]; /* from the client's planes; 0 from a disabled one */
    /* How far a driver's rounding may move those two. Only known while judging. */
    float clip_errors[4], plane_errors[MAX_CLIP_PLANES];
    bool edge_flag;
    double eye_distance, point_size;
    double colors[2][8]; /* front and back: primary RGBA, then secondary RGB */
    double coords[REF_MAX_UNITS][4];
    struct vertex_fog fog; /* only filled in while fog is enabled, and for a raster position */
};

struct raster_position {
    bool valid, lit;
    double window[3];
    struct vertex vertex;
};

struct material {
    double ambient[4], diffuse[4], specular[4], emission[4], shininess;
};

struct light {
    double ambient[4], diffuse[4], specular[4], position[4], spot_direction[3];
    double spot_exponent, spot_cutoff, attenuation[3];
};

struct lighting_state {
    struct material materials[2];
    struct light lights[MAX_LIGHTS];
    double scene_ambient[4];
    bool local_viewer, two_side;
    GLenum color_control, color_material_face, color_material_mode, shade_model;
};

struct point_state {
    double size, min_size, max_size, fade_threshold, attenuation[3];
    GLenum origin;
    bool coord_replace[REF_MAX_UNITS];
};

/* In the order of their names. */
enum polygon_mode { POLYGON_POINT, POLYGON_LINE, POLYGON_FILL, POLYGON_MODE_COUNT };

struct polygon_state {
    int modes[2]; /* front and back: an enum polygon_mode */
    bool offset_enabled[POLYGON_MODE_COUNT];
    double offset_factor, offset_units;
};

struct scale_bias {
    float scale[4], bias[4];
};

enum table { TABLE_FIRST, TABLE_POST_CONVOLUTION, TABLE_POST_MATRIX, TABLE_COUNT };
enum filter { FILTER_1D, FILTER_2D, FILTER_SEPARABLE, FILTER_COUNT };

struct pixel_mode {
    bool map_color;
    int index_shift, index_offset;
    struct scale_bias color, depth, post_convolution, post_matrix;
    struct scale_bias tables[TABLE_COUNT], filters[FILTER_COUNT];
    GLenum border_modes[FILTER_COUNT];
    float border_colors[FILTER_COUNT][4];
    double zoom[2];
    int read_buffer;
};

/* A pixel map, a colour table or a convolution filter. */
struct lookup_table {
    int width, height;
    bool used[4]; /* the channels that its base format replaces or convolves */
    float (*entries)[4];
};

/* Table 3.18. */
struct texture_parameters {
    double wrap[3], min_filter, mag_filter, border_color[4], priority;
    double min_lod, max_lod, base_level, max_level, lod_bias, max_anisotropy;
    double depth_mode, compare_mode, compare_function, generate_mipmap;
    double swizzle[4], crop[4];
    uint32_t given; /* a bit for each row of the state table: see struct ref_value */
};

/* Every context makes several, and at this size they are still small blocks for allocate(). */
struct texture {
    GLuint name;
    enum target target; /* TARGET_COUNT while the name is only reserved */
    size_t serial;
    bool deleted;
    int immutable_levels; /* as TexStorage gave them; else 0 */
    struct texture_parameters parameters;
    struct image *images[FACE_COUNT][MAX_LEVELS];
    struct texture *next;
};

/* Index 0 is RGB and 1 is alpha. */
struct environment {
    double mode, color[4], lod_bias;
    double function[2], scale[2], source[2][4], operand[2][4];
};

struct texgen {
    bool enabled;
    GLenum mode;
    double object_plane[4], eye_plane[4];
};

struct unit {
    bool enabled[TARGET_COUNT];
    struct texture *bound[TARGET_COUNT];
    struct environment environment;
    struct texgen texgen[4];
    struct texgen texgen_str; /* OpenGL ES has one for s, t and r together */
};

/* 4.1.5. A double holds any mask of 32 bits. */
struct stencil_state {
    GLenum function, fail, depth_fail, depth_pass;
    int reference;
    double value_mask, write_mask;
};

/* 4.1.8. Index 0 is RGB and 1 is alpha. */
struct blend_state {
    GLenum equation[2], source[2], destination[2];
    float color[4];
};

/* 4.1 and 4.2, but for depth. */
struct fragment_state {
    int scissor[4];
    GLenum alpha_function;
    float alpha_reference;
    struct stencil_state stencil[2]; /* front and back */
    int clear_stencil;
    struct blend_state blend;
    GLenum logic_op;
    int color_mask[4];
};

/* Into server_state.enables. */
enum capability {
    CAP_CULL_FACE,
    CAP_LIGHTING,
    CAP_COLOR_MATERIAL,
    CAP_SCISSOR_TEST,
    CAP_ALPHA_TEST,
    CAP_STENCIL_TEST,
    CAP_DEPTH_TEST,
    CAP_BLEND,
    CAP_LOGIC_OP,
    CAP_NORMALIZE,
    CAP_RESCALE_NORMAL,
    CAP_DITHER,
    CAP_COLOR_SUM,
    CAP_SHARED_PALETTE,
    CAP_FOG,
    CAP_POINT_SPRITE,
    CAP_SEAMLESS,
    CAP_TABLE,
    CAP_FILTER = CAP_TABLE + TABLE_COUNT,
    CAP_LIGHT = CAP_FILTER + FILTER_COUNT,
    CAP_COUNT = CAP_LIGHT + MAX_LIGHTS,
};

enum hint { HINT_PERSPECTIVE, HINT_COMPRESSION, HINT_MIPMAP, HINT_FOG, HINT_COUNT };
enum { BACK_BUFFER, FRONT_BUFFER };

/* See outside.h. */
struct outside_state {
    bool smooth_points, smooth_lines, smooth_polygons, stippled_lines, stippled_polygons;
};

enum binding { BINDING_DRAW, BINDING_READ, BINDING_COUNT };

struct framebuffer_bindings {
    GLuint framebuffers[BINDING_COUNT], renderbuffer;
    bool colorless[BINDING_COUNT]; /* as in the bound objects, for PushAttrib to save */
};

struct server_state {
    bool enables[CAP_COUNT];
    struct current_values current;
    struct raster_position raster;
    int viewport[4];
    double depth_range[2];
    double clip_planes[MAX_CLIP_PLANES][4]; /* in eye coordinates */
    bool clip_plane_enabled[MAX_CLIP_PLANES];
    struct polygon_state polygon;
    GLenum matrix_mode;
    struct lighting_state lighting;
    struct point_state point;
    struct fog_state fog;
    double line_width;
    GLenum cull_face, front_face;
    struct pixel_mode pixel;
    int active_unit;
    struct unit units[REF_MAX_UNITS];
    struct fragment_state fragment;
    GLenum depth_function;
    bool depth_mask;
    float clear_color[4], clear_depth;
    int draw_buffer;
    GLenum hints[HINT_COUNT];
    struct framebuffer_bindings bindings;
    int list_base;
    struct outside_state outside;
};

struct buffer {
    GLuint name;
    bool deleted;
    uint8_t *bytes;
    size_t size;
    GLenum access;    /* that it is mapped for, or 0 */
    bool unspecified; /* it was given no data, and has not been written to since */
    /* Where GetTexImage last wrote, and the range of bytes that were legal there. */
    struct packed_image *packed;
    struct buffer *next;
};

/* The position comes last, because it sends the vertex. */
enum array {
    ARRAY_NORMAL,
    ARRAY_COLOR,
    ARRAY_SECONDARY,
    ARRAY_FOG_COORD,
    ARRAY_POINT_SIZE,
    ARRAY_EDGE_FLAG,
    ARRAY_COORD,
    ARRAY_VERTEX = ARRAY_COORD + REF_MAX_UNITS,
    ARRAY_COUNT,
};

struct vertex_array {
    bool enabled;
    int size, stride;
    GLenum type;
    struct ref_data pointer;
    struct buffer *buffer;
};

struct pixel_store {
    struct ref_pixel_store modes;
    struct buffer *buffer;
};

struct client_state {
    struct pixel_store pack, unpack;
    struct {
        struct vertex_array arrays[ARRAY_COUNT];
        struct buffer *array_buffer, *element_buffer;
        int active_unit;
    } vertex;
};

#endif
