/* The system's opengl32.dll with bad manners. Its glClear prints in every way that Windows has and
 * reads its input. A glLineWidth of 2 crashes, and one of 3 fails an assertion. */
#include <stdio.h>
#include <windows.h>

#include <GL/gl.h>

typedef void (*any_function)(void);

any_function WINAPI find_function(const char *name);

static any_function find_in(const char *library, const char *name)
{
    return (any_function)GetProcAddress(LoadLibraryA(library), name);
}

static void APIENTRY clear(GLbitfield mask)
{
    static const char line[] = "through the handle\n";
    char typed;
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), line, sizeof line - 1, &(DWORD){0}, NULL);
    ReadFile(GetStdHandle(STD_INPUT_HANDLE), &typed, 1, &(DWORD){0}, NULL);
    ((int (*)(const char *))find_in("msvcrt.dll", "puts"))("through msvcrt");
    ((int (*)(const char *))find_in("ucrtbase.dll", "puts"))("through ucrtbase");
    ((int (*)(void))find_in("msvcrt.dll", "getchar"))();
    ((int (*)(void))find_in("ucrtbase.dll", "getchar"))();
    glClear(mask);
}

static void APIENTRY line_width(GLfloat width)
{
    typedef void assertion_failure(const char *text, const char *file, unsigned line);
    if (width == 2)
        __builtin_trap();
    if (width == 3)
        ((assertion_failure *)find_in("ucrtbase.dll", "_assert"))("width < 3", "noisy.c", 1);
    glLineWidth(width);
}

any_function WINAPI find_function(const char *name)
{
    if (strcmp(name, "glClear") == 0)
        return (any_function)clear;
    if (strcmp(name, "glLineWidth") == 0)
        return (any_function)line_width;
    const any_function exported = find_in("opengl32.dll", name);
    return exported ? exported : (any_function)wglGetProcAddress(name);
}
