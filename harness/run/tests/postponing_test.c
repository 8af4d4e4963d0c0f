/* Cases that would cost a context or a player come last. A case that poisons the process shows
 * where it ran: those after it go wrong. */
#include "harness/run/tests/run_fixture.h"

#include <stdio.h>

TestSuite(postponing, .init = fixture_enter, .fini = fixture_leave);

enum { CASE_COUNT = 40 };

static void write_poisoner_among_victims(int place, const char *setting)
{
    char name[16];
    for (int i = 0; i < CASE_COUNT; i++) {
        snprintf(name, sizeof name, "c%02d", i);
        write_case(name, i == place ? FAULT_POISON : FAULT_WRONG_IF_POISONED);
    }
    /* Only the poisoner may spoil its context, by an image in the default texture. */
    ASSERT_EXITS(0,
                 "sed -i '1i glBindTexture(GL_TEXTURE_2D, 1);' c*.case && "
                 "sed -i '1i %s' c%02d.case",
                 setting, place);
}

static void expect_all_to_pass(const char *options)
{
    ASSERT_EXITS(0, RUN "*.case --jobs 1 --output out %s", options);
    cr_expect_eq(run_tally(read_run("out")).of[STATUS_PASS], CASE_COUNT);
}

Test(postponing, a_case_that_needs_an_unused_context)
{
    write_poisoner_among_victims(35, "fresh_context = true");
    expect_all_to_pass("");
}

Test(postponing, a_case_that_needs_a_larger_surface)
{
    write_poisoner_among_victims(35, "width = 100");
    expect_all_to_pass("");
}

Test(postponing, a_case_that_spoils_its_context)
{
    write_poisoner_among_victims(35, "# on the default texture");
    ASSERT_EXITS(0, "sed -i '/glBindTexture/d' c35.case");
    expect_all_to_pass("");
}

Test(postponing, a_young_context_is_not_worth_it)
{
    write_poisoner_among_victims(3, "fresh_context = true");
    ASSERT_EXITS(1, RUN "c0[0-4].case --jobs 1 --output out");
    cr_expect_str_eq(result_of(read_run("out"), "user.c04")->culprit, "user.c03");
}

Test(postponing, a_case_that_is_expected_to_crash)
{
    write_case("a", FAULT_POISON);
    write_case("b", FAULT_ABORT);
    write_case("c", FAULT_WRONG_UNLESS_POISONED);
    workspace_write("known.csv", "user.b,Crash\n");
    ASSERT_EXITS(0, RUN "a.case b.case c.case --jobs 1 --baseline known.csv --output out");
    cr_expect_eq(result_of(read_run("out"), "user.b")->status, STATUS_EXPECTED_FAIL);
    cr_expect_eq(result_of(read_run("out"), "user.c")->status, STATUS_PASS);
}

Test(postponing, the_replay_command_puts_a_later_culprit_before_its_victim)
{
    write_case("poisoner", FAULT_POISON);
    workspace_write("known.csv", "basics.flat_color,Crash\n");
    ASSERT_EXITS(1,
                 "FAULT=%d " RUN "basics.flat_color poisoner.case --jobs 1 --baseline known.csv "
                 "--output out",
                 FAULT_WRONG_IF_POISONED);
    const struct result *victim = result_of(read_run("out"), "basics.flat_color");
    cr_assert_str_eq(victim->culprit, "user.poisoner");

    ASSERT_EXITS(1, "export FAULT=%d; %s --output again", FAULT_WRONG_IF_POISONED, victim->replay);
    cr_expect_str_eq(result_of(read_run("again"), "basics.flat_color")->culprit, "user.poisoner");
}
