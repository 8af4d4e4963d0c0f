/* Each kind of call amid a scenery, which it must leave as it is. Drivers carry out copies, clears,
 * bitmaps and mipmap generation by drawing with borrowed state, and look up the unit of each call
 * anew: so any call may spoil any state, or land on the wrong unit. */
#include "cases/groups/sequences/scenery.h"
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/blocks.h"
#include "cases/kit/delivery.h"
#include "cases/kit/framebuffers.h"
#include "cases/kit/parameters.h"
#include "cases/kit/primitives.h"
#include "cases/kit/readback.h"

struct action;

struct bystander_case {
    struct scenery scenery;
    const struct action *action;
    const struct scenery_setting *setting; /* in place of an action */
};

enum reach { ON_2D, ON_EACH_TARGET, ON_BLOCKS, ON_DEPTH, ON_EACH_UNIT };

struct action {
    const char *label;
    enum reach reach;
    void (*act)(struct call_list *list, const struct scenery *scenery, const struct action *action);
    int choice;
    struct plain_call calls[4]; /* for make_calls(), which makes `choice` of them */
};

/* Each look shows one of them. */
enum { SHOWN_LEVELS = 2 };

static int face_count(const struct scenery *scenery)
{
    return target_info(scenery->texture.target)->face_count;
}

static GLuint own_name(const struct scenery *scenery)
{
    return (GLuint)scenery->unit + 1;
}

static void send_image(struct call_list *list, const struct scenery *scenery, GLenum face,
                       int level, enum route route)
{
    const struct texture *texture = &scenery->texture;
    const struct ref_pixel_store store = scenery_store(scenery);
    const int window[2] = {3 + level, 5};
    struct region region = {0};
    texture_level_size(texture, level, region.size);
    if (route == ROUTE_COPY_IMAGE && texture->target != GL_TEXTURE_3D) {
        copy_tex_image(list, face, level, texture->internal_format, window, region.size, 0);
    } else if (route >= ROUTE_COPY_IMAGE) {
        region.offset[2] = route == ROUTE_COPY_IMAGE ? 0 : region.size[2] - 1;
        copy_tex_sub_image(list, face, level, &region, window);
    } else {
        const struct ref_data pixels =
            random_image(list, target_info(face)->dimensions, region.size, texture->format,
                         GL_UNSIGNED_BYTE, &store);
        if (route == ROUTE_IMAGE)
            tex_image(list, face, level, texture->internal_format, region.size, 0, texture->format,
                      GL_UNSIGNED_BYTE, pixels);
        else
            tex_sub_image(list, face, level, region.offset, region.size, texture->format,
                          GL_UNSIGNED_BYTE, pixels);
    }
}

static void upload(struct call_list *list, const struct scenery *scenery,
                   const struct action *action)
{
    if (action->choice >= ROUTE_COPY_IMAGE)
        draw_scenery(list, scenery);
    for (int level = 0; level < SHOWN_LEVELS; level++)
        for (int face = 0; face < face_count(scenery); face++)
            send_image(list, scenery, target_face(scenery->texture.target, face), level,
                       (enum route)action->choice);
}

static void upload_compressed(struct call_list *list, const struct scenery *scenery,
                              const struct action *action)
{
    const struct texture *texture = &scenery->texture;
    for (int level = 0; level < SHOWN_LEVELS; level++) {
        for (int face = 0; face < face_count(scenery); face++) {
            if (action->choice == ROUTE_IMAGE) {
                upload_blocks(list, texture, face, level, (struct block_style){0});
                continue;
            }
            int size[3];
            texture_level_size(texture, level, size);
            const struct ref_data blocks =
                random_blocks(list, texture->internal_format, size, (struct block_style){0});
            gl_CompressedTexSubImage2D(list, target_face(texture->target, face), level, 0, 0,
                                       size[0], size[1], texture->internal_format,
                                       (GLint)blocks.size, blocks);
        }
    }
}

