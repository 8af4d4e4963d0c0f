/* Textures reached as programs reach them: through generated display lists and CallLists (5.4),
 * through mapped buffers (2.9), and amid state that texproof does not model. */
#include "cases/groups/sequences/sequences.h"
#include "reference/names.h"

enum { GLYPHS = 4, SIDE = 4, IMAGE_BYTES = 4 * SIDE * SIDE };

static const struct mapping whole_texture = {.across = {1}, .up = {0, 1}, .origin = {0, 0, 0, 1}};

/* Each list draws a texture of its own, and moves on to the right, as the glyphs of a font do. */
static void define_glyphs(struct call_list *list, GLuint first)
{
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_2D);
    for (GLuint i = 0; i < GLYPHS; i++) {
        const struct texture texture = define_texture(list, &(struct texture){.size = {4, 4, 1}});
        gl_NewList(list, first + i, GL_COMPILE);
        gl_BindTexture(list, GL_TEXTURE_2D, texture.name);
        draw_mapped(list, (struct rect){0, 0, 8, 8}, 0, whole_texture);
        gl_Translatef(list, 8, 0, 0);
        gl_EndList(list);
    }
}

static void start_line(struct call_list *list, int line)
{
    gl_LoadIdentity(list);
    gl_Translatef(list, 0, 8 * (float)line, 0);
}

/* The glyphs out of order, from `first` on. */
static void call_glyphs(struct call_list *list, GLenum type, int first)
{
    static const int order[GLYPHS] = {2, 0, 3, 1};
    const size_t size = (size_t)ref_list_offset_size(type);
    const struct ref_data offsets = call_list_data(list, GLYPHS * size);
    for (size_t i = 0; i < GLYPHS; i++) {
        const int offset = first + order[i];
        if (type < GL_2_BYTES)
            ref_set_vector_element(offsets.bytes, ref_kind_of_type(type), i, offset);
        for (size_t byte = 0; type >= GL_2_BYTES && byte < size; byte++)
            ((uint8_t *)offsets.bytes)[i * size + byte] =
                (uint8_t)(offset >> 8 * (size - 1 - byte));
    }
    gl_CallLists(list, GLYPHS, type, offsets);
}

static const struct offset_type {
    GLenum type;
    int first; /* it needs the type's sign, or more than one of its bytes */
} offset_types[] = {
    {GL_BYTE, -100},   {GL_UNSIGNED_BYTE, 200}, {GL_SHORT, -300}, {GL_UNSIGNED_SHORT, 300},
    {GL_INT, -300},    {GL_UNSIGNED_INT, 300},  {GL_FLOAT, 300},  {GL_2_BYTES, 300},
    {GL_3_BYTES, 300}, {GL_4_BYTES, 300},
};

static void build_offsets(struct call_list *list, const void *parameters)
{
    enum { FIRST_NAME = 400 };
    const struct offset_type *offsets = parameters;
    define_glyphs(list, FIRST_NAME);
    gl_ListBase(list, (GLuint)(FIRST_NAME - offsets->first));
    call_glyphs(list, offsets->type, offsets->first);
    gl_GetIntegerv(list, GL_LIST_BASE);
    gl_CheckImage(list);
}

/* ListBase is compiled, and takes effect only when its list is called. */
static void build_compiled_base(struct call_list *list, const void *parameters)
{
    enum { SETTER = 1, FIRST_NAME = 40, OFFSET = 32 };
    (void)parameters;
    define_glyphs(list, FIRST_NAME);
    gl_NewList(list, SETTER, GL_COMPILE);
    gl_ListBase(list, FIRST_NAME - OFFSET);
    gl_IsList(list, FIRST_NAME);
    gl_EndList(list);
    gl_GetIntegerv(list, GL_LIST_BASE);
    gl_CallList(list, SETTER);
    call_glyphs(list, GL_UNSIGNED_BYTE, OFFSET);
    gl_CheckImage(list);
}

/* A compiled CallLists takes the base that holds when it runs, and a pop brings a base back. */
static void build_generated_font(struct call_list *list, const void *parameters)
{
    enum { TEXT = 1, FONT = 2, SPACE = ' ' };
    (void)parameters;
    gl_GenLists(list, 1);
    gl_GenLists(list, GLYPHS);
    define_glyphs(list, FONT);
    gl_NewList(list, TEXT, GL_COMPILE);
    call_glyphs(list, GL_UNSIGNED_BYTE, SPACE);
    gl_EndList(list);
    call_glyphs(list, GL_UNSIGNED_INT, FONT);
    start_line(list, 1);
    gl_PushAttrib(list, GL_LIST_BIT);
    gl_ListBase(list, (GLuint)(FONT - SPACE));
    gl_CallList(list, TEXT);
    gl_PopAttrib(list);
    start_line(list, 2);
    call_glyphs(list, GL_UNSIGNED_SHORT, FONT);
    gl_CheckImage(list);
}

