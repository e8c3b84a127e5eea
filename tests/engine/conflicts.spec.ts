import { writeZip } from '../../src/files/zip';
import { gltfSquare } from '../fixtures/models';
import { expect, MAIN, open, openFiles, project, scripted as test } from '../browser/playground';

const conflict = (ours, theirs, base?) =>
  [
    '<<<<<<< HEAD',
    ours,
    ...(base ? ['||||||| 1a2b3c4', base] : []),
    '=======',
    theirs,
    ">>>>>>> 5d6e7f8 (Ann's “red”)",
  ].join('\n');
const paint = (color) => `gl_FragColor = vec4(${color});`;
const shader = (body) => `void main() {\n${body}\n}`;
const [RED, BLUE] = [paint('1, 0, 0, 1'), paint('0, 0, 1, 1')];

test('a conflict in a shader is one problem, and either side can be kept', async ({ app }) => {
  for (const [base, choice, kept] of [
    [undefined, 0, RED],
    ['discard;', 0, RED],
    ['discard;', 1, BLUE],
  ]) {
    const { problems } = await open(app, { ...MAIN, fragment: shader(conflict(RED, BLUE, base)) });
    expect(problems).toMatchObject([
      { code: 'conflict-markers', line: 2, message: expect.stringMatching(/Git’s conflict markers/) },
    ]);
    await app.evaluate((fix) => window.clipspace.fix(0, fix), choice);
    expect((await project(app)).programs.main.fragment).toBe(shader(kept));
  }
});

test('markers are found around directives, in included files, half removed, and not in comments', async ({
  app,
}) => {
  const found = async (fragment, rest?) =>
    (await open(app, { vertex: MAIN.vertex, fragment }, rest)).problems.map(({ code, line, file, fixes }) =>
      [code, line, file, fixes.length].join(),
    );
  expect(
    await found(
      `${conflict('#version 120', '#version 330')}\n${conflict('#if 0', '#if 1')}\n#endif\n${shader(RED)}`,
    ),
  ).toEqual(['conflict-markers,1,,2', 'conflict-markers,6,,2']);
  expect(
    await found(`#include "a.glsl"\n${shader(RED)}`, {
      includes: { 'a.glsl': `\n${conflict('int a;', 'int b;')}` },
    }),
  ).toEqual(['conflict-markers,2,a.glsl,2']);
  expect(await found(shader(`${RED}\n  =======\n${BLUE}\n  >>>>>>> main`))).toEqual([
    'conflict-markers,3,,0',
  ]);
  expect(await found(`/*\n${conflict('a', 'b')}\n*/\n#if 0\n=======\n#endif\n${shader(RED)}`)).toEqual([]);
  expect(await found(`/*\n=======\n*/\n${shader('gl_FragColor = tint;')}`)).toEqual([
    expect.stringMatching(/^undeclared/),
  ]);
  const dropped = await openFiles(app, {
    'a.frag': conflict(shader(RED), shader(BLUE)).replaceAll('\n', '\r\n'),
  });
  expect(dropped.problems).toMatchObject([{ code: 'conflict-markers', line: 1 }]);
});

test('a project, a model or a drawing with conflict markers is refused by name and line', async ({ app }) => {
  const json = `{\n${conflict('"title": "a",', '"title": "b",', '"title": "",')}\n"type": "clipspace", "version": 1 }`;
  const zip = Buffer.from(
    await (await writeZip(new Map([['work/project.json', new Blob([json])]]))).arrayBuffer(),
  );
  const points = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
  const gltf = JSON.stringify(gltfSquare());
  for (const [files, name, line] of [
    [{ 'project.json': json }, 'project.json', 2],
    [{ 'work.zip': zip }, 'project.json', 2],
    [{ 'a.clipspace.json': json }, '“a.clipspace.json”', 2],
    [{ 'a.txt': json }, '“a.txt”', 2],
    [{ 'a.obj': points + conflict('f 1 2 3', 'f 3 2 1') }, '“a.obj”', 4],
    [
      { 'a.obj': `mtllib a.mtl\n${points}f 1 2 3`, 'a.mtl': `newmtl m\n${conflict('Kd 1 0 0', 'Kd 0 0 1')}` },
      '“a.mtl”, which',
      2,
    ],
    [{ 'a.ply': `ply\nformat ascii 1.0\n${conflict('element vertex 1', 'element vertex 2')}` }, '“a.ply”', 3],
    [{ 'a.stl': conflict('solid a', 'solid b') }, '“a.stl”', 1],
    [{ 'a.gltf': conflict(gltf, gltf) }, '“a.gltf”', 1],
    [{ 'a.svg': `<svg xmlns="http://www.w3.org/2000/svg">\n${conflict('<g/>', '')}\n</svg>` }, '“a.svg”', 2],
  ])
    await expect(openFiles(app, files)).rejects.toThrow(
      `${name} is not fully merged: line ${line} has one of Git’s conflict markers`,
    );
});
