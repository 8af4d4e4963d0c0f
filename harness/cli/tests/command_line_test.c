#include "harness/cli/command.h"
#include "harness/run/tests/run_fixture.h"

TestSuite(command_line, .init = fixture_enter, .fini = fixture_leave);

#define PROGRAM "\"$TEXPROOF\" "

Test(command_line, help_names_every_command_and_option)
{
    ASSERT_EXITS(0, PROGRAM "--version");
    cr_expect_str_eq(workspace_read("output"), "texproof " TEXPROOF_VERSION "\n");
    ASSERT_EXITS(0, PROGRAM "--help >overview");
    for (const struct command *const *command = commands; *command; command++) {
        ASSERT_EXITS(0, "grep '^  %s ' overview", (*command)->name);
        ASSERT_EXITS(0, PROGRAM "%s --help", (*command)->name);
        for (const struct option_spec *const *spec = (*command)->options; spec && *spec; spec++)
            EXPECT_IN_FILE("output", (*spec)->name);
    }
}

Test(command_line, options_come_in_either_form_and_in_any_place)
{
    const struct option_spec *const specs[] = {&option_jobs, &option_skips, &option_timeout,
                                               &option_resume, NULL};
    const char *const words[] = {"a", "--skips=x=y", "--resume", "b",  "--jobs",
                                 "3", "--skips",     "z",        "--", "--c"};
    struct arguments arguments;
    struct error error;
    cr_assert(arguments_parse(&arguments, specs, words, COUNT_OF(words), &error));
    cr_assert_eq(arguments.operand_count, 3);
    cr_expect_str_eq(arguments.operands[2], "--c");
    cr_expect_eq(option_integer(&arguments, &option_jobs), 3);
    cr_expect_eq(option_number(&arguments, &option_timeout), 30);
    cr_expect(option_given(&arguments, &option_resume));
    cr_expect_str_eq(option_nth(&arguments, &option_skips, 0), "x=y");
    cr_expect_str_eq(option_nth(&arguments, &option_skips, 1), "z");
    cr_expect_null(option_nth(&arguments, &option_skips, 2));
    arguments_clear(&arguments);
}

Test(command_line, each_mistake_gets_one_line_and_status_2)
{
    static const char *const mistakes[][2] = {
        {PROGRAM, "no command"},
        {PROGRAM "rnu", "did you mean run?"},
        {PROGRAM "run --basline x", "did you mean --baseline?"},
        {PROGRAM "run --frobnicate", "unknown option '--frobnicate'"},
        {PROGRAM "run --output --resume", "--output needs a value"},
        {PROGRAM "run --resume=yes", "takes no value"},
        {PROGRAM "run a.case --resume", "--resume needs the folder"},
        {PROGRAM "run --jobs 0", "from 1 to"},
        {PROGRAM "run --jobs 2x", "not '2x'"},
        {PROGRAM "run --jobs 1 --jobs 2", "given twice"},
        {PROGRAM "run --timeout nan", "not 'nan'"},
        {PROGRAM "run a.case --shard 0/3", "--shard takes I/N"},
        {PROGRAM "run a.case --shard 4/3", "--shard takes I/N"},
        {PROGRAM "run a.case --shard 2/2", "has no cases"},
        {PROGRAM "run a.case --allow nonsense", "nonsense"},
        {PROGRAM "run a.case --profile nonsense", "nonsense"},
        {PROGRAM "run a.case --driver nonsense", "nonsense"},
        {PROGRAM "run a.case --driver egl:./absent.so", "absent.so"},
        {PROGRAM "run 'nothing.*'", "no case matches 'nothing.*'"},
        {PROGRAM "run 'wraps.*' 'nothing.*'", "no case matches 'nothing.*'"},
        {PROGRAM "list wraps", "did you mean 'wraps*'?"},
        {PROGRAM "list --caselist list.txt", "list.txt:2:1: no case is named 'wraps.typo'"},
        {PROGRAM "list --caselist /dev/null", "names no case"},
        {PROGRAM "list >/dev/full", "cannot write to standard output"},
        {PROGRAM "run absent.case", "absent.case"},
        {PROGRAM "run a.case ./a.case", "both named user.a"},
        {PROGRAM "merge one", "--output DIR is required"},
        {PROGRAM "merge --output one", "too few arguments"},
        {RUN "a.case --baseline absent.csv", "absent.csv"},
        {RUN "a.case --skips absent.txt", "absent.txt"},
        {RUN "a.case --output a.case/below", "cannot write to the folder a.case/below"},
        {RUN "a.case --output a.case", "cannot write to the folder a.case"},
    };
    write_case("a", FAULT_NONE);
    workspace_write("list.txt", "# cases\nwraps.typo\n");
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        assert_refused(mistakes[i][0], mistakes[i][1]);
    ASSERT_EXITS(1, "test -e results");
}

