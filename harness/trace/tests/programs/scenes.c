#define GL_GLEXT_PROTOTYPES
#include "harness/trace/tests/programs/scenes.h"

#include <GL/gl.h>

#include <string.h>

/* Of OpenGL ES 1.1, whose header cannot stand beside the other. */
void glOrthof(GLfloat left, GLfloat right, GLfloat bottom, GLfloat top, GLfloat z_near,
              GLfloat z_far);
void glTranslatex(GLfixed x, GLfixed y, GLfixed z);
void glTexEnvx(GLenum target, GLenum name, GLfixed value);
void glColor4x(GLfixed red, GLfixed green, GLfixed blue, GLfixed alpha);

enum { SIDE = 32, FIXED_ONE = 1 << 16 };

static const GLfloat corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

/* Good until the next call. */
static const GLubyte *texels(int seed)
{
    static GLubyte bytes[SIDE * SIDE * 4];
    for (int i = 0; i < SIDE * SIDE * 4; i++)
        bytes[i] = (GLubyte)(i * (7 + 2 * seed) + i / (4 * SIDE) * 29 + 61 * seed);
    return bytes;
}

static void upload(GLuint name, int seed)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels(seed));
}

/* The window is four by three tiles. */
static void start(void)
{
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, 4, 0, 3, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glClearColor(0.25F, 0.5F, 0, 1);
    glEnable(GL_TEXTURE_2D);
}

static void tile(int x, int y)
{
    glBegin(GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(corners[i][0] * 0.75F, corners[i][1] * 0.75F);
        glVertex2f((GLfloat)x + corners[i][0], (GLfloat)y + corners[i][1]);
    }
    glEnd();
}

static void array_tile(int x, int y)
{
    glPushMatrix();
    glTranslatef((GLfloat)x, (GLfloat)y, 0);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
    glPopMatrix();
}

/* Textures and lists that earlier frames make, change and delete. */
static void objects(int frame)
{
    enum { OWN_TEXTURE = 0x7F000001, OWN_LIST = 3000000 };
    static GLuint names[3], font;
    if (frame == 0) {
        start();
        glGenTextures(3, names);
        for (int i = 0; i < 3; i++)
            upload(names[i], i);
        upload(OWN_TEXTURE, 3);
        font = glGenLists(2);
        glNewList(OWN_LIST, GL_COMPILE);
        glBindTextureEXT(GL_TEXTURE_2D, OWN_TEXTURE);
        tile(0, 1);
        glEndList();
        for (GLuint i = 0; i < 2; i++) {
            glNewList(font + i, GL_COMPILE_AND_EXECUTE);
            glCallList(OWN_LIST);
            glTranslatef(1 + (GLfloat)i, 0, 0);
            glEndList();
        }
        glListBase(font - 'a');
    } else if (frame == 1) {
        glBindTexture(GL_TEXTURE_2D, names[0]);
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 8);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 3, 5, 9, GL_RGBA, GL_UNSIGNED_BYTE, texels(4));
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glDeleteTextures(1, &names[1]);
        upload(names[1], 5);
    }
    glLoadIdentity();
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 2; i++) {
        glBindTexture(GL_TEXTURE_2D, names[i]);
        tile(i, 0);
    }
    glCallLists(3, GL_UNSIGNED_BYTE, "aba");
}

static void set_in_eye_space(void)
{
    glPushMatrix();
    glTranslatef(1, 0.5F, 0);
    glLightfv(GL_LIGHT0, GL_POSITION, (const GLfloat[]){0, 0, 1, 1});
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[]){1, 1, 0, 1.125});
    glTexGenfv(GL_S, GL_EYE_PLANE, (const GLfloat[]){0.5F, 0, 0, 0});
    glPopMatrix();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_CLIP_PLANE0);
    glEnable(GL_TEXTURE_GEN_S);
}

