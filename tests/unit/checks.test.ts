import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { checkRegistry } from '../../src/explain/check-registry';
import { compilerChecks } from '../../src/explain/compiler/registry';
import { warningChecks } from '../../src/explain/compiler/warning-registry';
import { fieldFinding } from '../../src/explain/field-findings';
import { silentChecks } from '../../src/explain/silent/registry';
import { runAll, runUntilFound } from '../../src/explain/silent/run-checks';
import { COMPILER_CODES } from '../../src/project/compiler-codes';
import { PROBLEM_TITLES } from '../../src/project/problem';
import { SILENT_CODES } from '../../src/project/silent-codes';
import { evaluatorOf, open } from './projects';

const FILES = import.meta.glob('../../src/explain/*/checks/*.ts', { eager: true, import: 'default' });
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const sorted = (codes) => [...new Set(codes)].sort();

describe.each([
  ['compiler', COMPILER_CODES, compilerChecks],
  ['silent', SILENT_CODES, silentChecks],
])('the registry of %s checks', (folder, codes, checksOf) => {
  const files = Object.entries(FILES).filter(([path]) => path.includes(`/${folder}/`));
  const checks = files.flatMap(([, own]) => own);

  test('holds the checks of every file', () => {
    for (const [path, own] of files) {
      expect(own?.length, path).toBeGreaterThan(0);
      for (const check of own) expect(checksOf(check.group), path).toContain(check);
    }
  });

  test('has a row for each code that a check reports, and no other row', () => {
    expect(sorted(checks.flatMap((check) => check.codes))).toEqual(sorted(Object.keys(codes)));
  });
});

test('the checks of a program that runs are all in the first download', () => {
  for (const group of ['compiled', 'linked']) expect(warningChecks(group)).toEqual(compilerChecks(group));
});

test('no code is in both registries', () => {
  expect(Object.keys(COMPILER_CODES).filter((code) => code in SILENT_CODES)).toEqual([]);
});

test('every code has a heading of its own', () => {
  const headings = Object.values(PROBLEM_TITLES);
  expect(headings).not.toContain('');
  expect(new Set(headings).size).toBe(headings.length);
});

test('the manual has a row for every code, and for no other', () => {
  const [reference] = read('../../docs/problems.md').split('\n## Adding a check');
  const firstCells = reference.match(/^\| `[^|]*/gm).join();
  expect(sorted(firstCells.match(/[a-z][\w-]*/g))).toEqual(sorted(Object.keys(PROBLEM_TITLES)));
});

test('the row of a check’s first code is its priority, and checks of one code stay as written', () => {
  const check = (name, group, ...codes) => ({ name, group, codes });
  const checksOf = checkRegistry(
    { high: 'High', low: 'Low' },
    {
      'a.ts': [check('third', 'one', 'low', 'high'), check('apart', 'two', 'high')],
      'b.ts': [check('first', 'one', 'high'), check('second', 'one', 'high')],
    },
  );
  expect(checksOf('one').map(({ name }) => name)).toEqual(['first', 'second', 'third']);
});

describe('running a group of checks', () => {
  const checks = [
    { when: (n) => n > 1, run: (n) => [`a${n}`, `b${n}`] },
    { run: async (n) => (n > 0 ? `c${n}` : undefined) },
  ];
  const findings = async (reported) => (await reported).map(({ finding }) => finding);

  test('gathers the findings of every check that applies', async () => {
    expect(await findings(runAll(checks, 1))).toEqual(['c1']);
    expect(await findings(runAll(checks, 2))).toEqual(['a2', 'b2', 'c2']);
  });

  test('goes on after a check that has a bug, and stops when the run is aborted', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(await findings(runAll([{ run: (n) => n.not.there }, ...checks], 1))).toEqual(['c1']);
    expect(logged).toHaveBeenCalledOnce();
    logged.mockRestore();
    await expect(runAll([{ run: () => AbortSignal.abort().throwIfAborted() }], 1)).rejects.toThrow('aborted');
  });

  test('can stop at the first finding, trying every check on one subject before the next subject', async () => {
    expect(await findings(runUntilFound(checks, [0, 1, 2]))).toEqual(['c1']);
    expect(await findings(runUntilFound(checks, [2, 1]))).toEqual(['a2', 'b2']);
    expect(await findings(runUntilFound(checks, [0]))).toEqual([]);
  });
});

test.each([
  ['rotateY(elbow)', ['Add a slider named elbow']],
  ['rotateY(bend)', ['Add a slider named wrist']],
  ['rotateY(sin)', []],
])('the step %s is offered a slider only for a name that nothing defines', (step, titles) => {
  const project = open({ variables: { bend: '2 * wrist' }, scene: [{ name: 'Arm', transform: [step] }] });
  const evaluator = evaluatorOf(project);
  evaluator.matrix('model', evaluator.graph.find('Arm'));
  const [problem] = evaluator.problems.values();
  const finding = fieldFinding(project, problem);
  expect(finding.fixes.map(({ title }) => title)).toEqual(titles);
  expect(finding).not.toHaveProperty('unknownName');
});
