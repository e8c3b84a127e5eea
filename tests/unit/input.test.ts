import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Keyboard } from '../../src/app/devices/keyboard';
import { kindOfFile } from '../../src/files/file-kinds';
import { cameraAxes } from '../../src/math/affine';
import { fourierMagnitudes } from '../../src/math/fourier';
import { targetDistance } from '../../src/math/orbit';
import { dot } from '../../src/math/vector';
import { builtInMusic } from '../../src/media/music';
import { flown, turned } from '../../src/scene/camera/flying';
import { guessSignal } from '../../src/scene/guess/signals';
import { keyValue } from '../../src/scene/keys';
import { between, expectClose } from './projects';

test('each name of a key stands for the code that browsers give it', () => {
  const codes = {
    w: 87,
    W: 87,
    '7': 55,
    left: 37,
    ArrowUp: 38,
    down: 40,
    ' ': 32,
    space: 32,
    Shift: 16,
    control: 17,
    f12: 123,
    numpad3: 99,
    '-': 189,
    '/': 191,
    ']': 221,
  };
  for (const [name, code] of Object.entries(codes)) {
    const valueWith = (down) => keyValue(name, { keys: { down } }, new Set()).data;
    expect([valueWith([code]), valueWith([code + 1])], name).toEqual([[1], [0]]);
  }
  expect(keyValue('jump', {}, new Set())).toMatch(/No key is named “jump”/);
});

test('a press is seen once, however often its frame is drawn and however short it was', () => {
  const keyboard = new Keyboard(() => undefined);
  const draw = (frame, hasFeedback) => {
    const states = keyboard.statesAt(frame);
    keyboard.markDrawn(states, hasFeedback ? frame : undefined);
    return states.pressed.length;
  };
  keyboard.press(65);
  keyboard.release(65);
  expect([5, 5, 6, 6].map((frame) => draw(frame, true))).toEqual([1, 1, 0, 0]);
  keyboard.press(65);
  keyboard.press(65);
  expect([6, 6].map((frame) => draw(frame, false))).toEqual([1, 0]);
  expect(keyboard.statesAt(7)).toEqual({ down: [65], toggled: [], pressed: [], released: [] });
  // A press that arrives while a frame is being drawn waits for the next.
  const states = keyboard.statesAt(7);
  keyboard.press(66);
  keyboard.markDrawn(states, 7);
  expect(draw(8, true)).toBe(1);
});

test('the fast Fourier transform equals the sum that defines it', () => {
  fc.assert(
    fc.property(fc.array(between(-1, 1), { minLength: 32, maxLength: 32 }), (samples) => {
      const term = (k, wave) => samples.reduce((sum, x, n) => sum + x * wave((2 * Math.PI * k * n) / 32), 0);
      const expected = [...Array(16).keys()].map((k) => Math.hypot(term(k, Math.cos), term(k, Math.sin)));
      expectClose([...fourierMagnitudes(Float64Array.from(samples), 16)], expected);
    }),
  );
});

test('a sound’s texels do not depend on what was read before, and repeat as it loops', () => {
  const [played, fresh] = [builtInMusic(), builtInMusic()];
  for (let frame = 0; frame < 100; frame++) played.texelsAt(frame);
  expect(played.texelsAt(100)).toEqual(fresh.texelsAt(100));
  expect(played.texelsAt(100 + 60 * played.duration)).toEqual(fresh.texelsAt(100));
  expect(played.texelsAt(110)).not.toEqual(fresh.texelsAt(100));
});

test('looking around keeps the eye, and flying keeps the direction', () => {
  const pose = { eye: [1, 2, 5], at: [0, 0, 0], up: [0, 1, 0] };
  const axes = cameraAxes(pose);
  fc.assert(
    fc.property(between(0.01, 1), between(-9, 9), (angle, other) => {
      const looking = turned(pose, angle, other);
      expect(looking.eye).toEqual(pose.eye);
      expect(targetDistance(looking)).toBeCloseTo(targetDistance(pose));
      expect(dot(cameraAxes(looking).back, axes.right)).toBeLessThan(0);
      expect(turned(pose, 0, angle).at[1]).toBeGreaterThan(0);
      expectClose(cameraAxes(flown(pose, [angle, other, 1])).back, axes.back);
    }),
  );
  expectClose(flown(pose, [0, 0, targetDistance(pose)]).eye, pose.at);
});

test.each([
  ['texelFetch(iChannel0, ivec2(KEY_LEFT, 0), 0).x', 'keyboard'],
  ['texelFetch( iChannel0, ivec2(32, 2), 0 ).x', 'keyboard'],
  ['texture(iChannel0, vec2(65.5 / 256., .25)).x', 'keyboard'],
  ['float fft = texelFetch(iChannel0, ivec2(column, 0), 0).x', 'music'],
  ['texture(iChannel0, vec2(uv.x, 0.75)).x', 'music'],
  ['vec4 wave = texture(iChannel0, uv)', undefined],
  ['vec4 keyframe = texelFetch(iChannel0, ivec2(0, 0), 0)', undefined],
  ['float freq = texelFetch(iChannel0, ivec2(p), 0).x', undefined],
  ['// texelFetch(iChannel0, ivec2(KEY_LEFT, 0), 0)', undefined],
])('the channel in %s is guessed as %s', (code, signal) =>
  expect(guessSignal('iChannel0', code)).toBe(signal),
);

test('a sound is told from a video and from text by its first bytes', () => {
  const ogg = (codec) => `OggS${'\0'.repeat(24)}${codec}`;
  const starts = [
    'RIFF....WAVE',
    'ID3\x04',
    '\xff\xfb\x90',
    ogg('OpusHead'),
    ogg('\x80theora'),
    '\xff\xfev\0',
    'ID3 = 1',
  ];
  expect(starts.map((start) => kindOfFile('file', Buffer.from(start, 'latin1')))).toEqual([
    'sound',
    'sound',
    'sound',
    'sound',
    'video',
    undefined,
    undefined,
  ]);
});