static void read_levels(struct call_list *list, const struct scenery *scenery,
                        const struct action *action)
{
    const struct texture *texture = &scenery->texture;
    const struct ref_pixel_store store = scenery_store(scenery);
    for (int level = 0; level < texture_level_count(texture); level++) {
        for (int index = 0; index < face_count(scenery); index++) {
            const GLenum face = target_face(texture->target, index);
            int size[3];
            texture_level_size(texture, level, size);
            if (action->reach == ON_BLOCKS)
                gl_GetCompressedTexImage(list, face, level, OUTPUT_OF(QUERY_BYTES));
            else
                gl_GetTexImage(list, face, level, texture->format, GL_UNSIGNED_BYTE,
                               OUTPUT_OF(readback_size(face, size, texture->format,
                                                       GL_UNSIGNED_BYTE, &store)));
        }
    }
}

/* Versions differ on the levels above MAX_LEVEL, so it is out of the way meanwhile. */
static void generate(struct call_list *list, const struct scenery *scenery,
                     const struct action *action)
{
    const GLenum target = scenery->texture.target;
    if (scenery->look == LOOK_OTHER)
        gl_TexParameteri(list, target, GL_TEXTURE_MAX_LEVEL, 9);
    gl_TexParameteri(list, target, GL_GENERATE_MIPMAP, GL_TRUE);
    if (action->choice >= ROUTE_COPY_IMAGE)
        draw_scenery(list, scenery);
    for (int face = 0; face < face_count(scenery); face++)
        send_image(list, scenery, target_face(target, face), scenery->look == LOOK_BUSY,
                   (enum route)action->choice);
    gl_Finish(list);
    read_levels(list, scenery, action);
}

static void generate_by_call(struct call_list *list, const struct scenery *scenery,
                             const struct action *action)
{
    if (scenery->look == LOOK_OTHER)
        gl_TexParameteri(list, scenery->texture.target, GL_TEXTURE_MAX_LEVEL, 9);
    gl_GenerateMipmap(list, scenery->texture.target);
    gl_Finish(list);
    read_levels(list, scenery, action);
}

/* Level 1 is within the limits of every look. */
static void attach(struct call_list *list, const struct scenery *scenery,
                   const struct action *action)
{
    struct texture texture = scenery->texture;
    (void)action;
    texture.name = own_name(scenery);
    new_framebuffer(list);
    attach_renderbuffer(list, GL_COLOR_ATTACHMENT0, GL_RGBA4, 8, 8);
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    attach_texture(list, GL_COLOR_ATTACHMENT0, &texture, (struct spot){1});
    gl_CheckFramebufferStatus(list, GL_FRAMEBUFFER);
    gl_BindFramebuffer(list, GL_FRAMEBUFFER, 0);
}

static void build_mipmaps(struct call_list *list, const struct scenery *scenery,
                          const struct action *action)
{
    const int *size = scenery->texture.size;
    const struct ref_pixel_store store = scenery_store(scenery);
    /* GLU may touch all of the last row. */
    const struct ref_data pixels = random_image(list, 2, (const int[]){size[0], size[1] + 1, 1},
                                                GL_RGBA, GL_UNSIGNED_BYTE, &store);
    if (action->choice == REF_OP_ScaleImage) {
        gl_ScaleImage(list, GL_RGBA, size[0], size[1], GL_UNSIGNED_BYTE, pixels, 4, 2,
                      GL_UNSIGNED_BYTE, OUTPUT_OF(QUERY_BYTES));
        return;
    }
    gl_Build2DMipmaps(list, GL_TEXTURE_2D, GL_RGBA, size[0], size[1], GL_RGBA, GL_UNSIGNED_BYTE,
                      pixels);
    read_levels(list, scenery, action);
}

