#include "harness/trace/effects.h"

#include <stdlib.h>
#include <string.h>

#include "cases/text/registry.h"
#include "harness/driver/arguments.h"
#include "harness/rewrite/state.h"
#include "reference/names.h"
#include "reference/outside.h"

/* The kinds of object that are no textures. */
enum {
    KIND_LIST = GL_LIST_INDEX,
    KIND_BUFFER = GL_ARRAY_BUFFER,
    KIND_FRAMEBUFFER = GL_FRAMEBUFFER,
    KIND_RENDERBUFFER = GL_RENDERBUFFER,
    KIND_RASTER_POSITION = GL_CURRENT_RASTER_POSITION,
    KIND_ATTRIBUTES = GL_ATTRIB_STACK_DEPTH, /* these two are named by their depth */
    KIND_CLIENT_ATTRIBUTES = GL_CLIENT_ATTRIB_STACK_DEPTH,
    KIND_DIVERSIONS =
        GL_CURRENT_PROGRAM,   /* with a level for each enum ref_outside that is a switch */
    KIND_OF_FAMILY = 0x10000, /* plus a family that sets what no row of the state table holds */
};

/* A framebuffer's levels: those of the window, for its attachments, and then these. */
enum { LEVEL_DRAW_BUFFER = WINDOW_LEVELS, LEVEL_READ_BUFFER, LAST_LEVEL = 15 };

struct attachment {
    GLuint framebuffer;
    enum window_level point;
    struct object object;
    int level;
};

static void add(struct effects *effects, struct effect effect)
{
    /* The draws of one display list mostly have the same. */
    enum { LOOK_BACK = 24 };
    for (size_t i = effects->count; i-- > 0 && effects->count - i <= LOOK_BACK;) {
        const struct effect *earlier = &effects->items[i];
        if (earlier->kind != EFFECT_READS && earlier->kind != EFFECT_CHANGES)
            break;
        if (memcmp(earlier, &effect, sizeof effect) == 0)
            return;
    }
    effects->items = make_room(effects->items, effects->count, &effects->capacity, sizeof effect);
    effects->items[effects->count++] = effect;
}

static void add_whole(struct effects *effects, enum effect_kind kind, GLenum object_kind,
                      GLuint name)
{
    add(effects, (struct effect){kind, {object_kind, name}, ALL_PARTS});
}

static void read_buffer(struct effects *effects, GLuint name)
{
    if (name)
        add_whole(effects, EFFECT_READS, KIND_BUFFER, name);
}

static void read_array_buffers(struct effects *effects, const struct ref_context *state)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        const int units = row->scope == REF_SCOPE_CONTEXT ? 1 : REF_MAX_UNITS;
        for (int unit = 0; is_array_pointer(row) && ref_is_touched(state, row) && unit < units;
             unit++)
            read_buffer(effects, ref_array(state, row, unit).buffer);
    }
}

void effects_add_sources(struct effects *effects, const struct ref_context *state,
                         const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    if (family == REF_FAMILY_draw_elements)
        read_buffer(effects, ref_bound_buffer(state, GL_ELEMENT_ARRAY_BUFFER));
    if (family == REF_FAMILY_draw_elements || family == REF_FAMILY_draw_arrays ||
        family == REF_FAMILY_multi_draw_arrays || family == REF_FAMILY_array_element)
        read_array_buffers(effects, state);
    else if (ref_call_info(call->op)->call_class == REF_CLASS_STATE &&
             ref_arg_of_kind(call->op, REF_ARG_DATA) >= 0)
        read_buffer(effects, ref_bound_buffer(state, GL_PIXEL_UNPACK_BUFFER));
}

