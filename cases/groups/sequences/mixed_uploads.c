/* All that an upload reads, in pairs: drivers have a path of their own for nearly every call and
 * format, and can forget any other setting on it. */
#include "cases/groups/sequences/sequences.h"
#include "cases/groups/sequences/upload_case.h"
#include "cases/kit/blocks.h"
#include "cases/kit/covering.h"
#include "cases/kit/released.h"

/* Copies and blocks have no client format or type. */
enum factor {
    STORED,
    CALL,
    SHAPE,
    LEVEL,
    FACE,
    UNIT,
    TRANSFER,
    LISTING,
    HISTORY,
    STORE,
    SOURCE,
    TYPE,
    FORMAT,
    FACTOR_COUNT,
    KIND = FACTOR_COUNT /* a note for the rule */
};

/* A value that stands twice in a table is the usual one. */
static const struct shape {
    const char *label;
    int size[3], cube_side, border;
} shapes[] = {
    {"pot", {16, 8, 4}, 8},   {"pot", {4, 8, 2}, 4},       {"pot", {8, 8, 4}, 8},
    {"npot", {14, 6, 6}, 6},  {"npot", {5, 7, 3}, 5},      {"thin", {1, 8, 2}, 1},
    {"wide", {512, 2, 1}, 0}, {"border", {8, 4, 4}, 4, 1},
};
static const int levels[] = {0, 0, 1, 2};
static const int units[] = {0, 0, 1, 3};

static const enum transfer transfers[] = {NO_TRANSFER, NO_TRANSFER, NO_TRANSFER,
                                          NO_TRANSFER, SCALED,      MAPPED};
static const char *const transfer_labels[] = {"", "scaled", "mapped"};

static const struct listing {
    const char *label;
    GLenum mode;
} listings[] = {{""}, {""}, {"listed", GL_COMPILE}, {"executing_list", GL_COMPILE_AND_EXECUTE}};

static const char *const histories[] = {"", "after_draw", "respecified", "generating", "base3"};

static const struct store_setting stores[] = {
    {"", {.alignment = 4}},
    {"packed", {.alignment = 1}},
    {"aligned", {.alignment = 8, .lsb_first = 1}},
    {"swapped", {.alignment = 2, .swap_bytes = 1}},
    {"strided", {.alignment = 8, .row_length = 21, .image_height = 11}},
    {"skipping",
     {.alignment = 2,
      .row_length = 23,
      .image_height = 13,
      .skip_pixels = 3,
      .skip_rows = 2,
      .skip_images = 1}},
};

static const char *const sources[] = {"", "", "buffer", "buffer_offset"};

/* The first rows of the reference's table: the plain formats, those of depth, and sRGB. */
enum { STORED_COUNT = PLAIN_FORMAT_COUNT + 12 };

static const struct ref_internal_format *stored_of(const int *row)
{
    return row[KIND] == KIND_BLOCKS ? ref_internal_format(s3tc_formats[row[STORED]])
                                    : &released_internal_formats()[row[STORED]];
}

static const struct ref_pixel_format *format_of(const int *row)
{
    return &released_pixel_formats()[row[FORMAT]];
}

static const struct ref_pixel_type *type_of(const int *row)
{
    return &released_pixel_types()[row[TYPE]];
}

static const struct target *target_of(const int *row)
{
    return &texture_targets[row[CALL] / 2];
}

static enum route route_of(const int *row)
{
    return (enum route)((row[KIND] == KIND_COPY ? ROUTE_COPY_IMAGE : ROUTE_IMAGE) + row[CALL] % 2);
}

static bool is_set(const int *row, enum factor factor)
{
    return row[factor] != COVERING_UNSET;
}

static enum transfer transfer_of(const int *row)
{
    return is_set(row, TRANSFER) ? transfers[row[TRANSFER]] : NO_TRANSFER;
}

/* Whether any component that the client sends reaches the texture. */
static bool feeds(const struct ref_pixel_format *format, GLenum base)
{
    if (format->name == GL_DEPTH_COMPONENT || base == GL_DEPTH_COMPONENT)
        return format->name == base;
    const bool has_colors = base == GL_RGB || base == GL_RGBA;
    const bool is_kept[] = {
        [REF_RED] = base != GL_ALPHA,
        [REF_GREEN] = has_colors,
        [REF_BLUE] = has_colors,
        [REF_ALPHA] = base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA,
        [REF_LUMINANCE] = base != GL_ALPHA,
        [REF_INDEX] = true,
    };
    for (int i = 0; i < format->element_count; i++)
        if (is_kept[format->elements[i]])
            return true;
    return false;
}

