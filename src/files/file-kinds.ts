import { SOUND_FILE } from '../project/signals';

const MODEL_FORMATS = ['obj', 'ply', 'stl', 'gltf'] as const;

export type ModelFormat = (typeof MODEL_FORMATS)[number];
export type MediaKind = ModelFormat | 'image' | 'svg' | 'video' | 'sound';

/** Patterns for a file's first bytes, read as Latin-1. */
const SIGNATURES: readonly (readonly [kind: MediaKind, signature: RegExp, extension?: string])[] = [
  ['image', /^\x89PNG/, 'png'],
  ['image', /^\xff\xd8\xff/, 'jpg'],
  ['image', /^GIF8[79]a/, 'gif'],
  ['image', /^RIFF.{4}WEBP/s, 'webp'],
  ['image', /^.{4}ftypavi[fs]/s, 'avif'],
  ['image', /^BM.{4}\0{4}/s, 'bmp'],
  ['sound', /^RIFF.{4}WAVE/s, 'wav'],
  ['sound', /^(ID3[^ -~]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, 'mp3'],
  ['sound', /^\xff[\xf1\xf9]/, 'aac'],
  ['sound', /^fLaC/, 'flac'],
  ['sound', /^.{4}ftypM4A/s, 'm4a'],
  ['sound', /^OggS.{24}(.vorbis|OpusHead|.FLAC)/s, 'ogg'],
  ['image', /^#\?(RADIANCE|RGBE)/, 'hdr'],
  ['image', /^v\/1[^ -~\s]/, 'exr'],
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

const EXTENSIONS: readonly (readonly [MediaKind, RegExp])[] = [
  ['obj', /\.obj$/i],
  ['ply', /\.ply$/i],
  ['stl', /\.stl$/i],
  ['gltf', /\.(gltf|glb|vrm)$/i],
  ['svg', /\.svg$/i],
  ['image', /\.(png|jpe?g|jfif|webp|gif|avif|bmp|hdr|exr)$/i],
  ['video', /\.(mp4|m4v|webm|mov|ogv|mkv)$/i],
  ['sound', SOUND_FILE],
];

/** Advice for each kind of file that cannot be read. Each text completes “The file is …”. */
const UNSUPPORTED: readonly (readonly [string, RegExp])[] = [
  [
    'a model in a format that Clipspace does not read. Export it as glTF, GLB, OBJ, PLY or STL',
    /\.(fbx|dae|3ds|blend|usd[acz]?|3mf|st(e)?p|iges|off|x3d|wrl|max|c4d|ma|mb|skp|drc|abc|lwo|md[235])$/i,
  ],
  [
    'an image in a format that browsers do not read. Save it as PNG, JPEG or WebP',
    /\.(tga|tiff?|dds|ktx2?|psd|hei[cf]|p[pgb]m)$/i,
  ],
  ['a video in a format that browsers do not play. Save it as MP4 or WebM', /\.(avi|wmv|flv|mpe?g)$/i],
  ['a sound in a format that browsers do not play. Save it as MP3 or WAV', /\.(aiff?|wma|midi?)$/i],
];

export const isModelFormat = (kind: MediaKind | undefined): kind is ModelFormat =>
  MODEL_FORMATS.some((format) => format === kind);

export const latin1 = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

/** How many bytes from the start of a file are enough to detect its kind. */
export const SIGNATURE_BYTES = 2048;

function signatureOf(bytes: Uint8Array): (typeof SIGNATURES)[number] | undefined {
  const start = latin1(bytes.subarray(0, SIGNATURE_BYTES));
  return SIGNATURES.find(([, signature]) => signature.test(start));
}

export const kindOfBytes = (bytes: Uint8Array): MediaKind | undefined => signatureOf(bytes)?.[0];

/** Returns the file name extension that suits the content of an image or a video. */
export const extensionOf = (bytes: Uint8Array): string | undefined => signatureOf(bytes)?.[2];

export const isHdr = (bytes: Uint8Array): boolean => /hdr|exr/.test(extensionOf(bytes) ?? '');

/** Returns the media type of a video, from its content. Undefined for any other file. */
export function videoTypeOf(bytes: Uint8Array): string | undefined {
  const [kind, , extension] = signatureOf(bytes) ?? [];
  if (kind !== 'video') return undefined;
  if (/^(ftypqt|moov)/.test(latin1(bytes.subarray(4, 10)))) return 'video/quicktime';
  return `video/${extension === 'ogv' ? 'ogg' : extension}`;
}

/** Detects a file's kind by its content, or else by its name. Returns undefined unless it is a texture or a model. */
export function kindOfFile(name: string, bytes: Uint8Array): MediaKind | undefined {
  return kindOfBytes(bytes) ?? EXTENSIONS.find(([, extension]) => extension.test(name))?.[0];
}

export const unsupportedKind = (name: string): string | undefined =>
  UNSUPPORTED.find(([, extension]) => extension.test(name))?.[0];

/** Returns true for a file that is useful only together with the model that refers to it. */
export const isSideFile = (name: string): boolean => /\.(mtl|bin)$/i.test(name);

/** The file that marks a zip as the backup of a whole library. */
export const BACKUP_INDEX = 'library.json';