static void ask_proxy(struct call_list *list, const struct scenery *scenery,
                      const struct action *action)
{
    const struct texture *texture = &scenery->texture;
    const GLenum proxy = target_info(texture->target)->proxy;
    (void)action;
    tex_image(list, proxy, 1, GL_LUMINANCE, (const int[]){2, 2, 2}, 0, GL_LUMINANCE,
              GL_UNSIGNED_BYTE, NULL_DATA);
    query_image_shape(list, proxy, 1);
    query_image_shape(list, target_face(texture->target, 0), 1);
}

static void use_spare(struct call_list *list, const struct scenery *scenery,
                      const struct action *action)
{
    const GLenum target = scenery->texture.target;
    const GLuint spare = SPARE_TEXTURE;
    gl_BindTexture(list, target, action->choice == REF_OP_BindTexture ? 0 : spare);
    if (action->choice == REF_OP_TexParameteri)
        gl_TexParameteri(list, target, GL_TEXTURE_WRAP_S, GL_CLAMP);
    if (action->choice == REF_OP_TexStorage2D)
        gl_TexStorage2D(list, target, 2, GL_RGBA8, 4, 4);
    if (action->choice == REF_OP_DeleteTextures)
        gl_DeleteTextures(list, 1, &spare);
    gl_BindTexture(list, target, own_name(scenery));
    if (action->choice == REF_OP_PrioritizeTextures) {
        gl_PrioritizeTextures(list, 1, &spare, (const float[]){0.125f});
        gl_AreTexturesResident(list, 1, (const GLuint[]){own_name(scenery)});
        gl_IsTexture(list, spare);
        gl_DeleteTextures(list, 1, &spare);
    }
}

/* Each target is bound or enabled in turn, and the scenery's own comes back. */
static void visit_targets(struct call_list *list, const struct scenery *scenery,
                          const struct action *action)
{
    FOR_EACH (target, texture_targets) {
        if (action->choice == REF_OP_Enable) {
            gl_Enable(list, target->name);
            gl_Disable(list, target->name);
        } else if (target->name != scenery->texture.target) {
            gl_BindTexture(list, target->name, SPARE_TEXTURE + (GLuint)(target - texture_targets));
        }
    }
    if (action->choice == REF_OP_Enable)
        gl_Enable(list, scenery->texture.target);
}

static struct quad small_quad(const struct scenery *scenery, const struct mapping *mapping)
{
    struct quad quad = {{8, 8, 16, 16}};
    quad.coordinates[scenery->unit] = mapping;
    return quad;
}

/* The scenery is drawn over these. */
static void draw_arrays(struct call_list *list, const struct scenery *scenery,
                        const struct action *action)
{
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    const struct quad quad = small_quad(scenery, &mapping);
    gl_PushClientAttrib(list, GL_CLIENT_VERTEX_ARRAY_BIT);
    gl_ClientActiveTexture(list, GL_TEXTURE0);
    enable_quad_arrays(list, &quad);
    gl_ClientActiveTexture(list, scenery->look == LOOK_PLAIN ? GL_TEXTURE0 : GL_TEXTURE1);
    submit_arrays(list, (enum submission)action->choice);
}

static void draw_primitive(struct call_list *list, const struct scenery *scenery,
                           const struct action *action)
{
    const struct mapping mapping = map_overview(GL_TEXTURE_2D, 0);
    const struct quad quad = small_quad(scenery, &mapping);
    draw_form(list, &quad, (enum form)action->choice);
}

static void make_calls(struct call_list *list, const struct scenery *scenery,
                       const struct action *action)
{
    (void)scenery;
    for (int i = 0; i < action->choice; i++)
        append_plain_call(list, &action->calls[i]);
}

/* On the texture stack, and the look's matrix comes back by a pop or by being loaded. */
static void change_matrix(struct call_list *list, const struct scenery *scenery,
                          const struct action *action)
{
    gl_MatrixMode(list, GL_TEXTURE);
    make_calls(list, scenery, action);
    if (action->calls[0].op != REF_OP_PushMatrix)
        load_look_matrix(list, scenery->look);
    if (scenery->look == LOOK_PLAIN)
        gl_MatrixMode(list, GL_MODELVIEW);
}

