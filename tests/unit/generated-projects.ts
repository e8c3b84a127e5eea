import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { MESH_NAMES } from '../../src/project/types';
import { between, open } from './projects';
import { noise } from './shaders';

const AWKWARD_NAMES = [
  'main',
  'Main',
  'project.json',
  'notes.md',
  'main.frag',
  '../up',
  'a/b',
  'a\\b',
  'CON',
  '.',
  '._x',
  'assets',
  'Thumbs.db',
  'library.json',
  'constructor',
  'é',
  'e\u0301',
  'x'.repeat(300),
];
const AWKWARD_TEXTS = ['', '\ufeffa', 'a\r\nb\r', '\0', '\ud800', '\ufffd', '\x7f', '%PDF', 'a\x1a', '😀'];

const name = fc
  .oneof(fc.constantFrom(...AWKWARD_NAMES), fc.string({ unit: 'grapheme', minLength: 1 }))
  .filter((text) => text !== '__proto__');
const text = fc.oneof(noise, fc.string({ unit: 'grapheme' }), fc.constantFrom(...AWKWARD_TEXTS));
const named = (item) => fc.dictionary(name, item, { maxKeys: 3, noNullPrototype: true });
const some = (fields) => fc.record(fields, { requiredKeys: [], noNullPrototype: true });
const number = between(-9, 9);

const uniforms = named(fc.oneof(text, number, fc.boolean(), fc.array(number), some({ texture: name })));
const programs = named(some({ vertex: text, fragment: text, uniforms }));
const node = some({
  mesh: fc.constantFrom(...MESH_NAMES),
  transform: fc.array(text, { maxLength: 2 }),
  uniforms,
});
const asset = fc.uint8Array({ minLength: 1, maxLength: 40 }).map((bytes) => ({
  type: 'image',
  width: 1,
  height: 1,
  content: createHash('sha256').update(bytes).digest('hex'),
  data: Buffer.from(bytes).toString('base64'),
}));

/** Whole projects, with names and texts that files and links find hard. */
export const projects = some({
  title: text,
  notes: text,
  programs,
  includes: named(text),
  variables: named(fc.oneof(text, fc.record({ value: number }, { noNullPrototype: true }))),
  assets: named(asset),
  scene: fc.array(
    fc.tuple(node, fc.array(node, { maxLength: 2 })).map(([own, children]) => ({ ...own, children })),
    { maxLength: 3 },
  ),
  exercise: some({ target: some({ programs }), hints: fc.array(text, { maxLength: 2 }) }),
  unheardOf: text,
}).map(open);
