/* What the adapters use of GL, spelled as in Khronos's headers, so that a player builds without. */
#ifndef HARNESS_ADAPTER_GL_API_H
#define HARNESS_ADAPTER_GL_API_H

#ifdef _WIN32
#define GL_CALL __stdcall
#else
#define GL_CALL
#endif

typedef unsigned int GLenum;
typedef int GLint, GLsizei;
typedef unsigned char GLboolean, GLubyte;

#define GL_CONTEXT_LOST 0x0507
#define GL_EXTENSIONS 0x1F03
#define GL_NO_ERROR 0
#define GL_UNSIGNED_BYTE 0x1401
#define GL_UNSIGNED_SHORT_5_6_5 0x8363
#define GL_VERSION 0x1F02

#endif