/* One buffer of the framebuffer that is bound for drawing, or for reading. */
static void touch_target(struct effects *effects, const struct ref_context *state,
                         enum effect_kind kind, enum window_level point)
{
    const GLuint framebuffer = state_enum(
        state, kind == EFFECT_READS ? GL_READ_FRAMEBUFFER_BINDING : GL_DRAW_FRAMEBUFFER_BINDING);
    if (!framebuffer) {
        add(effects, (struct effect){kind, THE_WINDOW, CONTENTS_OF(point)});
        return;
    }
    add_whole(effects, EFFECT_READS, KIND_FRAMEBUFFER, framebuffer);
    for (size_t i = 0; i < effects->attachment_count; i++) {
        const struct attachment *attachment = &effects->attachments[i];
        if (attachment->framebuffer != framebuffer)
            continue;
        /* A clear leaves the other slices. */
        const bool is_slice = attachment->object.kind == GL_TEXTURE_3D && kind == EFFECT_REPLACES;
        add(effects,
            (struct effect){EFFECT_READS, attachment->object, SHAPE_OF(attachment->level)});
        if (attachment->point == point)
            add(effects, (struct effect){is_slice ? EFFECT_CHANGES : kind, attachment->object,
                                         CONTENTS_OF(attachment->level)});
    }
}

static void touch_faces(struct effects *effects, enum effect_kind kind,
                        const struct ref_texture *texture, uint32_t parts)
{
    const struct ref_target *target = ref_target_of(texture->target);
    for (int face = 0; target && face < target->face_count; face++)
        add(effects,
            (struct effect){kind, {target->first_face + (GLenum)face, texture->name}, parts});
}

static void add_draw(struct effects *effects, const struct ref_context *state, enum ref_op op)
{
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        const struct ref_texture texture = enabled_texture(state, unit);
        touch_faces(effects, EFFECT_READS, &texture, ALL_PARTS);
    }
    if (op == REF_OP_DrawPixels || op == REF_OP_Bitmap || op == REF_OP_CopyPixels)
        add_whole(effects, op == REF_OP_Bitmap ? EFFECT_CHANGES : EFFECT_READS,
                  KIND_RASTER_POSITION, 0);
    if (op == REF_OP_CopyPixels)
        touch_target(effects, state, EFFECT_READS, WINDOW_COLOR);
    add_whole(effects, EFFECT_READS, KIND_DIVERSIONS, 0);
    touch_target(effects, state, EFFECT_CHANGES, WINDOW_COLOR);
    if (state_enabled(state, GL_DEPTH_TEST))
        touch_target(effects, state, EFFECT_CHANGES, WINDOW_DEPTH);
    if (state_enabled(state, GL_STENCIL_TEST))
        touch_target(effects, state, EFFECT_CHANGES, WINDOW_STENCIL);
}

static bool is_initial(const struct ref_context *state, GLenum name)
{
    return ref_is_initial(state, state_row(name, REF_SCOPE_CONTEXT), 0, 0);
}

static void add_clear(struct effects *effects, const struct ref_context *state, GLbitfield mask)
{
    static const struct {
        GLbitfield bit;
        GLenum write_mask;
    } buffers[WINDOW_LEVELS] = {{GL_COLOR_BUFFER_BIT, GL_COLOR_WRITEMASK},
                                {GL_DEPTH_BUFFER_BIT, GL_DEPTH_WRITEMASK},
                                {GL_STENCIL_BUFFER_BIT, GL_STENCIL_WRITEMASK}};
    const bool is_cut = state_enabled(state, GL_SCISSOR_TEST) && !is_initial(state, GL_SCISSOR_BOX);
    for (enum window_level point = 0; point < WINDOW_LEVELS; point++) {
        const bool is_whole = !is_cut && is_initial(state, buffers[point].write_mask);
        if (mask & buffers[point].bit)
            touch_target(effects, state, is_whole ? EFFECT_REPLACES : EFFECT_CHANGES, point);
    }
}

static uint32_t levels_above(int level)
{
    const uint32_t contents = ALL_CONTENTS << (level + 1) & ALL_CONTENTS;
    return contents | contents * SHAPE_OF(0);
}

static int base_level(const struct ref_texture *texture)
{
    const double level = texture_number(texture, GL_TEXTURE_BASE_LEVEL);
    return level < LAST_LEVEL ? (int)level : LAST_LEVEL;
}

static struct effect sub_image_effect(const struct ref_context *state, const struct ref_call *call,
                                      struct object object, int level)
{
    struct effect effect = {EFFECT_REPLACES, object, CONTENTS_OF(level)};
    const struct ref_image image = addressed_image(state, call);
    int size[3];
    call_image_size(call, size);
    for (int axis = 0; axis < 3; axis++) {
        effect.low[axis] = call_integer(call, OFFSET_ARGUMENTS[axis], 0);
        effect.high[axis] = (int32_t)((uint32_t)effect.low[axis] + (uint32_t)size[axis]);
        if (size[axis] < image.size[axis])
            effect.kind = EFFECT_REPLACES_BOX;
    }
    return effect;
}