static bool format_is_allowed(const int *row, const struct ref_pixel_format *format)
{
    const struct ref_internal_format *stored = is_set(row, STORED) ? stored_of(row) : NULL;
    const bool is_packed = is_set(row, TYPE) && type_of(row)->field_count;
    const bool is_index = format->name == GL_COLOR_INDEX;
    if (is_set(row, TYPE) && ref_format_type_error(format->name, type_of(row)->name))
        return false;
    if ((format->name == GL_ABGR_EXT && is_packed) || (is_index && transfer_of(row) == MAPPED))
        return false;
    if (!stored)
        return true;
    /* In a channel of one or two bits, these would leave most values legal. */
    if ((is_packed && is_coarse(stored->name)) || (is_index && stored->bits[3] - 1U < 2))
        return false;
    return feeds(format, stored->base);
}

/* The format is chosen last, so one must be left. */
static bool client_is_allowed(const int *row)
{
    const struct ref_pixel_format *formats = released_pixel_formats();
    for (size_t i = 0; i < CLIENT_FORMAT_COUNT; i++)
        if ((!is_set(row, FORMAT) || row[FORMAT] == (int)i) && format_is_allowed(row, &formats[i]))
            return true;
    return false;
}

static bool is_usual(const struct ref_internal_format *format)
{
    return format->base == GL_RGBA && format->bits[0] == 8 && !format->srgb;
}

/* Each format has a shader of its own for each kind of size, and mixed_draws.c samples those. So a
 * format is drawn from a single level of powers of two, and only the usual ones in any size. */
static bool is_drawn(const int *row)
{
    const struct ref_internal_format *format = stored_of(row);
    const int width = shapes[is_set(row, SHAPE) ? row[SHAPE] : 0].size[0];
    return is_usual(format) || format->encoding == REF_S3TC ||
           ((!is_set(row, LEVEL) || levels[row[LEVEL]] == 0) && !(width & (width - 1)));
}

static bool stored_is_allowed(const int *row)
{
    const struct ref_internal_format *stored = stored_of(row);
    const bool is_depth = stored->base == GL_DEPTH_COMPONENT;
    /* Only values on its steps are worth judging in a coarse format. */
    if (is_coarse(stored->name) && (row[KIND] == KIND_COPY || transfer_of(row) != NO_TRANSFER))
        return false;
    if (row[HISTORY] == AFTER_DRAW && !is_drawn(row))
        return false;
    if (row[KIND] == KIND_COPY && (is_depth || stored->name <= 4))
        return false;
    /* Each further format and target would cost a shader; mipmaps.generate_format has them. */
    if (row[HISTORY] == GENERATING && !is_usual(stored))
        return false;
    return !is_depth || !is_set(row, CALL) || target_of(row)->coordinate_count < 3;
}

static bool place_is_allowed(const int *row)
{
    const struct shape *shape = &shapes[is_set(row, SHAPE) ? row[SHAPE] : 0];
    const int level = is_set(row, LEVEL) ? levels[row[LEVEL]] : 0;
    if (row[HISTORY] == GENERATING && (level || shape->border || row[KIND] == KIND_BLOCKS))
        return false;
    /* Longer rows than the row length would overlap, and the levels would not fit the image. */
    if (!shape->cube_side && (level || (is_set(row, STORE) && stores[row[STORE]].store.row_length)))
        return false;
    if (row[KIND] != KIND_PIXELS && (row[KIND] == KIND_COPY ? !shape->cube_side : shape->border))
        return false;
    if (!is_set(row, CALL))
        return true;
    const struct target *target = target_of(row);
    const struct site site = {.target = target->name};
    if (!route_reaches(route_of(row), &site) ||
        (row[KIND] == KIND_BLOCKS && target->dimensions != 2))
        return false;
    if (target->face_count > 1)
        return shape->cube_side >> level > 0;
    return target->dimensions > 1 || shape->size[0] >> level > 0;
}

static bool is_allowed(const int *row)
{
    return place_is_allowed(row) && (!is_set(row, STORED) || stored_is_allowed(row)) &&
           (row[KIND] != KIND_PIXELS || client_is_allowed(row));
}

