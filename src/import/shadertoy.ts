import { analyzeShader } from '../glsl/analysis';
import { COMMON_FILE, SHADERTOY_PRELUDE } from '../glsl/dialects/shadertoy';
import { CUBE_TAB, CUBE_TARGET } from '../project/cube-tab';
import { entry, isDictionary, type Dictionary } from '../project/dictionary';
import { KEYBOARD, MICROPHONE, MUSIC } from '../project/signals';
import { FORMAT_VERSION, WEBCAM, type TextureBinding } from '../project/types';
import { guessSignal } from '../scene/guess/signals';

// Converts Shadertoy's tabs into a project. Each buffer becomes a float texture, the cube tab a cube map, and the Common tab becomes a file of
// that name.

interface Tab {
  /** `Buffer A` to `Buffer D`, `Cube A`, `Image` or `Common`. */
  name: string;
  code: string;
  /** Undefined if the source does not say what the channels read. */
  channels?: Dictionary<TextureBinding>;
}

const TAB_NAME = String.raw`buf(?:f|fer)?[ _-]?([a-d])|(common)|(cube)(?:[ _-]?map)?(?:[ _-]?a)?|image`;
const IN_FILE_NAME: RegExp = new RegExp(String.raw`(?:${TAB_NAME})(?:[ _-]?tab)?(?:\.\w+)*$`, 'i');
const HEADING: RegExp = new RegExp(String.raw`^[ \t]*/[/*][^\w\n]*(?:${TAB_NAME})(?: tab)?[^\w\n]*$`, 'gim');
const CHANNEL: RegExp = /\biChannel[0-3]\b/g;
const MAIN_IMAGE: RegExp = /\bvoid\s+main(?:Image|Cubemap)\b/g;

const tabName = ([, letter, common, cube]: RegExpMatchArray): string =>
  letter ? `Buffer ${letter.toUpperCase()}` : common ? COMMON_FILE : cube ? CUBE_TAB : 'Image';
const isBuffer = ({ name }: Tab): boolean => name.startsWith('Buffer');

/**
 * Guesses what a tab's channels read. Comments such as `// iChannel0: Buffer A` decide. Otherwise a lone `iChannel0`
 * reads the previous buffer, and other channels read the buffers in order.
 */
function guessChannels(tab: Tab, buffers: readonly Tab[]): Dictionary<TextureBinding> {
  const declared = [
    ...tab.code.matchAll(/\/\/.*?(iChannel[0-3])\W+(?:is |to |reads )?buf(?:fer)? ?([a-d])\b/gi),
  ];
  const names = buffers.map(({ name }) => name);
  if (declared.length)
    return Object.fromEntries(
      declared
        .map(([, channel, letter]) => [channel, { texture: `Buffer ${letter.toUpperCase()}` }] as const)
        .filter(([, { texture }]) => names.includes(texture)),
    );
  const channels = [...new Set(tab.code.match(CHANNEL))].filter((channel) => !guessSignal(channel, tab.code));
  const before =
    tab === buffers[0] ? tab.name : names.at(buffers.includes(tab) ? buffers.indexOf(tab) - 1 : -1);
  return Object.fromEntries(
    channels.flatMap((channel) => {
      const texture =
        channels.length === 1 && channel === 'iChannel0' ? before : names.at(Number(channel.at(-1)));
      return texture ? [[channel, { texture }]] : [];
    }),
  );
}

/** Binds the channels that a tab reads by a direction to the cube tab. */
function cubeChannels({ code }: Tab, common: Tab | undefined): Dictionary<TextureBinding> {
  const includes = common && { [COMMON_FILE]: common.code };
  const { globals } = analyzeShader(code, 'fragment', { prelude: SHADERTOY_PRELUDE, includes });
  return Object.fromEntries(
    globals.flatMap(({ name, type }) =>
      type.kind === 'sampler' && type.name === 'samplerCube' ? [[name, { texture: CUBE_TAB }]] : [],
    ),
  );
}

function projectOf(tabs: readonly Tab[], title: string | undefined, notes: string[]): Dictionary<unknown> {
  const buffers = tabs.filter(isBuffer).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const common = tabs.find(({ name }) => name === COMMON_FILE);
  const drawn = [...buffers, ...tabs.filter(({ name }) => name === CUBE_TAB)];
  const image = tabs.find(({ name }) => name === 'Image');
  const program = (tab: Tab): unknown => ({
    fragment: tab.code,
    dialect: 'shadertoy',
    uniforms: tab.channels ?? {
      ...guessChannels(tab, buffers),
      ...(drawn.length > buffers.length && cubeChannels(tab, common)),
    },
  });
  if (buffers.length && !buffers[0].channels)
    notes.push(
      'The files do not say which buffer each channel reads, so that was guessed. Check it in the Uniforms tab of each program.',
    );
  return {
    type: 'clipspace',
    version: FORMAT_VERSION,
    title,
    programs: {
      main: image ? program(image) : {},
      ...Object.fromEntries(drawn.map((tab) => [tab.name, program(tab)])),
    },
    includes: common && { [COMMON_FILE]: common.code },
    scene: [],
    passes: [
      // Shadertoy never clears a buffer. That makes a difference only to a shader that discards.
      ...drawn.map(({ name, code }) => ({
        name,
        quad: true,
        program: name,
        target: {
          ...(name === CUBE_TAB ? CUBE_TARGET : { format: 'float' }),
          ...(/\bdiscard\b/.test(code + (common?.code ?? '')) && { keep: true }),
        },
      })),
      { name: 'Image', quad: true },
    ],
  };
}

/**
 * Reads files that are named after tabs, or one text with a comment above each tab. Returns undefined for anything
 * else.
 */
