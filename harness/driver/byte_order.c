/* Only a use tells which bytes make an element, and for a buffer object that may come long after
 * the data. So each byte that a case gives or a driver writes is a cell, which is followed through
 * buffers and LAST_RESULT. Each use claims its cells for elements, and two claims must agree. */
#include "harness/driver/byte_order.h"

#include <stdlib.h>
#include <string.h>

#include "harness/driver/arguments.h"
#include "harness/driver/cells.h"
#include "reference/es_names.h"
#include "reference/expansion.h"
#include "reference/inspect.h"
#include "reference/names.h"

struct walk {
    const struct call_list *list;
    struct ref_context *model;
    bool shares_blobs; /* pointers into one blob stay pointers into one blob */
    struct cells cells;
    struct blob {
        size_t call_index;
        int arg;
        struct region region;
    } * blobs;
    size_t blob_count, blob_capacity;
    struct buffer_object {
        GLuint name;
        struct region region;
    } * buffers;
    size_t buffer_count, buffer_capacity;
    struct region *outputs; /* for each call */
    struct region last_result;
};

static int type_size(GLenum name)
{
    const struct ref_pixel_type *type = ref_pixel_type(name);
    return type && type->size ? type->size : name == GL_DOUBLE ? 8 : name == GL_FIXED ? 4 : 1;
}

int argument_element_size(const struct ref_call *call, int arg)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    const struct ref_kind_info *kind = ref_kind_info(info->args[arg].kind);
    if (kind->shape != REF_SHAPE_BLOB && kind->shape != REF_SHAPE_OUT_BLOB)
        return kind->element_size;
    while (arg >= 0 && strncmp(info->args[arg].name, "type", strlen("type")) != 0)
        arg--;
    return arg < 0 ? 1 : type_size(call->args[arg].u);
}

/* ---- Where a pointer leads ---- */

static GLuint state_value(const struct walk *walk, GLenum name, int unit)
{
    return (GLuint)ref_state_value(walk->model, ref_state_named(name, 0), unit, 0).at[0];
}

/* NULL for name 0. Good until the next one is asked for. */
static struct region *named_buffer(struct walk *walk, GLuint name)
{
    if (!name)
        return NULL;
    for (size_t i = 0; i < walk->buffer_count; i++)
        if (walk->buffers[i].name == name)
            return &walk->buffers[i].region;
    walk->buffers =
        make_room(walk->buffers, walk->buffer_count, &walk->buffer_capacity, sizeof *walk->buffers);
    walk->buffers[walk->buffer_count] = (struct buffer_object){name};
    return &walk->buffers[walk->buffer_count++].region;
}

static struct region *bound_buffer(struct walk *walk, GLenum target)
{
    return named_buffer(walk, ref_bound_buffer(walk->model, target));
}

/* That the first argument names, be it a target or a mapped buffer. */
static struct region *buffer_of(struct walk *walk, const struct ref_call *call)
{
    return ref_is_gl_call(call->op) ? bound_buffer(walk, call->args[0].u)
                                    : named_buffer(walk, call->args[0].u);
}

static struct region blob_cells(struct walk *walk, const struct ref_data *data)
{
    for (size_t i = 0; walk->shares_blobs && i < walk->blob_count; i++) {
        const struct blob *blob = &walk->blobs[i];
        const void *start = walk->list->calls[blob->call_index].args[blob->arg].data.bytes;
        const size_t offset = (uintptr_t)data->bytes - (uintptr_t)start;
        if (region_holds(blob->region, offset, data->size))
            return (struct region){blob->region.first + offset, data->size};
    }
    return cells_add(&walk->cells, data->bytes, data->size);
}

/* The client memory behind a DATA argument. Empty for an offset or a null pointer. */
static struct region client_memory(struct walk *walk, const struct ref_call *call, int arg)
{
    const struct ref_data *data = &call->args[arg].data;
    if (data->source == REF_SOURCE_LAST_RESULT)
        return walk->last_result;
    if (data->source != REF_SOURCE_MEMORY || !data->bytes)
        return (struct region){0};
    const struct blob blob = {(size_t)(call - walk->list->calls), arg, blob_cells(walk, data)};
    walk->blobs = make_room(walk->blobs, walk->blob_count, &walk->blob_capacity, sizeof blob);
    walk->blobs[walk->blob_count++] = blob;
    return blob.region;
}