static void add_upload(struct effects *effects, const struct ref_context *state,
                       const struct ref_call *call)
{
    const struct ref_texture texture = addressed_texture(state, call);
    const int level = call_integer(call, "level", 0);
    if (!texture.target || level < 0 || level > LAST_LEVEL)
        return;
    const struct object object = {call->args[0].u, texture.name};
    if (call_copies_framebuffer(call->op)) {
        const struct ref_internal_format *format = ref_internal_format((GLenum)call_integer(
            call, "internal_format", (GLint)addressed_image(state, call).internal_format));
        touch_target(effects, state, EFFECT_READS,
                     format && format->base == GL_DEPTH_COMPONENT ? WINDOW_DEPTH : WINDOW_COLOR);
    }
    if (ref_call_role(call->op) == REF_ROLE_TEX_SUB_IMAGE) {
        add(effects, (struct effect){EFFECT_READS, object, SHAPE_OF(level)});
        add(effects, sub_image_effect(state, call, object, level));
    } else {
        add(effects,
            (struct effect){EFFECT_REPLACES, object, CONTENTS_OF(level) | SHAPE_OF(level)});
    }
    if (texture_enum(&texture, GL_GENERATE_MIPMAP) && level == base_level(&texture)) {
        add(effects, (struct effect){EFFECT_READS, object, CONTENTS_OF(level)});
        add(effects, (struct effect){EFFECT_REPLACES, object, levels_above(level)});
    }
}

static void add_generation(struct effects *effects, const struct ref_texture *texture)
{
    if (!texture->target)
        return;
    const int base = base_level(texture);
    touch_faces(effects, EFFECT_READS, texture, CONTENTS_OF(base) | SHAPE_OF(base));
    touch_faces(effects, EFFECT_REPLACES, texture, levels_above(base));
}

static void add_buffer_write(struct effects *effects, GLuint name, const struct ref_call *call)
{
    const int32_t offset = call_integer(call, "offset", 0);
    const int32_t end = (int32_t)((uint32_t)offset + (uint32_t)call_integer(call, "size", 0));
    add(effects, (struct effect){EFFECT_READS, {KIND_BUFFER, name}, SHAPE_OF(0)});
    add(effects,
        (struct effect){EFFECT_REPLACES_BOX, {KIND_BUFFER, name}, CONTENTS_OF(0), {offset}, {end}});
}

static void attach(struct effects *effects, struct attachment attachment)
{
    size_t at = 0;
    while (at < effects->attachment_count &&
           (effects->attachments[at].framebuffer != attachment.framebuffer ||
            effects->attachments[at].point != attachment.point))
        at++;
    if (at == effects->attachment_count)
        effects->attachments = make_room(effects->attachments, effects->attachment_count++,
                                         &effects->attachment_capacity, sizeof attachment);
    effects->attachments[at] = attachment;
    if (!attachment.object.name)
        effects->attachments[at] = effects->attachments[--effects->attachment_count];
    else
        add(effects, (struct effect){EFFECT_READS, attachment.object, SHAPE_OF(attachment.level)});
    add(effects, (struct effect){EFFECT_REPLACES,
                                 {KIND_FRAMEBUFFER, attachment.framebuffer},
                                 CONTENTS_OF(attachment.point)});
}

static void add_attachment(struct effects *effects, const struct ref_context *state,
                           const struct ref_call *call)
{
    const GLenum binding = call->args[0].u == GL_READ_FRAMEBUFFER ? GL_READ_FRAMEBUFFER_BINDING
                                                                  : GL_DRAW_FRAMEBUFFER_BINDING;
    const GLenum point = call->args[1].u;
    struct attachment attachment = {
        .framebuffer = state_enum(state, binding),
        .point = point == GL_STENCIL_ATTACHMENT ? WINDOW_STENCIL
                 : point == GL_DEPTH_ATTACHMENT || point == GL_DEPTH_STENCIL_ATTACHMENT
                     ? WINDOW_DEPTH
                     : WINDOW_COLOR,
        .object = {call->op == REF_OP_FramebufferTextureLayer ? GL_TEXTURE_3D : call->args[2].u,
                   call->args[call->op == REF_OP_FramebufferTextureLayer ? 2 : 3].u},
        .level = call_integer(call, "level", 0) & LAST_LEVEL,
    };
    attach(effects, attachment);
    attachment.point = WINDOW_STENCIL;
    if (point == GL_DEPTH_STENCIL_ATTACHMENT)
        attach(effects, attachment);
}

