import * as v from 'valibot';
import { declaredBy } from '../explain/report';
import { constantValue } from '../expression/edit';
import { didYouMean } from '../expression/spelling';
import { isFault, type Fault, type Value } from '../expression/value';
import type { Stage } from '../glsl/diagnostic';
import { entry } from '../project/dictionary';
import { setBinding, type BindingOwner, type Edit } from '../project/edits';
import { placeOfText } from '../project/marked-lines';
import { setNode } from '../project/node-edits';
import { findNode } from '../project/nodes';
import { failure, success, type Outcome } from '../project/outcome';
import { setCamera } from '../project/pass-edits';
import { mainPass, passesOf } from '../project/passes';
import { setInclude, setShader } from '../project/program-edits';
import { defaultProgramName } from '../project/programs';
import { startSchema } from '../project/schema';
import type { Binding, Project, Start } from '../project/types';
import { setSliders, setVariable } from '../project/variable-edits';
import { splitAddress } from './controls';
import { fieldEdit } from './field-change';
import { describeText, findStep, textsAt, type Mark } from './marks';

// Reads one line of a button's changes. A change is data: it becomes one of the project's own edits.

export interface Change {
  edit?: Edit;
  /** Set when the edit only moves a slider. */
  isSlider?: boolean;
  /** Where the edit can be seen. */
  mark?: Mark;
  /** What the screen is to show. */
  view?: Start;
}

export interface ChangeContext {
  project: Project;
  evaluate: (project: Project, expression: string) => Value | Fault;
}

function changeVariable({ project, evaluate }: ChangeContext, name: string, text: string): Outcome<Change> {
  const variable = entry(project.variables, name);
  if (variable === undefined)
    return failure(
      `There is no variable named “${name}”.${didYouMean(name, Object.keys(project.variables))}`,
    );
  if (typeof variable === 'string') return success({ edit: setVariable(name, text) });
  const value = evaluate(project, text);
  if (isFault(value)) return failure(`${text}: ${value.message}`);
  return value.data.length === 1 && Number.isFinite(value.data[0])
    ? success({ edit: setSliders(new Map([[name, value.data[0]]])), isSlider: true })
    : failure(`The slider “${name}” takes one number, and ${text} is not one.`);
}

function ownerNamed(project: Project, name: string): BindingOwner | undefined {
  const pass = project.passes?.findIndex((other) => other.name === name) ?? -1;
  if (findNode(project.scene, name)) return { node: name };
  return entry(project.programs, name) ? { program: name } : pass < 0 ? undefined : { pass };
}

function changeUniform({ project }: ChangeContext, address: string, text: string): Outcome<Change> {
  const { owner: ownerName, part: name } = splitAddress(address);
  const program = [defaultProgramName(project.programs), ...Object.keys(project.programs)].find((other) =>
    declaredBy(project.programs[other], project.includes).uniforms.some(
      (uniform) => uniform.name === name || name.startsWith(`${uniform.name}[`),
    ),
  );
  if (program === undefined) return failure(`No shader declares a uniform named “${name}”.`);
  const owner = ownerName === undefined ? { program } : ownerNamed(project, ownerName);
  if (!owner) return failure(`There is no node, program or pass named “${ownerName}”.`);
  // A plain number keeps the uniform's slider.
  const binding: Binding = /^[-+.\d]+$/.test(text) ? (constantValue(text)?.data[0] ?? text) : text;
  return success({ edit: setBinding(owner, name, binding) });
}

function changeField({ project }: ChangeContext, address: string, json: string): Outcome<Change> {
  const { owner: name, part: path } = splitAddress(address);
  if (name === undefined)
    return failure(`“${address}” names no node, program or pass. Write one as in main/state.cull.`);
  const owner = ownerNamed(project, name);
  if (!owner) return failure(`There is no node, program or pass named “${name}”.`);
  const edit = fieldEdit(project, owner, path, json);
  return edit.ok ? success({ edit: edit.value }) : edit;
}

function changeStep({ project }: ChangeContext, address: string, text: string): Outcome<Change> {
  const found = findStep(project, address);
  if (!found.ok) return found;
  const { instance, ...mark } = found.value;
  const { name, transform = [] } = instance.node;
  return mark.index === undefined
    ? failure(`“${address}” names no step. Write the node and the step’s number, as in ${name}/1.`)
    : success({ edit: setNode(name, { transform: transform.with(mark.index, text) }), mark });
}

function changeCamera({ project }: ChangeContext, address: string, text: string): Outcome<Change> {
  const { owner, part } = splitAddress(address);
  const pass =
    owner === undefined ? mainPass(project) : passesOf(project).findIndex(({ name }) => name === owner);
  if (pass < 0) return failure(`There is no pass named “${owner}”.`);
  return part === 'view' || part === 'projection'
    ? success({ edit: setCamera(pass, { [part]: text }) })
    : failure(`A camera has a view and a projection, and no “${part}”.`);
}

/** A shorter text may stand in a shader by chance, so finding it does not show that a change has been made. */
const TELLING_LENGTH = 6;

function changeText(
  { project }: ChangeContext,
  where: Stage | 'file',
  owner: string | undefined,
  from: string,
  to: string,
): Outcome<Change> {
  const texts = textsAt(project, where, owner);
  if (!texts.ok) return texts;
  // A second press must not replace again, also where the new text holds the old.
  const isDone = (text: string): boolean =>
    text.includes(to) && (to.includes(from) || (to.length >= TELLING_LENGTH && !text.includes(from)));
  const found = texts.value.find(([, text]) => text.includes(from) || isDone(text));
  if (!found) return failure(`${describeText(where)} no longer has “${from}”, which this button changes.`);
  const [key, text] = found;
  const line = text.slice(0, text.indexOf(isDone(text) ? to : from)).split('\n').length;
  const changed = isDone(text) ? text : text.replace(from, () => to);
  const name = placeOfText(key).owner;
  return success({
    edit: where === 'file' ? setInclude(name, changed) : setShader(name, where, changed),
    mark: { kind: 'lines', text: key, first: line, last: line },
  });
}

function changeView(json: string): Outcome<Change> {
  try {
    return success({ view: v.parse(startSchema, JSON.parse(json)) });
  } catch (error) {
    return failure(`“show” takes the fields of a project’s start, as JSON: ${(error as Error).message}`);
  }
}

const ASSIGNMENTS = { uniform: changeUniform, step: changeStep, camera: changeCamera, field: changeField };

export function readChange(context: ChangeContext, line: string): Outcome<Change> {
  if (line.startsWith('show:')) return changeView(line.slice('show:'.length));
  const arrow = line.indexOf('=>');
  const text = /^(vertex|fragment|file):(?:([^\s:][^:]*):)?\s(.+)$/.exec(line.slice(0, Math.max(arrow, 0)));
  if (text?.[3].trim())
    return changeText(
      context,
      text[1] as Stage | 'file',
      text[2],
      text[3].trim(),
      line.slice(arrow + 2).trim(),
    );
  const [, kind, address, expression] = /^(?:(uniform|step|camera|field):)?([^=]+)=(.+)$/.exec(line) ?? [];
  if (!expression) return failure(`“${line}” is not a change. Write one as in “angle = 0.5”.`);
  const change = kind ? ASSIGNMENTS[kind as keyof typeof ASSIGNMENTS] : changeVariable;
  return change(context, address.trim(), expression.trim());
}
