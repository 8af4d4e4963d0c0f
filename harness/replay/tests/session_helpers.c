#include "harness/replay/tests/session_helpers.h"

#include <criterion/criterion.h>
#include <stdio.h>

#include "cases/kit/draw.h"
#include "cases/kit/upload.h"
#include "harness/verdict/verdict.h"

const struct supervision test_supervision = {.timeout = 120, .hear_output = echo_output};

/* The test program holds no driver itself. */
__attribute__((constructor)) static void choose_player(void)
{
    static char path[4096];
    snprintf(path, sizeof path, "%s/texproof", getenv("TEXPROOF_BUILD"));
    player_program = path;
}

struct session *must_open(const char *spec)
{
    struct error error;
    struct session *session = session_open(spec, &test_supervision, &error);
    cr_assert(session, "%s: %s", spec, error.message);
    return session;
}

void expect_refusal(const char *spec, const char *words)
{
    struct error error = {""};
    cr_expect_null(session_open(spec, &test_supervision, &error), "%s", spec);
    cr_expect(strstr(error.message, words), "%s: %s", spec, error.message);
}

const char *odd_driver(const char *kind)
{
    static char spec[4096];
    snprintf(spec, sizeof spec, "plugin:%s/harness/driver/tests/plugins/odd_driver.so",
             getenv("TEXPROOF_BUILD"));
    setenv("ODD_DRIVER", kind, 1);
    return spec;
}

static struct recording replay(struct session *session, const struct call_list *list)
{
    struct mishap mishap;
    struct recording recording = {0};
    cr_assert(session_replay(session, list, &recording, &mishap), "%s: %s", list->name,
              mishap.reason.message);
    return recording;
}

struct recording must_replay(struct session *session, struct call_list *list)
{
    const struct recording recording = replay(session, list);
    call_list_destroy(list);
    return recording;
}

void must_pass(struct session *session, struct call_list *list)
{
    struct recording recording = replay(session, list);
    const struct ref_config config = recording_config(&recording, list);
    struct verdict verdict;
    judge(&config, list, &recording, JUDGE_FULLY, &verdict);
    cr_expect_eq(verdict.outcome, OUTCOME_PASS, "%s on %s, call %zu: %s\n%s", list->name,
                 session_driver(session)->spec_text, verdict.call_index, verdict.summary,
                 verdict.details);
    verdict_clear(&verdict);
    recording_clear(&recording);
    call_list_destroy(list);
}

struct call_list *textured_case(const char *name)
{
    struct call_list *list = call_list_create(name);
    use_pixel_coordinates(list);
    make_texture(list, &(struct texture){0});
    draw_mapped(list, whole_image(list), 0, map_rect(0, 0, 1, 1));
    gl_CheckImage(list);
    return list;
}

struct call_list *large_case(void)
{
    struct call_list *list = call_list_create("large");
    list->width = 200;
    list->height = 70;
    gl_ClearColor(list, 1, 0, 1, 0);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CheckImage(list);
    return list;
}