static void change_other_matrices(struct call_list *list, const struct scenery *scenery,
                                  const struct action *action)
{
    gl_MatrixMode(list, (GLenum)action->choice);
    gl_PushMatrix(list);
    gl_LoadIdentity(list);
    gl_Translatef(list, 1, 2, 3);
    gl_PopMatrix(list);
    gl_MatrixMode(list, scenery->look == LOOK_PLAIN ? GL_MODELVIEW : GL_TEXTURE);
}

static void query_first(struct call_list *list, const struct scenery *scenery,
                        const struct action *action)
{
    (void)action;
    query_scenery(list, scenery);
}

enum detour { BY_SETTING, BY_LIST, BY_UNCALLED_LIST, BY_POP, BY_POP_ON_OTHER_UNIT };

/* All state changes at once, and comes back. */
static void take_detour(struct call_list *list, const struct scenery *scenery,
                        const struct action *action)
{
    const enum detour detour = (enum detour)action->choice;
    const enum look away = scenery->look == LOOK_BUSY ? LOOK_OTHER : LOOK_BUSY;
    if (detour >= BY_POP) {
        gl_PushAttrib(list, GL_ALL_ATTRIB_BITS);
        gl_PushClientAttrib(list, GL_CLIENT_ALL_ATTRIB_BITS);
    }
    if (detour == BY_UNCALLED_LIST)
        gl_NewList(list, 2, GL_COMPILE);
    give_look(list, scenery, away);
    if (detour == BY_UNCALLED_LIST) {
        gl_EndList(list);
        return;
    }
    draw_scenery(list, scenery);
    if (detour == BY_POP_ON_OTHER_UNIT)
        select_unit(list, scenery->other_unit);
    if (detour >= BY_POP) {
        gl_PopClientAttrib(list);
        gl_PopAttrib(list);
        return;
    }
    if (detour == BY_LIST)
        gl_NewList(list, 1, GL_COMPILE);
    give_look(list, scenery, scenery->look);
    if (detour == BY_LIST) {
        gl_EndList(list);
        gl_CallList(list, 1);
    }
}

// clang-format off
#define CALL(op, ...) {REF_OP_##op, {__VA_ARGS__}}
#define PUSHED(bit) {"push_" #bit, ON_2D, make_calls, 2, {CALL(PushAttrib, GL_##bit), CALL(PopAttrib, 0)}}
#define MATRIX(label, op, ...) {label, ON_2D, change_matrix, 1, {CALL(op, __VA_ARGS__)}}
#define SHEAR 1, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1

