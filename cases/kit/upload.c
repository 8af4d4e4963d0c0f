#include "cases/kit/upload.h"

#include <string.h>

// clang-format off
const struct target texture_targets[TARGET_COUNT] = {
    {GL_TEXTURE_1D, "1d", 1, 1, 1, GL_PROXY_TEXTURE_1D, GL_TEXTURE_BINDING_1D,
     GL_MAX_TEXTURE_SIZE, {16, 1, 1}},
    {GL_TEXTURE_2D, "2d", 2, 2, 1, GL_PROXY_TEXTURE_2D, GL_TEXTURE_BINDING_2D,
     GL_MAX_TEXTURE_SIZE, {8, 4, 1}},
    {GL_TEXTURE_3D, "3d", 3, 3, 1, GL_PROXY_TEXTURE_3D, GL_TEXTURE_BINDING_3D,
     GL_MAX_3D_TEXTURE_SIZE, {4, 2, 8}},
    {GL_TEXTURE_CUBE_MAP, "cube", 2, 3, 6, GL_PROXY_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP,
     GL_MAX_CUBE_MAP_TEXTURE_SIZE, {4, 4, 1}},
};
const struct target rectangle_target = {
    GL_TEXTURE_RECTANGLE, "rectangle", 2, 2, 1, GL_PROXY_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE,
    GL_MAX_RECTANGLE_TEXTURE_SIZE, {7, 5, 1}};
// clang-format on

const struct ref_pixel_store initial_pixel_store = {.alignment = 4};