static size_t offset_of(const struct ref_call *call, int arg)
{
    return (uintptr_t)call->args[arg].data.bytes;
}

/* ---- Images (3.6.4) ---- */

/* The elements of an image in a buffer; the bytes between its rows may serve other ends. */
static void claim_image(struct walk *walk, struct region buffer, size_t offset,
                        const struct ref_layout *layout, const int size[3], bool is_written)
{
    if (!layout->size || !region_holds(buffer, offset, layout->size))
        return;
    const size_t row_size = (layout->first_bit % 8 + (size_t)size[0] * layout->group_bits + 7) / 8;
    const struct region written =
        is_written ? cells_add(&walk->cells, NULL, layout->size) : (struct region){0};
    for (size_t z = 0; z < (size_t)size[2]; z++)
        for (size_t y = 0; y < (size_t)size[1]; y++) {
            const size_t row =
                layout->first_bit / 8 + z * layout->image_bytes + y * layout->row_bytes;
            region_copy(buffer, offset + row, written, row, row_size);
            cells_claim(&walk->cells, buffer, offset + row, row_size,
                        type_size(layout->type->name));
        }
}

static void unpack_from_buffer(struct walk *walk, const struct ref_call *call, int arg,
                               struct region buffer)
{
    const GLenum format = (GLenum)call_integer(call, "format", GL_COLOR_INDEX); /* for Bitmap */
    const GLenum type = (GLenum)call_integer(call, "type", GL_BITMAP);
    int size[3];
    int dimensions = call_image_size(call, size);
    if (call->op == REF_OP_SeparableFilter2D) {
        size[0] = size[arg == ref_arg_named(call->op, "column")];
        size[1] = dimensions = 1;
    }
    if (ref_format_type_error(format, type) || size[0] < 0 || size[1] < 0 || size[2] < 0)
        return;
    const struct ref_pixel_store modes = ref_status(walk->model).unpack;
    const struct ref_layout layout = ref_layout(&modes, dimensions, size, format, type);
    claim_image(walk, buffer, offset_of(call, arg), &layout, size, false);
}

/* S3TC blocks are defined byte by byte. A palette's entries have a pixel type (ES 1.1, table 3.11).
 */
static void claim_compressed(struct walk *walk, const struct ref_call *call, struct region region,
                             size_t offset)
{
    const GLenum name = (GLenum)call_integer(call, "internal_format", 0);
    const struct ref_internal_format *format = ref_internal_format(name);
    const GLint size = call_integer(call, "image_size", 0);
    const bool has_shorts = format && format->encoding == REF_PALETTED && format->bits[0] < 8;
    const size_t palette = has_shorts ? ref_compressed_size(name, 0, 0, 0) : 0;
    cells_claim(&walk->cells, region, offset, palette, sizeof(GLushort));
    if (size > (GLint)palette)
        cells_claim(&walk->cells, region, offset + palette, (size_t)size - palette, 1);
}

/* In client memory, rows and skips are whole elements whatever the modes. So all is swapped, also
 * what only a driver reads that has a mode wrong, and that goes wrong as on any other machine. */
static void follow_unpacking(struct walk *walk, const struct ref_call *call, int arg)
{
    const struct region memory = client_memory(walk, call, arg);
    const struct region *buffer = bound_buffer(walk, GL_PIXEL_UNPACK_BUFFER);
    const bool reads_buffer = buffer && !memory.size && !ref_status(walk->model).raised_error;
    if (ref_arg_named(call->op, "image_size") >= 0)
        claim_compressed(walk, call, reads_buffer ? *buffer : memory,
                         reads_buffer ? offset_of(call, arg) : 0);
    else if (reads_buffer)
        unpack_from_buffer(walk, call, arg, *buffer);
    else
        cells_claim(&walk->cells, memory, 0, memory.size, argument_element_size(call, arg));
}