/* The lists that are generated in place of deleted ones are empty. */
static void build_generated_again(struct call_list *list, const void *parameters)
{
    (void)parameters;
    gl_IsList(list, 1);
    gl_GenLists(list, GLYPHS);
    gl_IsList(list, GLYPHS);
    gl_IsList(list, GLYPHS + 1);
    define_glyphs(list, 1);
    gl_DeleteLists(list, 2, 2);
    for (GLuint name = 1; name <= GLYPHS; name++)
        gl_IsList(list, name);
    call_glyphs(list, GL_UNSIGNED_BYTE, 1);
    gl_GenLists(list, 2);
    gl_IsList(list, 3);
    start_line(list, 1);
    call_glyphs(list, GL_UNSIGNED_BYTE, 1);
    gl_CheckImage(list);
}

struct mapped_use {
    GLenum access, usage;
};

static void write_through_mapping(struct call_list *list, GLenum target, GLenum access,
                                  GLuint buffer, int offset, struct ref_data data)
{
    gl_MapBuffer(list, target, access);
    gl_WriteMapping(list, buffer, offset, data.size, data);
    gl_UnmapBuffer(list, target);
}

static struct ref_data random_rows(struct call_list *list, int count)
{
    return random_image(list, 2, (const int[]){SIDE, count, 1}, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

/* What is written later reaches the next upload, and not the one before. */
static void build_mapped_upload(struct call_list *list, const void *parameters)
{
    const struct mapped_use *use = parameters;
    const GLenum target = GL_PIXEL_UNPACK_BUFFER;
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_2D);
    bind_texture(list, &(struct texture){0});
    gl_GenBuffers(list, 2);
    gl_BindBuffer(list, target, 2);
    gl_GetIntegerv(list, GL_PIXEL_UNPACK_BUFFER_BINDING);
    gl_BufferData(list, target, IMAGE_BYTES, NULL_DATA, use->usage);
    write_through_mapping(list, target, use->access, 2, 0, random_rows(list, SIDE));
    for (int cell = 0; cell < 4; cell += 2) {
        gl_TexImage2D(list, GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                      buffer_offset(0));
        draw_mapped(list, cell_of(list, cell), 0, whole_texture);
        write_through_mapping(list, target, use->access, 2, 4 * SIDE, random_rows(list, 2));
        draw_mapped(list, cell_of(list, cell + 1), 0, whole_texture);
    }
    gl_CheckImage(list);
}

/* A draw that is still under way keeps the coordinates that it was given. */
static void build_mapped_coordinates(struct call_list *list, const void *parameters)
{
    static const GLfloat corners[] = {0, 0, 16, 0, 0, 16, 16, 16};
    const GLenum *access = parameters;
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_2D);
    define_texture(list, &(struct texture){0});
    gl_VertexPointer(list, 2, GL_FLOAT, 0, call_list_copy_data(list, corners, sizeof corners));
    gl_GenBuffers(list, 1);
    gl_BindBuffer(list, GL_ARRAY_BUFFER, 1);
    gl_BufferData(list, GL_ARRAY_BUFFER, sizeof corners, NULL_DATA, GL_DYNAMIC_DRAW);
    gl_TexCoordPointer(list, 2, GL_FLOAT, 0, buffer_offset(0));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    for (int i = 0; i < 2; i++) {
        const GLfloat left = 0.25f * (GLfloat)i;
        const GLfloat coordinates[] = {left, 0, left + 1, 0, left, 1, left + 1, 1};
        write_through_mapping(list, GL_ARRAY_BUFFER, *access, 1, 0,
                              call_list_copy_data(list, coordinates, sizeof coordinates));
        gl_DrawArrays(list, GL_TRIANGLE_STRIP, 0, 4);
        gl_Translatef(list, 16, 16, 0);
    }
    gl_CheckImage(list);
}