static void add_deletions(struct effects *effects, const struct ref_call *call, GLenum kind)
{
    for (int i = 0; i < ref_vector_length(call); i++) {
        const GLuint name = (GLuint)ref_arg_number(call, 1, i);
        for (int target = 0; name && !kind && target < REF_TARGET_COUNT; target++)
            touch_faces(effects, EFFECT_REPLACES,
                        &(struct ref_texture){.name = name, .target = ref_targets[target].name},
                        ALL_PARTS);
        if (name && kind)
            add_whole(effects, EFFECT_REPLACES, kind, name);
        for (enum window_level point = 0; name && kind == KIND_FRAMEBUFFER && point < WINDOW_LEVELS;
             point++)
            attach(effects, (struct attachment){name, point});
    }
}

static void add_lists_called(struct effects *effects, const struct ref_context *state,
                             const struct ref_call *call)
{
    const GLenum type = call->args[1].u;
    const struct ref_data names = call->args[2].data;
    const size_t size = (size_t)ref_list_offset_size(type);
    for (size_t i = 0; size && i < names.size / size; i++)
        add_whole(effects, EFFECT_READS, KIND_LIST,
                  state_enum(state, GL_LIST_BASE) + ref_list_offset(type, names.bytes, i));
}

static void add_selection(struct effects *effects, const struct ref_context *state, GLenum binding,
                          int level)
{
    add(effects, (struct effect){EFFECT_REPLACES,
                                 {KIND_FRAMEBUFFER, state_enum(state, binding)},
                                 CONTENTS_OF(level)});
}

static void add_stack_use(struct effects *effects, GLenum stack, int depth, bool pushes)
{
    add_whole(effects, pushes ? EFFECT_REPLACES : EFFECT_READS, stack, (GLuint)(depth - !pushes));
}

/* What an unknown call does may last, so the case must own up to it. */
static void add_unplayed(struct effects *effects, const struct ref_call *call)
{
    size_t count;
    const struct registry_name *functions = registry_names(&count);
    const GLuint function = call->args[0].u, subject = call->args[1].u;
    if (subject == REF_OUTSIDE_SHADERS || subject == REF_OUTSIDE_SELECTION)
        add(effects, (struct effect){EFFECT_REPLACES, {KIND_DIVERSIONS}, CONTENTS_OF(subject)});
    else if (subject == REF_OUTSIDE_OTHER &&
             (function >= count || !strstr(functions[function].name, "Draw")))
        add_whole(effects, EFFECT_LASTS, KIND_OF_FAMILY + REF_FAMILY_unplayed, function);
}