static void pack_into_buffer(struct walk *walk, const struct ref_call *call, int arg,
                             struct region buffer)
{
    const struct ref_status status = ref_status(walk->model);
    if (call->op == REF_OP_ReadPixels && !status.raised_error) {
        const int size[3] = {call->args[2].i, call->args[3].i, 1};
        const struct ref_layout layout =
            ref_layout(&status.pack, 2, size, call->args[4].u, call->args[5].u);
        claim_image(walk, buffer, offset_of(call, arg), &layout, size, true);
        return;
    }
    const GLenum face = call->args[0].u;
    const struct ref_image image =
        ref_bound_image(walk->model, status.active_unit, face, call->args[1].i);
    if (status.raised_error || !image.internal_format)
        return;
    if (call->op == REF_OP_GetTexImage) {
        const struct ref_layout layout = ref_layout(&status.pack, face == GL_TEXTURE_3D ? 3 : 2,
                                                    image.size, call->args[2].u, call->args[3].u);
        claim_image(walk, buffer, offset_of(call, arg), &layout, image.size, true);
        return;
    }
    const struct region blocks =
        cells_add(&walk->cells, NULL,
                  ref_compressed_size(image.internal_format, image.size[0], image.size[1], 1));
    cells_claim(&walk->cells, blocks, 0, blocks.size, 1);
    region_copy(buffer, offset_of(call, arg), blocks, 0, blocks.size);
}

static void follow_output(struct walk *walk, const struct ref_call *call, int arg)
{
    const struct ref_data *data = &call->args[arg].data;
    const size_t size = data->source == REF_SOURCE_MEMORY ? data->size : 0;
    struct region *output = &walk->outputs[call - walk->list->calls];
    if (call->op == REF_OP_GetBufferSubData || call->op == REF_OP_ReadMapping) {
        const struct region *buffer = buffer_of(walk, call);
        *output = cells_add_store(&walk->cells, size);
        if (buffer && !ref_status(walk->model).raised_error)
            region_copy(*output, 0, *buffer, call->args[1].u, call->args[2].u);
    } else {
        const struct region *buffer = bound_buffer(walk, GL_PIXEL_PACK_BUFFER);
        *output = cells_add(&walk->cells, NULL, size);
        cells_claim(&walk->cells, *output, 0, size, argument_element_size(call, arg));
        if (buffer && call->op != REF_OP_ScaleImage)
            pack_into_buffer(walk, call, arg, *buffer);
    }
    if (size)
        walk->last_result = *output;
}

/* ---- Vertex arrays (2.8) and buffer objects (2.9) ---- */

/* False once the vertex lies beyond the region. */
static bool claim_vertex(struct walk *walk, const struct ref_call *pointer, struct region region,
                         size_t offset, size_t index)
{
    const int element_size = type_size((GLenum)call_integer(pointer, "type", 0));
    const int count = call_integer(pointer, "size", pointer->op == REF_OP_NormalPointer ? 3 : 1);
    const size_t size = (size_t)count * (size_t)element_size;
    const size_t stride = (size_t)call_integer(pointer, "stride", 0);
    offset += index * (stride ? stride : size);
    cells_claim(&walk->cells, region, offset, size, element_size);
    return region_holds(region, offset, size);
}

/* A call that sets pointers, and the client memory that they all lead into. */
struct pointing {
    struct walk *walk;
    struct region memory;
    const void *start;
};

/* Any draw may follow, so an array in client memory runs to the end of its data. */
static void claim_array(void *user, const struct ref_call *call)
{
    const struct pointing *pointing = user;
    const int arg = ref_arg_named(call->op, "pointer");
    const size_t offset = arg < 0 ? 0 : offset_of(call, arg) - (uintptr_t)pointing->start;
    for (size_t index = 0;
         arg >= 0 && claim_vertex(pointing->walk, call, pointing->memory, offset, index);)
        index++;
}

static void follow_pointer(struct walk *walk, const struct ref_call *call, int arg)
{
    struct pointing pointing = {walk, client_memory(walk, call, arg), call->args[arg].data.bytes};
    if (ref_status(walk->model).raised_error || ref_status(walk->model).inside_begin)
        return;
    if (!ref_expand(call, claim_array, &pointing))
        claim_array(&pointing, call);
}

/* Which vertices a draw reads: `count` from `first` on, or those that the indices name. */
struct vertices {
    size_t first, count;
    struct region indices; /* from offset `first` */
    int index_size;        /* 0 without them */
};

