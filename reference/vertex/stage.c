#include "reference/vertex/stage.h"

#include <stdlib.h>
#include <string.h>

#include "reference/texture/pipeline.h"
#include "reference/vertex/assembly.h"
#include "reference/vertex/clip.h"
#include "reference/vertex/lighting.h"
#include "reference/vertex/matrix.h"

static void copy_current_values(const struct current_values *current, struct vertex *vertex)
{
    for (int side = 0; side < 2; side++)
        for (int c = 0; c < 4; c++) {
            vertex->colors[side][c] = saturate(current->color[c]);
            vertex->colors[side][4 + c] = saturate(current->secondary[c]);
        }
    memcpy(vertex->coords, current->coords, sizeof vertex->coords);
}

struct vertex window_vertex(const struct ref_context *context)
{
    struct vertex vertex = {0};
    copy_current_values(&context->state.current, &vertex);
    set_vertex_fog(context, (const double[]){0, 0, 0, 1}, &vertex.fog);
    return vertex;
}

void init_vertex_stage(struct ref_context *context)
{
    context->state.raster.valid = true;
    copy_current_values(&context->state.current, &context->state.raster.vertex);
}

void free_vertex_stage(struct ref_context *context)
{
    for (size_t i = 0; i < COUNT_OF(context->stacks); i++)
        free(context->stacks[i].below);
    release_pipeline(context, context->assembly.pipeline);
    free(context->assembly.vertices);
}

/* Missing numbers are 0, and a missing fourth is 1. */
static void read_vector(struct ref_context *context, const struct ref_call *call, int first,
                        enum ref_value_type type, double vector[4])
{
    double numbers[16];
    const int count = call_numbers(context, call, first, type, numbers);
    for (int i = 0; i < 4; i++)
        vector[i] = i < count ? numbers[i] : i == 3;
}

static void set_coords(struct ref_context *context, const struct ref_call *call, int first,
                       int unit)
{
    read_vector(context, call, first, REF_VALUE_FLOAT, context->state.current.coords[unit]);
    context->state.current.indeterminate &= ~(1U << (ARRAY_COORD + unit));
}

void gl_tex_coord(struct ref_context *context, const struct ref_call *call)
{
    set_coords(context, call, 0, 0);
}

void gl_multi_tex_coord(struct ref_context *context, const struct ref_call *call)
{
    const int unit = unit_index(context, call->args[0].u);
    if (unit >= 0)
        set_coords(context, call, 1, unit);
    else
        mark_undefined(context, "MultiTexCoord names no texture unit");
}

void gl_normal(struct ref_context *context, const struct ref_call *call)
{
    read_vector(context, call, 0, REF_VALUE_COLOR, context->state.current.normal);
    context->state.current.normal[3] = 0;
    context->state.current.indeterminate &= ~(1U << ARRAY_NORMAL);
}

void gl_color(struct ref_context *context, const struct ref_call *call)
{
    read_vector(context, call, 0, REF_VALUE_COLOR, context->state.current.color);
    context->state.current.indeterminate &= ~(1U << ARRAY_COLOR);
    track_color_material(context);
}

void gl_secondary_color(struct ref_context *context, const struct ref_call *call)
{
    read_vector(context, call, 0, REF_VALUE_COLOR, context->state.current.secondary);
    context->state.current.indeterminate &= ~(1U << ARRAY_SECONDARY);
}

void gl_fog_coord(struct ref_context *context, const struct ref_call *call)
{
    context->state.current.fog_coord = call_number(context, call, 0, 0, REF_VALUE_FLOAT);
    context->state.current.indeterminate &= ~(1U << ARRAY_FOG_COORD);
}

/* The current values that a vertex reads on behalf of `units`, as bits of enum array. */
static unsigned values_read(const struct ref_context *context, unsigned units, bool primary)
{
    const bool lit = is_enabled(context, CAP_LIGHTING);
    unsigned read = lit ? 1U << ARRAY_NORMAL : 0;
    if (primary && (!lit || is_enabled(context, CAP_COLOR_MATERIAL)))
        read |= 1U << ARRAY_COLOR;
    if (!lit && is_enabled(context, CAP_COLOR_SUM))
        read |= 1U << ARRAY_SECONDARY;
    if (is_enabled(context, CAP_FOG) && context->state.fog.source == GL_FOG_COORD)
        read |= 1U << ARRAY_FOG_COORD;
    if (reads_edge_flags(context))
        read |= 1U << ARRAY_EDGE_FLAG;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        if (!(units >> unit & 1))
            continue;
        for (int coord = 0; coord < 4; coord++)
            if (!is_generated(context, unit, coord))
                read |= 1U << (ARRAY_COORD + unit);
        if (texgen_uses_normal(context, unit))
            read |= 1U << ARRAY_NORMAL;
    }
    return read;
}