export function shadertoyFromTexts(
  texts: readonly { name: string; text: string }[],
  notes: string[],
): Dictionary<unknown> | undefined {
  // Files for VS Code say themselves what their channels read.
  if (texts.some(({ text }) => /^[ \t]*#iChannel\d/m.test(text))) return undefined;
  const tabs = texts.flatMap(({ name, text }): Tab[] => {
    const headings = (text.match(MAIN_IMAGE)?.length ?? 0) > 1 ? [...text.matchAll(HEADING)] : [];
    if (headings.length > 1)
      return headings.map((heading, i) => ({
        name: tabName(heading),
        code: text.slice(i ? heading.index : 0, headings.at(i + 1)?.index),
      }));
    const named = IN_FILE_NAME.exec(name);
    return [{ name: named ? tabName(named) : text.match(MAIN_IMAGE) ? 'Image' : '', code: text }];
  });
  const names = new Set(tabs.map(({ name }) => name));
  const isShadertoy = tabs.every(
    ({ name, code }) => name === COMMON_FILE || (name && code.match(MAIN_IMAGE)),
  );
  return isShadertoy && tabs.length > 1 && names.size === tabs.length && names.has('Image')
    ? projectOf(tabs, undefined, notes)
    : undefined;
}

/** Inputs name the cube tab by this id, even in an export whose tab states another. */
const CUBE_TAB_ID = '4dX3Rr';

const listOf = (value: unknown): Dictionary<unknown>[] =>
  Array.isArray(value) ? value.filter(isDictionary) : [];

/** Reads the JSON that Shadertoy exports. Its textures are on Shadertoy's server, which is never contacted. */
export function shadertoyFromJson(json: unknown, notes: string[]): Dictionary<unknown> | undefined {
  // The export of a whole profile has a list of `shaders`, and the API wraps one in `Shader`.
  const all = listOf(isDictionary(json) && json.shaders ? json.shaders : [json].flat());
  const outer = all.at(0);
  const shader = isDictionary(outer?.Shader) ? outer.Shader : outer;
  const passes = listOf(shader?.renderpass);
  if (!passes.length) return undefined;
  if (all.length > 1) notes.push(`This export has ${all.length} shaders, and only the first was opened.`);
  const buffers = passes.filter(({ type }) => type === 'buffer').slice(0, 4);
  const nameOf = (pass: Dictionary<unknown>): string => {
    const named = IN_FILE_NAME.exec(String(pass.name));
    return named?.[1] ? tabName(named) : `Buffer ${'ABCD'[buffers.indexOf(pass)]}`;
  };
  const cube = passes.find(({ type }) => type === 'cubemap');
  const writes = ({ outputs }: Dictionary<unknown>, id: unknown): boolean =>
    listOf(outputs).some((output) => output.id === id);
  const unsupported = new Set<string>();
  const bindingOf = ({
    id,
    ctype,
    type = ctype,
    sampler,
  }: Dictionary<unknown>): TextureBinding | undefined => {
    const { filter, wrap, vflip } = isDictionary(sampler) ? sampler : {};
    const settings = {
      filter: filter === 'nearest' ? filter : 'linear',
      wrap: wrap === 'repeat' ? wrap : 'clamp',
      mipmap: filter === 'mipmap',
    } as const;
    const buffer = type === 'buffer' && buffers.find((pass) => writes(pass, id));
    if (buffer) return { texture: nameOf(buffer), ...settings };
    if (type === 'cubemap' && cube && (writes(cube, id) || id === CUBE_TAB_ID))
      return { texture: CUBE_TAB, ...settings };
    // Shadertoy flips pictures, and never buffers. It ignores a sampler's `srgb`.
    const picture = { ...settings, ...(vflip === 'false' && { flip: false }) };
    if (type === 'webcam') return { texture: WEBCAM, ...picture };
    // The keyboard has one texture for all channels, which is never filtered.
    if (type === 'keyboard') return { texture: KEYBOARD };
    if (type === 'mic') return { texture: MICROPHONE, ...settings };
    const isMusic = type === 'music' || type === 'musicstream';
    unsupported.add(`${isMusic ? 'music' : String(type)} input`);
    if (isMusic) return { texture: MUSIC, ...settings };
    return type === 'texture'
      ? { texture: 'noise', ...picture }
      : type === 'cubemap'
        ? cube && { texture: 'sky' }
        : { texture: 'black' };
  };
  const tabs = passes.flatMap((pass): Tab[] => {
    const name = buffers.includes(pass)
      ? nameOf(pass)
      : entry({ image: 'Image', common: COMMON_FILE, cubemap: CUBE_TAB }, String(pass.type));
    if (!name) unsupported.add(`${String(pass.type)} tab`);
    const channels = new Map<string, TextureBinding | undefined>();
    // On Shadertoy, a channel with no input reads black.
    for (const [channel] of String(pass.code).matchAll(CHANNEL)) channels.set(channel, { texture: 'black' });
    for (const input of listOf(pass.inputs))
      channels.set(`iChannel${Number(input.channel)}`, bindingOf(input));
    return name
      ? [
          {
            name,
            code: String(pass.code).replace(/\r\n?/g, '\n'),
            channels: Object.fromEntries(
              [...channels].filter(([, binding]) => binding),
            ) as Dictionary<TextureBinding>,
          },
        ]
      : [];
  });
  if (unsupported.size)
    notes.push(
      `This shader’s ${new Intl.ListFormat('en').format(unsupported)} cannot come along. Built-in textures stand in for its inputs; drop your own on their rows.`,
    );
  return projectOf(
    tabs,
    isDictionary(shader?.info) && typeof shader.info.name === 'string' ? shader.info.name : undefined,
    notes,
  );
}