static size_t vertex_index(struct walk *walk, const struct vertices *vertices, size_t place)
{
    const size_t size = (size_t)vertices->index_size;
    size_t index = size ? 0 : vertices->first + place;
    for (size_t i = 0; i < size; i++) {
        const struct cell cell =
            walk->cells.all[region_cell(vertices->indices, vertices->first + place * size + i)];
        if (!cell.is_given)
            walk->cells.obstacle = "draws from a buffer by indices that the driver wrote";
        index |= (size_t)cell.value << 8 * i;
    }
    return index;
}

static void read_array(struct walk *walk, GLenum name, GLenum pointer, int unit,
                       const struct vertices *vertices)
{
    const struct ref_array array = ref_array(walk->model, ref_state_named(pointer, 0), unit);
    if (!array.buffer || !state_value(walk, name, unit))
        return;
    const struct region buffer = *named_buffer(walk, array.buffer);
    const size_t offset = offset_of(&array.pointer, ref_arg_named(array.pointer.op, "pointer"));
    for (size_t i = 0; i < vertices->count; i++)
        if (!claim_vertex(walk, &array.pointer, buffer, offset, vertex_index(walk, vertices, i)))
            return;
}

/* A display list reads its arrays when it is compiled, so that needs no care. */
static void follow_draw(struct walk *walk, struct vertices vertices)
{
    if (!walk->buffer_count || ref_status(walk->model).raised_error)
        return;
    read_array(walk, GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_POINTER, 0, &vertices);
    read_array(walk, GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER, 0, &vertices);
    read_array(walk, GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER, 0, &vertices);
    read_array(walk, GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_POINTER, 0, &vertices);
    read_array(walk, GL_FOG_COORD_ARRAY, GL_FOG_COORD_ARRAY_POINTER, 0, &vertices);
    read_array(walk, GL_POINT_SIZE_ARRAY_OES, GL_POINT_SIZE_ARRAY_POINTER_OES, 0, &vertices);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        read_array(walk, GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_POINTER, unit, &vertices);
}

static void follow_draw_arrays(void *walk, const struct ref_call *call)
{
    if (call->args[2].i > 0)
        follow_draw(walk, (struct vertices){call->args[1].u, call->args[2].u});
}

static void follow_indices(struct walk *walk, const struct ref_call *call, int arg)
{
    const struct region memory = client_memory(walk, call, arg);
    const struct region *buffer = bound_buffer(walk, GL_ELEMENT_ARRAY_BUFFER);
    const struct vertices vertices = {buffer ? offset_of(call, arg) : 0,
                                      (GLuint)call_integer(call, "count", 0),
                                      buffer ? *buffer : memory, argument_element_size(call, arg)};
    const size_t size = vertices.count * (size_t)vertices.index_size;
    if (ref_status(walk->model).raised_error ||
        !region_holds(vertices.indices, vertices.first, size))
        return;
    cells_claim(&walk->cells, vertices.indices, vertices.first, size, vertices.index_size);
    follow_draw(walk, vertices);
}

static void follow_buffer_data(struct walk *walk, const struct ref_call *call, int arg)
{
    const struct region memory = client_memory(walk, call, arg);
    struct region *buffer = buffer_of(walk, call);
    const size_t size = (size_t)call_integer(call, "size", 0);
    if (!buffer || ref_status(walk->model).raised_error)
        return;
    if (call->op == REF_OP_BufferData) {
        free(buffer->indices);
        *buffer = cells_add_store(&walk->cells, size);
    }
    region_copy(*buffer, (size_t)call_integer(call, "offset", 0), memory, 0, size);
}

/* ---- The case ---- */

static void follow_list_offsets(struct walk *walk, const struct ref_call *call, int arg)
{
    const struct region memory = client_memory(walk, call, arg);
    cells_claim(&walk->cells, memory, 0, memory.size, argument_element_size(call, arg));
}

