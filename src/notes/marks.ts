import { didYouMean } from '../expression/spelling';
import type { Stage } from '../glsl/diagnostic';
import { placeOfText, textsOf } from '../project/marked-lines';
import type { CellMark, StepMark } from '../project/marked-parts';
import { failure, success, type Outcome } from '../project/outcome';
import { defaultProgramName } from '../project/programs';
import type { Project } from '../project/types';
import { graphOf, type Instance } from '../scene/instances';
import { splitAddress, type Control } from './controls';

// Finds the lines, the step or the matrix cell that a link of the notes points at.

export interface LinesMark {
  kind: 'lines';
  /** A `textKey`. */
  text: string;
  /** Counted from 1. */
  first: number;
  last: number;
}

export type Mark = LinesMark | StepMark | CellMark;

/** Returns the texts that an address may mean, each with its `textKey`. Those of the default program come first. */
export function textsAt(
  project: Project,
  where: Stage | 'file',
  owner: string | undefined,
): Outcome<[key: string, text: string][]> {
  const all = [...textsOf(project)].filter(([key]) => placeOfText(key).where === where);
  const isOf = (name: string) => (text: [string, string]) => placeOfText(text[0]).owner === name;
  if (owner === undefined)
    return success([...new Set([...all.filter(isOf(defaultProgramName(project.programs))), ...all])]);
  const owners = all.map(([key]) => placeOfText(key).owner);
  return owners.includes(owner)
    ? success(all.filter(isOf(owner)))
    : failure(
        `There is no ${where === 'file' ? 'included file' : 'program'} named “${owner}”.${didYouMean(owner, owners)}`,
      );
}

export const describeText = (where: Stage | 'file'): string =>
  where === 'file' ? 'The file' : `The ${where} shader`;

function findLines(
  project: Project,
  where: Stage | 'file',
  { address, detail }: Control,
): Outcome<LinesMark> {
  const { owner, part } = detail ? { owner: address || undefined, part: '' } : splitAddress(address);
  const texts = textsAt(project, where, owner);
  if (!texts.ok) return texts;
  const [from, to = from] = detail
    ? detail.split(' ... ')
    : (/^(\d+)(?:-(\d+))?$/.exec(part)?.slice(1) ?? []);
  if (!from) return failure(`“${address}” names no lines. Write them as 10 or 10-12.`);
  for (const [text, source] of texts.value) {
    const lines = source.split('\n');
    const first = detail ? 1 + lines.findIndex((line) => line.includes(from)) : Number(from);
    const last = detail ? 1 + lines.findIndex((line, i) => i + 1 >= first && line.includes(to)) : Number(to);
    if (first >= 1 && first <= last && last <= lines.length)
      return success({ kind: 'lines', text, first, last });
  }
  return failure(`${describeText(where)} has no line ${detail ? `with “${detail}”` : part}.`);
}

/** Finds `NODE/STEP`, or `NODE` alone. The node is given by its address or its name. */
export function findStep(project: Project, address: string): Outcome<StepMark & { instance: Instance }> {
  const graph = graphOf(project.scene);
  const { instances } = graph;
  const { owner, part } = splitAddress(address);
  const hasStep = owner !== undefined && /^\d+$/.test(part);
  const name = hasStep ? owner : address;
  const instance = graph.find(name) ?? instances.find(({ node }) => node.name === name);
  if (!instance) {
    const names = instances.map(({ node }) => node.name);
    return failure(`There is no node named “${name}”.${didYouMean(name, names)}`);
  }
  const index = hasStep ? Number(part) - 1 : undefined;
  return index === undefined || instance.node.transform?.[index] !== undefined
    ? success({ kind: 'step', address: instance.address, index, instance })
    : failure(`“${name}” has no step ${part}.`);
}

function findCell(address: string): Outcome<CellMark> {
  const { owner: matrix, part } = splitAddress(address);
  const place = /^([1-4*]), ?([1-4*])$/
    .exec(part)
    ?.slice(1)
    .map((x) => (x === '*' ? undefined : Number(x) - 1));
  return matrix && place
    ? success({ kind: 'cell', matrix, row: place[0], column: place[1] })
    : failure(`“${address}” names no cell. Write the matrix, its row and its column, as in projection/3,4.`);
}

/** Returns what a link points at, or undefined for a slider or a button. */
export function findMark(project: Project, control: Control): Outcome<Mark> | undefined {
  switch (control.kind) {
    case 'vertex':
    case 'fragment':
    case 'file':
      return findLines(project, control.kind, control);
    case 'step':
      return findStep(project, control.address);
    case 'cell':
      return findCell(control.address);
    case 'slider':
    case 'set':
      return undefined;
  }
}