/* State, and stacks, that reach from one frame into the next. */
static void state(int frame)
{
    if (frame == 0) {
        start();
        upload(1, 0);
        set_in_eye_space();
        glActiveTextureARB(GL_TEXTURE1);
        upload(2, 1);
        glEnable(GL_TEXTURE_2D);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glMultiTexCoord2fARB(GL_TEXTURE1, 0.3F, 0.1F);
        glActiveTextureARB(GL_TEXTURE0);
        glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, (const GLfloat[]){1, 0});
    }
    glClear(GL_COLOR_BUFFER_BIT);
    tile(0, 1);
    if (frame > 0) {
        glPopAttrib();
        glPopMatrix();
    }
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, 8, GL_RGBA, GL_UNSIGNED_BYTE, texels(2));
    glPixelTransferi(GL_MAP_COLOR, GL_FALSE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 1, (const GLfloat[]){0.25F * (GLfloat)frame});
    tile(0, 0);
    tile(1, 0);
    glPushMatrix();
    glPushAttrib(GL_ENABLE_BIT);
    glDisable(GL_LIGHTING);
    glTranslatef(2, 1, 0);
}

static void point_at(const void *data)
{
    glVertexPointer(2, GL_FLOAT, 0, data);
    glTexCoordPointer(2, GL_FLOAT, 0, data);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
}

static void map_corner(GLuint buffer, int frame, GLfloat *(*map)(void))
{
    glBindBufferARB(GL_ARRAY_BUFFER, buffer);
    map()[0] = 0.125F * (GLfloat)(frame + 1);
}

static GLfloat *map_all(void)
{
    return glMapBufferARB(GL_ARRAY_BUFFER, GL_READ_WRITE);
}

static GLfloat *map_third_corner(void)
{
    return glMapBufferRange(GL_ARRAY_BUFFER, 2 * sizeof corners[0], sizeof(GLfloat),
                            GL_MAP_WRITE_BIT);
}

/* Arrays in memory and in buffers. One buffer is mapped within a frame, and one across the swap. */
static void arrays(int frame)
{
    static GLuint buffers[3];
    if (frame == 0) {
        start();
        upload(1, 0);
        glGenBuffersARB(3, buffers);
        for (int i = 0; i < 3; i++) {
            glBindBufferARB(GL_ARRAY_BUFFER, buffers[i]);
            glBufferDataARB(GL_ARRAY_BUFFER, sizeof corners, corners, GL_DYNAMIC_DRAW);
        }
        map_corner(buffers[0], 3, map_all);
    }
    glUnmapBufferARB(GL_ARRAY_BUFFER);
    glClear(GL_COLOR_BUFFER_BIT);
    map_corner(buffers[1], frame, map_third_corner);
    glUnmapBufferARB(GL_ARRAY_BUFFER);
    for (int i = 0; i < 3; i++) {
        glBindBufferARB(GL_ARRAY_BUFFER, buffers[i]);
        point_at(NULL);
        array_tile(i, 1);
    }
    glBindBufferARB(GL_ARRAY_BUFFER, 0);
    point_at(corners);
    glDrawRangeElementsEXT(GL_TRIANGLES, 0, 3, 3, GL_UNSIGNED_SHORT, (const GLushort[]){0, 1, 3});
    const GLfloat interleaved[] = {0, 0, 2, 0, 0, 1, 0, 4, 0, 0, 0, 1, 2, 1, 0};
    glInterleavedArrays(GL_T2F_V3F, 0, interleaved);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    map_corner(buffers[2], frame, map_all);
}

static void render_to_texture(GLuint name)
{
    GLuint framebuffer;
    upload(name, 1);
    glGenFramebuffersEXT(1, &framebuffer);
    glBindFramebufferEXT(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2DEXT(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, name, 0);
    glBindTexture(GL_TEXTURE_2D, 1);
    glViewport(0, 0, 2 * WIDTH, 2 * HEIGHT);
    point_at(corners);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glViewport(0, 0, WIDTH, HEIGHT);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    glDeleteFramebuffersEXT(1, &framebuffer);
}

/* Frame 0 draws into a texture, and frame 1 is copied into another. */
static void copies(int frame)
{
    if (frame == 0) {
        start();
        upload(1, 0);
        upload(2, 2);
        render_to_texture(3);
    }
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 3; i++) {
        glBindTexture(GL_TEXTURE_2D, 1 + (GLuint)i);
        tile(i, frame % 3);
    }
    if (frame == 1) {
        glBindTexture(GL_TEXTURE_2D, 2);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 8, 20, 20);
    }
}

/* It never clears. */
static void trails(int frame)
{
    if (frame == 0)
        start();
    upload(1, frame);
    tile(frame % 4, frame / 4 % 3);
}