static const struct action actions[] = {
    {"image", ON_EACH_TARGET, upload, ROUTE_IMAGE},
    {"sub_image", ON_EACH_TARGET, upload, ROUTE_SUB_IMAGE},
    {"copy", ON_EACH_TARGET, upload, ROUTE_COPY_IMAGE},
    {"copy_sub_image", ON_EACH_TARGET, upload, ROUTE_COPY_SUB_IMAGE},
    {"generating_image", ON_EACH_TARGET, generate, ROUTE_IMAGE},
    {"generating_sub_image", ON_2D, generate, ROUTE_SUB_IMAGE},
    {"generating_copy", ON_2D, generate, ROUTE_COPY_IMAGE},
    {"generating_copy_sub_image", ON_2D, generate, ROUTE_COPY_SUB_IMAGE},
    {"read_back", ON_EACH_TARGET, read_levels},
    {"proxy", ON_EACH_TARGET, ask_proxy},
    {"compressed_image", ON_BLOCKS, upload_compressed, ROUTE_IMAGE},
    {"compressed_sub_image", ON_BLOCKS, upload_compressed, ROUTE_SUB_IMAGE},
    {"compressed_read_back", ON_BLOCKS, read_levels},
    {"depth_image", ON_DEPTH, upload, ROUTE_IMAGE},
    {"depth_sub_image", ON_DEPTH, upload, ROUTE_SUB_IMAGE},
    {"depth_read_back", ON_DEPTH, read_levels},
    {"build_mipmaps", ON_2D, build_mipmaps, REF_OP_Build2DMipmaps},
    {"scale_image", ON_2D, build_mipmaps, REF_OP_ScaleImage},
    {"bind_default", ON_EACH_TARGET, use_spare, REF_OP_BindTexture},
    {"bind_spare", ON_EACH_TARGET, use_spare, REF_OP_TexParameteri},
    {"delete_bound", ON_EACH_TARGET, use_spare, REF_OP_DeleteTextures},
    {"delete_unbound", ON_2D, use_spare, REF_OP_PrioritizeTextures},
    {"bind_other_targets", ON_EACH_TARGET, visit_targets, REF_OP_BindTexture},
    {"switch_targets", ON_EACH_TARGET, visit_targets, REF_OP_Enable},
    {"queries", ON_EACH_TARGET, query_first},
    {"all_set_again", ON_EACH_UNIT, take_detour, BY_SETTING},
    {"all_set_by_list", ON_EACH_UNIT, take_detour, BY_LIST},
    {"all_compiled", ON_EACH_TARGET, take_detour, BY_UNCALLED_LIST},
    {"all_popped", ON_EACH_UNIT, take_detour, BY_POP},
    {"all_popped_on_other_unit", ON_2D, take_detour, BY_POP_ON_OTHER_UNIT},
    {"lines", ON_2D, draw_primitive, FORM_LINES},
    {"quads", ON_2D, draw_primitive, FORM_QUADS},
    {"points", ON_2D, make_calls, 3, {CALL(Begin, GL_POINTS), CALL(Vertex2f, 9, 9), CALL(End, 0)}},
    {"draw_arrays", ON_2D, draw_arrays, SUBMIT_DRAW_ARRAYS},
    {"draw_elements", ON_2D, draw_arrays, SUBMIT_ELEMENT_BUFFER},
    {"array_element", ON_2D, draw_arrays, SUBMIT_ARRAY_ELEMENT},
    {"raster_pos", ON_2D, make_calls, 1, {CALL(RasterPos2f, 4, 4)}},
    {"window_pos", ON_2D, make_calls, 1, {CALL(WindowPos2i, 4, 4)}},
    {"bitmap", ON_2D, make_calls, 2, {CALL(RasterPos2i, 4, 4), CALL(Bitmap, 4, 4)}},
    {"draw_pixels", ON_2D, make_calls, 2, {CALL(RasterPos2i, 4, 4), CALL(DrawPixels, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE)}},
    {"clear", ON_2D, make_calls, 2, {CALL(ClearColor, 0.5, 0.25), CALL(Clear, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)}},
    {"flush", ON_2D, make_calls, 2, {CALL(Flush, 0), CALL(Finish, 0)}},
    {"empty_list", ON_2D, make_calls, 4, {CALL(NewList, 1, GL_COMPILE_AND_EXECUTE), CALL(EndList, 0), CALL(CallList, 1), CALL(DeleteLists, 1, 1)}},
    {"pixel_buffer", ON_2D, make_calls, 3, {CALL(BindBuffer, GL_PIXEL_UNPACK_BUFFER, 1), CALL(BufferData, GL_PIXEL_UNPACK_BUFFER, 64, GL_STREAM_DRAW), CALL(DeleteBuffers, 1, 1)}},
    {"pointer", ON_2D, make_calls, 3, {CALL(TexCoordPointer, 2, GL_FLOAT), CALL(EnableClientState, GL_TEXTURE_COORD_ARRAY), CALL(DisableClientState, GL_TEXTURE_COORD_ARRAY)}},
    {"pixel_map", ON_2D, make_calls, 2, {CALL(PixelMapfv, GL_PIXEL_MAP_R_TO_R, 2, 0.5), CALL(PixelZoom, 2, 2)}},
    {"viewport", ON_2D, make_calls, 2, {CALL(Viewport, 1, 1, 8, 8), CALL(Viewport, 0, 0, DEFAULT_IMAGE_SIZE, DEFAULT_IMAGE_SIZE)}},
    {"hints", ON_2D, make_calls, 3, {CALL(Hint, GL_PERSPECTIVE_CORRECTION_HINT, GL_NICEST), CALL(Hint, GL_GENERATE_MIPMAP_HINT, GL_NICEST), CALL(Hint, GL_TEXTURE_COMPRESSION_HINT, GL_NICEST)}},
    {"shading", ON_2D, make_calls, 4, {CALL(ShadeModel, GL_FLAT), CALL(Materialf, GL_FRONT, GL_SHININESS, 3), CALL(Lightf, GL_LIGHT1, GL_SPOT_EXPONENT, 2), CALL(DepthFunc, GL_LEQUAL)}},
    {"rejected_image", ON_2D, make_calls, 2, {CALL(TexImage2D, GL_TEXTURE_2D, 1, GL_RGBA, 2, 2, 3, GL_RGBA, GL_UNSIGNED_BYTE), CALL(GetError, 0)}},
    {"rejected_copy", ON_2D, make_calls, 2, {CALL(CopyTexSubImage2D, GL_TEXTURE_2D, 1, 90, 0, 0, 0, 2, 2), CALL(GetError, 0)}},
    PUSHED(TEXTURE_BIT), PUSHED(ENABLE_BIT), PUSHED(TRANSFORM_BIT), PUSHED(CURRENT_BIT),
    PUSHED(POINT_BIT), PUSHED(LIGHTING_BIT), PUSHED(PIXEL_MODE_BIT),
    {"push_client", ON_2D, make_calls, 2, {CALL(PushClientAttrib, GL_CLIENT_PIXEL_STORE_BIT | GL_CLIENT_VERTEX_ARRAY_BIT), CALL(PopClientAttrib, 0)}},
    MATRIX("load_identity", LoadIdentity, 0), MATRIX("translate", Translated, 0.5, 0.25),
    MATRIX("scale", Scaled, 2, 3, 1), MATRIX("rotate", Rotated, 40, 0, 0, 1),
    MATRIX("ortho", Ortho, 0, 3, 0, 2, -1, 1), MATRIX("frustum", Frustum, 0, 3, 0, 2, 1, 4),
    MATRIX("load_matrix", LoadMatrixd, SHEAR), MATRIX("mult_matrix", MultMatrixf, SHEAR),
    MATRIX("load_transpose", LoadTransposeMatrixf, SHEAR), MATRIX("mult_transpose", MultTransposeMatrixd, SHEAR),
    {"push_matrix", ON_2D, change_matrix, 1, {CALL(PushMatrix, 0)}},
    {"pop_matrix", ON_2D, change_matrix, 4, {CALL(PushMatrix, 0), CALL(Translatef, 0.5), CALL(Scalef, 2, 2, 2), CALL(PopMatrix, 0)}},
    {"modelview", ON_2D, change_other_matrices, GL_MODELVIEW},
    {"projection", ON_2D, change_other_matrices, GL_PROJECTION},
    {"generate_by_call", ON_EACH_TARGET, generate_by_call},
    {"attach", ON_EACH_TARGET, attach},
    {"storage", ON_2D, use_spare, REF_OP_TexStorage2D},
    {"read_pixels", ON_2D, make_calls, 1, {CALL(ReadPixels, 4, 4, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE)}},
};
// clang-format on