static void build_mapped_readback(struct call_list *list, const void *parameters)
{
    const struct mapped_use *use = parameters;
    list->draws_nothing = true;
    define_texture(list, &(struct texture){.internal_format = GL_RGBA8, .size = {SIDE, SIDE, 1}});
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 3);
    gl_BufferData(list, GL_PIXEL_PACK_BUFFER, 2 * IMAGE_BYTES, random_rows(list, 2 * SIDE),
                  use->usage);
    gl_GetTexImage(list, GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, buffer_offset(8));
    gl_MapBuffer(list, GL_PIXEL_PACK_BUFFER, use->access);
    gl_ReadMapping(list, 3, 4, IMAGE_BYTES, OUTPUT_OF(IMAGE_BYTES));
    gl_UnmapBuffer(list, GL_PIXEL_PACK_BUFFER);
}

static void build_buffer_names(struct call_list *list, const void *parameters)
{
    (void)parameters;
    list->draws_nothing = true;
    gl_GenBuffers(list, 3);
    gl_BindBuffer(list, GL_ARRAY_BUFFER, 3);
    gl_BindBuffer(list, GL_ELEMENT_ARRAY_BUFFER, 4);
    gl_GenBuffers(list, 1);
    for (int deleted = 0; deleted < 2; deleted++) {
        gl_IsBuffer(list, 3);
        gl_IsBuffer(list, 6);
        gl_GetIntegerv(list, GL_ARRAY_BUFFER_BINDING);
        gl_GetFloatv(list, GL_ELEMENT_ARRAY_BUFFER_BINDING);
        gl_DeleteBuffers(list, 2, (const GLuint[]){3, 6});
    }
}

/* Drivers have done these with a texture unit of their own. None bears on what is drawn here. */
static void build_unmodelled(struct call_list *list, const void *parameters)
{
    const GLenum capability = *(const GLenum *)parameters;
    use_pixel_coordinates(list);
    gl_Enable(list, GL_TEXTURE_2D);
    define_texture(list, &(struct texture){0});
    if (capability == GL_LINE_STIPPLE)
        gl_LineStipple(list, 2, 0x0F0F);
    if (capability == GL_POLYGON_STIPPLE)
        gl_PolygonStipple(list, random_rows(list, 8));
    gl_Enable(list, capability);
    gl_IsEnabled(list, capability);
    if (capability != GL_POLYGON_SMOOTH && capability != GL_POLYGON_STIPPLE)
        draw_mapped(list, cell_of(list, 0), 0, whole_texture);
    gl_Disable(list, capability);
    draw_mapped(list, cell_of(list, 3), 0, whole_texture);
    gl_CheckImage(list);
}

void add_program_calls(struct suite *suite)
{
    suite_add(suite, build_compiled_base, NULL, 0, "sequences.call_lists.compiled_base");
    static const GLenum writing[] = {GL_WRITE_ONLY, GL_READ_WRITE};
    static const struct mapped_use uploads[] = {{GL_WRITE_ONLY, GL_STREAM_DRAW},
                                                {GL_WRITE_ONLY, GL_STATIC_COPY},
                                                {GL_READ_WRITE, GL_STREAM_COPY},
                                                {GL_READ_WRITE, GL_DYNAMIC_COPY}};
    static const struct mapped_use readbacks[] = {{GL_READ_ONLY, GL_STATIC_READ},
                                                  {GL_READ_WRITE, GL_DYNAMIC_READ}};
    static const GLenum capabilities[] = {GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH,
                                          GL_LINE_STIPPLE, GL_POLYGON_STIPPLE};
    const int none = 0;
    FOR_EACH (offsets, offset_types)
        ADD_CASE(suite, build_offsets, *offsets, "sequences.call_lists.%s",
                 ref_enum_name(offsets->type));
    ADD_CASE(suite, build_generated_font, none, "sequences.generated_names.font");
    ADD_CASE(suite, build_generated_again, none, "sequences.generated_names.lists_again");
    ADD_CASE(suite, build_buffer_names, none, "sequences.generated_names.buffers");
    FOR_EACH (use, uploads)
        ADD_CASE(suite, build_mapped_upload, *use, "sequences.mapped.upload.%s.%s",
                 ref_enum_name(use->access), ref_enum_name(use->usage));
    FOR_EACH (access, writing)
        ADD_CASE(suite, build_mapped_coordinates, *access, "sequences.mapped.coordinates.%s",
                 ref_enum_name(*access));
    FOR_EACH (use, readbacks)
        ADD_CASE(suite, build_mapped_readback, *use, "sequences.mapped.readback.%s",
                 ref_enum_name(use->access));
    FOR_EACH (capability, capabilities)
        ADD_CASE(suite, build_unmodelled, *capability, "sequences.unmodelled.%s",
                 ref_enum_name(*capability));
}
