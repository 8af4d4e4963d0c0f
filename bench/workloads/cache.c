/* The fill rate by the size of the textures: those that fit each of the CPU's caches, and a sweep
 * of fixed sizes, which finds a GPU's. Every pixel reads one texel from a cache line of its own, so
 * that few pixels touch all of a texture. */
#include "bench/workloads/workload.h"

enum {
    TEXEL_BYTES = 4,
    LINE_TEXELS = 16,
    PIXELS = WORKLOAD_SIZE * WORKLOAD_SIZE,
    /* What one draw can touch. A larger working set is several textures. */
    LARGEST_TEXTURE_BYTES = PIXELS * LINE_TEXELS * TEXEL_BYTES,
};

static const struct working_set {
    const char *name;
    int level;
    double share; /* of that level's size */
    /* A virtual machine may claim the L3 of its whole host, and the reference holds 128 MiB. */
    size_t most_textures;
} working_sets[] = {{"l1", 0, 0.5, 1}, {"l2", 1, 0.5, 1}, {"l3", 2, 0.25, 4}, {"memory", 2, 2, 30}};

/* In KiB. The next would be more than the reference holds. */
static const size_t swept_sizes[] = {16, 64, 256, 1 << 10, 4 << 10, 16 << 10, 64 << 10};

/* The largest power-of-two texture within `bytes`. */
static void fit_texture(size_t bytes, int size[3])
{
    size[0] = size[1] = LINE_TEXELS;
    size[2] = 1;
    for (int axis = 0; 2 * (size_t)(size[0] * size[1]) * TEXEL_BYTES <= bytes; axis = !axis)
        size[axis] *= 2;
}

/* Walks the lines in the order of memory, wrapping round, and stays clear of texel edges in s. */
static struct mapping line_by_line(const int size[3])
{
    const float width = (float)size[0], height = (float)size[1];
    const float laps = WORKLOAD_SIZE * LINE_TEXELS / width;
    return (struct mapping){.origin = {0.5f / width, -(laps / 2) / height, 0, 1},
                            .across = {laps, laps / height},
                            .up = {0, WORKLOAD_SIZE * laps / height}};
}

static void time_textures(struct workload *workload, size_t wanted)
{
    struct call_list *list = workload->list;
    struct texture texture = {0};
    fit_texture(wanted < LARGEST_TEXTURE_BYTES ? wanted : LARGEST_TEXTURE_BYTES, texture.size);
    const size_t count = wanted < LARGEST_TEXTURE_BYTES ? 1 : wanted / LARGEST_TEXTURE_BYTES;

    /* Each texture starts one texel further into the same bytes. */
    const size_t bytes = (size_t)(texture.size[0] * texture.size[1]) * TEXEL_BYTES;
    uint8_t *texels = random_bytes(list, bytes + count * TEXEL_BYTES).bytes;
    for (texture.name = 1; texture.name <= count; texture.name++) {
        bind_texture(list, &texture);
        tex_image(list, GL_TEXTURE_2D, 0, GL_RGBA, texture.size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                  (struct ref_data){texels + texture.name * TEXEL_BYTES, (uint32_t)bytes});
    }
    gl_Enable(list, GL_TEXTURE_2D);

    begin_stretch(workload);
    for (GLuint name = 1; name <= count; name++) {
        if (name > 1)
            gl_Flush(list);
        gl_BindTexture(list, GL_TEXTURE_2D, name);
        draw_mapped(list, whole_image(list), 0, line_by_line(texture.size));
    }
    end_stretch(workload, UNIT_MPIXELS, (double)count * PIXELS);
}

static void build_cache(struct workload *workload, const void *row)
{
    const struct working_set *set = row;
    const size_t wanted = (size_t)(set->share * (double)workload->cache_bytes[set->level]);
    const size_t most = set->most_textures * LARGEST_TEXTURE_BYTES;
    time_textures(workload, wanted < most ? wanted : most);
}

static void build_swept(struct workload *workload, const void *row)
{
    time_textures(workload, *(const size_t *)row << 10);
}

void add_cache_workloads(struct catalog *catalog)
{
    for (size_t i = 0; i < COUNT_OF(working_sets); i++)
        catalog_add(catalog, build_cache, &working_sets[i], "fill.cache.%s", working_sets[i].name);
    for (size_t i = 0; i < COUNT_OF(swept_sizes); i++) {
        const size_t size = swept_sizes[i];
        catalog_add(catalog, build_swept, &swept_sizes[i], "fill.working_set.%zu%c",
                    size < 1024 ? size : size / 1024, size < 1024 ? 'k' : 'm');
    }
}
