/* The plot of a random list: set the stages up in any order, then draw a few times, with changes
 * between the draws that a driver has to notice and detours that it has to forget. */
#include "harness/fuzz/author.h"

enum { CELL_COUNT = 4 };

void use_unit(struct author *author, int unit)
{
    if (unit != author->active_unit || (unit && one_in(author->random, 8)))
        gl_ActiveTexture(author->list, GL_TEXTURE0 + (GLenum)unit);
    author->active_unit = unit;
}

static GLuint new_texture_name(struct author *author)
{
    if (!author->pipeline->generates_names)
        return ++author->name_count;
    gl_GenTextures(author->list, 1);
    return GENERATED_NAME + author->name_count++;
}

void bind_on_stage(struct author *author, const struct fuzz_texture *texture, GLuint name)
{
    use_unit(author, texture->stage->unit);
    gl_BindTexture(author->list, texture->stage->target->name, name);
}

/* Default textures are shared by the units, so only the first stage may use one. */
static void create_texture(struct author *author, struct fuzz_texture *texture, bool is_first)
{
    plan_texture(author, texture);
    const bool may_be_default = is_first && author->pipeline->uses_default_texture;
    texture->shape.name =
        may_be_default && one_in(author->random, 5) ? 0 : new_texture_name(author);
    if (texture->shape.name)
        bind_on_stage(author, texture, texture->shape.name);
}

enum chore { SAMPLING, VALUES, IMAGES, ENVIRONMENT, COLOR, COORDINATES, ENABLING, CHORE_COUNT };

static void do_chore(struct author *author, struct fuzz_texture *texture, enum chore chore)
{
    const struct planned_stage *stage = texture->stage;
    if (chore == SAMPLING) {
        set_sampling(author, texture, true);
    } else if (chore == VALUES) {
        set_sampling_values(author, texture);
    } else if (chore == IMAGES) {
        upload_all_images(author, texture);
    } else if (chore == ENVIRONMENT) {
        set_environment(author, stage, true);
    } else if (chore == COLOR) {
        set_environment_color(author, stage);
    } else if (chore == COORDINATES) {
        set_coordinate_source(author, stage);
    } else {
        use_unit(author, stage->unit);
        gl_Enable(author->list, stage->target->name);
        /* A target of lower precedence changes nothing. */
        if (stage->target != texture_targets && !author->pipeline->portable &&
            one_in(author->random, 8))
            gl_Enable(author->list,
                      stage->target == &rectangle_target ? GL_TEXTURE_2D : stage->target[-1].name);
    }
}

static void set_up(struct author *author)
{
    const int stage_count = author->pipeline->stage_count;
    if (has(author, TOPIC_LISTS))
        gl_GenLists(author->list, CELL_COUNT);
    if (has(author, TOPIC_BUFFERS))
        gl_GenBuffers(author->list, BUFFER_COUNT);
    if (has(author, TOPIC_SEAMLESS))
        gl_Enable(author->list, GL_TEXTURE_CUBE_MAP_SEAMLESS);
    set_vertex_state(author);
    set_fragment_state(author);
    for (int i = 0; i < stage_count; i++) {
        author->textures[i].stage = &author->pipeline->stages[i];
        create_texture(author, &author->textures[i], i == 0);
    }
    int order[MAX_STAGES * CHORE_COUNT];
    random_order(author->random, order, stage_count * CHORE_COUNT);
    for (int i = 0; i < stage_count * CHORE_COUNT; i++)
        do_chore(author, &author->textures[order[i] / CHORE_COUNT],
                 (enum chore)(order[i] % CHORE_COUNT));
}

static void fill_new_texture(struct author *author, struct fuzz_texture *texture)
{
    upload_all_images(author, texture);
    set_sampling(author, texture, true);
    set_sampling_values(author, texture);
}

void substitute_texture(struct author *author, struct fuzz_texture *texture)
{
    create_texture(author, texture, false);
    fill_new_texture(author, texture);
}

/* Another object takes the texture's place, perhaps under the name of the old one. */
static void swap_texture(struct author *author, struct fuzz_texture *texture)
{
    const GLuint old_name = texture->shape.name;
    const bool deletes = old_name && one_in(author->random, 2);
    if (deletes)
        gl_DeleteTextures(author->list, 1, &old_name);
    plan_texture(author, texture);
    /* GenTextures may hand a deleted name out again, so only chosen ones are reused. */
    if (!deletes || old_name >= GENERATED_NAME)
        texture->shape.name = new_texture_name(author);
    bind_on_stage(author, texture, texture->shape.name);
    fill_new_texture(author, texture);
}

static void resize_texture(struct author *author, struct fuzz_texture *texture)
{
    if (texture->stage->immutable) {
        swap_texture(author, texture);
        return;
    }
    use_unit(author, texture->stage->unit);
    if (texture->generates_mipmaps)
        gl_TexParameteri(author->list, texture->shape.target, GL_GENERATE_MIPMAP, GL_FALSE);
    plan_texture(author, texture);
    upload_all_images(author, texture);
}

