const MODEL_FORMATS = ['obj', 'ply', 'stl', 'gltf'] as const;

export type ModelFormat = (typeof MODEL_FORMATS)[number];
export type MediaKind = ModelFormat | 'image' | 'svg' | 'video';

/** By a file's first bytes, read as Latin-1. */
const SIGNS: readonly (readonly [kind: MediaKind, sign: RegExp, ending?: string])[] = [
  ['image', /^\x89PNG/, 'png'],
  ['image', /^\xff\xd8\xff/, 'jpg'],
  ['image', /^GIF8[79]a/, 'gif'],
  ['image', /^RIFF.{4}WEBP/s, 'webp'],
  ['image', /^.{4}ftypavi[fs]/s, 'avif'],
  ['image', /^BM.{4}\0{4}/s, 'bmp'],
  ['video', /^.{4}(ftyp(?!hei|mif)|moov)/s, 'mp4'],
  ['video', /^.E\xdf\xa3/s, 'webm'],
  ['video', /^OggS/, 'ogv'],
  ['gltf', /^glTF/],
  ['ply', /^(\xef\xbb\xbf)?\s*ply\s+(format|comment)\s/i],
  [
    'svg',
    /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*|<!--((?!-->).)*-->\s*|<!DOCTYPE svg[^>[]*(\[[^\]]*\])?>\s*)*<svg[\s>]/s,
  ],
];

const ENDINGS: readonly (readonly [MediaKind, RegExp])[] = [
  ['obj', /\.obj$/i],
  ['ply', /\.ply$/i],
  ['stl', /\.stl$/i],
  ['gltf', /\.(gltf|glb|vrm)$/i],
  ['svg', /\.svg$/i],
  ['image', /\.(png|jpe?g|jfif|webp|gif|avif|bmp)$/i],
  ['video', /\.(mp4|m4v|webm|mov|ogv|mkv)$/i],
];

/** What to do about a kind of file that cannot be read. Each reads after “… is”. */
const UNSUPPORTED: readonly (readonly [string, RegExp])[] = [
  [
    'a model in a format that Clipspace does not read. Export it as glTF, GLB, OBJ, PLY or STL',
    /\.(fbx|dae|3ds|blend|usd[acz]?|3mf|st(e)?p|iges|off|x3d|wrl|max|c4d|ma|mb|skp|drc|abc|lwo|md[235])$/i,
  ],
  [
    'an image in a format that browsers do not read. Save it as PNG, JPEG or WebP',
    /\.(tga|tiff?|hdr|exr|dds|ktx2?|psd|hei[cf]|p[pgb]m)$/i,
  ],
  ['a video in a format that browsers do not play. Save it as MP4 or WebM', /\.(avi|wmv|flv|mpe?g)$/i],
];

export const isModelFormat = (kind: MediaKind | undefined): kind is ModelFormat =>
  MODEL_FORMATS.some((format) => format === kind);

export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

function signOf(bytes: Uint8Array): (typeof SIGNS)[number] | undefined {
  const start = latin1(bytes.subarray(0, 2048));
  return SIGNS.find(([, sign]) => sign.test(start));
}

export const kindOfBytes = (bytes: Uint8Array): MediaKind | undefined => signOf(bytes)?.[0];

/** What the name of an image or a video should end in. */
export const endingOf = (bytes: Uint8Array): string | undefined => signOf(bytes)?.[2];

/** Content comes before the name. Undefined for what is no texture and no model. */
export function kindOfFile(name: string, bytes: Uint8Array): MediaKind | undefined {
  return kindOfBytes(bytes) ?? ENDINGS.find(([, ending]) => ending.test(name))?.[0];
}

export const unsupportedKind = (name: string): string | undefined =>
  UNSUPPORTED.find(([, ending]) => ending.test(name))?.[0];

/** Files that only a model refers to. */
export const isSideFile = (name: string): boolean => /\.(mtl|bin)$/i.test(name);

/** The file that marks a zip as the backup of a whole library. */
export const BACKUP_INDEX = 'library.json';