static void add_by_family(struct effects *effects, const struct ref_context *state,
                          const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    const GLuint first = call->args[0].u;
    const struct ref_texture texture = addressed_texture(state, call);
    switch (family) {
    case REF_FAMILY_clear:
        add_clear(effects, state, first);
        break;
    case REF_FAMILY_tex_storage:
        touch_faces(effects, EFFECT_REPLACES, &texture, ALL_PARTS);
        break;
    case REF_FAMILY_generate_mipmap:
        add_generation(effects, &texture);
        break;
    case REF_FAMILY_palette:
    case REF_FAMILY_sub_palette:
        touch_faces(effects, EFFECT_CHANGES, &texture, CONTENTS_OF(LAST_LEVEL));
        if (!texture.target)
            add_whole(effects, EFFECT_LASTS, KIND_OF_FAMILY + family, first);
        break;
    case REF_FAMILY_buffer_data:
        add_whole(effects, EFFECT_REPLACES, KIND_BUFFER, ref_bound_buffer(state, first));
        break;
    case REF_FAMILY_buffer_sub_data:
        add_buffer_write(effects, ref_bound_buffer(state, first), call);
        break;
    case REF_FAMILY_write_mapping:
        add_buffer_write(effects, first, call);
        break;
    case REF_FAMILY_read_pixels:
        touch_target(effects, state, EFFECT_READS, WINDOW_COLOR);
        add_whole(effects, EFFECT_CHANGES, KIND_BUFFER,
                  ref_bound_buffer(state, GL_PIXEL_PACK_BUFFER));
        break;
    case REF_FAMILY_renderbuffer_storage:
        add_whole(effects, EFFECT_REPLACES, KIND_RENDERBUFFER,
                  state_enum(state, GL_RENDERBUFFER_BINDING));
        break;
    case REF_FAMILY_framebuffer_texture:
    case REF_FAMILY_framebuffer_renderbuffer:
        add_attachment(effects, state, call);
        break;
    case REF_FAMILY_draw_buffer:
        add_selection(effects, state, GL_DRAW_FRAMEBUFFER_BINDING, LEVEL_DRAW_BUFFER);
        break;
    case REF_FAMILY_read_buffer:
        add_selection(effects, state, GL_READ_FRAMEBUFFER_BINDING, LEVEL_READ_BUFFER);
        break;
    case REF_FAMILY_new_list:
        add_whole(effects, EFFECT_REPLACES, KIND_LIST, first);
        break;
    case REF_FAMILY_call_list:
        add_whole(effects, EFFECT_READS, KIND_LIST, first);
        break;
    case REF_FAMILY_call_lists:
        add_lists_called(effects, state, call);
        break;
    case REF_FAMILY_delete_lists:
        for (GLuint i = 0; i < call->args[1].u && i <= UINT16_MAX; i++)
            add_whole(effects, EFFECT_REPLACES, KIND_LIST, first + i);
        break;
    case REF_FAMILY_delete_textures:
        add_deletions(effects, call, 0);
        break;
    case REF_FAMILY_delete_buffers:
        add_deletions(effects, call, KIND_BUFFER);
        break;
    case REF_FAMILY_delete_framebuffers:
        add_deletions(effects, call, KIND_FRAMEBUFFER);
        break;
    case REF_FAMILY_delete_renderbuffers:
        add_deletions(effects, call, KIND_RENDERBUFFER);
        break;
    case REF_FAMILY_raster_pos:
    case REF_FAMILY_window_pos:
        add_whole(effects, EFFECT_REPLACES, KIND_RASTER_POSITION, 0);
        break;
    case REF_FAMILY_pixel_map:
    case REF_FAMILY_color_table:
    case REF_FAMILY_convolution_filter:
        add_whole(effects, EFFECT_LASTS, KIND_OF_FAMILY + family, first);
        break;
    case REF_FAMILY_polygon_stipple:
        add_whole(effects, EFFECT_LASTS, KIND_OF_FAMILY + family, 0);
        break;
    case REF_FAMILY_push_attrib:
    case REF_FAMILY_pop_attrib:
        add_stack_use(effects, KIND_ATTRIBUTES, ref_status(state).attribute_depth,
                      family == REF_FAMILY_push_attrib);
        break;
    case REF_FAMILY_push_client_attrib:
    case REF_FAMILY_pop_client_attrib:
        add_stack_use(effects, KIND_CLIENT_ATTRIBUTES, ref_status(state).client_attribute_depth,
                      family == REF_FAMILY_push_client_attrib);
        break;
    case REF_FAMILY_unplayed:
        add_unplayed(effects, call);
        break;
    default: /* plain state, or nothing that lasts */
        break;
    }
}

void effects_add_call(struct effects *effects, const struct ref_context *state,
                      const struct ref_call *call)
{
    if (ref_call_role(call->op) == REF_ROLE_DRAW || call->op == REF_OP_CopyPixels)
        add_draw(effects, state, call->op);
    else if (is_upload(call->op))
        add_upload(effects, state, call);
    else if (ref_call_family(call->op) != REF_FAMILY_vertex &&
             ref_call_role(call->op) != REF_ROLE_MATRIX)
        add_by_family(effects, state, call);
}

void effects_clear(struct effects *effects)
{
    free(effects->items);
    free(effects->attachments);
    *effects = (struct effects){0};
}