static void build(struct call_list *list, const void *parameters)
{
    const struct bystander_case *p = parameters;
    const struct scenery *scenery = &p->scenery;
    set_up_scenery(list, scenery);
    if (p->action) {
        p->action->act(list, scenery, p->action);
    } else {
        /* Through both other values, of which one may be its own. */
        for (unsigned turn = 1; turn <= LOOK_COUNT; turn++)
            apply_spellings(list, scenery, p->setting, (scenery->look + turn) % LOOK_COUNT);
    }
    draw_scenery(list, scenery);
    gl_CheckImage(list);
    query_scenery(list, scenery);
}

static struct scenery scenery_of(const struct target *target, GLenum format, enum look look,
                                 int high_unit)
{
    static const int sizes[TARGET_COUNT][3] = {{16, 1, 1}, {16, 8, 1}, {16, 4, 2}, {8, 8, 1}};
    const int *size = sizes[target - texture_targets];
    const struct texture texture = {target->name, .internal_format = format,
                                    .size = {size[0], size[1], size[2]}, .mipmapped = true,
                                    .type = GL_UNSIGNED_BYTE};
    /* So the busy look is on the higher unit in both. */
    const bool is_low = look == LOOK_OTHER;
    return (struct scenery){texture_with_defaults(&texture), is_low ? 0 : high_unit,
                            is_low ? high_unit : 0, look};
}

