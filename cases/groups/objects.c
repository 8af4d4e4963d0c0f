/* Texture objects (3.8.12): their names, what each keeps to itself, and which one a unit uses
 * (3.8.16). */
#include "cases/groups/objects/storage.h"
#include "cases/kit/delivery.h"
#include "cases/kit/parameters.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

struct place {
    const struct target *target;
    int unit;
};

static struct texture named(const struct place *place, GLuint name)
{
    return (struct texture){.target = place->target->name, .name = name, .default_object = !name};
}

static void define(struct call_list *list, const struct place *place, GLuint name)
{
    const struct texture texture = named(place, name);
    define_texture(list, &texture);
}

static void bind_name(struct call_list *list, const struct place *place, GLuint name)
{
    gl_BindTexture(list, place->target->name, name);
}

static void delete_name(struct call_list *list, GLuint name)
{
    gl_DeleteTextures(list, 1, &name);
}

/* Whatever is bound, in one quarter of the image. */
static void show(struct call_list *list, const struct place *place, int quarter)
{
    const struct texture texture = named(place, 0);
    show_texture(list, grid_cell(list, 2, 2, quarter), place->unit, &texture);
}

static void switch_objects(struct call_list *list, const struct place *place)
{
    for (GLuint name = 1; name <= 3; name++)
        define(list, place, name);
    for (int i = 0; i < 4; i++) {
        bind_name(list, place, (GLuint)(1 + 2 * i % 3));
        show(list, place, i);
    }
}

static void use_default(struct call_list *list, const struct place *place)
{
    define(list, place, 0);
    show(list, place, 0);
    define(list, place, 1);
    show(list, place, 1);
    bind_name(list, place, 0);
    show(list, place, 2);
}

static void use_generated_names(struct call_list *list, const struct place *place)
{
    gl_GenTextures(list, 3);
    for (GLuint i = 0; i < 3; i++)
        define(list, place, GENERATED_NAME + i);
    for (GLuint i = 0; i < 3; i++) {
        bind_name(list, place, GENERATED_NAME + i);
        show(list, place, (int)i);
    }
}

/* Names that agree in their low bits, for a driver that hashes or truncates them. */
static void use_large_names(struct call_list *list, const struct place *place)
{
    static const GLuint names[] = {5, 5 + 1023, 5 + (1 << 16), 5 + (1 << 20)};
    for (int i = 0; i < 4; i++)
        define(list, place, names[i]);
    for (int i = 0; i < 4; i++) {
        bind_name(list, place, names[i]);
        show(list, place, i);
    }
}

static void use_many(struct call_list *list, const struct place *place)
{
    const GLuint count = place->target->face_count > 1 ? 12 : 70;
    for (GLuint name = 1; name <= count; name++)
        define(list, place, name);
    for (GLuint i = 0; i < 4; i++) {
        bind_name(list, place, 1 + i * (count - 1) / 3);
        show(list, place, (int)i);
    }
}

static void delete_bound(struct call_list *list, const struct place *place)
{
    define(list, place, 0);
    define(list, place, 1);
    show(list, place, 0);
    delete_name(list, 1);
    show(list, place, 1);
    gl_GetIntegerv(list, place->target->binding);
}

static void delete_unbound(struct call_list *list, const struct place *place)
{
    define(list, place, 1);
    define(list, place, 2);
    delete_name(list, 1);
    show(list, place, 0);
    gl_GetIntegerv(list, place->target->binding);
}

static void delete_zero_and_unused(struct call_list *list, const struct place *place)
{
    define(list, place, 0);
    define(list, place, 1);
    gl_DeleteTextures(list, 5, (const GLuint[]){0, 77, 1, 1, 0});
    gl_DeleteTextures(list, 0, (const GLuint[]){0});
    show(list, place, 0);
}

static void delete_from_other_unit(struct call_list *list, const struct place *place)
{
    define(list, place, 0);
    define(list, place, 1);
    show(list, place, 0);
    gl_ActiveTexture(list, GL_TEXTURE0 + !place->unit);
    bind_name(list, place, 1);
    delete_name(list, 1);
    gl_GetIntegerv(list, place->target->binding);
    show(list, place, 1);
    gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)place->unit);
    gl_GetIntegerv(list, place->target->binding);
}

