import {
  centre,
  evaluate,
  expect,
  faults,
  open,
  openFiles,
  project,
  reopen,
  scripted as test,
} from '../browser/playground';

const RATE = 44_100;
const image = (color) => `void mainImage(out vec4 c, vec2 p) { c = ${color}; }`;

/** A WAV file of 16-bit stereo. `sample` gives both channels at a time. */
function wav(seconds, sample, rate = RATE) {
  const bytes = Buffer.alloc(44 + 4 * seconds * rate);
  bytes.write('RIFF....WAVEfmt \x10\0\0\0\x01\0\x02\0........\x04\0\x10\0data', 'latin1');
  for (const [at, value] of [
    [4, bytes.length - 8],
    [24, rate],
    [28, 4 * rate],
    [40, bytes.length - 44],
  ])
    bytes.writeUInt32LE(value, at);
  for (let i = 0; i < seconds * rate; i++)
    sample(i / rate).forEach((x, side) => bytes.writeInt16LE(Math.round(32767 * x), 44 + 4 * i + 2 * side));
  return bytes;
}

const SONG = wav(2, (t) => [
  0.3 * Math.sin(2000 * t + 3000 * t * t),
  0.02 * Math.sin(30_000 * t) * (t % 0.3 < 0.1),
]);

/** The red bytes of a 512 × 2 shot, from its bottom row. */
const rows = (app, time) =>
  app.evaluate(async (time) => {
    const reds = (await window.clipspace.capture({ width: 512, height: 2, time })).data.filter(
      (_, i) => i % 4 === 0,
    );
    return [...reds.slice(512), ...reds.slice(0, 512)];
  }, time);

test('a sound’s texture is what the browser’s own AnalyserNode gives, read 60 times a second', async ({
  app,
}) => {
  const report = await openFiles(app, {
    'a.glsl': image('texelFetch(iChannel0, ivec2(p), 0)'),
    'song.wav': SONG,
  });
  expect(faults(report)).toEqual([]);
  // An offline context stops only after whole blocks of 128 samples. Every 128th frame ends on one.
  const frames = 128;
  const expected = await app.evaluate(
    async ([base64, frames]) => {
      const context = new OfflineAudioContext(1, 735 * (frames + 2), 44_100);
      const buffer = await context.decodeAudioData(
        Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)).buffer,
      );
      const [source, analyser] = [
        new AudioBufferSourceNode(context, { buffer, loop: true }),
        context.createAnalyser(),
      ];
      source.connect(analyser).connect(context.destination);
      source.start();
      const bytes = new Uint8Array(1024);
      for (let frame = 1; frame <= frames; frame++)
        void context.suspend((128 * Math.round((735 * frame) / 128) - 0.5) / 44_100).then(() => {
          analyser.getByteFrequencyData(bytes.subarray(0, 512));
          analyser.getByteTimeDomainData(bytes.subarray(512));
          return context.resume();
        });
      await context.startRendering();
      return [...bytes];
    },
    [SONG.toString('base64'), frames],
  );
  const actual = await rows(app, (frames + 0.5) / 60);
  const gaps = actual.map((x, i) => Math.abs(x - expected[i]));
  expect(Math.max(...expected.slice(0, 512))).toBeGreaterThan(200);
  // The earlier frames of the spectrum's smoothing are up to 64 samples off.
  expect(gaps.slice(0, 512).reduce((sum, x) => sum + x) / 512).toBeLessThan(2);
  expect(Math.max(...gaps.slice(512))).toBeLessThanOrEqual(1);
  await rows(app, 0.5);
  await reopen(app, await project(app));
  expect(await rows(app, (frames + 0.5) / 60)).toEqual(actual);
});

test('iChannelTime starts again with the sound, and a damaged or long sound is refused', async ({ app }) => {
  const shader = image(
    'vec4(iChannelTime[0] / 2., iSampleRate == 44100., textureSize(iChannel0, 0) == ivec2(512, 2), 1)',
  );
  await openFiles(app, { 'a.glsl': shader, 'song.wav': SONG });
  expect((await rows(app, 2.4))[0]).toBe(51);
  expect(await centre(app)).toEqual([0, 255, 255, 255]);
  await expect(openFiles(app, { 'a.mp3': 'ID3\x04 and no more' })).rejects.toThrow(/“a\.mp3” is damaged/);
  await expect(openFiles(app, { 'a.wav': wav(620, () => [], 3000) })).rejects.toThrow(
    /11 minutes, and the limit is 10/,
  );
});

