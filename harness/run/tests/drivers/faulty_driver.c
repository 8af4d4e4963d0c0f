/* A correct driver that really crashes, hangs, leaks and so on when it is told to: see faults.h.
 * With $MIRROR_BUG it also takes MIRRORED_REPEAT for REPEAT, and with $CLAMP_BUG CLAMP for
 * CLAMP_TO_EDGE. */
#include "harness/driver/tests/plugins/base_plugin.h"
#include "harness/run/tests/drivers/faults.h"

#include <GL/gl.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { CONTEXT_LOST = 0x0507, MEGABYTE = 1 << 20 };

static void *current;
static bool lost, wrong_image, off_by_three, poisoned;
static bool overruns_image, overruns_query, rename_later, renamed, spoilt, out_of_memory;
static int images_read;
static pid_t loading_process;

#define BASE(name) ((__typeof__(&(name)))base_plugin()->get_function(current, #name))

static int setting(const char *name)
{
    const char *value = getenv(name);
    return value ? (int)strtol(value, NULL, 10) : 0;
}

static _Noreturn void hang(void)
{
    for (;;)
        pause();
}

static void flood(void)
{
    static char noise[MEGABYTE];
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = "noise \033[2J\0\xff\n"[i % 13];
    for (int i = 0; i < 8; i++)
        fwrite(noise, 1, sizeof noise, stderr);
}