/* The name's new object is empty, so texturing is off until it is filled. */
static void recycle_name(struct call_list *list, const struct place *place)
{
    define(list, place, 1);
    show(list, place, 0);
    delete_name(list, 1);
    bind_name(list, place, 1);
    show(list, place, 1);
    define(list, place, 1);
    show(list, place, 2);
}

static void recycle_from_other_target(struct call_list *list, const struct place *place)
{
    define_texture(list,
                   &(struct texture){.target = place->target->name == GL_TEXTURE_2D ? GL_TEXTURE_1D
                                                                                    : GL_TEXTURE_2D,
                                     .name = 1});
    delete_name(list, 1);
    define(list, place, 1);
    show(list, place, 0);
}

static void change_through_other_unit(struct call_list *list, const struct place *place,
                                      GLuint name)
{
    const struct texture texture = named(place, name);
    define(list, place, name);
    show(list, place, 0);
    gl_ActiveTexture(list, GL_TEXTURE0 + !place->unit);
    if (name)
        bind_name(list, place, name);
    upload_image(list, &texture, 0, 0);
    show(list, place, 1);
    gl_TexParameteri(list, texture.target, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    show(list, place, 2);
}

static void share_named(struct call_list *list, const struct place *place)
{
    change_through_other_unit(list, place, 1);
}

static void share_default(struct call_list *list, const struct place *place)
{
    change_through_other_unit(list, place, 0);
}

static void bind_other_targets(struct call_list *list, const struct place *place)
{
    define(list, place, 1);
    for (int i = 0; i < TARGET_COUNT; i++)
        if (&texture_targets[i] != place->target)
            define_texture(list, &(struct texture){.target = texture_targets[i].name});
    show(list, place, 0);
    for (int i = 0; i < TARGET_COUNT; i++)
        gl_GetIntegerv(list, texture_targets[i].binding);
}

static void respecify_size(struct call_list *list, const struct place *place)
{
    static const int sides[4] = {2, 4, 1, 2};
    for (int i = 0; i < 4; i++) {
        const struct texture texture = {
            .target = place->target->name, .name = 1, .size = {sides[i], sides[i], sides[3 - i]}};
        define_texture(list, &texture);
        show_texture(list, grid_cell(list, 2, 2, i), place->unit, &texture);
    }
}

static void respecify_format(struct call_list *list, const struct place *place)
{
    static const GLenum formats[4] = {GL_RGB, GL_RGBA, GL_ALPHA, GL_LUMINANCE};
    struct texture texture = named(place, 1);
    for (int i = 0; i < 4; i++) {
        texture.internal_format = formats[i];
        define_texture(list, &texture);
        show(list, place, i);
    }
}

/* 3.8.1: an image without texels turns texturing off. */
static void respecify_empty(struct call_list *list, const struct place *place)
{
    define(list, place, 1);
    show(list, place, 0);
    tex_image(list, target_face(place->target->name, 0), 0, GL_RGBA, (const int[]){0, 0, 0}, 0,
              GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
    show(list, place, 1);
    define(list, place, 1);
    show(list, place, 2);
}

static void lower_priority(struct call_list *list, const struct place *place)
{
    define(list, place, 1);
    gl_PrioritizeTextures(list, 1, (const GLuint[]){1}, (const GLfloat[]){0});
    show(list, place, 0);
}

struct scenario {
    const char *label;
    void (*run)(struct call_list *list, const struct place *place);
    struct place place;
};

static void build_drawn(struct call_list *list, const void *parameters)
{
    const struct scenario *scenario = parameters;
    begin_showing(list, scenario->place.unit);
    gl_Enable(list, scenario->place.target->name);
    scenario->run(list, &scenario->place);
    gl_CheckImage(list);
}

static void test_names(struct call_list *list, const struct place *place)
{
    gl_GenTextures(list, 2);
    gl_IsTexture(list, 0);
    gl_IsTexture(list, GENERATED_NAME);
    bind_name(list, place, GENERATED_NAME);
    gl_IsTexture(list, GENERATED_NAME);
    gl_IsTexture(list, GENERATED_NAME + 1);
    gl_GetIntegerv(list, place->target->binding);
    bind_name(list, place, 0);
    gl_IsTexture(list, GENERATED_NAME);
    delete_name(list, GENERATED_NAME);
    gl_IsTexture(list, GENERATED_NAME);
}

static void generate_around_used_names(struct call_list *list, const struct place *place)
{
    for (GLuint name = 1; name <= 9; name += name % 3 + 1)
        bind_name(list, place, name);
    gl_GenTextures(list, 0);
    gl_GenTextures(list, 12);
    gl_GenTextures(list, 12);
    gl_IsTexture(list, 1);
}

static void prioritize(struct call_list *list, const struct place *place)
{
    static const GLuint names[] = {3, 0, 1, 44, 2};
    for (GLuint name = 1; name <= 3; name++)
        bind_name(list, place, name);
    gl_PrioritizeTextures(list, 5, names, (const GLfloat[]){0.25f, 0.5f, -2, 0.75f, 3});
    gl_IsTexture(list, 44);
    for (GLuint name = 0; name <= 3; name++) {
        bind_name(list, place, name);
        gl_GetTexParameterfv(list, place->target->name, GL_TEXTURE_PRIORITY);
    }
}

static void ask_residency(struct call_list *list, const struct place *place)
{
    define(list, place, 1);
    define(list, place, 2);
    gl_AreTexturesResident(list, 2, (const GLuint[]){2, 1});
    gl_GetTexParameteriv(list, place->target->name, GL_TEXTURE_RESIDENT);
    gl_GetTexParameterfv(list, place->target->name, GL_TEXTURE_RESIDENT);
}

static void keep_images_apart(struct call_list *list, const struct place *place)
{
    const GLenum face = target_face(place->target->name, 1);
    define(list, place, 1);
    define_texture(list, &(struct texture){.target = place->target->name,
                                           .name = 2,
                                           .internal_format = GL_ALPHA8,
                                           .size = {2, 2, 2}});
    for (GLuint name = 1; name <= 3; name++) {
        bind_name(list, place, name);
        query_image_shape(list, face, 0);
    }
}

static void build_queried(struct call_list *list, const void *parameters)
{
    const struct scenario *scenario = parameters;
    list->draws_nothing = true;
    if (scenario->place.unit)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)scenario->place.unit);
    scenario->run(list, &scenario->place);
}

