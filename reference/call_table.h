/* The one description of each GL entry point. The reference's functions, the builder, the driver
 * loader, the replayer and the printers are all expansions of REF_CALLS.
 *
 *   X(name, family, result, feature, class, count, (KIND, argument)...)
 *
 * family   what the call does, however it is spelled: one of the two lists at the end of the table
 * result   VOID, or the kind of the returned value
 * feature  what a driver needs to have the call (enum ref_feature)
 * class    enum ref_call_class
 * count    elements behind a vector argument: a number, REF_BY_PNAME or REF_BY_COUNT
 */
#ifndef REFERENCE_CALL_TABLE_H
#define REFERENCE_CALL_TABLE_H

// clang-format off
#define REF_TEX_COORD_CALLS(X, suffix, T) \
    X(TexCoord1##suffix, tex_coord, VOID, CORE, VERTEX, 0, (T, s)) \
    X(TexCoord2##suffix, tex_coord, VOID, CORE, VERTEX, 0, (T, s), (T, t)) \
    X(TexCoord3##suffix, tex_coord, VOID, CORE, VERTEX, 0, (T, s), (T, t), (T, r)) \
    X(TexCoord4##suffix, tex_coord, VOID, CORE, VERTEX, 0, (T, s), (T, t), (T, r), (T, q)) \
    X(TexCoord1##suffix##v, tex_coord, VOID, CORE, VERTEX, 1, (T##S, v)) \
    X(TexCoord2##suffix##v, tex_coord, VOID, CORE, VERTEX, 2, (T##S, v)) \
    X(TexCoord3##suffix##v, tex_coord, VOID, CORE, VERTEX, 3, (T##S, v)) \
    X(TexCoord4##suffix##v, tex_coord, VOID, CORE, VERTEX, 4, (T##S, v)) \
    X(MultiTexCoord1##suffix, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 0, (ENUM, unit), (T, s)) \
    X(MultiTexCoord2##suffix, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 0, (ENUM, unit), (T, s), (T, t)) \
    X(MultiTexCoord3##suffix, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 0, (ENUM, unit), (T, s), (T, t), (T, r)) \
    X(MultiTexCoord4##suffix, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 0, (ENUM, unit), (T, s), (T, t), (T, r), (T, q)) \
    X(MultiTexCoord1##suffix##v, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 1, (ENUM, unit), (T##S, v)) \
    X(MultiTexCoord2##suffix##v, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 2, (ENUM, unit), (T##S, v)) \
    X(MultiTexCoord3##suffix##v, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 3, (ENUM, unit), (T##S, v)) \
    X(MultiTexCoord4##suffix##v, multi_tex_coord, VOID, MULTITEXTURE, VERTEX, 4, (ENUM, unit), (T##S, v))

#define REF_SECONDARY_COLOR_CALLS(X, suffix, T) \
    X(SecondaryColor3##suffix, secondary_color, VOID, SECONDARY_COLOR, VERTEX, 0, (T, red), (T, green), (T, blue)) \
    X(SecondaryColor3##suffix##v, secondary_color, VOID, SECONDARY_COLOR, VERTEX, 3, (T##S, v))

#define REF_CALLS(X) \
    /* Checks: not GL. They read the current draw buffer back and judge it. CheckSharper also */ \
    /* warns if the image has no more contrast than the one checked before it. */ \
    X(CheckImage, nothing, VOID, CORE, CHECK, 0, (NONE, none)) \
    X(CheckSharper, nothing, VOID, CORE, CHECK, 0, (NONE, none)) \
    /* 2.5 to 2.7: errors and vertices */ \
    X(GetError, get_error, ENUM, CORE, QUERY, 0, (NONE, none)) \
    X(Begin, begin, VOID, CORE, STATE, 0, (PRIMITIVE, mode)) \
    X(End, end, VOID, CORE, VERTEX, 0, (NONE, none)) \
    X(Vertex2i, vertex, VOID, CORE, VERTEX, 0, (INT, x), (INT, y)) \
    X(Vertex2f, vertex, VOID, CORE, VERTEX, 0, (FLOAT, x), (FLOAT, y)) \
    X(Vertex3f, vertex, VOID, CORE, VERTEX, 0, (FLOAT, x), (FLOAT, y), (FLOAT, z)) \
    X(Vertex4f, vertex, VOID, CORE, VERTEX, 0, (FLOAT, x), (FLOAT, y), (FLOAT, z), (FLOAT, w)) \
    X(Vertex3fv, vertex, VOID, CORE, VERTEX, 3, (FLOATS, v)) \
    X(Normal3f, normal, VOID, CORE, VERTEX, 0, (FLOAT, x), (FLOAT, y), (FLOAT, z)) \
    X(Normal3fv, normal, VOID, CORE, VERTEX, 3, (FLOATS, v)) \
    X(Color3f, color, VOID, CORE, VERTEX, 0, (FLOAT, red), (FLOAT, green), (FLOAT, blue)) \
    X(Color4f, color, VOID, CORE, VERTEX, 0, (FLOAT, red), (FLOAT, green), (FLOAT, blue), (FLOAT, alpha)) \
    X(Color4ub, color, VOID, CORE, VERTEX, 0, (UBYTE, red), (UBYTE, green), (UBYTE, blue), (UBYTE, alpha)) \
    X(Color4fv, color, VOID, CORE, VERTEX, 4, (FLOATS, v)) \
    REF_TEX_COORD_CALLS(X, s, SHORT) \
    REF_TEX_COORD_CALLS(X, i, INT) \
    REF_TEX_COORD_CALLS(X, f, FLOAT) \
    REF_TEX_COORD_CALLS(X, d, DOUBLE) \
    REF_SECONDARY_COLOR_CALLS(X, b, BYTE) \
    REF_SECONDARY_COLOR_CALLS(X, ub, UBYTE) \
    REF_SECONDARY_COLOR_CALLS(X, s, SHORT) \
    REF_SECONDARY_COLOR_CALLS(X, us, USHORT) \
    REF_SECONDARY_COLOR_CALLS(X, i, INT) \
    REF_SECONDARY_COLOR_CALLS(X, ui, UINT) \
    REF_SECONDARY_COLOR_CALLS(X, f, FLOAT) \
    REF_SECONDARY_COLOR_CALLS(X, d, DOUBLE) \
    /* 2.8 and 2.9: arrays and buffers */ \
    X(VertexPointer, vertex_pointer, VOID, CORE, CLIENT, 0, (INT, size), (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(NormalPointer, normal_pointer, VOID, CORE, CLIENT, 0, (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(ColorPointer, color_pointer, VOID, CORE, CLIENT, 0, (INT, size), (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(SecondaryColorPointer, secondary_color_pointer, VOID, SECONDARY_COLOR, CLIENT, 0, (INT, size), (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(TexCoordPointer, tex_coord_pointer, VOID, CORE, CLIENT, 0, (INT, size), (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(EnableClientState, enable_client_state, VOID, CORE, CLIENT, 0, (ENUM, array)) \
    X(DisableClientState, enable_client_state, VOID, CORE, CLIENT, 0, (ENUM, array)) \
    X(ClientActiveTexture, client_active_texture, VOID, MULTITEXTURE, CLIENT, 0, (ENUM, unit)) \
    X(ArrayElement, array_element, VOID, CORE, VERTEX, 0, (INT, index)) \
    X(DrawArrays, draw_arrays, VOID, CORE, STATE, 0, (PRIMITIVE, mode), (INT, first), (INT, count)) \
    X(DrawElements, draw_elements, VOID, CORE, STATE, 0, (PRIMITIVE, mode), (INT, count), (ENUM, type), (DATA, indices)) \
    X(BindBuffer, bind_buffer, VOID, BUFFERS, INSTANT, 0, (ENUM, target), (UINT, buffer)) \
    X(BufferData, buffer_data, VOID, BUFFERS, INSTANT, 0, (ENUM, target), (SIZE, size), (DATA, data), (ENUM, usage)) \
    X(BufferSubData, buffer_sub_data, VOID, BUFFERS, INSTANT, 0, (ENUM, target), (SIZE, offset), (SIZE, size), (DATA, data)) \
    X(DeleteBuffers, delete_buffers, VOID, BUFFERS, INSTANT, REF_BY_COUNT, (COUNT, n), (UINTS, buffers)) \
    /* 2.11: coordinate transformations */ \
    X(Viewport, viewport, VOID, CORE, STATE, 0, (INT, x), (INT, y), (INT, width), (INT, height)) \
    X(MatrixMode, matrix_mode, VOID, CORE, STATE, 0, (ENUM, mode)) \
    X(LoadIdentity, load_identity, VOID, CORE, STATE, 0, (NONE, none)) \
    X(LoadMatrixf, load_matrix, VOID, CORE, STATE, 16, (FLOATS, m)) \
    X(LoadMatrixd, load_matrix, VOID, CORE, STATE, 16, (DOUBLES, m)) \
    X(MultMatrixf, mult_matrix, VOID, CORE, STATE, 16, (FLOATS, m)) \
    X(MultMatrixd, mult_matrix, VOID, CORE, STATE, 16, (DOUBLES, m)) \
    X(LoadTransposeMatrixf, load_matrix, VOID, TRANSPOSE_MATRIX, STATE, 16, (FLOATS, m)) \
    X(LoadTransposeMatrixd, load_matrix, VOID, TRANSPOSE_MATRIX, STATE, 16, (DOUBLES, m)) \
    X(MultTransposeMatrixf, mult_matrix, VOID, TRANSPOSE_MATRIX, STATE, 16, (FLOATS, m)) \
    X(MultTransposeMatrixd, mult_matrix, VOID, TRANSPOSE_MATRIX, STATE, 16, (DOUBLES, m)) \
    X(Translatef, translate, VOID, CORE, STATE, 0, (FLOAT, x), (FLOAT, y), (FLOAT, z)) \
    X(Translated, translate, VOID, CORE, STATE, 0, (DOUBLE, x), (DOUBLE, y), (DOUBLE, z)) \
    X(Scalef, scale, VOID, CORE, STATE, 0, (FLOAT, x), (FLOAT, y), (FLOAT, z)) \
    X(Scaled, scale, VOID, CORE, STATE, 0, (DOUBLE, x), (DOUBLE, y), (DOUBLE, z)) \
    X(Rotatef, rotate, VOID, CORE, STATE, 0, (FLOAT, angle), (FLOAT, x), (FLOAT, y), (FLOAT, z)) \
    X(Rotated, rotate, VOID, CORE, STATE, 0, (DOUBLE, angle), (DOUBLE, x), (DOUBLE, y), (DOUBLE, z)) \
    X(Ortho, ortho, VOID, CORE, STATE, 0, (DOUBLE, left), (DOUBLE, right), (DOUBLE, bottom), (DOUBLE, top), (DOUBLE, z_near), (DOUBLE, z_far)) \
    X(Frustum, frustum, VOID, CORE, STATE, 0, (DOUBLE, left), (DOUBLE, right), (DOUBLE, bottom), (DOUBLE, top), (DOUBLE, z_near), (DOUBLE, z_far)) \
    X(PushMatrix, push_matrix, VOID, CORE, STATE, 0, (NONE, none)) \
    X(PopMatrix, pop_matrix, VOID, CORE, STATE, 0, (NONE, none)) \
    X(ActiveTexture, active_texture, VOID, MULTITEXTURE, STATE, 0, (ENUM, unit)) \
    X(TexGeni, tex_gen, VOID, CORE, STATE, 0, (ENUM, coord), (PNAME, pname), (INT, param)) \
    X(TexGenf, tex_gen, VOID, CORE, STATE, 0, (ENUM, coord), (PNAME, pname), (FLOAT, param)) \
    X(TexGend, tex_gen, VOID, CORE, STATE, 0, (ENUM, coord), (PNAME, pname), (DOUBLE, param)) \
    X(TexGeniv, tex_gen, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (INTS, params)) \
    X(TexGenfv, tex_gen, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (FLOATS, params)) \
    X(TexGendv, tex_gen, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (DOUBLES, params)) \
    X(Enable, enable, VOID, CORE, STATE, 0, (ENUM, cap)) \
    X(Disable, enable, VOID, CORE, STATE, 0, (ENUM, cap)) \
    /* 2.13 and 2.14: raster position and lighting */ \
    X(RasterPos2i, raster_pos, VOID, CORE, STATE, 0, (INT, x), (INT, y)) \
    X(RasterPos2f, raster_pos, VOID, CORE, STATE, 0, (FLOAT, x), (FLOAT, y)) \
    X(RasterPos3f, raster_pos, VOID, CORE, STATE, 0, (FLOAT, x), (FLOAT, y), (FLOAT, z)) \
    X(WindowPos2i, window_pos, VOID, WINDOW_POS, STATE, 0, (INT, x), (INT, y)) \
    X(Materialf, material, VOID, CORE, VERTEX, 0, (ENUM, face), (PNAME, pname), (FLOAT, param)) \
    X(Materialfv, material, VOID, CORE, VERTEX, REF_BY_PNAME, (ENUM, face), (PNAME, pname), (FLOATS, params)) \
    X(Lightf, light, VOID, CORE, STATE, 0, (ENUM, light), (PNAME, pname), (FLOAT, param)) \
    X(Lightfv, light, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, light), (PNAME, pname), (FLOATS, params)) \
    X(LightModeli, light_model, VOID, CORE, STATE, 0, (PNAME, pname), (INT, param)) \
    X(LightModelfv, light_model, VOID, CORE, STATE, REF_BY_PNAME, (PNAME, pname), (FLOATS, params)) \
    X(ColorMaterial, color_material, VOID, CORE, STATE, 0, (ENUM, face), (ENUM, mode)) \
    X(ShadeModel, shade_model, VOID, CORE, STATE, 0, (ENUM, mode)) \
    X(FrontFace, front_face, VOID, CORE, STATE, 0, (ENUM, mode)) \
    /* 3.3 to 3.5: points, lines and polygons */ \
    X(PointSize, point_size, VOID, CORE, STATE, 0, (FLOAT, size)) \
    X(PointParameteri, point_parameter, VOID, POINT_PARAMETERS, STATE, 0, (PNAME, pname), (INT, param)) \
    X(PointParameterf, point_parameter, VOID, POINT_PARAMETERS, STATE, 0, (PNAME, pname), (FLOAT, param)) \
    X(PointParameteriv, point_parameter, VOID, POINT_PARAMETERS, STATE, REF_BY_PNAME, (PNAME, pname), (INTS, params)) \
    X(PointParameterfv, point_parameter, VOID, POINT_PARAMETERS, STATE, REF_BY_PNAME, (PNAME, pname), (FLOATS, params)) \
    X(LineWidth, line_width, VOID, CORE, STATE, 0, (FLOAT, width)) \
    X(CullFace, cull_face, VOID, CORE, STATE, 0, (ENUM, mode)) \
    /* 3.6 and 3.7: pixel rectangles and bitmaps */ \
    X(PixelStorei, pixel_store, VOID, CORE, INSTANT, 0, (PNAME, pname), (INT, param)) \
    X(PixelStoref, pixel_store, VOID, CORE, INSTANT, 0, (PNAME, pname), (FLOAT, param)) \
    X(PixelTransferi, pixel_transfer, VOID, CORE, STATE, 0, (PNAME, pname), (INT, param)) \
    X(PixelTransferf, pixel_transfer, VOID, CORE, STATE, 0, (PNAME, pname), (FLOAT, param)) \
    X(PixelMapfv, pixel_map, VOID, CORE, STATE, REF_BY_COUNT, (ENUM, map), (COUNT, size), (FLOATS, values)) \
    X(PixelMapuiv, pixel_map, VOID, CORE, STATE, REF_BY_COUNT, (ENUM, map), (COUNT, size), (UINTS, values)) \
    X(PixelMapusv, pixel_map, VOID, CORE, STATE, REF_BY_COUNT, (ENUM, map), (COUNT, size), (USHORTS, values)) \
    X(ColorTable, color_table, VOID, IMAGING, STATE, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (ENUM, format), (ENUM, type), (DATA, table)) \
    X(ColorTableParameterfv, color_table_parameter, VOID, IMAGING, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (FLOATS, params)) \
    X(ConvolutionFilter1D, convolution_filter, VOID, IMAGING, STATE, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (ENUM, format), (ENUM, type), (DATA, image)) \
    X(ConvolutionFilter2D, convolution_filter, VOID, IMAGING, STATE, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (INT, height), (ENUM, format), (ENUM, type), (DATA, image)) \
    X(SeparableFilter2D, convolution_filter, VOID, IMAGING, STATE, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (INT, height), (ENUM, format), (ENUM, type), (DATA, row), (DATA, column)) \
    X(ConvolutionParameteri, convolution_parameter, VOID, IMAGING, STATE, 0, (ENUM, target), (PNAME, pname), (INT, param)) \
    X(ConvolutionParameterfv, convolution_parameter, VOID, IMAGING, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (FLOATS, params)) \
    X(PixelZoom, pixel_zoom, VOID, CORE, STATE, 0, (FLOAT, x), (FLOAT, y)) \
    X(DrawPixels, draw_pixels, VOID, CORE, STATE, 0, (INT, width), (INT, height), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(Bitmap, bitmap, VOID, CORE, STATE, 0, (INT, width), (INT, height), (FLOAT, x_origin), (FLOAT, y_origin), (FLOAT, x_move), (FLOAT, y_move), (DATA, bitmap)) \
    /* 3.8: texturing */ \
    X(TexImage1D, tex_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, width), (INT, border), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(TexImage2D, tex_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, width), (INT, height), (INT, border), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(TexImage3D, tex_image, VOID, TEXTURE_3D, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, width), (INT, height), (INT, depth), (INT, border), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(CopyTexImage1D, tex_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, x), (INT, y), (INT, width), (INT, border)) \
    X(CopyTexImage2D, tex_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, x), (INT, y), (INT, width), (INT, height), (INT, border)) \
    X(TexSubImage1D, tex_sub_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, width), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(TexSubImage2D, tex_sub_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, y_offset), (INT, width), (INT, height), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(TexSubImage3D, tex_sub_image, VOID, TEXTURE_3D, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, y_offset), (INT, z_offset), (INT, width), (INT, height), (INT, depth), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(CopyTexSubImage1D, tex_sub_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, x), (INT, y), (INT, width)) \
    X(CopyTexSubImage2D, tex_sub_image, VOID, CORE, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, y_offset), (INT, x), (INT, y), (INT, width), (INT, height)) \
    X(CopyTexSubImage3D, tex_sub_image, VOID, TEXTURE_3D, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, y_offset), (INT, z_offset), (INT, x), (INT, y), (INT, width), (INT, height)) \
    X(CompressedTexImage1D, compressed_tex_image, VOID, COMPRESSION, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, width), (INT, border), (INT, image_size), (DATA, data)) \
    X(CompressedTexImage2D, compressed_tex_image, VOID, COMPRESSION, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, width), (INT, height), (INT, border), (INT, image_size), (DATA, data)) \
    X(CompressedTexImage3D, compressed_tex_image, VOID, COMPRESSION, STATE, 0, (ENUM, target), (INT, level), (ENUM, internal_format), (INT, width), (INT, height), (INT, depth), (INT, border), (INT, image_size), (DATA, data)) \
    X(CompressedTexSubImage1D, compressed_tex_sub_image, VOID, COMPRESSION, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, width), (ENUM, format), (INT, image_size), (DATA, data)) \
    X(CompressedTexSubImage2D, compressed_tex_sub_image, VOID, COMPRESSION, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, y_offset), (INT, width), (INT, height), (ENUM, format), (INT, image_size), (DATA, data)) \
    X(CompressedTexSubImage3D, compressed_tex_sub_image, VOID, COMPRESSION, STATE, 0, (ENUM, target), (INT, level), (INT, x_offset), (INT, y_offset), (INT, z_offset), (INT, width), (INT, height), (INT, depth), (ENUM, format), (INT, image_size), (DATA, data)) \
    X(TexParameteri, tex_parameter, VOID, CORE, STATE, 0, (ENUM, target), (PNAME, pname), (INT, param)) \
    X(TexParameterf, tex_parameter, VOID, CORE, STATE, 0, (ENUM, target), (PNAME, pname), (FLOAT, param)) \
    X(TexParameteriv, tex_parameter, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (INTS, params)) \
    X(TexParameterfv, tex_parameter, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (FLOATS, params)) \
    X(GenTextures, gen_textures, VOID, CORE, QUERY, REF_BY_COUNT, (COUNT, n), (OUT_TEXTURES, textures)) \
    X(BindTexture, bind_texture, VOID, CORE, STATE, 0, (ENUM, target), (TEXTURE, texture)) \
    X(DeleteTextures, delete_textures, VOID, CORE, INSTANT, REF_BY_COUNT, (COUNT, n), (TEXTURES, textures)) \
    X(IsTexture, is_texture, BOOLEAN, CORE, QUERY, 0, (TEXTURE, texture)) \
    X(AreTexturesResident, are_textures_resident, BOOLEAN, CORE, QUERY, REF_BY_COUNT, (COUNT, n), (TEXTURES, textures), (OUT_BOOLEANS, residences)) \
    X(PrioritizeTextures, prioritize_textures, VOID, CORE, STATE, REF_BY_COUNT, (COUNT, n), (TEXTURES, textures), (FLOATS, priorities)) \
    X(TexEnvi, tex_env, VOID, CORE, STATE, 0, (ENUM, target), (PNAME, pname), (INT, param)) \
    X(TexEnvf, tex_env, VOID, CORE, STATE, 0, (ENUM, target), (PNAME, pname), (FLOAT, param)) \
    X(TexEnviv, tex_env, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (INTS, params)) \
    X(TexEnvfv, tex_env, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (FLOATS, params)) \
    /* 4: the framebuffer */ \
    X(DepthFunc, depth_func, VOID, CORE, STATE, 0, (ENUM, func)) \
    X(DepthMask, depth_mask, VOID, CORE, STATE, 0, (BOOLEAN, flag)) \
    X(DrawBuffer, draw_buffer, VOID, TWO_BUFFERS, STATE, 0, (ENUM, buffer)) \
    X(ReadBuffer, read_buffer, VOID, TWO_BUFFERS, STATE, 0, (ENUM, buffer)) \
    X(ClearColor, clear_color, VOID, CORE, STATE, 0, (FLOAT, red), (FLOAT, green), (FLOAT, blue), (FLOAT, alpha)) \
    X(ClearDepth, clear_depth, VOID, CORE, STATE, 0, (DOUBLE, depth)) \
    X(Clear, clear, VOID, CORE, STATE, 0, (BITS, mask)) \
    /* 5: display lists, flushing and hints */ \
    X(NewList, new_list, VOID, CORE, INSTANT, 0, (UINT, name), (ENUM, mode)) \
    X(EndList, end_list, VOID, CORE, INSTANT, 0, (NONE, none)) \
    X(CallList, call_list, VOID, CORE, VERTEX, 0, (UINT, name)) \
    X(DeleteLists, delete_lists, VOID, CORE, INSTANT, 0, (UINT, name), (INT, range)) \
    X(Flush, nothing, VOID, CORE, INSTANT, 0, (NONE, none)) \
    X(Finish, nothing, VOID, CORE, INSTANT, 0, (NONE, none)) \
    X(Hint, hint, VOID, CORE, STATE, 0, (ENUM, target), (ENUM, mode)) \
    /* 6.1: queries and the attribute stacks */ \
    X(IsEnabled, is_enabled, BOOLEAN, CORE, QUERY, 0, (ENUM, cap)) \
    X(GetBooleanv, get, VOID, CORE, QUERY, REF_BY_PNAME, (PNAME, pname), (OUT_BOOLEANS, params)) \
    X(GetIntegerv, get, VOID, CORE, QUERY, REF_BY_PNAME, (PNAME, pname), (OUT_INTS, params)) \
    X(GetFloatv, get, VOID, CORE, QUERY, REF_BY_PNAME, (PNAME, pname), (OUT_FLOATS, params)) \
    X(GetDoublev, get, VOID, CORE, QUERY, REF_BY_PNAME, (PNAME, pname), (OUT_DOUBLES, params)) \
    X(GetTexEnviv, get_tex_env, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_INTS, params)) \
    X(GetTexEnvfv, get_tex_env, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_FLOATS, params)) \
    X(GetTexGeniv, get_tex_gen, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (OUT_INTS, params)) \
    X(GetTexGenfv, get_tex_gen, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (OUT_FLOATS, params)) \
    X(GetTexGendv, get_tex_gen, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (OUT_DOUBLES, params)) \
    X(GetTexParameteriv, get_tex_parameter, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_INTS, params)) \
    X(GetTexParameterfv, get_tex_parameter, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_FLOATS, params)) \
    X(GetTexLevelParameteriv, get_tex_level_parameter, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, target), (INT, level), (PNAME, pname), (OUT_INTS, params)) \
    X(GetTexLevelParameterfv, get_tex_level_parameter, VOID, CORE, QUERY, REF_BY_PNAME, (ENUM, target), (INT, level), (PNAME, pname), (OUT_FLOATS, params)) \
    X(GetTexImage, get_tex_image, VOID, CORE, QUERY, 0, (ENUM, target), (INT, level), (ENUM, format), (ENUM, type), (OUT_DATA, pixels)) \
    X(GetCompressedTexImage, get_compressed_tex_image, VOID, COMPRESSION, QUERY, 0, (ENUM, target), (INT, level), (OUT_DATA, data)) \
    X(GetBufferSubData, get_buffer_sub_data, VOID, BUFFERS, QUERY, 0, (ENUM, target), (SIZE, offset), (SIZE, size), (OUT_DATA, data)) \
    X(PushAttrib, push_attrib, VOID, CORE, STATE, 0, (BITS, mask)) \
    X(PopAttrib, pop_attrib, VOID, CORE, STATE, 0, (NONE, none)) \
    X(PushClientAttrib, push_client_attrib, VOID, CORE, CLIENT, 0, (CLIENT_BITS, mask)) \
    X(PopClientAttrib, pop_client_attrib, VOID, CORE, CLIENT, 0, (NONE, none)) \
    /* GLU 1.3, chapter 3: these are spelled glu... */ \
    X(ScaleImage, scale_image, INT, GLU, QUERY, 0, (ENUM, format), (INT, width_in), (INT, height_in), (ENUM, type_in), (DATA, data_in), (INT, width_out), (INT, height_out), (ENUM, type_out), (OUT_DATA, data_out)) \
    X(Build1DMipmaps, build_mipmaps, INT, GLU, QUERY, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (ENUM, format), (ENUM, type), (DATA, data)) \
    X(Build2DMipmaps, build_mipmaps, INT, GLU, QUERY, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (INT, height), (ENUM, format), (ENUM, type), (DATA, data)) \
    /* OpenGL ES 1.1 */ \
    X(Color4x, color, VOID, ES1, VERTEX, 0, (FIXED, red), (FIXED, green), (FIXED, blue), (FIXED, alpha)) \
    X(Normal3x, normal, VOID, ES1, VERTEX, 0, (FIXED, x), (FIXED, y), (FIXED, z)) \
    X(MultiTexCoord4x, multi_tex_coord, VOID, ES1, VERTEX, 0, (ENUM, unit), (FIXED, s), (FIXED, t), (FIXED, r), (FIXED, q)) \
    X(LoadMatrixx, load_matrix, VOID, ES1, STATE, 16, (FIXEDS, m)) \
    X(MultMatrixx, mult_matrix, VOID, ES1, STATE, 16, (FIXEDS, m)) \
    X(Translatex, translate, VOID, ES1, STATE, 0, (FIXED, x), (FIXED, y), (FIXED, z)) \
    X(Scalex, scale, VOID, ES1, STATE, 0, (FIXED, x), (FIXED, y), (FIXED, z)) \
    X(Rotatex, rotate, VOID, ES1, STATE, 0, (FIXED, angle), (FIXED, x), (FIXED, y), (FIXED, z)) \
    X(Orthof, ortho, VOID, ES1, STATE, 0, (FLOAT, left), (FLOAT, right), (FLOAT, bottom), (FLOAT, top), (FLOAT, z_near), (FLOAT, z_far)) \
    X(Orthox, ortho, VOID, ES1, STATE, 0, (FIXED, left), (FIXED, right), (FIXED, bottom), (FIXED, top), (FIXED, z_near), (FIXED, z_far)) \
    X(Frustumf, frustum, VOID, ES1, STATE, 0, (FLOAT, left), (FLOAT, right), (FLOAT, bottom), (FLOAT, top), (FLOAT, z_near), (FLOAT, z_far)) \
    X(Frustumx, frustum, VOID, ES1, STATE, 0, (FIXED, left), (FIXED, right), (FIXED, bottom), (FIXED, top), (FIXED, z_near), (FIXED, z_far)) \
    X(PointSizex, point_size, VOID, ES1, STATE, 0, (FIXED, size)) \
    X(PointParameterx, point_parameter, VOID, ES1, STATE, 0, (PNAME, pname), (FIXED, param)) \
    X(PointParameterxv, point_parameter, VOID, ES1, STATE, REF_BY_PNAME, (PNAME, pname), (FIXEDS, params)) \
    X(TexParameterx, tex_parameter, VOID, ES1, STATE, 0, (ENUM, target), (PNAME, pname), (FIXED, param)) \
    X(TexParameterxv, tex_parameter, VOID, ES1, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (FIXEDS, params)) \
    X(TexEnvx, tex_env, VOID, ES1, STATE, 0, (ENUM, target), (PNAME, pname), (FIXED, param)) \
    X(TexEnvxv, tex_env, VOID, ES1, STATE, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (FIXEDS, params)) \
    X(ClearColorx, clear_color, VOID, ES1, STATE, 0, (FIXED, red), (FIXED, green), (FIXED, blue), (FIXED, alpha)) \
    X(ClearDepthf, clear_depth, VOID, ES1, STATE, 0, (FLOAT, depth)) \
    X(GetFixedv, get, VOID, ES1, QUERY, REF_BY_PNAME, (PNAME, pname), (OUT_FIXEDS, params)) \
    X(GetTexEnvxv, get_tex_env, VOID, ES1, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_FIXEDS, params)) \
    X(GetTexParameterxv, get_tex_parameter, VOID, ES1, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_FIXEDS, params))

/* Families that only give rows of the state table their values, and so have no handler. */
#define REF_PLAIN_FAMILIES(F) \
    F(enable) F(enable_client_state) F(active_texture) F(client_active_texture) \
    F(matrix_mode) F(viewport) F(tex_parameter) F(tex_env) F(tex_gen) F(material) F(light) \
    F(light_model) F(color_material) F(shade_model) F(front_face) F(cull_face) F(point_size) \
    F(point_parameter) F(line_width) F(pixel_store) F(pixel_transfer) F(color_table_parameter) \
    F(convolution_parameter) F(pixel_zoom) F(depth_func) F(clear_color) F(hint) \
    F(depth_mask) F(clear_depth)

/* F(family, enum ref_role): those that the reference's function gl_<family> carries out. */
#define REF_HANDLED_FAMILIES(F) \
    F(color, STATE) F(secondary_color, STATE) F(normal, STATE) F(tex_coord, STATE) F(multi_tex_coord, STATE) \
    F(vertex_pointer, STATE) F(normal_pointer, STATE) F(color_pointer, STATE) F(secondary_color_pointer, STATE) \
    F(tex_coord_pointer, STATE) F(bind_buffer, STATE) F(bind_texture, STATE) F(raster_pos, STATE) \
    F(draw_buffer, STATE) F(read_buffer, STATE) \
    F(load_identity, MATRIX) F(load_matrix, MATRIX) F(mult_matrix, MATRIX) F(translate, MATRIX) F(scale, MATRIX) \
    F(rotate, MATRIX) F(ortho, MATRIX) F(frustum, MATRIX) F(push_matrix, MATRIX) F(pop_matrix, MATRIX) \
    F(begin, DRAW) F(draw_arrays, DRAW) F(draw_elements, DRAW) F(draw_pixels, DRAW) F(bitmap, DRAW) \
    F(tex_image, TEX_IMAGE) F(compressed_tex_image, TEX_IMAGE) F(build_mipmaps, BUILD_MIPMAPS) \
    F(tex_sub_image, TEX_SUB_IMAGE) F(compressed_tex_sub_image, TEX_SUB_IMAGE) \
    F(nothing, OTHER) F(vertex, OTHER) F(array_element, OTHER) F(end, OTHER) F(window_pos, OTHER) F(clear, OTHER) \
    F(buffer_data, OTHER) F(buffer_sub_data, OTHER) F(delete_buffers, OTHER) F(pixel_map, OTHER) \
    F(color_table, OTHER) F(convolution_filter, OTHER) F(scale_image, OTHER) F(gen_textures, OTHER) \
    F(delete_textures, OTHER) F(prioritize_textures, OTHER) F(is_texture, OTHER) F(are_textures_resident, OTHER) \
    F(new_list, OTHER) F(end_list, OTHER) F(call_list, OTHER) F(delete_lists, OTHER) F(push_attrib, OTHER) \
    F(pop_attrib, OTHER) F(push_client_attrib, OTHER) F(pop_client_attrib, OTHER) F(get_error, OTHER) \
    F(is_enabled, OTHER) F(get, OTHER) F(get_tex_env, OTHER) F(get_tex_gen, OTHER) F(get_tex_parameter, OTHER) \
    F(get_tex_level_parameter, OTHER) F(get_tex_image, OTHER) F(get_compressed_tex_image, OTHER) F(get_buffer_sub_data, OTHER)

/* The kinds of argument: REF_KIND_<KIND>(F) gives F(C type, shape, member of union ref_arg). The
 * shape is SCALAR, VECTOR (elements counted by the table), BLOB (bytes of any length), OUT (the
 * call writes elements), OUT_BLOB or NOTHING. After a PNAME, ref_enum_info() of that name says
 * whether the values that follow are numbers or enums. */
#define REF_KIND_NONE(F)         F(void, NOTHING, u)
#define REF_KIND_ENUM(F)         F(GLenum, SCALAR, u)
#define REF_KIND_PNAME(F)        F(GLenum, SCALAR, u)
#define REF_KIND_PRIMITIVE(F)    F(GLenum, SCALAR, u)
#define REF_KIND_BITS(F)         F(GLbitfield, SCALAR, u)
#define REF_KIND_CLIENT_BITS(F)  F(GLbitfield, SCALAR, u)
#define REF_KIND_BOOLEAN(F)      F(GLboolean, SCALAR, u)
#define REF_KIND_TEXTURE(F)      F(GLuint, SCALAR, u)
#define REF_KIND_COUNT(F)        F(GLsizei, SCALAR, i)
#define REF_KIND_SIZE(F)         F(GLsizeiptr, SCALAR, i)
#define REF_KIND_BYTE(F)         F(GLbyte, SCALAR, i)
#define REF_KIND_UBYTE(F)        F(GLubyte, SCALAR, u)
#define REF_KIND_SHORT(F)        F(GLshort, SCALAR, i)
#define REF_KIND_USHORT(F)       F(GLushort, SCALAR, u)
#define REF_KIND_INT(F)          F(GLint, SCALAR, i)
#define REF_KIND_UINT(F)         F(GLuint, SCALAR, u)
#define REF_KIND_FIXED(F)        F(GLfixed, SCALAR, i)
#define REF_KIND_FLOAT(F)        F(GLfloat, SCALAR, f)
#define REF_KIND_DOUBLE(F)       F(GLdouble, SCALAR, d)
#define REF_KIND_BYTES(F)        F(const GLbyte *, VECTOR, data)
#define REF_KIND_UBYTES(F)       F(const GLubyte *, VECTOR, data)
#define REF_KIND_SHORTS(F)       F(const GLshort *, VECTOR, data)
#define REF_KIND_USHORTS(F)      F(const GLushort *, VECTOR, data)
#define REF_KIND_INTS(F)         F(const GLint *, VECTOR, data)
#define REF_KIND_UINTS(F)        F(const GLuint *, VECTOR, data)
#define REF_KIND_FIXEDS(F)       F(const GLfixed *, VECTOR, data)
#define REF_KIND_FLOATS(F)       F(const GLfloat *, VECTOR, data)
#define REF_KIND_DOUBLES(F)      F(const GLdouble *, VECTOR, data)
#define REF_KIND_TEXTURES(F)     F(const GLuint *, VECTOR, data)
#define REF_KIND_DATA(F)         F(const void *, BLOB, data)
#define REF_KIND_OUT_BOOLEANS(F) F(GLboolean *, OUT, data)
#define REF_KIND_OUT_INTS(F)     F(GLint *, OUT, data)
#define REF_KIND_OUT_FIXEDS(F)   F(GLfixed *, OUT, data)
#define REF_KIND_OUT_FLOATS(F)   F(GLfloat *, OUT, data)
#define REF_KIND_OUT_DOUBLES(F)  F(GLdouble *, OUT, data)
#define REF_KIND_OUT_TEXTURES(F) F(GLuint *, OUT, data)
#define REF_KIND_OUT_DATA(F)     F(void *, OUT_BLOB, data)
#define REF_KIND_VOID            REF_KIND_NONE

/* K(kind, kind of one element, bytes of one element) */
#define REF_KINDS(K) \
    K(NONE, NONE, 0) K(ENUM, ENUM, 4) K(PNAME, PNAME, 4) K(PRIMITIVE, PRIMITIVE, 4) \
    K(BITS, BITS, 4) K(CLIENT_BITS, CLIENT_BITS, 4) K(BOOLEAN, BOOLEAN, 1) K(TEXTURE, TEXTURE, 4) \
    K(COUNT, COUNT, 4) K(SIZE, SIZE, 4) K(BYTE, BYTE, 1) K(UBYTE, UBYTE, 1) K(SHORT, SHORT, 2) \
    K(USHORT, USHORT, 2) K(INT, INT, 4) K(UINT, UINT, 4) K(FIXED, FIXED, 4) K(FLOAT, FLOAT, 4) \
    K(DOUBLE, DOUBLE, 8) K(BYTES, BYTE, 1) K(UBYTES, UBYTE, 1) K(SHORTS, SHORT, 2) \
    K(USHORTS, USHORT, 2) K(INTS, INT, 4) K(UINTS, UINT, 4) K(FIXEDS, FIXED, 4) \
    K(FLOATS, FLOAT, 4) K(DOUBLES, DOUBLE, 8) K(TEXTURES, TEXTURE, 4) K(DATA, UBYTE, 1) \
    K(OUT_BOOLEANS, BOOLEAN, 1) K(OUT_INTS, INT, 4) K(OUT_FIXEDS, FIXED, 4) \
    K(OUT_FLOATS, FLOAT, 4) K(OUT_DOUBLES, DOUBLE, 8) K(OUT_TEXTURES, TEXTURE, 4) \
    K(OUT_DATA, UBYTE, 1)

/* REF_EACH(M, arguments...) gives M_<shape>(C type, member, KIND, name, index) for each argument
 * of a row, with nothing between them. */
#define REF_EACH(M, ...) REF_PICK(__VA_ARGS__, REF_E11, REF_E10, REF_E9, REF_E8, REF_E7, REF_E6, \
                                  REF_E5, REF_E4, REF_E3, REF_E2, REF_E1, none)(M, 0, __VA_ARGS__)
#define REF_PICK(a, b, c, d, e, f, g, h, i, j, k, chosen, ...) chosen
#define REF_E1(M, n, a)       REF_ONE(M, n, REF_OPEN a)
#define REF_E2(M, n, a, ...)  REF_E1(M, n, a) REF_E1(M, n + 1, __VA_ARGS__)
#define REF_E3(M, n, a, ...)  REF_E1(M, n, a) REF_E2(M, n + 1, __VA_ARGS__)
#define REF_E4(M, n, a, ...)  REF_E1(M, n, a) REF_E3(M, n + 1, __VA_ARGS__)
#define REF_E5(M, n, a, ...)  REF_E1(M, n, a) REF_E4(M, n + 1, __VA_ARGS__)
#define REF_E6(M, n, a, ...)  REF_E1(M, n, a) REF_E5(M, n + 1, __VA_ARGS__)
#define REF_E7(M, n, a, ...)  REF_E1(M, n, a) REF_E6(M, n + 1, __VA_ARGS__)
#define REF_E8(M, n, a, ...)  REF_E1(M, n, a) REF_E7(M, n + 1, __VA_ARGS__)
#define REF_E9(M, n, a, ...)  REF_E1(M, n, a) REF_E8(M, n + 1, __VA_ARGS__)
#define REF_E10(M, n, a, ...) REF_E1(M, n, a) REF_E9(M, n + 1, __VA_ARGS__)
#define REF_E11(M, n, a, ...) REF_E1(M, n, a) REF_E10(M, n + 1, __VA_ARGS__)
#define REF_OPEN(...) __VA_ARGS__
#define REF_ONE(M, n, ...) REF_ONE_KIND(M, n, __VA_ARGS__)
#define REF_ONE_KIND(M, n, kind, name) REF_ONE_SPLIT(M, n, kind, name, REF_KIND_##kind(REF_OPEN))
#define REF_ONE_SPLIT(...) REF_ONE_SHAPE(__VA_ARGS__)
#define REF_ONE_SHAPE(M, n, kind, name, type, shape, member) M##_##shape(type, member, kind, name, n)

#define REF_TYPE_OF(type, shape, member) type
#define REF_C_TYPE(kind) REF_KIND_##kind(REF_TYPE_OF)

/* ", GLenum target": an argument as GL declares it. */
#define REF_PARAMETER_NOTHING(type, member, kind, name, n)
#define REF_PARAMETER_SCALAR(type, member, kind, name, n) , type name
#define REF_PARAMETER_VECTOR REF_PARAMETER_SCALAR
#define REF_PARAMETER_BLOB REF_PARAMETER_SCALAR
#define REF_PARAMETER_OUT REF_PARAMETER_SCALAR
#define REF_PARAMETER_OUT_BLOB REF_PARAMETER_SCALAR

/* A statement that stores such an argument in the struct ref_call named `call`. */
#define REF_PACK_NOTHING(type, member, kind, name, n)
#define REF_PACK_SCALAR(type, member, kind, name, n) \
    call.args[n].member = (__typeof__(call.args[n].member))name;
#define REF_PACK_VECTOR(type, member, kind, name, n) \
    call.args[n].data = (struct ref_data){(void *)name, 0, REF_SOURCE_UNCHECKED};
#define REF_PACK_BLOB REF_PACK_VECTOR
#define REF_PACK_OUT REF_PACK_VECTOR
#define REF_PACK_OUT_BLOB REF_PACK_VECTOR
// clang-format on

#endif
