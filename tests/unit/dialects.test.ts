import { expect, test, vi } from 'vitest';
import { stageText } from '../../src/assist/caret';
import { completionsAt } from '../../src/assist/completion';
import { translate } from '../../src/glsl/translate/translate';
import { analyzeProgram } from '../../src/project/programs';
import { open, restore } from './projects';

// Adds a made-up dialect the way a real one is added: one object, and one entry in the registry.
vi.mock('../../src/glsl/dialects/registry', async (original) => {
  const { variables } = await import('../../src/glsl/prelude/declarations');
  const acme = {
    label: 'Acme',
    recognizes: ({ unknownNames }) => unknownNames.has('acmeClock'),
    prelude: {
      declarations: { vertex: new Map(), fragment: new Map(variables('uniform float acmeClock')) },
      macros: { ACME_VERSION: 73 },
    },
    vocabulary: { uniforms: { acmeClock: '2 * time' } },
    lightSpace: 'eye',
    clip: { depth: '0..1', y: 'up' },
    completions: ['uniform vec3 acmeTint'],
  };
  return { REGISTRY: { acme, ...(await original()).REGISTRY } };
});

const vertex =
  'uniform mat4 transform; attribute vec4 position; void main() { gl_Position = transform * position; }';
const fragment = `uniform vec4 lightPosition;
void main() { gl_FragColor = lightPosition * acmeClock * float(ACME_VERSION); }`;
const project = open({ programs: { main: { vertex, fragment } } });
const { auto } = project.programs.main;

test('a registered dialect is detected, and a project can name it', () => {
  expect(auto.dialect).toBe('acme');
  expect(restore({ programs: { main: { dialect: 'acme' } } }).ok).toBe(true);
  expect(restore({ programs: { main: { dialect: 'unregistered' } } }).ok).toBe(false);
});

test('a dialect’s prelude declares names and macros, and its vocabulary binds them', () => {
  const code = translate(analyzeProgram(project.programs.main)).fragment.code.replaceAll('\n', ' ');
  expect(code).toContain('uniform float acmeClock ;');
  expect(code).toContain('float ( 73 )');
  expect(auto.uniforms.acmeClock.expression).toBe('2 * time');
});

test('a dialect sets the space of lights and the clip convention', () => {
  expect(auto.uniforms.lightPosition.expression).toBe('view * lights[0].position');
  expect(project.camera.clip).toEqual({ depth: '0..1', y: 'up' });

  const plain = open({ programs: { main: { vertex, fragment, dialect: 'webgl1' } } });
  expect(plain.programs.main.auto.uniforms.lightPosition.expression).toBe('lights[0].position');
  expect(plain.camera.clip).toEqual({ depth: '-1..1', y: 'up' });
});

test('completion offers a dialect’s names with their declarations', () => {
  const completions = completionsAt(stageText(project, 'main', 'fragment'), fragment.lastIndexOf('}'));
  expect(completions.find(({ name }) => name === 'acmeTint').declaration.text).toContain(
    'uniform vec3 acmeTint;',
  );
});