static void add_scenarios(struct suite *suite, struct place place)
{
    static const struct scenario drawn[] = {
        {"bind.switch", switch_objects},
        {"bind.default", use_default},
        {"bind.generated_names", use_generated_names},
        {"bind.large_names", use_large_names},
        {"bind.many", use_many},
        {"bind.other_targets", bind_other_targets},
        {"delete.bound", delete_bound},
        {"delete.unbound", delete_unbound},
        {"delete.zero_and_unused", delete_zero_and_unused},
        {"delete.bound_on_two_units", delete_from_other_unit},
        {"delete.name_recycled", recycle_name},
        {"delete.name_changes_target", recycle_from_other_target},
        {"shared.named", share_named},
        {"shared.default", share_default},
        {"respecify.size", respecify_size},
        {"respecify.format", respecify_format},
        {"respecify.empty", respecify_empty},
        {"priority.lowest_still_draws", lower_priority},
    };
    static const struct scenario queried[] = {
        {"names.is_texture", test_names},
        {"names.generated_are_unused", generate_around_used_names},
        {"priority.clamped", prioritize},
        {"residency", ask_residency},
        {"images_per_object", keep_images_apart},
    };
    for (size_t i = 0; i < COUNT_OF(drawn) + COUNT_OF(queried); i++) {
        struct scenario scenario = i < COUNT_OF(drawn) ? drawn[i] : queried[i - COUNT_OF(drawn)];
        scenario.place = place;
        ADD_CASE(suite, i < COUNT_OF(drawn) ? build_drawn : build_queried, scenario,
                 "objects.%s.%s.unit%d", scenario.label, place.target->label, place.unit);
    }
}

