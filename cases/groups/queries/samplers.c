/* The state of rectangles, swizzles, mirror clamps, seamless cube maps and the vendors' combiners.
 */
#include "cases/groups/queries/parts.h"
#include "cases/kit/probes.h"

static const struct parameter fourth_argument[] = {
    {GL_SOURCE3_RGB_NV, {GL_PREVIOUS}},
    {GL_SOURCE3_ALPHA_NV, {GL_TEXTURE1}},
    {GL_OPERAND3_RGB_NV, {GL_SRC_COLOR}},
    {GL_OPERAND3_ALPHA_NV, {GL_ONE_MINUS_SRC_ALPHA}}};

static void build_fourth_argument(struct call_list *list, const void *parameters)
{
    const bool initial = *(const bool *)parameters;
    list->draws_nothing = true;
    list->fresh_context = initial;
    for (size_t i = 0; i < COUNT_OF(fourth_argument) && !initial; i++)
        set_parameter(list, REF_OP_TexEnvi, GL_TEXTURE_ENV, &fourth_argument[i]);
    FOR_EACH (parameter, fourth_argument) {
        gl_GetTexEnviv(list, GL_TEXTURE_ENV, parameter->pname);
        gl_GetTexEnvfv(list, GL_TEXTURE_ENV, parameter->pname);
    }
}

/* The four channels and the vector are one state. */
static void build_swizzle_names(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_BindTexture(list, GL_TEXTURE_2D, 1);
    gl_TexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                      (const GLint[]){GL_ONE, GL_ALPHA, GL_ZERO, GL_GREEN});
    for (GLenum name = GL_TEXTURE_SWIZZLE_R; name <= GL_TEXTURE_SWIZZLE_A; name++)
        gl_GetTexParameteriv(list, GL_TEXTURE_2D, name);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_B, GL_RED);
    gl_GetTexParameterfv(list, GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA);
}

static void get_in_each_type(struct call_list *list, GLenum name)
{
    gl_GetBooleanv(list, name);
    gl_GetIntegerv(list, name);
    gl_GetFloatv(list, name);
    gl_GetDoublev(list, name);
}

/* Before and after, and then on the next unit. */
static void build_state(struct call_list *list, const void *parameters)
{
    const GLenum name = *(const GLenum *)parameters;
    list->draws_nothing = true;
    get_in_each_type(list, name);
    if (name == GL_MAX_RECTANGLE_TEXTURE_SIZE)
        return;
    if (name == GL_TEXTURE_BINDING_RECTANGLE) {
        gl_BindTexture(list, GL_TEXTURE_RECTANGLE, 5);
    } else {
        gl_Enable(list, name);
        gl_IsEnabled(list, name);
    }
    get_in_each_type(list, name);
    select_unit(list, 1);
    gl_GetIntegerv(list, name);
}

void add_sampler_queries(struct suite *suite)
{
    static const struct parameter of_objects[] = {
        {GL_TEXTURE_SWIZZLE_R, {GL_ALPHA}},
        {GL_TEXTURE_SWIZZLE_G, {GL_BLUE}},
        {GL_TEXTURE_SWIZZLE_B, {GL_RED}},
        {GL_TEXTURE_SWIZZLE_A, {GL_GREEN}},
        {GL_TEXTURE_SWIZZLE_RGBA, {GL_BLUE, GL_ONE, GL_ZERO, GL_RED}},
        {GL_TEXTURE_WRAP_S, {GL_MIRROR_CLAMP_EXT}},
        {GL_TEXTURE_WRAP_T, {GL_MIRROR_CLAMP_TO_EDGE}},
        {GL_TEXTURE_WRAP_R, {GL_MIRROR_CLAMP_TO_BORDER_EXT}}};
    static const struct parameter of_rectangles[] = {
        {GL_TEXTURE_MIN_FILTER, {GL_NEAREST}}, {GL_TEXTURE_MAG_FILTER, {GL_NEAREST}},
        {GL_TEXTURE_WRAP_S, {GL_CLAMP}},       {GL_TEXTURE_WRAP_T, {GL_CLAMP_TO_BORDER}},
        {GL_TEXTURE_WRAP_R, {GL_CLAMP}},       {GL_TEXTURE_BASE_LEVEL, {0}},
        {GL_TEXTURE_MAX_LEVEL, {4}},           {GL_TEXTURE_BORDER_COLOR, {0.25, 0.5, 0.75, 0.125}},
        {GL_DEPTH_TEXTURE_MODE, {GL_ALPHA}}};
    static const struct parameter of_units[] = {{GL_TEXTURE_ENV_MODE, {GL_COMBINE4_NV}},
                                                {GL_COMBINE_RGB, {GL_MODULATE_ADD_ATI}},
                                                {GL_COMBINE_RGB, {GL_MODULATE_SIGNED_ADD_ATI}},
                                                {GL_COMBINE_ALPHA, {GL_MODULATE_SUBTRACT_ATI}},
                                                {GL_COMBINE_RGB, {GL_DOT3_RGB_EXT}},
                                                {GL_COMBINE_RGB, {GL_DOT3_RGBA_EXT}}};
    static const GLenum names[] = {GL_TEXTURE_RECTANGLE, GL_TEXTURE_BINDING_RECTANGLE,
                                   GL_MAX_RECTANGLE_TEXTURE_SIZE, GL_TEXTURE_CUBE_MAP_SEAMLESS};
    FOR_EACH (parameter, of_objects)
        add_round_trips(suite, "TexParameter", GL_TEXTURE_2D, parameter);
    FOR_EACH (parameter, of_rectangles)
        add_round_trips(suite, "TexParameter", GL_TEXTURE_RECTANGLE, parameter);
    FOR_EACH (parameter, of_units)
        add_round_trips(suite, "TexEnv", GL_TEXTURE_ENV, parameter);
    FOR_EACH (name, names)
        ADD_CASE(suite, build_state, *name, "queries.get.%s", ref_enum_name(*name));
    for (int i = 0; i < 2; i++) {
        const bool initial = i;
        ADD_CASE(suite, build_fourth_argument, initial, "queries.fourth_argument.%s",
                 i ? "initial" : "set");
    }
    suite_add(suite, build_swizzle_names, NULL, 0, "queries.swizzle.channels_and_vector");
}
