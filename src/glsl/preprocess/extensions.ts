/** WebGL 1 extensions whose features GLSL ES 3.00 always has. */
export const CORE_EXTENSIONS: readonly string[] = [
  'GL_OES_standard_derivatives',
  'GL_EXT_shader_texture_lod',
  'GL_EXT_frag_depth',
  'GL_EXT_draw_buffers',
];

/** Desktop extensions whose features translation supplies. */
export const DESKTOP_EXTENSIONS: readonly string[] = [
  ...`derivative_control draw_buffers draw_instanced explicit_attrib_location explicit_uniform_location
  fragment_coord_conventions separate_shader_objects shader_bit_encoding shader_texture_lod shading_language_420pack
  texture_query_levels texture_query_lod texture_rectangle uniform_buffer_object`
    .split(/\s+/)
    .map((name) => `GL_ARB_${name}`),
  'GL_EXT_texture_array',
];

/** Returns the macros that desktop GLSL defines as 1, for the text after `#version`. */
export function desktopMacros(version: string): string[] {
  return [
    ...DESKTOP_EXTENSIONS,
    ...(parseInt(version) >= 150 ? ['GL_core_profile'] : []),
    ...(version.endsWith('compatibility') ? ['GL_compatibility_profile'] : []),
  ];
}
