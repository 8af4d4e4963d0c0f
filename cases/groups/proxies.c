/* A proxy reports an image that fits, and zeroes its state without an error for one that does not
 * (3.8.11). What fits follows from the driver's own limits, so the sizes sweep past any of them. */
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/readback.h"
#include "cases/kit/released.h"
#include "cases/suite.h"

enum { LARGEST_POWER = 17, TOO_LARGE = 1 << LARGEST_POWER };

struct request {
    const struct target *target;
    int level;
    GLenum internal_format;
    int size[3]; /* without the border */
    int border;
};

static struct request request_of(const struct target *target, int side)
{
    struct request request = {target, 0, GL_RGBA, {1, 1, 1}};
    for (int axis = 0; axis < target->dimensions; axis++)
        request.size[axis] = target->face_count > 1 || side > 64 ? side : side << axis;
    return request;
}

static void ask_with(struct call_list *list, const struct request *request, GLenum face,
                     struct ref_data pixels)
{
    struct texture texture = {.target = request->target->name,
                              .internal_format = request->internal_format};
    int size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] =
            request->size[axis] + (axis < request->target->dimensions ? 2 * request->border : 0);
    texture = texture_with_defaults(&texture);
    tex_image(list, face, request->level, texture.internal_format, size, request->border,
              texture.format, texture.type, pixels);
}

static void ask(struct call_list *list, struct request request)
{
    ask_with(list, &request, request.target->proxy, NULL_DATA);
}

static void query(struct call_list *list, const struct target *target, int level)
{
    query_image_shape(list, target->proxy, level);
    query_component_sizes(list, target->proxy, level);
}

/* A small image comes first, so that zeroes are the request's doing. */
static void build_request(struct call_list *list, const void *parameters)
{
    const struct request *request = parameters;
    struct request small = request_of(request->target, 2);
    list->draws_nothing = true;
    small.level = request->level;
    small.internal_format = GL_LUMINANCE_ALPHA;
    ask(list, small);
    ask(list, *request);
    gl_GetError(list);
    query(list, request->target, request->level);
}

static void add_size(struct suite *suite, const char *topic, const struct request *request)
{
    ADD_CASE(suite, build_request, *request, "proxies.%s.%s.%s.level%d", topic,
             request->target->label, size_label(request->size, request->target->dimensions).text,
             request->level);
}

/* The limit is the same along each axis, and halves with each level. */
static void add_sweeps(struct suite *suite, const struct target *target)
{
    const int axis_count = target->face_count > 1 ? 0 : target->dimensions;
    for (int power = 0; power <= LARGEST_POWER; power++) {
        for (int axis = target->dimensions > 1 ? -1 : 0; axis < axis_count; axis++) {
            struct request request = {target, 0, GL_RGBA, {1, 1, 1}};
            for (int i = 0; i < target->dimensions; i++)
                request.size[i] = axis < 0 || axis == i ? 1 << power : 1;
            if (power == 0 && axis >= 0 && target->dimensions > 1)
                continue;
            add_size(suite, "size", &request);
            if (power < 6)
                continue;
            request.level = axis % 2 ? 1 : 3;
            add_size(suite, "size", &request);
            if (axis > 0)
                continue;
            request.level = 0;
            request.border = 1;
            add_size(suite, "bordered", &request);
        }
    }
}

static void add_odd_sizes(struct suite *suite, const struct target *target)
{
    static const int sides[] = {0, 3, 13, 2047, 2049, 16383, 16385, 65537, 1 << 24, 1 << 30};
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        struct request request = request_of(target, 2);
        request.size[0] = sides[i];
        request.size[1] = target->face_count > 1 ? sides[i] : request.size[1];
        add_size(suite, "width", &request);
    }
}

/* A proxy's state is exactly what the real image gets. */
static void build_format(struct call_list *list, const void *parameters)
{
    const struct request *request = parameters;
    const GLenum face = target_face(request->target->name, 2);
    list->draws_nothing = true;
    ask(list, *request);
    query(list, request->target, 0);
    if (ref_internal_format(request->internal_format)->base == GL_DEPTH_COMPONENT)
        gl_GetTexLevelParameteriv(list, request->target->proxy, 0, GL_TEXTURE_DEPTH_SIZE);
    gl_BindTexture(list, request->target->name, 1);
    ask_with(list, request, face, NULL_DATA);
    query_component_sizes(list, face, 0);
}