static void leak(size_t megabytes)
{
    (void)!mmap(NULL, megabytes * MEGABYTE, PROT_READ | PROT_WRITE,
                MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
}

static bool make_file(const char *name, pid_t content)
{
    const int file = open(name, O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (file < 0)
        return false;
    dprintf(file, "%d", content);
    close(file);
    return true;
}

/* Past the handler of a sanitizer, if there is one. */
static void segfault(void)
{
    signal(SIGSEGV, SIG_DFL);
    *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
}

static void crash_with_child(void)
{
    const pid_t child = fork();
    if (child == 0)
        hang();
    make_file("process", child);
    segfault();
}

/* Writes to the player's stream, as through a file number that it has closed and still uses. */
static void garble_result(void)
{
    static const char line[] = "shader 7 compiled in 0.3 ms\n";
    for (int file = STDERR_FILENO + 1; file < 64; file++) {
        struct ucred peer = {0};
        getsockopt(file, SOL_SOCKET, SO_PEERCRED, &peer, &(socklen_t){sizeof peer});
        if (peer.pid == getppid())
            send(file, line, strlen(line), MSG_NOSIGNAL);
    }
}

static bool is_resetting(void)
{
    struct stat reset;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return stat("reset", &reset) == 0 &&
           (double)(now.tv_sec - reset.st_mtim.tv_sec) +
                   1e-9 * (double)(now.tv_nsec - reset.st_mtim.tv_nsec) <
               2;
}

static _Noreturn void report_leak(void)
{
    fprintf(stderr, "chatter\n==%d==ERROR: LeakSanitizer: detected memory leaks\n", getpid());
    for (int i = 0; i < 2000; i++)
        fputs("Direct leak of 64 byte(s) in 1 object(s) allocated from:\n", stderr);
    _exit(23);
}

static void commit(enum fault fault)
{
    switch (fault) {
    case FAULT_NONE:
        break;
    case FAULT_SEGFAULT:
        printf("about to go wrong\n");
        segfault();
        break;
    case FAULT_ABORT:
        fputs("Assertion `level < 3' failed.\n", stderr);
        abort();
    case FAULT_EXIT:
        exit(0);
    case FAULT_HANG:
        printf("about to go wrong\n");
        hang();
    case FAULT_LOST_CONTEXT:
        lost = true;
        break;
    case FAULT_FLOOD:
        flood();
        break;
    case FAULT_ENDLESS_FLOOD:
        for (;;)
            flood();
    case FAULT_EAT_MEMORY:
        leak(512);
        hang();
    case FAULT_LEAK:
        leak(8);
        break;
    case FAULT_CLOSE_FILES:
        closefrom(0);
        break;
    case FAULT_GARBLE_RESULT:
        garble_result();
        hang();
    case FAULT_CRASH_WITH_CHILD:
        crash_with_child();
        break;
    case FAULT_WRONG_IMAGE:
        wrong_image = true;
        break;
    case FAULT_WRONG_ONCE:
        wrong_image = make_file("happened", 0);
        break;
    case FAULT_POISON:
        poisoned = true;
        break;
    case FAULT_POISON_AND_FAIL:
        poisoned = wrong_image = true;
        break;
    case FAULT_WRONG_UNLESS_POISONED:
        wrong_image = !poisoned;
        break;
    case FAULT_WRONG_OR_POISONED_ABORT:
        if (poisoned)
            abort();
        wrong_image = true;
        break;
    case FAULT_WRONG_IF_POISONED:
        wrong_image = poisoned;
        break;
    case FAULT_KILL_PARENT:
    case FAULT_INTERRUPT_PARENT:
        if (make_file("process", getpid()))
            kill(getppid(), fault == FAULT_KILL_PARENT ? SIGKILL : SIGINT);
        hang();
    case FAULT_NEVER_START_AGAIN:
        make_file("broken", 0);
        abort();
    case FAULT_OFF_BY_THREE:
        off_by_three = true;
        break;
    case FAULT_WRONG_AFTER_FIRST_IMAGE:
        wrong_image = images_read > 0;
        break;
    case FAULT_ABORT_AT_20TH_IMAGE:
        if (images_read == 19)
            abort();
        break;
    case FAULT_CHANGE_FOLDER:
        wrong_image = chdir("elsewhere") == 0;
        break;
    case FAULT_SET_LOCALE:
        wrong_image = setlocale(LC_NUMERIC, "comma") && *localeconv()->decimal_point == ',';
        break;
    case FAULT_OVERRUN_IMAGE:
        overruns_image = true;
        break;
    case FAULT_OVERRUN_QUERY:
        overruns_query = true;
        break;
    case FAULT_RENAME_LATER:
        rename_later = true;
        break;
    case FAULT_RESET_DEVICE:
        if (make_file("reset", 0))
            abort();
        break;
    case FAULT_SPOIL_CONTEXT:
        spoilt = out_of_memory = true;
        break;
    case FAULT_REPORT_LEAK:
        report_leak();
    }
}

static void *idle(void *unused)
{
    (void)unused;
    hang();
}

__attribute__((constructor)) static void load(void)
{
    const enum at_load deed = setting("AT_LOAD");
    if (!deed)
        return;
    const int log = open("loads", O_WRONLY | O_CREAT | O_APPEND, 0666);
    dprintf(log, "%d\n", getpid());
    if (deed != AT_LOAD_OPEN_FILE)
        close(log);
    if (deed == AT_LOAD_START_THREAD)
        pthread_create(&(pthread_t){0}, NULL, idle, NULL);
    if (deed == AT_LOAD_SHARE_MEMORY)
        (void)!mmap(NULL, 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (deed == AT_LOAD_IGNORE_CHILDREN)
        signal(SIGCHLD, SIG_IGN);
    if (deed == AT_LOAD_NOTE_PROCESS)
        loading_process = getpid();
}

static bool is_linked_well(void)
{
    dlopen("./first.so", RTLD_NOW | RTLD_GLOBAL);
    const union {
        void *object;
        int (*function)(void);
    } ask = {dlsym(dlopen("./second.so", RTLD_NOW), "ask")};
    return ask.function && ask.function() == 1;
}

__attribute__((destructor)) static void unload(void)
{
    commit(setting("FAULT_AT_END"));
}

static void color(GLubyte red, GLubyte green, GLubyte blue, GLubyte alpha)
{
    if (green == 11 && blue == 22 && alpha == 33)
        commit(red);
    BASE(glColor4ub)(red, green, blue, alpha);
}

static void count_draw(void)
{
    static int count;
    if (count++ >= setting("FAULT_AFTER"))
        commit(setting("FAULT"));
}

static void begin(GLenum mode)
{
    count_draw();
    BASE(glBegin)(mode);
}

static void draw_arrays(GLenum mode, GLint first, GLsizei count)
{
    count_draw();
    BASE(glDrawArrays)(mode, first, count);
}

static void tex_parameter(GLenum target, GLenum pname, GLint value)
{
    const bool bent = value == GL_MIRRORED_REPEAT && setting("MIRROR_BUG");
    const bool refused = value == GL_MIRRORED_REPEAT && setting("MIRROR_REFUSED");
    if (value == GL_CLAMP && setting("CLAMP_BUG"))
        value = GL_CLAMP_TO_EDGE;
    BASE(glTexParameteri)(target, pname, bent ? GL_REPEAT : refused ? GL_NONE : value);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    BASE(glReadPixels)(x, y, width, height, format, type, pixels);
    for (int i = 0; i < width * height; i++) {
        GLubyte *red = (GLubyte *)pixels + 4 * i;
        if (wrong_image || spoilt)
            *red ^= 0x80;
        if (off_by_three)
            *red = (GLubyte)(*red < 0x80 ? *red + 3 : *red - 3);
    }
    if (overruns_image)
        memset((GLubyte *)pixels + 4 * width * height, 0, 4);
    wrong_image = off_by_three = overruns_image = false;
    images_read++;
}

static void get_tex_image(GLenum target, GLint level, GLenum format, GLenum type, void *pixels)
{
    BASE(glGetTexImage)(target, level, format, type, pixels);
    if (overruns_query)
        memset((GLubyte *)pixels + 4 * 4 * 4, 0, 4);
    overruns_query = false;
}

static GLenum get_error(void)
{
    if (out_of_memory) {
        out_of_memory = false;
        return GL_OUT_OF_MEMORY;
    }
    return lost ? CONTEXT_LOST : BASE(glGetError)();
}

static const GLubyte *get_string(GLenum name)
{
    if (renamed && name == GL_RENDERER)
        return (const GLubyte *)"fallback";
    const char *text = name == GL_VERSION      ? getenv("DRIVER_VERSION")
                       : name == GL_RENDERER   ? getenv("RENDERER")
                       : name == GL_EXTENSIONS ? getenv("EXTENSIONS")
                                               : NULL;
    return text ? (const GLubyte *)text : BASE(glGetString)(name);
}

static void *create_context(int width, int height, const char **reason)
{
    commit(setting("FAULT_AT_START"));
    if (loading_process && loading_process != getpid())
        abort();
    renamed = rename_later;
    spoilt = setting("LINKS") && !is_linked_well();
    *reason = "the device is gone";
    current = access("broken", F_OK) == 0 || is_resetting()
                  ? NULL
                  : base_plugin()->create_context(width, height, reason);
    return current;
}

static texproof_function get_function(void *context, const char *name)
{
    static const struct {
        const char *name;
        texproof_function function;
    } overrides[] = {
        {"glColor4ub", (texproof_function)color},
        {"glBegin", (texproof_function)begin},
        {"glDrawArrays", (texproof_function)draw_arrays},
        {"glTexParameteri", (texproof_function)tex_parameter},
        {"glReadPixels", (texproof_function)read_pixels},
        {"glGetTexImage", (texproof_function)get_tex_image},
        {"glGetError", (texproof_function)get_error},
        {"glGetString", (texproof_function)get_string},
    };
    const char *lacks = getenv("LACKS");
    if (lacks && strcmp(name, lacks) == 0)
        return NULL;
    for (size_t i = 0; i < sizeof overrides / sizeof *overrides; i++)
        if (strcmp(name, overrides[i].name) == 0)
            return overrides[i].function;
    return base_plugin()->get_function(context, name);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = (struct texproof_plugin){TEXPROOF_PLUGIN_VERSION, create_context, get_function,
                                      base_plugin()->destroy_context};
    return &plugin;
}
