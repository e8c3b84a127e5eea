import { diffLines } from 'diff';
import { STAGES } from '../glsl/diagnostic';
import { isDictionary } from '../project/dictionary';
import { shaderSource } from '../project/programs';
import type { Project } from '../project/types';

export interface DiffLine {
  kind: 'same' | 'added' | 'removed' | 'gap';
  text: string;
}

/** One shader, file or group of fields that differs between two projects. */
export interface Difference {
  title: string;
  lines: DiffLine[];
}

/** The number of unchanged lines shown around a change. */
const CONTEXT = 2;
/** A text with more changed lines than this counts as wholly replaced, because the diff takes quadratic time. */
const MAX_CHANGES = 2000;

const linesOf = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n') : []);

/** Returns every line of both texts, marked as same, added or removed. */
export function lineChanges(before: string, after: string): DiffLine[] {
  const [old, now] = [before, after].map((text) => text.replace(/\r\n?/g, '\n').replace(/([^\n])$/, '$1\n'));
  const parts = diffLines(old, now, { maxEditLength: MAX_CHANGES }) ?? [
    { value: old, removed: true, added: false },
    { value: now, removed: false, added: true },
  ];
  return parts.flatMap(({ value, added, removed }) =>
    linesOf(value).map((text): DiffLine => ({ kind: added ? 'added' : removed ? 'removed' : 'same', text })),
  );
}

function withGaps(lines: readonly DiffLine[]): DiffLine[] {
  const isNear = (i: number): boolean =>
    lines.slice(Math.max(0, i - CONTEXT), i + CONTEXT + 1).some(({ kind }) => kind !== 'same');
  return lines.flatMap((line, i) =>
    isNear(i) ? line : i === 0 || isNear(i - 1) ? { kind: 'gap', text: '⋯' } : [],
  );
}

/**
 * Returns a line for each field, with its path, in an order that does not depend on how the value was stored.
 * A list item that has a name is identified by that name.
 */
function fieldLines(value: unknown, path: string, skipped: readonly string[] = []): string[] {
  if (value === undefined) return [];
  const isList = Array.isArray(value) && value.some((item) => typeof item !== 'number');
  if (!isList && !isDictionary(value))
    return [`${path}: ${typeof value === 'string' ? value : JSON.stringify(value)}`];
  const entries = Object.entries(value as object).filter(([key]) => !skipped.includes(key));
  if (!isList)
    entries.sort(([a], [b]) => Number(a === 'children') - Number(b === 'children') || (a < b ? -1 : 1));
  return entries.flatMap(([key, item]: [string, unknown]) => {
    if (key === 'children' && Array.isArray(item)) return fieldLines(item, path);
    const name = isList && isDictionary(item) && typeof item.name === 'string' ? item.name : undefined;
    const inner = path ? `${path}.${name ?? key}` : (name ?? key);
    return name === undefined ? fieldLines(item, inner) : [inner, ...fieldLines(item, inner, ['name'])];
  });
}

function sectionsOf(project: Project): Map<string, string> {
  const { programs, includes = {}, notes = '', scene, variables, camera, exercise, ...rest } = project;
  const fields = (value: unknown): string => fieldLines(value, '').join('\n');
  return new Map([
    ...Object.entries(programs).flatMap(([name, program]): [string, string][] => [
      ...STAGES.map((stage): [string, string] => [`${name}: ${stage} shader`, shaderSource(program, stage)]),
      [
        `${name}: uniforms and state`,
        fields({ ...program, vertex: undefined, fragment: undefined, auto: undefined }),
      ],
    ]),
    ...Object.entries(includes).map(([name, text]): [string, string] => [`File ${name}`, text]),
    ['Variables', fields(variables)],
    ['Scene', fields(scene)],
    ['Camera', fields(camera)],
    ['Notes', notes],
    ['Exercise', fields(exercise && { ...exercise, target: undefined })],
    ...(exercise ? [...sectionsOf(exercise.target)] : []).map(([title, text]): [string, string] => [
      `The target’s ${title}`,
      text,
    ]),
    ['Project', fields({ ...rest, auto: undefined })],
  ]);
}

/** Returns what differs between two projects. Guesses are left out, since they follow from the rest. */
export function differences(before: Project, after: Project): Difference[] {
  const [old, now] = [sectionsOf(before), sectionsOf(after)];
  return [...new Set([...now.keys(), ...old.keys()])].flatMap((title) => {
    const lines = lineChanges(old.get(title) ?? '', now.get(title) ?? '');
    return lines.some(({ kind }) => kind !== 'same') ? { title, lines: withGaps(lines) } : [];
  });
}