static void add_formats(struct suite *suite, const struct target *target)
{
    const struct ref_internal_format *formats = released_internal_formats();
    for (size_t i = 0; i < INTERNAL_FORMAT_COUNT; i++) {
        const bool suits = formats[i].base == GL_DEPTH_COMPONENT ? target->coordinate_count < 3
                           : formats[i].encoding == REF_S3TC     ? target->dimensions == 2
                                                             : formats[i].encoding != REF_PALETTED;
        struct request request = request_of(target, 4);
        request.internal_format = formats[i].name;
        if (suits)
            ADD_CASE(suite, build_format, request, "proxies.format.%s.%s", target->label,
                     internal_format_label(formats[i].name));
    }
}

static void recover(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, TOO_LARGE));
    ask(list, request_of(target, 4));
}

static void reject_other_level(struct call_list *list, const struct target *target)
{
    struct request other = request_of(target, 2);
    other.level = 1;
    ask(list, request_of(target, 4));
    ask(list, other);
    query(list, target, 1);
    other = request_of(target, TOO_LARGE);
    other.level = 1;
    ask(list, other);
    query(list, target, 1);
}

static void reject_other_targets(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, 4));
    for (int i = 0; i < TARGET_COUNT; i++)
        if (&texture_targets[i] != target)
            ask(list, request_of(&texture_targets[i], TOO_LARGE));
}

static void change_unit(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, 2));
    gl_ActiveTexture(list, GL_TEXTURE1);
    ask(list, request_of(target, 4));
    gl_ActiveTexture(list, GL_TEXTURE0);
}

static void define_real_image(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, 8));
    define_texture(list, &(struct texture){.target = target->name, .internal_format = GL_ALPHA});
    gl_DeleteTextures(list, 1, (const GLuint[]){1});
}

/* 5.4: proxy uploads are not compiled, but carried out at once. */
static void compile_into_list(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, 2));
    gl_NewList(list, 1, GL_COMPILE);
    ask(list, request_of(target, 4));
    gl_EndList(list);
    query(list, target, 0);
    ask(list, request_of(target, 8));
    gl_CallList(list, 1);
}

static void pop_attributes(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, 2));
    gl_PushAttrib(list, GL_TEXTURE_BIT);
    ask(list, request_of(target, 4));
    gl_PopAttrib(list);
}

static void query_floats(struct call_list *list, const struct target *target)
{
    ask(list, request_of(target, 4));
    gl_GetTexLevelParameterfv(list, target->proxy, 0, GL_TEXTURE_WIDTH);
    gl_GetTexLevelParameterfv(list, target->proxy, 0, GL_TEXTURE_INTERNAL_FORMAT);
    gl_GetTexLevelParameterfv(list, target->proxy, 0, GL_TEXTURE_RED_SIZE);
}

static void query_limit(struct call_list *list, const struct target *target)
{
    gl_GetIntegerv(list, target->max_size);
    ask(list, request_of(target, target->coordinate_count < 3 ? 32 : 4));
}

static void start_fresh(struct call_list *list, const struct target *target)
{
    list->fresh_context = true;
    query(list, target, 2);
}

struct scenario {
    const char *label;
    void (*run)(struct call_list *list, const struct target *target);
    const struct target *target;
};

static void build_scenario(struct call_list *list, const void *parameters)
{
    const struct scenario *scenario = parameters;
    list->draws_nothing = true;
    scenario->run(list, scenario->target);
    query(list, scenario->target, 0);
}

static void add_scenarios(struct suite *suite, const struct target *target)
{
    static const struct scenario scenarios[] = {
        {"fits_after_rejection", recover},
        {"levels_apart", reject_other_level},
        {"targets_apart", reject_other_targets},
        {"shared_by_units", change_unit},
        {"kept_by_real_upload", define_real_image},
        {"not_compiled", compile_into_list},
        {"not_popped", pop_attributes},
        {"as_floats", query_floats},
        {"within_least_limit", query_limit},
        {"initial", start_fresh},
    };
    for (size_t i = 0; i < COUNT_OF(scenarios); i++) {
        struct scenario scenario = scenarios[i];
        scenario.target = target;
        ADD_CASE(suite, build_scenario, scenario, "proxies.%s.%s", scenario.label, target->label);
    }
}