const struct target *target_info(GLenum target)
{
    if (target >= GL_TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
        target = GL_TEXTURE_CUBE_MAP;
    for (int i = 0; i < TARGET_COUNT; i++)
        if (texture_targets[i].name == target || texture_targets[i].proxy == target)
            return &texture_targets[i];
    return target == rectangle_target.name || target == rectangle_target.proxy ? &rectangle_target
                                                                               : NULL;
}

GLenum target_face(GLenum target, int face)
{
    return target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : target;
}

/* How one element of a group is made of a colour. */
struct element_code {
    enum ref_element channel;
    bool is_rounded; /* else it is the channel's own float */
    double lowest, maximum;
};

static struct element_code element_code(const struct ref_layout *layout, int element)
{
    const enum ref_element meaning = layout->format->elements[element];
    const bool is_float = layout->type->name == GL_FLOAT;
    const double maximum = ref_element_maximum(layout->type, element);
    return (struct element_code){
        .channel = meaning <= REF_ALPHA ? meaning : REF_RED,
        .is_rounded = !is_float || meaning == REF_INDEX,
        .lowest = layout->type->is_signed ? -1 : 0,
        .maximum = meaning == REF_INDEX && (maximum > 255 || is_float) ? 255 : maximum,
    };
}

static int64_t rounded_element(const struct element_code *code, const float rgba[4])
{
    const double given = rgba[code->channel];
    const double value = given < code->lowest ? code->lowest : given > 1 ? 1 : given;
    return (int64_t)(value * code->maximum + (value < 0 ? -0.5 : 0.5));
}

/* Texels along s, from `first` on. */
enum { RUN_LENGTH = 64 };
struct run {
    int first[3], count;
    float colors[RUN_LENGTH][4];
};

static void encode_run(const struct ref_layout *layout, const struct element_code codes[4],
                       const struct run *run, void *bytes)
{
    for (int x = 0; x < run->count; x++) {
        double elements[4];
        for (int i = 0; i < layout->format->element_count; i++)
            elements[i] = codes[i].is_rounded ? (double)rounded_element(&codes[i], run->colors[x])
                                              : run->colors[x][codes[i].channel];
        ref_write_group(layout, bytes,
                        (const int[]){run->first[0] + x, run->first[1], run->first[2]}, elements);
    }
}

/* The same for UNSIGNED_BYTE, which most images have. */
static void encode_run_as_bytes(const struct ref_layout *layout, const struct element_code codes[4],
                                const struct run *run, uint8_t *bytes)
{
    const int stride = layout->format->element_count, count = run->count;
    bytes += layout->first_bit / 8 + (size_t)(run->first[0] * stride) +
             (size_t)run->first[1] * layout->row_bytes +
             (size_t)run->first[2] * layout->image_bytes;
    for (int i = 0; i < stride; i++) {
        const struct element_code code = {codes[i].channel, true, 0, UINT8_MAX};
        for (int x = 0; x < count; x++)
            bytes[x * stride + i] = (uint8_t)rounded_element(&code, run->colors[x]);
    }
}

static void fill_with_decoys(struct ref_data data, uint64_t seed)
{
    struct random random = {~seed};
    uint8_t *bytes = data.bytes;
    uint64_t word = 0;
    for (size_t i = 0; i < data.size; i++) {
        word = i % 8 ? word >> 8 : random_next(&random);
        bytes[i] = (uint8_t)word;
    }
}

static bool has_gaps(const struct ref_layout *layout, const int size[3])
{
    return 8 * layout->size !=
           layout->group_bits * (size_t)size[0] * (size_t)size[1] * (size_t)size[2];
}

struct ref_data encode_pattern(struct call_list *list, const struct pattern *pattern,
                               int dimensions, const int size[3], GLenum format, GLenum type,
                               const struct ref_pixel_store *store)
{
    const struct ref_layout layout =
        ref_layout(store ? store : &initial_pixel_store, dimensions, size, format, type);
    const struct ref_data data = call_list_data(list, layout.size);
    if (store || has_gaps(&layout, size))
        fill_with_decoys(data, pattern->seed);
    struct element_code codes[4] = {0};
    for (int i = 0; i < layout.format->element_count; i++)
        codes[i] = element_code(&layout, i);
    struct run run;
    int *at = run.first;
    for (at[2] = 0; at[2] < size[2]; at[2]++) {
        for (at[1] = 0; at[1] < size[1]; at[1]++) {
            for (at[0] = 0; at[0] < size[0]; at[0] += run.count) {
                run.count = size[0] - at[0] < RUN_LENGTH ? size[0] - at[0] : RUN_LENGTH;
                pattern_row(pattern, size, at, run.count, run.colors);
                if (type == GL_UNSIGNED_BYTE)
                    encode_run_as_bytes(&layout, codes, &run, data.bytes);
                else
                    encode_run(&layout, codes, &run, data.bytes);
            }
        }
    }
    return data;
}

struct ref_data random_image(struct call_list *list, int dimensions, const int size[3],
                             GLenum format, GLenum type, const struct ref_pixel_store *store)
{
    const struct pattern pattern = {.seed = random_next(&list->random)};
    return encode_pattern(list, &pattern, dimensions, size, format, type, store);
}

static void change_pixel_store(struct call_list *list, bool pack,
                               const struct ref_pixel_store *from, const struct ref_pixel_store *to)
{
    from = from ? from : &initial_pixel_store;
    to = to ? to : &initial_pixel_store;
    const struct {
        GLenum unpack_name, pack_name;
        int from, to;
    } values[] = {
        {GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES, from->swap_bytes, to->swap_bytes},
        {GL_UNPACK_LSB_FIRST, GL_PACK_LSB_FIRST, from->lsb_first, to->lsb_first},
        {GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH, from->row_length, to->row_length},
        {GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS, from->skip_rows, to->skip_rows},
        {GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS, from->skip_pixels, to->skip_pixels},
        {GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT, from->alignment, to->alignment},
        {GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT, from->image_height, to->image_height},
        {GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES, from->skip_images, to->skip_images},
    };
    for (size_t i = 0; i < COUNT_OF(values); i++)
        if (values[i].from != values[i].to)
            gl_PixelStorei(list, pack ? values[i].pack_name : values[i].unpack_name, values[i].to);
}

void change_unpack_state(struct call_list *list, const struct ref_pixel_store *from,
                         const struct ref_pixel_store *to)
{
    change_pixel_store(list, false, from, to);
}

void change_pack_state(struct call_list *list, const struct ref_pixel_store *from,
                       const struct ref_pixel_store *to)
{
    change_pixel_store(list, true, from, to);
}

void tex_image(struct call_list *list, GLenum face, int level, GLenum internal_format,
               const int size[3], int border, GLenum format, GLenum type, struct ref_data pixels)
{
    const int dimensions = target_info(face)->dimensions;
    if (dimensions == 1)
        gl_TexImage1D(list, face, level, internal_format, size[0], border, format, type, pixels);
    else if (dimensions == 2)
        gl_TexImage2D(list, face, level, internal_format, size[0], size[1], border, format, type,
                      pixels);
    else
        gl_TexImage3D(list, face, level, internal_format, size[0], size[1], size[2], border, format,
                      type, pixels);
}

void tex_sub_image(struct call_list *list, GLenum face, int level, const int offset[3],
                   const int size[3], GLenum format, GLenum type, struct ref_data pixels)
{
    const int dimensions = target_info(face)->dimensions;
    if (dimensions == 1)
        gl_TexSubImage1D(list, face, level, offset[0], size[0], format, type, pixels);
    else if (dimensions == 2)
        gl_TexSubImage2D(list, face, level, offset[0], offset[1], size[0], size[1], format, type,
                         pixels);
    else
        gl_TexSubImage3D(list, face, level, offset[0], offset[1], offset[2], size[0], size[1],
                         size[2], format, type, pixels);
}

struct texture texture_with_defaults(const struct texture *texture)
{
    struct texture full = *texture;
    if (!full.target)
        full.target = GL_TEXTURE_2D;
    if (!full.internal_format)
        full.internal_format = GL_RGBA;
    if (!full.size[0])
        memcpy(full.size, target_info(full.target)->default_size, sizeof full.size);
    for (int axis = 1; axis < 3; axis++)
        if (!full.size[axis] || axis >= target_info(full.target)->dimensions)
            full.size[axis] = 1;
    if (!full.format) {
        const GLenum base = ref_internal_format(full.internal_format)->base;
        full.format = base == GL_INTENSITY ? GL_LUMINANCE : base;
    }
    if (!full.type)
        full.type = full.format == GL_DEPTH_COMPONENT ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE;
    if (!full.min_filter)
        full.min_filter = full.mipmapped ? GL_NEAREST_MIPMAP_NEAREST : GL_NEAREST;
    if (!full.mag_filter)
        full.mag_filter = GL_NEAREST;
    return full;
}

int texture_level_count(const struct texture *texture)
{
    const struct texture full = texture_with_defaults(texture);
    int count = 0;
    while ((full.size[0] | full.size[1] | full.size[2]) >> count)
        count++;
    return count;
}

void texture_level_size(const struct texture *texture, int level, int size[3])
{
    const struct texture full = texture_with_defaults(texture);
    for (int axis = 0; axis < 3; axis++) {
        size[axis] = full.size[axis] >> level ? full.size[axis] >> level : 1;
        if (axis < target_info(full.target)->dimensions)
            size[axis] += 2 * full.border;
    }
}

void upload_image(struct call_list *list, const struct texture *texture, int face, int level)
{
    struct texture full = texture_with_defaults(texture);
    int size[3];
    texture_level_size(&full, level, size);
    full.pattern.seed += random_next(&list->random);
    const struct ref_data pixels =
        encode_pattern(list, &full.pattern, target_info(full.target)->dimensions, size, full.format,
                       full.type, NULL);
    tex_image(list, target_face(full.target, face), level, full.internal_format, size, full.border,
              full.format, full.type, pixels);
}

static GLuint unbound_name(const struct call_list *list)
{
    GLuint highest = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        if (call->op == REF_OP_BindTexture && call->args[1].u < GENERATED_NAME &&
            call->args[1].u > highest)
            highest = call->args[1].u;
    }
    return highest + 1;
}