static void follow_call(struct walk *walk, const struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    ref_execute(walk->model, call);
    if (call->op == REF_OP_ArrayElement)
        follow_draw(walk, (struct vertices){call->args[0].u, 1});
    else if (call->op == REF_OP_DrawArrays)
        follow_draw_arrays(walk, call);
    else if (call->op == REF_OP_MultiDrawArrays)
        ref_expand(call, follow_draw_arrays, walk);
    for (int arg = 0; arg < info->arg_count; arg++) {
        if (info->args[arg].kind == REF_ARG_OUT_DATA)
            follow_output(walk, call, arg);
        if (info->args[arg].kind != REF_ARG_DATA)
            continue;
        if (call->op == REF_OP_BufferData || call->op == REF_OP_BufferSubData ||
            call->op == REF_OP_WriteMapping)
            follow_buffer_data(walk, call, arg);
        else if (ref_call_family(call->op) == REF_FAMILY_draw_elements)
            follow_indices(walk, call, arg);
        else if (info->call_class == REF_CLASS_CLIENT)
            follow_pointer(walk, call, arg);
        else if (call->op == REF_OP_CallLists)
            follow_list_offsets(walk, call, arg);
        else
            follow_unpacking(walk, call, arg);
    }
}

static void swap_data(const struct walk *walk, struct swapped_case *swapped)
{
    const struct call_list *list = walk->list;
    swapped->size = walk->cells.count + 1; /* an empty blob, too, points into it */
    swapped->data = cells_swapped_values(&walk->cells);
    swapped->calls = allocate(list->count + 1, sizeof *list->calls);
    for (size_t i = 0; i < list->count; i++)
        swapped->calls[i] = list->calls[i];
    for (size_t i = 0; i < walk->blob_count; i++) {
        const struct blob *blob = &walk->blobs[i];
        swapped->calls[blob->call_index].args[blob->arg].data.bytes =
            swapped->data + blob->region.first;
    }
}

static void walk_clear(struct walk *walk)
{
    for (size_t i = 0; i < walk->buffer_count; i++)
        free(walk->buffers[i].region.indices);
    for (size_t i = 0; i < walk->list->count; i++)
        free(walk->outputs[i].indices);
    free(walk->buffers);
    free(walk->outputs);
    free(walk->blobs);
    free(walk->cells.all);
    ref_destroy(walk->model);
}

static struct swapped_case *try_to_swap(const struct call_list *list,
                                        const struct ref_config *config, bool shares_blobs,
                                        struct error *reason)
{
    struct walk walk = {list, ref_create_state_only(config), shares_blobs,
                        .outputs = allocate(list->count + 1, sizeof(struct region))};
    struct swapped_case *swapped = allocate(1, sizeof *swapped);
    *swapped = (struct swapped_case){list->calls, list->count,
                                     .mirrors = allocate(list->count + 1, sizeof(int8_t *))};
    size_t at = 0;
    for (size_t i = 0; i < list->count && !walk.cells.obstacle; i++)
        follow_call(&walk, &list->calls[at = i]);
    for (size_t i = 0; i < list->count && !walk.cells.obstacle; i++)
        swapped->mirrors[i] = cells_mirrors(&walk.cells, walk.outputs[at = i]);
    if (walk.cells.obstacle) {
        error_format(reason, "call %zu, %s, %s, so the case needs a little-endian driver", at + 1,
                     ref_call_info(list->calls[at].op)->name, walk.cells.obstacle);
        swapped_case_destroy(swapped);
        swapped = NULL;
    } else {
        swap_data(&walk, swapped);
    }
    walk_clear(&walk);
    return swapped;
}

struct swapped_case *swap_case(const struct call_list *list, const struct ref_limits *limits,
                               struct error *reason)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.limits = *limits;
    /* A driver can tell that arrays are interleaved, so calls get copies only where they must. */
    struct swapped_case *swapped = try_to_swap(list, &config, true, reason);
    return swapped ? swapped : try_to_swap(list, &config, false, reason);
}

void swapped_case_destroy(struct swapped_case *swapped)
{
    if (!swapped)
        return;
    for (size_t i = 0; i < swapped->count; i++)
        free(swapped->mirrors[i]);
    free(swapped->mirrors);
    free(swapped->calls);
    free(swapped->data);
    free(swapped);
}

void unswap_output(uint8_t *target, const uint8_t *output, const int8_t *mirrors, size_t size)
{
    for (size_t i = 0; i < size; i++)
        target[i] = (output + i)[mirrors[i]];
}