struct bystander {
    const struct site *site;
    bool fits;
};

static void build_untouched(struct call_list *list, const void *parameters)
{
    const struct bystander *test = parameters;
    const struct delivery delivery = delivery_to(test->site, ROUTE_SUB_IMAGE);
    struct request request =
        request_of(target_info(test->site->target), test->fits ? 2 : TOO_LARGE);
    request.level = test->site->level;
    request.internal_format = GL_RGB;
    prepare_delivery(list, &delivery);
    ask_with(list, &request, request.target->proxy,
             test->fits ? call_list_data(list, 1024) : NULL_DATA);
    query_image_shape(list, delivery_face(&delivery), request.level);
    show_delivery(list, &delivery);
}

struct bad_request {
    const char *label, *argument;
    int value;
    const struct target *target;
};

static void build_bad_request(struct call_list *list, const void *parameters)
{
    const struct bad_request *bad = parameters;
    list->draws_nothing = true;
    ask(list, request_of(bad->target, 4));
    ask(list, request_of(bad->target, 8));
    struct ref_call *call = &list->calls[list->count - 1];
    call->args[ref_arg_named(call->op, bad->argument)].i = bad->value;
    gl_GetError(list);
    query(list, bad->target, 0);
}

static void add_bad_requests(struct suite *suite, const struct target *target)
{
    static const struct bad_request requests[] = {
        {"negative_level", "level", -1},
        {"negative_width", "width", -8},
        {"negative_border", "border", -1},
        {"wide_border", "border", 2},
        {"unknown_internal_format", "internal_format", GL_LIGHTING},
        {"unknown_format", "format", GL_LIGHTING},
        {"unknown_type", "type", GL_LIGHTING},
        {"type_unlike_format", "type", GL_UNSIGNED_SHORT_5_6_5},
    };
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        struct bad_request bad = requests[i];
        bad.target = target;
        ADD_CASE(suite, build_bad_request, bad, "proxies.error.%s.%s", target->label, bad.label);
    }
}

static void build_compressed(struct call_list *list, const void *parameters)
{
    const struct request *request = parameters;
    const size_t bytes =
        ref_compressed_size(request->internal_format, request->size[0], request->size[1], 1);
    list->draws_nothing = true;
    ask(list, request_of(request->target, 2));
    gl_CompressedTexImage2D(list, request->target->proxy, 0, request->internal_format,
                            request->size[0], request->size[1], 0, (GLint)bytes, NULL_DATA);
    query_image_shape(list, request->target->proxy, 0);
}

static void add_compressed(struct suite *suite)
{
    for (GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
         format <= GL_COMPRESSED_RGBA_S3TC_DXT5_EXT; format++) {
        const struct request requests[] = {
            {target_info(GL_TEXTURE_2D), 0, format, {16, 8, 1}},
            {target_info(GL_TEXTURE_2D), 0, format, {1 << 20, 4, 1}},
            {target_info(GL_TEXTURE_CUBE_MAP), 0, format, {8, 8, 1}},
        };
        for (size_t i = 0; i < COUNT_OF(requests); i++)
            ADD_CASE(suite, build_compressed, requests[i], "proxies.compressed.%s.%s.%s",
                     requests[i].target->label, ref_enum_name(format),
                     size_label(requests[i].size, 2).text);
    }
}

void generate_proxies(struct suite *suite)
{
    for (int i = 0; i < TARGET_COUNT; i++) {
        add_sweeps(suite, &texture_targets[i]);
        add_odd_sizes(suite, &texture_targets[i]);
        add_formats(suite, &texture_targets[i]);
        add_scenarios(suite, &texture_targets[i]);
        add_bad_requests(suite, &texture_targets[i]);
    }
    add_compressed(suite);
    for (int i = 0; i < 2 * SITE_COUNT; i++) {
        const struct bystander test = {&sites[i / 2], i % 2};
        ADD_CASE(suite, build_untouched, test, "proxies.real_texture_untouched.%s.%s",
                 test.site->label, test.fits ? "fits" : "too_large");
    }
}