struct texture bind_texture(struct call_list *list, const struct texture *texture)
{
    static const GLenum wrap_names[3] = {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R};
    struct texture full = texture_with_defaults(texture);
    if (!full.default_object) {
        if (!full.name)
            full.name = unbound_name(list);
        gl_BindTexture(list, full.target, full.name);
    }
    gl_TexParameteri(list, full.target, GL_TEXTURE_MIN_FILTER, (GLint)full.min_filter);
    gl_TexParameteri(list, full.target, GL_TEXTURE_MAG_FILTER, (GLint)full.mag_filter);
    for (int axis = 0; axis < 3; axis++)
        if (full.wrap[axis])
            gl_TexParameteri(list, full.target, wrap_names[axis], (GLint)full.wrap[axis]);
    return full;
}

struct texture define_texture(struct call_list *list, const struct texture *texture)
{
    const struct texture full = bind_texture(list, texture);
    const int level_count = full.mipmapped ? texture_level_count(&full) : 1;
    for (int level = 0; level < level_count; level++)
        for (int face = 0; face < target_info(full.target)->face_count; face++)
            upload_image(list, &full, face, level);
    return full;
}

struct texture make_texture(struct call_list *list, const struct texture *texture)
{
    const struct texture full = define_texture(list, texture);
    gl_Enable(list, full.target);
    return full;
}