Test(command_line, a_run_in_which_no_case_could_run_is_not_green)
{
    write_case("a", FAULT_NONE);
    workspace_write("all.txt", ".");
    assert_refused(RUN "a.case --skips all.txt", "no case could run");
    workspace_write("undefined.case", "glVertex2f(0, 0);\nCheckImage();\n");
    ASSERT_EXITS(2, RUN "undefined.case");
    EXPECT_IN_FILE("output", "no case could run: its result is undefined");
}

Test(command_line, a_case_that_overruns_never_reaches_the_driver)
{
    workspace_write("short.case", "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 4, 4, 0, GL_RGB, "
                                  "GL_UNSIGNED_BYTE, {1, 2, 3});\nCheckImage();\n");
    workspace_write("broken", "");
    assert_refused(RUN "short.case", "short.case:1:");
}

Test(command_line, an_output_folder_with_other_data_is_left_alone)
{
    static const char *const contents[] = {
        "echo mine >out/notes.txt",
        "echo mine >out/results.csv",
        "echo '{\"mine\": 1}' >out/run.json",
        RUN "a.case --output out; echo mine >out/notes.txt",
        RUN "a.case --output out; echo mine >out/images/notes.txt",
        RUN "a.case --output out; mv out/images kept; ln -s ../kept out/images",
        RUN "a.case --output out; sed -i 's/^\"version\": 1/\"version\": 2/' out/run.json",
    };
    write_case("a", FAULT_WRONG_IMAGE);
    for (size_t i = 0; i < COUNT_OF(contents); i++) {
        ASSERT_EXITS(0, "rm -rf out before; mkdir out; %s; cp -a out before", contents[i]);
        assert_refused(RUN "a.case --output out", "holds other data");
        ASSERT_EXITS(0, "diff -r out before");
    }
}

Test(command_line, an_earlier_run_is_replaced_whole)
{
    write_case("a", FAULT_WRONG_IMAGE);
    ASSERT_EXITS(1, RUN "a.case --output deep/out/");
    write_case("a", FAULT_NONE);
    ASSERT_EXITS(0, RUN "a.case --output deep/out/");
    ASSERT_EXITS(0, "LC_ALL=C ls deep/out");
    cr_expect_str_eq(workspace_read("output"),
                     "baseline.csv\nfailures.csv\nindex.html\njunit.xml\nresults.csv\nrun.json\n");
}

Test(command_line, a_folder_that_a_run_is_writing_is_refused)
{
    write_case("a", FAULT_HANG);
    ASSERT_EXITS(0,
                 RUN "a.case --output out >first & first=$!; "
                     "until grep -qs Baseline first || ! kill -0 $first; do sleep 0.05; done; " RUN
                     "a.case --output out 2>kept; " RUN
                     "a.case --output out --resume 2>>kept; kill $first; wait");
    ASSERT_EXITS(0, "test $(grep -c 'still writing a run to out' kept) = 2");
}

Test(command_line, list_narrows_a_case_list_by_patterns)
{
    ASSERT_EXITS(0, PROGRAM "list 'wraps.*' | head -n 2 >wanted; " PROGRAM
                            "list 'filters.*' | head -n 1 >other");
    ASSERT_EXITS(0,
                 PROGRAM "list --caselist other --caselist wanted 'w*' 'wraps.*' | diff wanted -");
}

Test(command_line, list_gives_the_quirks_that_allow_takes)
{
    write_case("a", FAULT_NONE);
    ASSERT_EXITS(0, PROGRAM "list --quirks | tee quirks | grep '^border_stripped  *[A-Za-z]'");
    ASSERT_EXITS(0, RUN "a.case --allow $(cut -d' ' -f1 quirks | tail -n 1)");
    assert_refused(PROGRAM "list --quirks 'wraps.*'", "takes no pattern");
}

Test(command_line, a_terminal_gets_a_bar_and_a_log_does_not)
{
    write_case("a", FAULT_NONE);
    ASSERT_EXITS(0, "TERM=xterm script -qec '" RUN "a.case' /dev/null </dev/null | cat -v");
    EXPECT_IN_FILE("output", "] 0/1 cases, 0 unexpected");
    ASSERT_EXITS(0, RUN "a.case 2>&1 | cat -v");
    EXPECT_IN_FILE("output", "All as expected");
    cr_expect_null(strchr(workspace_read("output"), '^'));
}
