#include "harness/tests/workspace.h"

/* `-o` keeps make from building anything while other tests run the programs. */
#define MAKE "MAKEFLAGS= make -s -C \"$CHECKOUT\" BUILD=\"$TEXPROOF_BUILD\" -o installed-files "

TestSuite(install, .init = workspace_enter, .fini = workspace_leave);

#define EXAMPLES "root/opt/tp/share/texproof/examples/"

static void build_example(const char *arguments)
{
    ASSERT_EXITS(0,
                 "export PKG_CONFIG_SYSROOT_DIR=root PKG_CONFIG_PATH=root/opt/tp/lib/pkgconfig;"
                 "${CC:-cc} -Wall -Wextra -Werror $TEXPROOF_CFLAGS " EXAMPLES "%s "
                 "$(pkg-config --cflags --libs texproof-reference)",
                 arguments);
}

Test(install, the_installed_examples_work_and_uninstall_leaves_nothing)
{
    ASSERT_EXITS(0, MAKE "install DESTDIR=\"$PWD/root\" PREFIX=/opt/tp");
    build_example("textured_quad.c");
    ASSERT_EXITS(0, "./a.out >quad.pam");
    /* Pixels (16, 16) and (48, 48) lie 1/64 texel past the red and the yellow texel's middle. */
    ASSERT_EXITS(0, "for pixel in $((48 * 64 - 16)) $((16 * 64 - 48)); do "
                    "tail -c $((4 * pixel)) quad.pam | od -An -tu1 -N4; done | xargs");
    EXPECT_IN_FILE("output", "247 4 4 255 247 251 4 255");

    build_example("reference_plugin.c -shared -fPIC -o plugin.so");
    ASSERT_EXITS(0, "root/opt/tp/bin/texproof run " EXAMPLES "*.case --driver plugin:./plugin.so");
    ASSERT_EXITS(0, MAKE "uninstall DESTDIR=\"$PWD/root\" PREFIX=/opt/tp");
    ASSERT_EXITS(1, "find root ! -type d -o -name texproof | grep .");
}

Test(install, every_link_in_the_installed_manual_leads_somewhere)
{
    ASSERT_EXITS(0, MAKE "install PREFIX=\"$PWD/prefix\"");
    ASSERT_EXITS(
        0, "cd prefix/share/doc/texproof && grep -roP --include='*.md' '\\]\\(\\K[^)#:]+(?=[)#])' "
           ". >\"$OLDPWD/links\"");
    ASSERT_EXITS(0, "cd prefix/share/doc/texproof && while IFS=: read -r page target; do "
                    "ls -dL \"${page%%/*}/$target\" >/dev/null || exit; done <\"$OLDPWD/links\"");
}

static void expect_maintainer(const char *environment, const char *expected)
{
    ASSERT_EXITS(0,
                 "test \"$(env -i PATH=\"$PATH\" HOME=\"$PWD\" GIT_CONFIG_NOSYSTEM=1 %s "
                 "\"$CHECKOUT/scripts/packaging/maintainer\" | tee /dev/stderr)\" = \"%s\"",
                 environment, expected);
}

Test(install, the_package_names_whoever_builds_it)
{
    expect_maintainer("", "$(id -un) <$(id -un)@$(uname -n)>");
    workspace_write(".gitconfig", "[user]\nname = Git's name\nemail = git@example.org\n");
    expect_maintainer("", "Git's name <git@example.org>");
    expect_maintainer("DEBFULLNAME=A DEBEMAIL=a@example.org", "A <a@example.org>");
    expect_maintainer("DEBEMAIL='B C <b@example.org>'", "B C <b@example.org>");
    expect_maintainer("DEBFULLNAME=A MAINTAINER='M <m@example.org>'", "M <m@example.org>");
}

Test(install, the_manual_page_is_clean_and_has_the_options)
{
    ASSERT_EXITS(1, "groff -man -ww -z \"$TEXPROOF_BUILD/texproof.1\" 2>&1 | grep .");
    ASSERT_EXITS(0, "groff -man -Tascii -P-cbou \"$TEXPROOF_BUILD/texproof.1\"");
    EXPECT_IN_FILE("output", "render CASE");
    EXPECT_IN_FILE("output", "--fail-fast");
}

static void expect_completion(const char *words, const char *expected)
{
    ASSERT_EXITS(0,
                 "bash -c '. \"$TEXPROOF_BUILD/texproof.bash\"; COMP_WORDS=(\"$TEXPROOF\" %s);"
                 "COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
                 "_texproof \"$TEXPROOF\" \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\";"
                 "echo \"<${COMPREPLY[*]}>\"'",
                 words);
    EXPECT_IN_FILE("output", expected);
}

Test(install, bash_completes_commands_options_values_and_cases)
{
    workspace_write("wrap.case", "");
    expect_completion("ren", "<render>");
    expect_completion("run --fail", "<--fail-fast>");
    expect_completion("run --profile st", "<strict>");
    expect_completion("run --allow border_str", "<border_stripped>");
    expect_completion("bench fill.filter.bil", "<fill.filter.bilinear>");
    expect_completion("show --as = ca", "<case>");
    expect_completion("run --baseline wr", "<wrap.case>");
    expect_completion("run --resume wra", "<wraps. wrap.case>");
}

#define SETUP "PATH=$PWD/bin /bin/sh \"$CHECKOUT/scripts/setup\" "

Test(install, setup_installs_only_what_is_missing_and_says_so)
{
    ASSERT_EXITS(0, "mkdir bin && ln -s $(command -v grep) $(command -v env) bin && " SETUP "test");
    EXPECT_IN_FILE("output", "this system has no apt");
    EXPECT_IN_FILE("output", "    libcriterion-dev\n");

    workspace_write("bin/id", "#!/bin/sh\necho 0\n");
    workspace_write("bin/apt-get", "#!/bin/sh\necho \"apt-get $*\"\n");
    workspace_write("bin/dpkg-query", "#!/bin/sh\n[ \"$3\" = libpng-dev ] || echo installed\n");
    ASSERT_EXITS(0, "chmod +x bin/id bin/apt-get bin/dpkg-query && " SETUP);
    EXPECT_IN_FILE("output", "setup: installing libpng-dev\n");
    EXPECT_IN_FILE("output", "--no-install-recommends libpng-dev\n");

    workspace_write("bin/id", "#!/bin/sh\necho 1000\n");
    ASSERT_EXITS(2, SETUP);
    EXPECT_IN_FILE("output", "As root, run:");
}
