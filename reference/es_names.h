/* Names of OpenGL ES 1.1's extensions that desktop headers lack. */
#ifndef REFERENCE_ES_NAMES_H
#define REFERENCE_ES_NAMES_H

#define GL_POINT_SIZE_ARRAY_POINTER_OES 0x898C
#define GL_POINT_SIZE_ARRAY_OES 0x8B9C
#define GL_TEXTURE_CROP_RECT_OES 0x8B9D
#define GL_TEXTURE_GEN_STR_OES 0x8D60

#endif