static const char *const look_labels[LOOK_COUNT] = {"busy", "other", "plain"};

static void add_action(struct suite *suite, const struct action *action,
                       const struct target *target, GLenum format, int high_unit)
{
    for (enum look look = 0; look < LOOK_COUNT; look++) {
        const struct bystander_case p = {scenery_of(target, format, look, high_unit), action};
        /* GLU leaves open what pixel transfer, which the plain look has, does to its levels. */
        if (look == LOOK_PLAIN
                ? action->choice != REF_OP_Build2DMipmaps || action->act != build_mipmaps
                : high_unit == 1 || look == LOOK_BUSY)
            ADD_CASE(suite, build, p, "sequences.bystanders.%s.%s.%s.unit%d", target->label,
                     action->label, look_labels[look], p.scenery.unit);
    }
}

static void add_actions(struct suite *suite, const struct target *target)
{
    static const int high_units[TARGET_COUNT] = {2, 3, 4, 7};
    const bool is_2d = target->name == GL_TEXTURE_2D;
    FOR_EACH (action, actions) {
        if (action->reach == ON_BLOCKS && target->dimensions == 2)
            add_action(suite, action, target, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, 1);
        else if (action->reach == ON_DEPTH && is_2d)
            add_action(suite, action, target, GL_DEPTH_COMPONENT, 1);
        else if (action->reach == ON_EACH_TARGET || action->reach == ON_EACH_UNIT ||
                 (action->reach == ON_2D && is_2d))
            add_action(suite, action, target, GL_RGBA, 1);
        if (action->reach == ON_EACH_UNIT)
            add_action(suite, action, target, GL_RGBA, high_units[target - texture_targets]);
    }
}

static void add_settings(struct suite *suite, enum look look)
{
    size_t count;
    const struct scenery_setting *settings = scenery_settings(&count);
    struct bystander_case p = {scenery_of(target_info(GL_TEXTURE_2D), GL_RGBA, look, 1)};
    for (p.setting = settings; p.setting < settings + count; p.setting++) {
        const bool names_target = p.setting->target && p.setting->target != GL_TEXTURE_2D;
        ADD_CASE(suite, build, p, "sequences.bystanders.2d.set_%s%s%s.%s.unit1",
                 names_target ? ref_enum_name(p.setting->target) : "", names_target ? "_" : "",
                 ref_enum_name(p.setting->pname), look_labels[look]);
    }
}

void add_bystanders(struct suite *suite)
{
    FOR_EACH (target, texture_targets)
        add_actions(suite, target);
    add_settings(suite, LOOK_BUSY);
    add_settings(suite, LOOK_PLAIN);
}
