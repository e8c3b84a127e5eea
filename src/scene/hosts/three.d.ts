declare module 'three/src/renderers/shaders/ShaderChunk.js' {
  export const ShaderChunk: Readonly<Record<string, string>>;
}