/* Of the open Begin; a raster position keeps its data for longer. */
static void spoil_colors(struct ref_context *context, const char *reason)
{
    if (context->assembly.pipeline)
        make_undefined(context, context->assembly.pipeline, reason);
    else
        mark_undefined(context, reason);
}

static bool are_finite(const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(numbers[i]))
            return false;
    return true;
}

/* Texture coordinates are checked as they are interpolated. */
static void check_finite(struct ref_context *context, const struct eye_vertex *eye,
                         const struct vertex *vertex)
{
    static const char reason[] = "a vertex has a NaN or an infinity";
    if (!are_finite(vertex->clip, 4) || !are_finite(vertex->plane_distances, MAX_CLIP_PLANES))
        (context->assembly.open ? mark_draw_undefined : mark_undefined)(context, reason);
    if (!are_finite(eye->normal, 3) || (context->assembly.values_read & 1U << ARRAY_COLOR &&
                                        !are_finite(context->state.current.color, 4)))
        spoil_colors(context, reason);
}

/* 2.11.3: the inverse transpose of the upper left of the model-view matrix, rescaled if asked. */
static void prepare_normal_matrix(struct ref_context *context)
{
    struct matrix upper = context->stacks[STACK_MODELVIEW].top;
    /* The section also allows the whole inverse, which then gives another normal. */
    if (upper.m[3] != 0 || upper.m[7] != 0 || upper.m[11] != 0)
        spoil_colors(context, "a normal is transformed by a projective model-view matrix");
    for (int i = 0; i < 3; i++)
        upper.m[12 + i] = upper.m[4 * i + 3] = 0;
    upper.m[15] = 1;
    struct matrix inverse;
    if (!invert(&upper, &inverse))
        spoil_colors(context, "a normal is transformed by a singular model-view matrix");
    struct matrix *matrix = &context->assembly.normal_matrix;
    *matrix = transposed(&inverse);
    if (is_enabled(context, CAP_RESCALE_NORMAL)) {
        context->forks_met |= REF_FORK_RESCALE_NORMALIZES;
        const double length = sqrt(dot3(&matrix->m[8], &matrix->m[8]));
        for (int i = 0; i < 16; i++)
            matrix->m[i] /= length;
    }
}

/* Works out what the vertices of one Begin or RasterPos have in common. */
static void prepare_vertices(struct ref_context *context, unsigned units, bool primary)
{
    context->assembly.units = units;
    context->assembly.values_read = values_read(context, units, primary);
    if (context->assembly.values_read & 1U << ARRAY_NORMAL)
        prepare_normal_matrix(context);
}

static void process_vertex(struct ref_context *context, const struct ref_call *call,
                           struct vertex *vertex)
{
    const struct server_state *state = &context->state;
    const struct assembly *assembly = &context->assembly;
    struct eye_vertex eye = {0};
    read_vector(context, call, 0, REF_VALUE_FLOAT, eye.object);
    transform(&context->stacks[STACK_MODELVIEW].top, eye.object, eye.eye);
    transform(&context->stacks[STACK_PROJECTION].top, eye.eye, vertex->clip);
    prepare_for_clipping(context, &eye, vertex);
    vertex->edge_flag = state->current.edge_flag;
    vertex->eye_distance = sqrt(dot3(eye.eye, eye.eye));
    vertex->point_size = assembly->point_size;
    if (is_enabled(context, CAP_FOG) || !assembly->open)
        set_vertex_fog(context, eye.eye, &vertex->fog);
    else
        vertex->fog = (struct vertex_fog){0};
    if (assembly->values_read & 1U << ARRAY_NORMAL) {
        transform(&assembly->normal_matrix, state->current.normal, eye.normal);
        if (is_enabled(context, CAP_NORMALIZE) ||
            (is_enabled(context, CAP_RESCALE_NORMAL) && context->config.choices.rescale_normalizes))
            normalize(eye.normal);
    }
    if (context->undefined) /* as any number that is not finite has made it */
        check_finite(context, &eye, vertex);