static void visit_other_texture(struct author *author, struct fuzz_texture *texture)
{
    struct fuzz_texture other = {texture->stage};
    create_texture(author, &other, false);
    upload_all_images(author, &other);
    bind_on_stage(author, texture, texture->shape.name);
    if (one_in(author->random, 2))
        gl_DeleteTextures(author->list, 1, &other.shape.name);
}

static void push_and_pop(struct author *author, struct fuzz_texture *texture)
{
    if (author->pipeline->portable)
        return;
    const int unit = author->active_unit;
    gl_PushAttrib(author->list, one_in(author->random, 4) ? GL_ALL_ATTRIB_BITS : GL_TEXTURE_BIT);
    scramble_settings(author, texture->stage);
    set_sampling_values(author, texture);
    if (one_in(author->random, 2))
        gl_Disable(author->list, texture->shape.target);
    if (one_in(author->random, 2))
        bind_on_stage(author, texture, 0);
    gl_PopAttrib(author->list);
    author->active_unit = unit;
}

static void change_and_restore(struct author *author, struct fuzz_texture *texture)
{
    scramble_settings(author, texture->stage);
    set_sampling(author, texture, false);
    set_environment(author, texture->stage, false);
}

static void change_values(struct author *author, struct fuzz_texture *texture)
{
    if (one_in(author->random, 2))
        set_sampling_values(author, texture);
    else if (one_in(author->random, 2))
        set_environment_color(author, texture->stage);
    else
        set_coordinate_source(author, texture->stage);
}

static void change_texels(struct author *author, struct fuzz_texture *texture)
{
    if (one_in(author->random, 4))
        replace_one_image(author, texture);
    else
        replace_region(author, texture);
}

static void check_and_copy(struct author *author, struct fuzz_texture *texture)
{
    gl_CheckImage(author->list);
    copy_region(author, texture);
}

static void ask(struct author *author, struct fuzz_texture *texture)
{
    if (author->pipeline->portable || one_in(author->random, 2))
        query_setting(author, texture);
    else
        read_one_image(author, texture);
}

static void call_last_list(struct author *author)
{
    struct call_list *list = author->list;
    if (!has(author, TOPIC_LISTS)) {
        gl_CallList(list, author->list_count);
        return;
    }
    const GLuint base = (GLuint)random_from(author->random, 0, (int)author->list_count);
    const GLubyte offset[2] = {0, (GLubyte)(author->list_count - base)};
    gl_IsList(list, author->list_count);
    gl_ListBase(list, base);
    if (one_in(author->random, 2))
        gl_CallLists(list, 1, GL_2_BYTES, call_list_copy_data(list, offset, 2));
    else
        gl_CallLists(list, 1, GL_UNSIGNED_BYTE, call_list_copy_data(list, offset + 1, 1));
}

/* Further draws over the first, and a look at the result. */
static void finish_cell(struct author *author, struct rect cell)
{
    for (int count = draws_in_layers(author) ? random_below(author->random, 3) : 0; count > 0;
         count--) {
        if (one_in(author->random, 2))
            gl_CheckImage(author->list);
        draw_something(author, cell);
    }
    if (has(author, TOPIC_READ_PIXELS))
        read_pixels(author, author->list->width, author->list->height);
}

static void play_scene(struct author *author, int cell)
{
    static void (*const interludes[])(struct author *, struct fuzz_texture *) = {
        change_texels, change_texels,      change_texels,  check_and_copy,
        ask,           swap_texture,       resize_texture, visit_other_texture,
        push_and_pop,  change_and_restore, change_values};
    const int stage_count = author->pipeline->stage_count;
    for (int count = random_below(author->random, 2) + (cell > 0); count > 0; count--) {
        struct fuzz_texture *texture = &author->textures[random_below(author->random, stage_count)];
        PICK(author->random, interludes)(author, texture);
    }
    if (has(author, TOPIC_RENDER_TARGETS) && (cell == 0 || one_in(author->random, 2)))
        render_off_screen(author, &author->textures[random_below(author->random, stage_count)]);

    const bool listed =
        has(author, TOPIC_LISTS) || (!author->pipeline->portable && one_in(author->random, 8));
    /* Both modes have the same effect if the list is called at once. */
    const GLenum mode = one_in(author->random, 4) ? GL_COMPILE_AND_EXECUTE : GL_COMPILE;
    if (listed) {
        gl_NewList(author->list, ++author->list_count, mode);
        change_values(author, &author->textures[random_below(author->random, stage_count)]);
    }
    const struct rect rect = grid_cell(author->list, 2, 2, cell);
    draw_something(author, rect);
    if (listed)
        gl_EndList(author->list);
    if (listed && mode == GL_COMPILE)
        call_last_list(author);
    finish_cell(author, rect);
}

void write_plot(struct call_list *list, const struct pipeline *pipeline)
{
    struct author author = {list, &list->random, pipeline};
    set_up(&author);
    const int cell_count = random_from(author.random, 1, CELL_COUNT);
    for (int cell = 0; cell < cell_count; cell++)
        play_scene(&author, cell);
    gl_CheckImage(list);
}