static struct upload_case case_of(const int *row)
{
    const struct target *target = target_of(row);
    const struct shape *shape = &shapes[row[SHAPE]];
    struct site site = {target->label, target->name, .face = row[FACE] % target->face_count,
                        .level = levels[row[LEVEL]]};
    for (int axis = 0; axis < 3; axis++)
        site.size[axis] = axis >= target->dimensions ? 1
                          : target->face_count > 1   ? shape->cube_side
                                                     : shape->size[axis];
    struct upload_case p = {delivery_to(&site, route_of(row)),
                            (enum kind)row[KIND],
                            units[row[UNIT]],
                            transfer_of(row),
                            listings[row[LISTING]].mode,
                            (enum history)row[HISTORY],
                            is_drawn(row)};
    p.delivery.internal_format = stored_of(row)->name;
    p.delivery.border = shape->border;
    p.delivery.store = stores[row[STORE]].store;
    if (p.kind != KIND_COPY && row[SOURCE])
        p.delivery.source = FROM_MEMORY + (unsigned)row[SOURCE] - 1;
    if (p.kind == KIND_PIXELS) {
        p.delivery.format = format_of(row)->name;
        p.delivery.type = type_of(row)->name;
    }
    return p;
}

static struct phrase name_of(const int *row, const struct upload_case *p)
{
    const struct delivery *delivery = &p->delivery;
    const struct site *site = &delivery->site;
    struct phrase name =
        make_phrase("%s.%s.%s", route_labels[delivery->route], site->label,
                    p->kind == KIND_BLOCKS ? compressed_format_label(delivery->internal_format)
                                           : internal_format_label(delivery->internal_format));
    if (p->kind == KIND_PIXELS)
        extend_phrase(&name, client_label((struct client){delivery->format, delivery->type}).text);
    name =
        make_phrase("%s.%s_%s.level%d.unit%d", name.text, shapes[row[SHAPE]].label,
                    size_label(site->size, target_of(row)->dimensions).text, site->level, p->unit);
    const char *const words[] = {site->target == GL_TEXTURE_CUBE_MAP ? face_labels[site->face] : "",
                                 stores[row[STORE]].label,
                                 p->kind == KIND_COPY ? "" : sources[row[SOURCE]],
                                 transfer_labels[p->transfer],
                                 listings[row[LISTING]].label,
                                 histories[row[HISTORY]]};
    FOR_EACH (word, words)
        extend_phrase(&name, *word);
    return name;
}

static void add_kind(struct suite *suite, enum kind kind)
{
    const int sizes[FACTOR_COUNT] = {
        [STORED] = kind == KIND_BLOCKS ? S3TC_FORMAT_COUNT : STORED_COUNT,
        [CALL] = 2 * TARGET_COUNT,
        [SHAPE] = COUNT_OF(shapes),
        [LEVEL] = COUNT_OF(levels),
        [FACE] = 6,
        [UNIT] = COUNT_OF(units),
        [TRANSFER] = COUNT_OF(transfers),
        [LISTING] = COUNT_OF(listings),
        [HISTORY] = COUNT_OF(histories),
        [STORE] = COUNT_OF(stores),
        [SOURCE] = kind == KIND_COPY ? 1 : COUNT_OF(sources),
        [TYPE] = kind == KIND_PIXELS ? CLIENT_TYPE_COUNT : 1,
        [FORMAT] = kind == KIND_PIXELS ? CLIENT_FORMAT_COUNT : 1,
    };
    struct covering pairs = COVER_PAIRS(sizes, is_allowed);
    pairs.row[KIND] = (int)kind;
    while (covering_next(&pairs)) {
        const struct upload_case p = case_of(pairs.row);
        ADD_CASE(suite, build_upload_case, p, "sequences.delivered.%s",
                 name_of(pairs.row, &p).text);
    }
}

/* One case for all routes, since a default texture costs a new context. */
static void build_default_object(struct call_list *list, const void *target)
{
    struct subject subject = {.texture = {*(const GLenum *)target, .default_object = true}};
    use_pixel_coordinates(list);
    draw_copy_source(list);
    make_subject(list, &subject);
    for (enum upload upload = 0; upload < UPLOAD_COUNT; upload++) {
        if (upload == UPLOAD_COPY && subject.texture.target == GL_TEXTURE_3D)
            continue;
        upload_again(list, &subject.texture, upload, upload == UPLOAD_SUB_COPY);
        draw_subject(list, &subject, 0);
        gl_CheckImage(list);
    }
}

void add_mixed_uploads(struct suite *suite)
{
    FOR_EACH (target, texture_targets)
        ADD_CASE(suite, build_default_object, target->name, "sequences.default_object.%s",
                 target->label);
    for (enum kind kind = KIND_PIXELS; kind <= KIND_BLOCKS; kind++)
        add_kind(suite, kind);
}