    copy_current_values(&state->current, vertex);
    for (int side = 0; is_enabled(context, CAP_LIGHTING) && side <= state->lighting.two_side;
         side++) {
        light_vertex(context, &eye, side, vertex->colors[side]);
        for (int c = 0; c < 7; c++)
            vertex->colors[side][c] = saturate(vertex->colors[side][c]); /* 2.14.6 */
    }
    for (int unit = 0; assembly->units >> unit; unit++) {
        double *coords = vertex->coords[unit];
        if (vertex->eye_distance == 0 && texgen_reflects(context, unit))
            spoil_colors(context, "a vertex at the eye has no reflection vector");
        generate_coords(context, unit, &eye, coords);
        transform(&context->stacks[STACK_TEXTURE + unit].top, coords, coords);
    }
}

void gl_begin(struct ref_context *context, const struct ref_call *call)
{
    if (!require(context, call->args[0].u <= GL_POLYGON, GL_INVALID_ENUM))
        return;
    struct assembly *assembly = &context->assembly;
    assembly->open = true;
    assembly->mode = call->args[0].u;
    assembly->count = 0;
    if (context->state_only)
        return;
    assembly->pipeline = build_pipeline(context, is_enabled(context, CAP_LIGHTING));
    unsigned units = 0;
    for (int i = 0; i < assembly->pipeline->sampler_count; i++)
        units |= 1U << assembly->pipeline->samplers[i].unit;
    prepare_vertices(context, units, assembly->pipeline->reads_primary);
    assembly->point_size = context->state.point.size;
    if (assembly->mode == GL_POINTS && !context->client.vertex.arrays[ARRAY_POINT_SIZE].enabled)
        assembly->values_read |= 1U << ARRAY_POINT_SIZE;
}

void gl_vertex(struct ref_context *context, const struct ref_call *call)
{
    struct assembly *assembly = &context->assembly;
    if (!assembly->open) {
        mark_undefined(context, "a vertex outside Begin and End");
        return;
    }
    if (context->state_only)
        return;
    const unsigned unknown = context->state.current.indeterminate & assembly->values_read;
    const bool moves_pixels = unknown & (1U << ARRAY_EDGE_FLAG | 1U << ARRAY_POINT_SIZE);
    if (unknown)
        (moves_pixels ? mark_draw_undefined : spoil_colors)(
            context, "a vertex uses a current value that an array draw left undefined");
    if (assembly->count == assembly->capacity) {
        assembly->capacity = 2 * assembly->capacity + 8;
        assembly->vertices =
            reallocate(assembly->vertices, assembly->capacity, sizeof *assembly->vertices);
    }
    process_vertex(context, call, &assembly->vertices[assembly->count++]);
}

void gl_end(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    struct assembly *assembly = &context->assembly;
    if (!require(context, assembly->open, GL_INVALID_OPERATION))
        return;
    if (is_enabled(context, CAP_FOG))
        assembly->fog_spread = assembly_fog_spread(context);
    draw_assembly(context);
    release_pipeline(context, assembly->pipeline);
    assembly->pipeline = NULL;
    assembly->open = false;
}

void gl_raster_pos(struct ref_context *context, const struct ref_call *call)
{
    struct raster_position *raster = &context->state.raster;
    prepare_vertices(context, (1U << REF_MAX_UNITS) - 1, true);
    process_vertex(context, call, &raster->vertex);
    raster->lit = is_enabled(context, CAP_LIGHTING);
    raster->valid = is_inside_volume(&raster->vertex);
    if (lies_in_a_client_plane(&raster->vertex, 1))
        mark_undefined(context, "a raster position lies in a clip plane");
    if (raster->valid)
        to_window(context, &raster->vertex, raster->window);
}

void gl_window_pos(struct ref_context *context, const struct ref_call *call)
{
    struct raster_position *raster = &context->state.raster;
    double given[4];
    read_vector(context, call, 0, REF_VALUE_FLOAT, given);
    *raster = (struct raster_position){
        .valid = true, .window = {given[0], given[1], window_depth(context, saturate(given[2]))}};
    raster->vertex = window_vertex(context);
}