/* It never clears either, but covers all. */
static void sky(int frame)
{
    trails(frame);
    glRectf(0, 0, 4, 3);
    tile(1, 1);
}

/* Each frame has objects of its own, and writes on in a ring buffer. */
static void stream(int frame)
{
    enum { RING = 3 };
    const GLuint name = 1 + (GLuint)frame;
    if (frame == 0) {
        start();
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, RING * sizeof corners, NULL, GL_STREAM_DRAW);
    }
    const size_t offset = (size_t)frame % RING * sizeof corners;
    glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)offset, sizeof corners, corners);
    point_at((const void *)offset); // NOLINT(performance-no-int-to-ptr): as GL has it
    upload(name + 1, frame);
    glNewList(name + 1, GL_COMPILE);
    array_tile(1, 1);
    glEndList();
    glClear(GL_COLOR_BUFFER_BIT);
    glBindTexture(GL_TEXTURE_2D, name);
    glCallList(name);
    array_tile(2, 0);
    glDeleteTextures(1, &name);
    glDeleteLists(name, 1);
}

/* An error, a stack deeper than GL guarantees, and stipple. */
static void careless(int frame)
{
    if (frame == 0) {
        start();
        upload(1, 0);
    }
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_TEXTURE_WIDTH);
    glMatrixMode(GL_PROJECTION);
    for (int i = 0; i < 3; i++) {
        glPushMatrix();
        glTranslatef(1, 0, 0);
    }
    for (int i = 0; i < 3; i++) {
        tile(0, 2);
        glPopMatrix();
    }
    glMatrixMode(GL_MODELVIEW);
    glPolygonStipple(texels(2));
    glEnable(GL_POLYGON_STIPPLE);
    tile(3, 0);
    glDisable(GL_POLYGON_STIPPLE);
}

/* The program is in use from the frame before. */
static void only_shader(int frame)
{
    static GLuint program;
    if (frame == 0) {
        start();
        upload(1, 0);
        const char *source = "void main() { gl_FragColor = vec4(1.0); }";
        const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
        glShaderSource(shader, 1, &source, NULL);
        glCompileShader(shader);
        program = glCreateProgram();
        glAttachShader(program, shader);
        glLinkProgram(program);
        glUseProgram(program);
    }
    glClear(GL_COLOR_BUFFER_BIT);
    tile(0, 0);
}

static void shader(int frame)
{
    only_shader(frame);
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glUseProgram(0);
    tile(2, 1);
    glUseProgram((GLuint)program);
}

/* It fills a texture in a way that texproof does not know. */
static void foreign(int frame)
{
    if (frame == 0) {
        start();
        upload(1, 0);
        glTextureSubImage2DEXT(1, GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE,
                               texels(1));
    }
    glClear(GL_COLOR_BUFFER_BIT);
    tile(0, 0);
}

static void es(int frame)
{
    static const GLfixed fixed_corners[] = {0, 0, FIXED_ONE, 0, FIXED_ONE, FIXED_ONE, 0, FIXED_ONE};
    if (frame == 0) {
        glMatrixMode(GL_PROJECTION);
        glOrthof(0, 4, 0, 3, -1, 1);
        glMatrixMode(GL_MODELVIEW);
        upload(1, 0);
        glEnable(GL_TEXTURE_2D);
        glTexEnvx(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
        glColor4x(FIXED_ONE, FIXED_ONE / 2, 0, FIXED_ONE);
        glPushMatrix();
        point_at(corners);
        glVertexPointer(2, GL_FIXED, 0, fixed_corners);
    }
    glClear(GL_COLOR_BUFFER_BIT);
    glTranslatex(FIXED_ONE / 2, 0, 0);
    array_tile(0, 1);
}

scene *find_scene(const char *name)
{
    static const struct {
        const char *name;
        scene *draw;
    } scenes[] = {{"objects", objects}, {"state", state},       {"arrays", arrays},
                  {"copies", copies},   {"trails", trails},     {"sky", sky},
                  {"stream", stream},   {"careless", careless}, {"only_shader", only_shader},
                  {"shader", shader},   {"foreign", foreign},   {"es", es}};
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++)
        if (strcmp(scenes[i].name, name) == 0)
            return scenes[i].draw;
    return NULL;
}
