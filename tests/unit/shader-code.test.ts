import { mat3, mat4 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { writeCode } from '../../src/codegen/write';
import { interfaceOf } from '../../src/glsl/interface';
import { looksLikeSketch } from '../../src/import/sketch-signs';
import { analyzeProgram } from '../../src/project/programs';
import { drawnBy } from '../../src/scene/program-use';
import { uniformNumbers } from '../../src/scene/uniform-values';
import { NO_FILES } from '../../src/sketch/given-files';
import { readSketch } from '../../src/sketch/read';
import { evaluatorOf, expectClose, open, valueOf } from './projects';

const OWN = 'projection * modelview * rotateZ(turn)';
const PROJECT = open({
  variables: { turn: { value: 0.5 } },
  programs: {
    main: {
      vertex: `uniform mat4 own, modelview; uniform mat3 normals; attribute vec4 vertex;
        void main() { gl_Position = own * vertex + 0.0 * modelview * vec4(normals * vertex.xyz, 1); }`,
      fragment: `uniform vec3 tint; uniform float gain, unused; uniform int count; uniform bool on;
        void main() { gl_FragColor = vec4(on ? tint * gain : vec3(count), 1); }`,
      uniforms: { own: 'transform', normals: 'normalMatrix', tint: [1, 0, 0], gain: 2, count: 3, on: true },
    },
    plain: {},
  },
  scene: [
    { name: 'A', mesh: 'cube', transform: ['translate(1, 2)'], uniforms: { own: OWN } },
    { name: 'B', mesh: 'cube', transform: ['scale(2, 1, 1)'], uniforms: { tint: 'vec3(0, turn, 1)' } },
    { name: 'C', mesh: 'cube', program: 'plain' },
  ],
});

describe('programs and uniforms in scene code', () => {
  test('Processing gets the overload for each type, and a matrix by rows', () => {
    const lines = writeCode(evaluatorOf(PROJECT), 'processing')
      .split('\n')
      .map((line) => line.replace(/\/\/.*/, '').trim());
    expect(lines).toContain('mainShader = loadShader("main.frag", "main.vert");');
    expect(lines.filter((line) => /^own\b|\.set\("[^n]|shader\(|resetShader/.test(line))).toEqual([
      'shader(mainShader);',
      'own.apply(((PGraphicsOpenGL) g).projection);',
      'own.apply(((PGraphicsOpenGL) g).modelview);',
      'own.rotateZ(turn);',
      'own.transpose();',
      'mainShader.set("own", own);',
      'mainShader.set("tint", 1.0, 0.0, 0.0);',
      'mainShader.set("gain", 2.0);',
      'mainShader.set("count", 3);',
      'mainShader.set("on", true);',
      'mainShader.set("own", own_2);',
      'mainShader.set("tint", 0.0, turn, 1.0);',
      'resetShader();',
    ]);
  });

  test('the WebGL calls upload the values of each node', () => {
    const calls = [];
    const record = (name, ...args) => calls.push([name, args.at(-1).length ? args.at(-1) : args]);
    const gl = new Proxy(
      { useProgram() {}, getUniformLocation: (_, name) => name },
      { get: (own, name) => own[name] ?? record },
    );
    const code = writeCode(evaluatorOf(PROJECT), 'gl-matrix').replace(/^import.*$/m, '');
    new Function('gl', 'mat3', 'mat4', 'mainProgram', code)(gl, mat3, mat4);
    const uploads = (wanted) => calls.filter(([name]) => name === wanted).map(([, value]) => value);
    expectClose(uploads('own')[0], valueOf(PROJECT, OWN, 'A'), 4);
    expectClose(uploads('own')[1], valueOf(PROJECT, 'transform', 'B'), 4);
    expectClose(uploads('normals')[1], valueOf(PROJECT, 'normalMatrix', 'B'), 4);
    expectClose(uploads('tint').flat(), [1, 0, 0, 0, 0.5, 1]);
    expect(uploads('unused')).toEqual([]);
  });

  test('GLM gets OpenGL’s calls', () => {
    const code = writeCode(evaluatorOf(PROJECT), 'glm');
    expect(code).toContain('glUseProgram(mainProgram);\nglm::mat4 A_own = projection * view * A;');
    expect(code).toContain('glUniform1i(glGetUniformLocation(mainProgram, "count"), 3);');
  });

  test.each(['processing', 'p5', 'glm', 'gl-matrix'])('names and shaders stay text in %s', (target) => {
    const name = 'a");\nalert(1)\u2028\\u000a';
    const fragment = '// `${alert(2)}` </script> \\\n\nvoid main() { gl_FragColor = vec4(1); }';
    const code = writeCode(
      evaluatorOf(open({ programs: { [name]: { fragment } }, scene: [{ name: 'A', mesh: 'cube' }] })),
      target,
    );
    expect(code.replace(/\/\/.*/g, '')).not.toContain('alert(');
    expect(code).not.toContain('</script');
    if (target === 'p5')
      expect(new Function('DOMMatrix', `${code}return ${/\w+_fragment/.exec(code)[0]};`)(Array)).toContain(
        fragment,
      );
  });
});

describe('telling a sketch from GLSL', () => {
  test.each([
    'void setup() {\n  size(400, 400);\n}',
    'const v = `void main() { gl_Position = vec4(0); }`;\nfunction draw() { box() }',
    'translate(xr, yr); // to the pivot\nrotate(beta);',
    'push()\nrotateY(frameCount * 0.01)\nbox(50)\npop()',
    'modelview.translate(1, 2);',
  ])('a sketch: %s', (text) => expect(looksLikeSketch(text)).toBe(true));

  test.each([
    ['void draw() { gl_FragColor = vec4(1); }\nvoid main() { draw(); }', ''],
    ['p = rotate(a) * p;\nfloat d = box(p);', ''],
    ['rotate(a) * uv;', ''],
    ['rotate(angle)', ''],
    ['rotate(p.xz, time);', ''],
    ['rotate(p, time);', 'void rotate(inout vec2 p, float a) {}'],
    ['// translate(1, 2);', ''],
  ])('GLSL: %s', (text, around) => expect(looksLikeSketch(text, around)).toBe(false));
});

describe('reading the shader API', () => {
  const { vertex, fragment } = PROJECT.programs.main;
  const files = { ...NO_FILES, text: (path) => ({ 'main.vert': vertex, 'main.frag': fragment })[path] };

  /** Returns the sketch, and the value of a uniform for each shape that has a shader with it. */
  function read(code) {
    const { value: sketch } = readSketch(code, open({ scene: [] }), { files });
    const { nodes: scene, variables, camera, programs } = sketch;
    return { ...sketch, values: valuesIn(open({ scene, variables, camera, programs })) };
  }

  const valuesIn = (project) => (name) =>
    Object.keys(project.programs).flatMap((program) => {
      const { vertex, fragment } = analyzeProgram(project.programs[program], undefined);
      const uniform = interfaceOf(vertex, fragment).uniforms.find((other) => other.name === name);
      const contexts = uniform ? drawnBy(project, program) : [];
      return contexts.flatMap((context) => uniformNumbers(evaluatorOf(project), context, uniform));
    });

  test.each(['processing', 'p5'])('code for %s is read back to the same uniforms', (target) => {
    const back = read(writeCode(evaluatorOf(PROJECT), target));
    expect(back.remarks.filter(({ kind }) => kind !== 'ignored')).toEqual([]);
    for (const name of ['own', 'normals', 'tint', 'gain', 'count', 'on'])
      expectClose(back.values(name), valuesIn(PROJECT)(name), 3);
  });

  test('Processing uploads a matrix by rows, to vertices that it has moved already', () => {
    const sketch = (more) => `void setup() { size(200, 100, P2D); noStroke(); }
      void draw() {
        PShader s = loadShader("main.frag", "main.vert");
        PMatrix3D m = new PMatrix3D(); m.translate(3, 4); ${more}
        s.set("own", m); shader(s); m.reset();
        rect(10, 0, 1, 1);
      }`;
    expect(read(sketch('m.transpose();')).values('own').slice(12)).toEqual([13, 4, 0, 1]);
    expect(read(sketch('')).values('own').slice(0, 4)).toEqual([1, 0, 0, 3]);
  });

  test('a shader file that is not given is named, and the shape is still drawn', () => {
    const { lacking, programs } = read('shader(loadShader("data/glow.glsl")); box(10);');
    expect(lacking).toEqual(['glow.glsl']);
    expect(programs.glow.fragment).toContain('gl_FragColor');
  });
});