test('Shadertoy’s export gets the keyboard, music and the microphone, which are still in a shot', async ({
  app,
}) => {
  const inputs = ['keyboard', 'musicstream', 'mic'].map((type, channel) => ({
    type,
    channel,
    sampler: { filter: 'linear' },
  }));
  const code =
    image(`vec4(textureSize(iChannel0, 0) == ivec2(256, 3) && texelFetch(iChannel0, ivec2(65, 0), 0) == vec4(0, 0, 0, 1),
    texture(iChannel1, vec2(0.01, 0.25)).x > 0.5, texture(iChannel2, vec2(0.5, 0.75)).x, 1)`);
  expect(
    faults(
      await openFiles(app, { 'toy.json': JSON.stringify({ renderpass: [{ type: 'image', code, inputs }] }) }),
    ),
  ).toEqual([]);
  const shot = await app.evaluate(async () => [
    ...(await window.clipspace.capture({ width: 1, height: 1, time: 1.1 })).data,
  ]);
  expect(shot).toEqual([255, 255, 128, 255]);
});

test('a picture that is black until a key is pressed is no mistake, also with #iKeyboard', async ({
  app,
}) => {
  for (const fragment of [
    image('texelFetch(iChannel0, ivec2(32, 2), 0)'),
    `#iKeyboard\n${image('vec4(isKeyDown(Key_A) || isKeyReleased(Key_LeftArrow), 0, 0, 1)')}`,
  ]) {
    expect(faults(await open(app, { fragment }))).toEqual([]);
    expect(await centre(app)).toEqual([0, 0, 0, 255]);
  }
  expect(await evaluate(app, 'key("w")')).toBe(0);
});

for (const [format, expected] of [
  ['8-bit', [51, 255, 0, 255]],
  ['float', [51, 128, 0, 255]],
])
  test(`pixel reads a texel of a pass with ${format} colours, and zeros outside it`, async ({ app }) => {
    const main = {
      fragment:
        'uniform vec4 picked;\nvoid main() { gl_FragColor = vec4(picked.x, picked.y > 1.0 ? picked.y / 6.0 : picked.y, picked.z, 1); }',
      uniforms: { picked: 'pixel("Ids", vec2(2, 3)) + pixel("Ids", vec2(4, 0))' },
    };
    const ids = {
      fragment: 'void main() { gl_FragColor = vec4(floor(gl_FragCoord.xy) * vec2(0.1, 1), 0, 1); }',
    };
    const passes = [
      { name: 'Ids', quad: true, program: 'ids', target: { format, size: [4, 4] } },
      { name: 'Show', quad: true },
    ];
    expect(faults(await open(app, main, { programs: { main, ids }, passes, scene: [] }))).toEqual([]);
    (await centre(app)).forEach((x, i) => expect(Math.abs(x - expected[i])).toBeLessThanOrEqual(1));
    await expect(evaluate(app, 'pixel("Show", mouse)')).rejects.toThrow(
      /No pass named “Show” draws into a texture/,
    );
  });

test('the cube tab gets Shadertoy’s rays, and is read by direction, from an export and from files', async ({
  app,
}) => {
  // On Shadertoy, the first texel of the face +x is at its corner (1, 1, 1).
  const cube = `void mainCubemap(out vec4 c, vec2 p, vec3 origin, vec3 ray) {
    c = vec4(4.0 * (ray + origin), p == vec2(0.5) && all(greaterThan(ray, vec3(0.57))) && iResolution.x == 1024.0);
  }`;
  const reader = `void mainImage(out vec4 c, vec2 p) {
    vec3 ray = normalize(vec3(cos(p.x), 1.5 * sin(2.7 * p.x), sin(p.x)));
    c = vec4(distance(texture(iChannel1, ray).xyz, 4.0 * ray) < 0.02 && texture(iChannel1, vec3(1, 0.999, 0.999)).a > 0.5);
  }`;
  const inputs = [{ type: 'cubemap', id: '4dX3Rr', channel: 1, sampler: { filter: 'nearest' } }];
  const renderpass = [
    { type: 'image', code: reader, inputs },
    { type: 'cubemap', code: cube, outputs: [{ id: '4dX3Rr' }] },
  ];
  expect(faults(await openFiles(app, { 'toy.json': JSON.stringify({ renderpass }) }))).toEqual([]);
  expect(new Set(await rows(app, 0))).toEqual(new Set([255]));
  await openFiles(app, { 'image.glsl': reader, 'cube_a.glsl': cube });
  expect((await project(app)).programs.main.uniforms).toEqual({ iChannel1: { texture: 'Cube A' } });
});
