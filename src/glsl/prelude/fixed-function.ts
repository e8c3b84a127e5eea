import { variables, type StageDeclarations } from './declarations';

// The built-in state of OpenGL's compatibility profile, as ordinary uniforms, attributes and varyings.

/** The length of `gl_TexCoord`. */
export const TEXTURE_COORDS = 8;

const struct = (name: string, members: string): [string, string] => [name, `struct ${name} { ${members} };`];

const MATRICES = ['ModelView', 'Projection', 'ModelViewProjection', 'Texture'].flatMap((matrix) =>
  ['', 'Inverse', 'Transpose', 'InverseTranspose'].map(
    (form) => `gl_${matrix}Matrix${form}${matrix === 'Texture' ? '[8]' : ''}`,
  ),
);

const COMMON: readonly [string, string][] = [
  struct(
    'gl_LightSourceParameters',
    `vec4 ambient, diffuse, specular, position, halfVector; vec3 spotDirection;
    float spotExponent, spotCutoff, spotCosCutoff, constantAttenuation, linearAttenuation, quadraticAttenuation;`,
  ),
  struct('gl_MaterialParameters', 'vec4 emission, ambient, diffuse, specular; float shininess;'),
  struct('gl_LightProducts', 'vec4 ambient, diffuse, specular;'),
  struct('gl_LightModelParameters', 'vec4 ambient;'),
  struct('gl_LightModelProducts', 'vec4 sceneColor;'),
  struct('gl_FogParameters', 'vec4 color; float density, start, end, scale;'),
  struct(
    'gl_PointParameters',
    'float size, sizeMin, sizeMax, fadeThresholdSize, distanceConstantAttenuation, distanceLinearAttenuation, distanceQuadraticAttenuation;',
  ),
  ...variables(
    `uniform mat4 ${MATRICES.join(', ')}`,
    'uniform mat3 gl_NormalMatrix',
    'uniform float gl_NormalScale',
    'uniform vec4 gl_TextureEnvColor[8], gl_ClipPlane[8]',
    `uniform vec4 ${['Eye', 'Object'].flatMap((space) => [...'STRQ'].map((axis) => `gl_${space}Plane${axis}[8]`)).join(', ')}`,
    'uniform gl_LightSourceParameters gl_LightSource[8]',
    'uniform gl_MaterialParameters gl_FrontMaterial, gl_BackMaterial',
    'uniform gl_LightProducts gl_FrontLightProduct[8], gl_BackLightProduct[8]',
    'uniform gl_LightModelParameters gl_LightModel',
    'uniform gl_LightModelProducts gl_FrontLightModelProduct, gl_BackLightModelProduct',
    'uniform gl_FogParameters gl_Fog',
    'uniform gl_PointParameters gl_Point',
    `varying vec4 gl_TexCoord[${TEXTURE_COORDS}]`,
    'varying float gl_FogFragCoord',
  ),
  ...['Lights', 'TextureCoords', 'TextureUnits', 'ClipPlanes'].map((what): [string, string] => [
    `gl_Max${what}`,
    `const int gl_Max${what} = 8;`,
  ]),
];

export const FIXED_FUNCTION: StageDeclarations = {
  vertex: new Map([
    ...COMMON,
    ...variables(
      `attribute vec4 gl_Vertex, gl_Color, gl_SecondaryColor, ${Array.from({ length: 8 }, (_, i) => `gl_MultiTexCoord${i}`).join(', ')}`,
      'attribute vec3 gl_Normal',
      'attribute float gl_FogCoord',
      'varying vec4 gl_FrontColor, gl_BackColor, gl_FrontSecondaryColor, gl_BackSecondaryColor',
    ),
    ['ftransform', 'vec4 ftransform() { return gl_ModelViewProjectionMatrix * gl_Vertex; }'],
  ]),
  fragment: new Map([...COMMON, ...variables('varying vec4 gl_Color, gl_SecondaryColor')]),
};
