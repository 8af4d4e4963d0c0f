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
#define REF_VERTEX_CALLS(X, suffix, T) \
    X(Vertex2##suffix, vertex, VOID, CORE, VERTEX, 0, (T, x), (T, y)) \
    X(Vertex3##suffix, vertex, VOID, CORE, VERTEX, 0, (T, x), (T, y), (T, z)) \
    X(Vertex4##suffix, vertex, VOID, CORE, VERTEX, 0, (T, x), (T, y), (T, z), (T, w)) \
    X(Vertex2##suffix##v, vertex, VOID, CORE, VERTEX, 2, (T##S, v)) \
    X(Vertex3##suffix##v, vertex, VOID, CORE, VERTEX, 3, (T##S, v)) \
    X(Vertex4##suffix##v, vertex, VOID, CORE, VERTEX, 4, (T##S, v))

#define REF_NORMAL_CALLS(X, suffix, T) \
    X(Normal3##suffix, normal, VOID, CORE, VERTEX, 0, (T, x), (T, y), (T, z)) \
    X(Normal3##suffix##v, normal, VOID, CORE, VERTEX, 3, (T##S, v))

#define REF_COLOR_CALLS(X, suffix, T) \
    X(Color3##suffix, color, VOID, CORE, VERTEX, 0, (T, red), (T, green), (T, blue)) \
    X(Color4##suffix, color, VOID, CORE, VERTEX, 0, (T, red), (T, green), (T, blue), (T, alpha)) \
    X(Color3##suffix##v, color, VOID, CORE, VERTEX, 3, (T##S, v)) \
    X(Color4##suffix##v, color, VOID, CORE, VERTEX, 4, (T##S, v))

#define REF_RECT_CALLS(X, suffix, T) \
    X(Rect##suffix, rect, VOID, CORE, STATE, 0, (T, x1), (T, y1), (T, x2), (T, y2)) \
    X(Rect##suffix##v, rect, VOID, CORE, STATE, 2, (T##S, v1), (T##S, v2))

#define REF_RASTER_POS_CALLS(X, suffix, T) \
    X(RasterPos2##suffix, raster_pos, VOID, CORE, STATE, 0, (T, x), (T, y)) \
    X(RasterPos3##suffix, raster_pos, VOID, CORE, STATE, 0, (T, x), (T, y), (T, z)) \
    X(RasterPos4##suffix, raster_pos, VOID, CORE, STATE, 0, (T, x), (T, y), (T, z), (T, w)) \
    X(RasterPos2##suffix##v, raster_pos, VOID, CORE, STATE, 2, (T##S, v)) \
    X(RasterPos3##suffix##v, raster_pos, VOID, CORE, STATE, 3, (T##S, v)) \
    X(RasterPos4##suffix##v, raster_pos, VOID, CORE, STATE, 4, (T##S, v)) \
    X(WindowPos2##suffix, window_pos, VOID, WINDOW_POS, STATE, 0, (T, x), (T, y)) \
    X(WindowPos3##suffix, window_pos, VOID, WINDOW_POS, STATE, 0, (T, x), (T, y), (T, z)) \
    X(WindowPos2##suffix##v, window_pos, VOID, WINDOW_POS, STATE, 2, (T##S, v)) \
    X(WindowPos3##suffix##v, window_pos, VOID, WINDOW_POS, STATE, 3, (T##S, v))

#define REF_DRAW_TEX_CALLS(X, suffix, T) \
    X(DrawTex##suffix, draw_tex, VOID, DRAW_TEXTURE, STATE, 0, (T, x), (T, y), (T, z), (T, width), (T, height)) \
    X(DrawTex##suffix##v, draw_tex, VOID, DRAW_TEXTURE, STATE, 5, (T##S, coords))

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
    /* After a draw of an imported frame, with the number that the draw has in its trace. */ \
    X(CheckDraw, nothing, VOID, CORE, CHECK, 0, (UINT, number)) \
    /* Not GL: stands for a call that no driver is given. See outside.h and cases/text/unplayed.h. */ \
    X(Unplayed, unplayed, VOID, CORE, VERTEX, 0, (UINT, function), (UINT, subject), (UINT, value)) \
    /* 2.5 to 2.7: errors and vertices */ \
    X(GetError, get_error, ENUM, CORE, QUERY, 0, (NONE, none)) \
    X(Begin, begin, VOID, CORE, STATE, 0, (PRIMITIVE, mode)) \
    X(End, end, VOID, CORE, VERTEX, 0, (NONE, none)) \
    REF_VERTEX_CALLS(X, s, SHORT) \
    REF_VERTEX_CALLS(X, i, INT) \
    REF_VERTEX_CALLS(X, f, FLOAT) \
    REF_VERTEX_CALLS(X, d, DOUBLE) \
    REF_NORMAL_CALLS(X, b, BYTE) \
    REF_NORMAL_CALLS(X, s, SHORT) \
    REF_NORMAL_CALLS(X, i, INT) \
    REF_NORMAL_CALLS(X, f, FLOAT) \
    REF_NORMAL_CALLS(X, d, DOUBLE) \
    REF_COLOR_CALLS(X, b, BYTE) \
    REF_COLOR_CALLS(X, ub, UBYTE) \
    REF_COLOR_CALLS(X, s, SHORT) \
    REF_COLOR_CALLS(X, us, USHORT) \
    REF_COLOR_CALLS(X, i, INT) \
    REF_COLOR_CALLS(X, ui, UINT) \
    REF_COLOR_CALLS(X, f, FLOAT) \
    REF_COLOR_CALLS(X, d, DOUBLE) \
    X(FogCoordf, fog_coord, VOID, FOG_COORD, VERTEX, 0, (FLOAT, coord)) \
    X(FogCoordd, fog_coord, VOID, FOG_COORD, VERTEX, 0, (DOUBLE, coord)) \
    X(FogCoordfv, fog_coord, VOID, FOG_COORD, VERTEX, 1, (FLOATS, v)) \
    X(FogCoorddv, fog_coord, VOID, FOG_COORD, VERTEX, 1, (DOUBLES, v)) \
    X(EdgeFlag, edge_flag, VOID, CORE, VERTEX, 0, (BOOLEAN, flag)) \
    X(EdgeFlagv, edge_flag, VOID, CORE, VERTEX, 1, (UBYTES, v)) \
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
    X(FogCoordPointer, fog_coord_pointer, VOID, FOG_COORD, CLIENT, 0, (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(EdgeFlagPointer, edge_flag_pointer, VOID, CORE, CLIENT, 0, (INT, stride), (DATA, pointer)) \
    X(PointSizePointer, point_size_pointer, VOID, POINT_SIZE_ARRAY, CLIENT, 0, (ENUM, type), (INT, stride), (DATA, pointer)) \
    X(InterleavedArrays, interleaved_arrays, VOID, CORE, CLIENT, 0, (ENUM, format), (INT, stride), (DATA, pointer)) \
    X(EnableClientState, enable_client_state, VOID, CORE, CLIENT, 0, (ENUM, array)) \
    X(DisableClientState, enable_client_state, VOID, CORE, CLIENT, 0, (ENUM, array)) \
    X(ClientActiveTexture, client_active_texture, VOID, MULTITEXTURE, CLIENT, 0, (ENUM, unit)) \
    X(ArrayElement, array_element, VOID, CORE, VERTEX, 0, (INT, index)) \
    X(DrawArrays, draw_arrays, VOID, CORE, STATE, 0, (PRIMITIVE, mode), (INT, first), (INT, count)) \
    X(DrawElements, draw_elements, VOID, CORE, STATE, 0, (PRIMITIVE, mode), (INT, count), (ENUM, type), (DATA, indices)) \
    X(DrawRangeElements, draw_elements, VOID, DRAW_RANGE, STATE, 0, (PRIMITIVE, mode), (UINT, start), (UINT, end), (INT, count), (ENUM, type), (DATA, indices)) \
    X(MultiDrawArrays, multi_draw_arrays, VOID, MULTI_DRAW, STATE, REF_BY_COUNT, (PRIMITIVE, mode), (INTS, firsts), (INTS, counts), (COUNT, n)) \
    X(GenBuffers, gen_buffers, VOID, BUFFERS, QUERY, REF_BY_COUNT, (COUNT, n), (OUT_UINTS, buffers)) \
    X(IsBuffer, is_buffer, BOOLEAN, BUFFERS, QUERY, 0, (UINT, buffer)) \
    X(BindBuffer, bind_buffer, VOID, BUFFERS, INSTANT, 0, (ENUM, target), (UINT, buffer)) \
    X(BufferData, buffer_data, VOID, BUFFERS, INSTANT, 0, (ENUM, target), (SIZE, size), (DATA, data), (ENUM, usage)) \
    X(BufferSubData, buffer_sub_data, VOID, BUFFERS, INSTANT, 0, (ENUM, target), (SIZE, offset), (SIZE, size), (DATA, data)) \
    X(MapBuffer, map_buffer, POINTER, MAP_BUFFER, QUERY, 0, (ENUM, target), (ENUM, access)) \
    X(UnmapBuffer, unmap_buffer, BOOLEAN, MAP_BUFFER, QUERY, 0, (ENUM, target)) \
    /* Not GL: a memcpy() to and from the memory that MapBuffer gave for the buffer of this name. */ \
    X(WriteMapping, write_mapping, VOID, MAP_BUFFER, INSTANT, 0, (UINT, buffer), (SIZE, offset), (SIZE, size), (DATA, data)) \
    X(ReadMapping, read_mapping, VOID, MAP_BUFFER, QUERY, 0, (UINT, buffer), (SIZE, offset), (SIZE, size), (OUT_DATA, data)) \
    X(DeleteBuffers, delete_buffers, VOID, BUFFERS, INSTANT, REF_BY_COUNT, (COUNT, n), (UINTS, buffers)) \
    /* 2.10: rectangles */ \
    REF_RECT_CALLS(X, s, SHORT) \
    REF_RECT_CALLS(X, i, INT) \
    REF_RECT_CALLS(X, f, FLOAT) \
    REF_RECT_CALLS(X, d, DOUBLE) \
    /* 2.11: coordinate transformations */ \
    X(Viewport, viewport, VOID, CORE, STATE, 0, (INT, x), (INT, y), (INT, width), (INT, height)) \
    X(DepthRange, depth_range, VOID, CORE, STATE, 0, (DOUBLE, z_near), (DOUBLE, z_far)) \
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
    X(ClipPlane, clip_plane, VOID, CORE, STATE, 4, (ENUM, plane), (DOUBLES, equation)) \
    X(Enable, enable, VOID, CORE, STATE, 0, (ENUM, cap)) \
    X(Disable, enable, VOID, CORE, STATE, 0, (ENUM, cap)) \
    /* 2.13 and 2.14: raster position and lighting */ \
    REF_RASTER_POS_CALLS(X, s, SHORT) \
    REF_RASTER_POS_CALLS(X, i, INT) \
    REF_RASTER_POS_CALLS(X, f, FLOAT) \
    REF_RASTER_POS_CALLS(X, d, DOUBLE) \
    X(Materialf, material, VOID, CORE, VERTEX, 0, (ENUM, face), (PNAME, pname), (FLOAT, param)) \
    X(Materialfv, material, VOID, CORE, VERTEX, REF_BY_PNAME, (ENUM, face), (PNAME, pname), (FLOATS, params)) \
    X(Materiali, material, VOID, CORE, VERTEX, 0, (ENUM, face), (PNAME, pname), (INT, param)) \
    X(Materialiv, material, VOID, CORE, VERTEX, REF_BY_PNAME, (ENUM, face), (PNAME, pname), (INTS, params)) \
    X(Lightf, light, VOID, CORE, STATE, 0, (ENUM, light), (PNAME, pname), (FLOAT, param)) \
    X(Lightfv, light, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, light), (PNAME, pname), (FLOATS, params)) \
    X(Lighti, light, VOID, CORE, STATE, 0, (ENUM, light), (PNAME, pname), (INT, param)) \
    X(Lightiv, light, VOID, CORE, STATE, REF_BY_PNAME, (ENUM, light), (PNAME, pname), (INTS, params)) \
    X(LightModeli, light_model, VOID, CORE, STATE, 0, (PNAME, pname), (INT, param)) \
    X(LightModelfv, light_model, VOID, CORE, STATE, REF_BY_PNAME, (PNAME, pname), (FLOATS, params)) \
    X(LightModelf, light_model, VOID, CORE, STATE, 0, (PNAME, pname), (FLOAT, param)) \
    X(LightModeliv, light_model, VOID, CORE, STATE, REF_BY_PNAME, (PNAME, pname), (INTS, params)) \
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
    X(LineStipple, nothing, VOID, CORE, STATE, 0, (INT, factor), (USHORT, pattern)) \
    X(PolygonStipple, polygon_stipple, VOID, CORE, STATE, 0, (DATA, mask)) \
    X(CullFace, cull_face, VOID, CORE, STATE, 0, (ENUM, mode)) \
    X(PolygonMode, polygon_mode, VOID, CORE, STATE, 0, (ENUM, face), (ENUM, mode)) \
    X(PolygonOffset, polygon_offset, VOID, CORE, STATE, 0, (FLOAT, factor), (FLOAT, units)) \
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
    REF_DRAW_TEX_CALLS(X, s, SHORT) \
    REF_DRAW_TEX_CALLS(X, i, INT) \
    REF_DRAW_TEX_CALLS(X, x, FIXED) \
    REF_DRAW_TEX_CALLS(X, f, FLOAT) \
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
    X(TexStorage1D, tex_storage, VOID, TEXTURE_STORAGE, INSTANT, 0, (ENUM, target), (INT, levels), (ENUM, internal_format), (INT, width)) \
    X(TexStorage2D, tex_storage, VOID, TEXTURE_STORAGE, INSTANT, 0, (ENUM, target), (INT, levels), (ENUM, internal_format), (INT, width), (INT, height)) \
    X(TexStorage3D, tex_storage, VOID, TEXTURE_STORAGE, INSTANT, 0, (ENUM, target), (INT, levels), (ENUM, internal_format), (INT, width), (INT, height), (INT, depth)) \
    X(ColorTableEXT, palette, VOID, COLOR_INDEX_TEXTURE, STATE, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(ColorSubTableEXT, sub_palette, VOID, COLOR_INDEX_TEXTURE, STATE, 0, (ENUM, target), (INT, start), (INT, width), (ENUM, format), (ENUM, type), (DATA, pixels)) \
    X(GetColorTableEXT, get_palette, VOID, COLOR_INDEX_TEXTURE, QUERY, 0, (ENUM, target), (ENUM, format), (ENUM, type), (OUT_DATA, pixels)) \
    X(GetColorTableParameterivEXT, get_palette_parameter, VOID, COLOR_INDEX_TEXTURE, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_INTS, params)) \
    X(GetColorTableParameterfvEXT, get_palette_parameter, VOID, COLOR_INDEX_TEXTURE, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_FLOATS, params)) \
    X(GenerateMipmap, generate_mipmap, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target)) \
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
    /* 3.10: fog */ \
    X(Fogi, fog, VOID, CORE, STATE, 0, (PNAME, pname), (INT, param)) \
    X(Fogf, fog, VOID, CORE, STATE, 0, (PNAME, pname), (FLOAT, param)) \
    X(Fogiv, fog, VOID, CORE, STATE, REF_BY_PNAME, (PNAME, pname), (INTS, params)) \
    X(Fogfv, fog, VOID, CORE, STATE, REF_BY_PNAME, (PNAME, pname), (FLOATS, params)) \
    /* 4: the framebuffer */ \
    X(Scissor, scissor, VOID, CORE, STATE, 0, (INT, x), (INT, y), (INT, width), (INT, height)) \
    X(AlphaFunc, alpha_func, VOID, CORE, STATE, 0, (ENUM, func), (FLOAT, ref)) \
    X(StencilFunc, stencil_func, VOID, CORE, STATE, 0, (ENUM, func), (INT, ref), (UINT, mask)) \
    X(StencilOp, stencil_op, VOID, CORE, STATE, 0, (ENUM, fail), (ENUM, depth_fail), (ENUM, depth_pass)) \
    X(StencilMask, stencil_mask, VOID, CORE, STATE, 0, (UINT, mask)) \
    X(StencilFuncSeparate, stencil_func, VOID, SEPARATE_STENCIL, STATE, 0, (ENUM, face), (ENUM, func), (INT, ref), (UINT, mask)) \
    X(StencilOpSeparate, stencil_op, VOID, SEPARATE_STENCIL, STATE, 0, (ENUM, face), (ENUM, fail), (ENUM, depth_fail), (ENUM, depth_pass)) \
    X(StencilMaskSeparate, stencil_mask, VOID, SEPARATE_STENCIL, STATE, 0, (ENUM, face), (UINT, mask)) \
    X(BlendFunc, blend_func, VOID, CORE, STATE, 0, (ENUM, source), (ENUM, destination)) \
    X(BlendFuncSeparate, blend_func, VOID, BLEND_FUNC_SEPARATE, STATE, 0, (ENUM, source), (ENUM, destination), (ENUM, source_alpha), (ENUM, destination_alpha)) \
    X(BlendEquation, blend_equation, VOID, BLEND_SUBTRACT, STATE, 0, (ENUM, mode)) \
    X(BlendEquationSeparate, blend_equation, VOID, BLEND_EQUATION_SEPARATE, STATE, 0, (ENUM, mode), (ENUM, mode_alpha)) \
    X(BlendColor, blend_color, VOID, BLEND_COLOR, STATE, 0, (FLOAT, red), (FLOAT, green), (FLOAT, blue), (FLOAT, alpha)) \
    X(LogicOp, logic_op, VOID, CORE, STATE, 0, (ENUM, opcode)) \
    X(ColorMask, color_mask, VOID, CORE, STATE, 0, (BOOLEAN, red), (BOOLEAN, green), (BOOLEAN, blue), (BOOLEAN, alpha)) \
    X(DepthFunc, depth_func, VOID, CORE, STATE, 0, (ENUM, func)) \
    X(DepthMask, depth_mask, VOID, CORE, STATE, 0, (BOOLEAN, flag)) \
    X(DrawBuffer, draw_buffer, VOID, TWO_BUFFERS, STATE, 0, (ENUM, buffer)) \
    X(ReadBuffer, read_buffer, VOID, TWO_BUFFERS, STATE, 0, (ENUM, buffer)) \
    X(ClearColor, clear_color, VOID, CORE, STATE, 0, (FLOAT, red), (FLOAT, green), (FLOAT, blue), (FLOAT, alpha)) \
    X(ClearDepth, clear_depth, VOID, CORE, STATE, 0, (DOUBLE, depth)) \
    X(ClearStencil, clear_stencil, VOID, CORE, STATE, 0, (INT, stencil)) \
    X(Clear, clear, VOID, CORE, STATE, 0, (BITS, mask)) \
    X(ReadPixels, read_pixels, VOID, CORE, QUERY, 0, (INT, x), (INT, y), (INT, width), (INT, height), (ENUM, format), (ENUM, type), (OUT_DATA, pixels)) \
    X(CopyPixels, copy_pixels, VOID, CORE, STATE, 0, (INT, x), (INT, y), (INT, width), (INT, height), (ENUM, buffer)) \
    /* ARB_framebuffer_object */ \
    X(GenFramebuffers, gen_framebuffers, VOID, FRAMEBUFFERS, QUERY, REF_BY_COUNT, (COUNT, n), (OUT_UINTS, framebuffers)) \
    X(BindFramebuffer, bind_framebuffer, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (UINT, framebuffer)) \
    X(DeleteFramebuffers, delete_framebuffers, VOID, FRAMEBUFFERS, INSTANT, REF_BY_COUNT, (COUNT, n), (UINTS, framebuffers)) \
    X(IsFramebuffer, is_framebuffer, BOOLEAN, FRAMEBUFFERS, QUERY, 0, (UINT, framebuffer)) \
    X(CheckFramebufferStatus, check_framebuffer_status, ENUM, FRAMEBUFFERS, QUERY, 0, (ENUM, target)) \
    X(FramebufferTexture1D, framebuffer_texture, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (ENUM, attachment), (ENUM, texture_target), (TEXTURE, texture), (INT, level)) \
    X(FramebufferTexture2D, framebuffer_texture, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (ENUM, attachment), (ENUM, texture_target), (TEXTURE, texture), (INT, level)) \
    X(FramebufferTexture3D, framebuffer_texture, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (ENUM, attachment), (ENUM, texture_target), (TEXTURE, texture), (INT, level), (INT, layer)) \
    X(FramebufferTextureLayer, framebuffer_texture, VOID, ARB_FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (ENUM, attachment), (TEXTURE, texture), (INT, level), (INT, layer)) \
    X(FramebufferRenderbuffer, framebuffer_renderbuffer, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (ENUM, attachment), (ENUM, renderbuffer_target), (UINT, renderbuffer)) \
    X(GetFramebufferAttachmentParameteriv, get_attachment_parameter, VOID, FRAMEBUFFERS, QUERY, REF_BY_PNAME, (ENUM, target), (ENUM, attachment), (PNAME, pname), (OUT_INTS, params)) \
    X(GenRenderbuffers, gen_renderbuffers, VOID, FRAMEBUFFERS, QUERY, REF_BY_COUNT, (COUNT, n), (OUT_UINTS, renderbuffers)) \
    X(BindRenderbuffer, bind_renderbuffer, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (UINT, renderbuffer)) \
    X(DeleteRenderbuffers, delete_renderbuffers, VOID, FRAMEBUFFERS, INSTANT, REF_BY_COUNT, (COUNT, n), (UINTS, renderbuffers)) \
    X(IsRenderbuffer, is_renderbuffer, BOOLEAN, FRAMEBUFFERS, QUERY, 0, (UINT, renderbuffer)) \
    X(RenderbufferStorage, renderbuffer_storage, VOID, FRAMEBUFFERS, INSTANT, 0, (ENUM, target), (ENUM, internal_format), (INT, width), (INT, height)) \
    X(GetRenderbufferParameteriv, get_renderbuffer_parameter, VOID, FRAMEBUFFERS, QUERY, REF_BY_PNAME, (ENUM, target), (PNAME, pname), (OUT_INTS, params)) \
    /* 5: display lists, flushing and hints */ \
    X(NewList, new_list, VOID, CORE, INSTANT, 0, (UINT, name), (ENUM, mode)) \
    X(EndList, end_list, VOID, CORE, INSTANT, 0, (NONE, none)) \
    X(CallList, call_list, VOID, CORE, VERTEX, 0, (UINT, name)) \
    X(CallLists, call_lists, VOID, CORE, VERTEX, 0, (INT, n), (ENUM, type), (DATA, lists)) \
    X(ListBase, list_base, VOID, CORE, STATE, 0, (UINT, base)) \
    X(GenLists, gen_lists, UINT, CORE, QUERY, 0, (INT, range)) \
    X(IsList, is_list, BOOLEAN, CORE, QUERY, 0, (UINT, name)) \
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
    X(GetClipPlane, get_clip_plane, VOID, CORE, QUERY, 4, (ENUM, plane), (OUT_DOUBLES, equation)) \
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
    X(Fogx, fog, VOID, ES1, STATE, 0, (PNAME, pname), (FIXED, param)) \
    X(Fogxv, fog, VOID, ES1, STATE, REF_BY_PNAME, (PNAME, pname), (FIXEDS, params)) \
    X(Materialx, material, VOID, ES1, VERTEX, 0, (ENUM, face), (PNAME, pname), (FIXED, param)) \
    X(Materialxv, material, VOID, ES1, VERTEX, REF_BY_PNAME, (ENUM, face), (PNAME, pname), (FIXEDS, params)) \
    X(Lightx, light, VOID, ES1, STATE, 0, (ENUM, light), (PNAME, pname), (FIXED, param)) \
    X(Lightxv, light, VOID, ES1, STATE, REF_BY_PNAME, (ENUM, light), (PNAME, pname), (FIXEDS, params)) \
    X(LightModelx, light_model, VOID, ES1, STATE, 0, (PNAME, pname), (FIXED, param)) \
    X(LightModelxv, light_model, VOID, ES1, STATE, REF_BY_PNAME, (PNAME, pname), (FIXEDS, params)) \
    X(TexGenx, tex_gen, VOID, ES1, STATE, 0, (ENUM, coord), (PNAME, pname), (FIXED, param)) \
    X(TexGenxv, tex_gen, VOID, ES1, STATE, REF_BY_PNAME, (ENUM, coord), (PNAME, pname), (FIXEDS, params)) \
    X(AlphaFuncx, alpha_func, VOID, ES1, STATE, 0, (ENUM, func), (FIXED, ref)) \
    X(ClipPlanef, clip_plane, VOID, ES1, STATE, 4, (ENUM, plane), (FLOATS, equation)) \
    X(ClipPlanex, clip_plane, VOID, ES1, STATE, 4, (ENUM, plane), (FIXEDS, equation)) \
    X(DepthRangef, depth_range, VOID, ES1, STATE, 0, (FLOAT, z_near), (FLOAT, z_far)) \
    X(DepthRangex, depth_range, VOID, ES1, STATE, 0, (FIXED, z_near), (FIXED, z_far)) \
    X(PolygonOffsetx, polygon_offset, VOID, ES1, STATE, 0, (FIXED, factor), (FIXED, units)) \
    X(ClearDepthx, clear_depth, VOID, ES1, STATE, 0, (FIXED, depth)) \
    X(LineWidthx, line_width, VOID, ES1, STATE, 0, (FIXED, width)) \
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
    F(depth_mask) F(clear_depth) F(fog) F(depth_range) F(polygon_mode) F(polygon_offset) \
    F(scissor) F(alpha_func) F(blend_color) F(logic_op) F(color_mask) F(clear_stencil)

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
    F(fog_coord, STATE) F(edge_flag, STATE) F(fog_coord_pointer, STATE) F(edge_flag_pointer, STATE) \
    F(point_size_pointer, STATE) F(clip_plane, STATE) F(stencil_func, STATE) F(stencil_op, STATE) \
    F(stencil_mask, STATE) F(blend_func, STATE) F(blend_equation, STATE) F(list_base, STATE) \
    F(bind_framebuffer, STATE) F(bind_renderbuffer, STATE) \
    F(rect, DRAW) F(multi_draw_arrays, DRAW) F(draw_tex, DRAW) \
    F(interleaved_arrays, OTHER) F(gen_buffers, OTHER) F(is_buffer, OTHER) F(tex_storage, OTHER) \
    F(palette, OTHER) F(sub_palette, OTHER) F(get_palette, OTHER) F(get_palette_parameter, OTHER) \
    F(generate_mipmap, OTHER) F(read_pixels, OTHER) F(gen_framebuffers, OTHER) F(delete_framebuffers, OTHER) \
    F(is_framebuffer, OTHER) F(check_framebuffer_status, OTHER) F(framebuffer_texture, OTHER) \
    F(framebuffer_renderbuffer, OTHER) F(get_attachment_parameter, OTHER) F(gen_renderbuffers, OTHER) \
    F(delete_renderbuffers, OTHER) F(is_renderbuffer, OTHER) F(renderbuffer_storage, OTHER) \
    F(get_renderbuffer_parameter, OTHER) F(call_lists, OTHER) F(gen_lists, OTHER) F(is_list, OTHER) \
    F(map_buffer, OTHER) F(unmap_buffer, OTHER) F(write_mapping, OTHER) F(read_mapping, OTHER) \
    F(unplayed, OTHER) F(polygon_stipple, OTHER) F(copy_pixels, OTHER) F(get_clip_plane, OTHER) \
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
#define REF_KIND_OUT_UINTS(F)    F(GLuint *, OUT, data)
#define REF_KIND_OUT_FIXEDS(F)   F(GLfixed *, OUT, data)
#define REF_KIND_OUT_FLOATS(F)   F(GLfloat *, OUT, data)
#define REF_KIND_OUT_DOUBLES(F)  F(GLdouble *, OUT, data)
#define REF_KIND_OUT_TEXTURES(F) F(GLuint *, OUT, data)
#define REF_KIND_OUT_DATA(F)     F(void *, OUT_BLOB, data)
#define REF_KIND_POINTER(F)      F(void *, SCALAR, u) /* a result; as a number, whether it is not NULL */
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
    K(OUT_DATA, UBYTE, 1) K(OUT_UINTS, UINT, 4) K(POINTER, POINTER, 4)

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