struct parameter_case {
    struct place place;
    const struct parameter *parameter;
};

static void query_parameter(struct call_list *list, const struct parameter_case *test, GLuint name)
{
    bind_name(list, &test->place, name);
    gl_GetTexParameterfv(list, test->place.target->name, test->parameter->pname);
}

/* It stays with its object through a bind and an upload; new and recycled objects start afresh. */
static void build_parameter(struct call_list *list, const void *parameters)
{
    const struct parameter_case *test = parameters;
    const struct texture texture = named(&test->place, 1);
    list->draws_nothing = true;
    bind_name(list, &test->place, 1);
    set_parameter(list, REF_OP_TexParameterfv, texture.target, test->parameter);
    upload_image(list, &texture, 0, 0);
    query_parameter(list, test, 2);
    query_parameter(list, test, 0);
    query_parameter(list, test, 1);
    delete_name(list, 1);
    query_parameter(list, test, 1);
}

/* Each target's default object is one of its own. */
static void build_default_parameter(struct call_list *list, const void *parameters)
{
    const struct parameter_case *test = parameters;
    list->draws_nothing = true;
    set_parameter(list, REF_OP_TexParameterfv, test->place.target->name, test->parameter);
    for (int i = 0; i < TARGET_COUNT; i++)
        gl_GetTexParameterfv(list, texture_targets[i].name, test->parameter->pname);
    query_parameter(list, test, 1);
}

struct precedence {
    int unit;
    unsigned enabled;
    bool winner_incomplete;
};

/* The highest enabled target applies. If it is incomplete, no other steps in. */
static void build_precedence(struct call_list *list, const void *parameters)
{
    const struct precedence *test = parameters;
    GLenum winner = 0;
    begin_showing(list, test->unit);
    for (int i = TARGET_COUNT - 1; i >= 0; i--) {
        if (!(test->enabled >> i & 1))
            continue;
        make_texture(list, &(struct texture){.target = texture_targets[i].name});
        winner = winner ? winner : texture_targets[i].name;
    }
    if (test->winner_incomplete)
        gl_TexParameteri(list, winner, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    const struct mapping mapping = map_slice(map_rect(0, 0, 1, 1), 1.0625f);
    draw_mapped(list, grid_cell(list, 2, 1, 0), test->unit, mapping);
    gl_Disable(list, winner);
    draw_mapped(list, grid_cell(list, 2, 1, 1), test->unit, mapping);
    gl_CheckImage(list);
}

static void add_precedence(struct suite *suite, int unit)
{
    for (unsigned enabled = 1; enabled < 1 << TARGET_COUNT; enabled++) {
        const char *labels[TARGET_COUNT];
        for (int i = 0; i < TARGET_COUNT; i++)
            labels[i] = enabled >> i & 1 ? texture_targets[i].label : "off";
        for (int incomplete = 0; incomplete <= (__builtin_popcount(enabled) > 1); incomplete++) {
            const struct precedence test = {unit, enabled, incomplete};
            ADD_CASE(suite, build_precedence, test, "objects.precedence.%s_%s_%s_%s.unit%d%s",
                     labels[0], labels[1], labels[2], labels[3], unit,
                     incomplete ? ".highest_incomplete" : "");
        }
    }
}

void generate_objects(struct suite *suite)
{
    for (int unit = 0; unit <= 1; unit++) {
        for (int target = 0; target < TARGET_COUNT; target++)
            add_scenarios(suite, (struct place){&texture_targets[target], unit});
        add_precedence(suite, unit);
    }
    for (int target = 0; target < TARGET_COUNT; target++) {
        for (int i = 0; i < TEXTURE_PARAMETER_COUNT; i++) {
            const struct parameter_case test = {{&texture_targets[target]}, &texture_parameters[i]};
            const char *pname = ref_enum_name(test.parameter->pname);
            ADD_CASE(suite, build_parameter, test, "objects.state.named.%s.%s",
                     test.place.target->label, pname);
            ADD_CASE(suite, build_default_parameter, test, "objects.state.default.%s.%s",
                     test.place.target->label, pname);
        }
    }
    add_immutable_storage(suite);
}
