/* A driver has several loops for each texel layout: a plain copy where the client's bits match, a
 * shuffle of bytes, and a conversion. Each works out its own addresses, and each has its own test
 * for the modes that rule it out. */
#include "cases/groups/subimage/layouts.h"

#include "cases/kit/delivery.h"
#include "cases/kit/probes.h"

enum { MAX_MATCHES = 3 };

static const struct layout {
    GLenum internal_format;
    struct client matches[MAX_MATCHES]; /* may have its bits; those of add_texel_layouts() aside */
} layouts[] = {
    {GL_R3_G3_B2, {{GL_RGB, GL_UNSIGNED_BYTE_3_3_2}}},
    {GL_RGB4, {{GL_RGB, GL_UNSIGNED_SHORT_5_6_5}}},
    {GL_RGB5, {{GL_RGB, GL_UNSIGNED_SHORT_5_6_5}}},
    {GL_RGB8, {{GL_BGR, GL_UNSIGNED_BYTE}}},
    {GL_RGBA2, {{GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV}}},
    {GL_RGBA4, {{GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4}, {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV}}},
    {GL_RGB5_A1, {{GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1}, {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV}}},
    {GL_RGBA8,
     {{GL_RGBA, GL_UNSIGNED_INT_8_8_8_8},
      {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
      {GL_ABGR_EXT, GL_UNSIGNED_BYTE}}},
    {GL_RGB10_A2, {{GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV}}},
    {GL_RGBA16, {{GL_RGBA, GL_UNSIGNED_SHORT}}},
    {GL_ALPHA8, {{GL_ALPHA, GL_UNSIGNED_BYTE}}},
    {GL_LUMINANCE8, {{GL_LUMINANCE, GL_UNSIGNED_BYTE}}},
    {GL_LUMINANCE16, {{GL_LUMINANCE, GL_UNSIGNED_SHORT}}},
    {GL_INTENSITY8, {{GL_LUMINANCE, GL_UNSIGNED_BYTE}}},
    {GL_LUMINANCE8_ALPHA8, {{GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE}}},
    {GL_LUMINANCE16_ALPHA16, {{GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT}}},
};

enum mode { PLAIN, WHOLE_ROWS, SWAPPED, ALL_MODES, SCALED, MODE_COUNT };
static const char *const mode_labels[MODE_COUNT] = {"plain", "whole_rows", "swapped", "all_modes",
                                                    "scaled"};

static void build_scaled(struct call_list *list, const void *delivery)
{
    set_scale_and_bias(list);
    build_delivery_read_back(list, delivery);
}

/* No two of the offsets and sizes are alike. */
static struct region region_in(const struct site *site, enum mode mode)
{
    const bool deep = site->target == GL_TEXTURE_3D;
    struct region region = {{6, 2, deep}, {7, 5, deep ? 3 : 1}};
    if (mode == WHOLE_ROWS) {
        region.offset[0] = 0;
        region.size[0] = site->size[0];
    }
    return region;
}

static void add_modes(struct suite *suite, GLenum internal_format, struct client client)
{
    static const struct site places[] = {{"2d", GL_TEXTURE_2D, {16, 8, 1}},
                                         {"3d", GL_TEXTURE_3D, {16, 8, 4}}};
    FOR_EACH (site, places) {
        for (enum mode mode = 0; mode < MODE_COUNT; mode++) {
            if (mode == SWAPPED && ref_pixel_type(client.type)->size == 1)
                continue;
            struct delivery delivery = delivery_to(site, ROUTE_SUB_IMAGE);
            delivery.internal_format = internal_format;
            delivery.format = client.format;
            delivery.type = client.type;
            delivery.has_region = true;
            delivery.region = region_in(site, mode);
            if (mode == ALL_MODES)
                delivery.store = all_store_modes(target_info(site->target)->dimensions);
            delivery.store.swap_bytes = mode == SWAPPED;
            ADD_CASE(suite, mode == SCALED ? build_scaled : build_delivery_read_back, delivery,
                     "subimage.layout.%s.from_%s.%s.%s", ref_enum_name(internal_format),
                     client_label(client).text, site->label, mode_labels[mode]);
        }
    }
}

void add_texel_layouts(struct suite *suite)
{
    static const struct client usual[] = {
        {GL_RGBA, GL_UNSIGNED_BYTE}, {GL_RGB, GL_UNSIGNED_BYTE}, {GL_RGBA, GL_FLOAT}};
    FOR_EACH (layout, layouts) {
        FOR_EACH (client, layout->matches)
            if (client->format)
                add_modes(suite, layout->internal_format, *client);
        FOR_EACH (client, usual)
            add_modes(suite, layout->internal_format, *client);
    }
}
