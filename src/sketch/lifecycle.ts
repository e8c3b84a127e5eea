import type { Project } from '../project/types';
import { endPath } from './paths';
import { combined, isExactly, literal, LIVE, named, type Quantity } from './quantity';
import type { Findings, Reading, Survey } from './reading';
import { letterEmptyFrames } from './stand-ins';
import {
  lastNameOf,
  LIFECYCLE_FUNCTIONS,
  NotUnderstood,
  type Expression,
  type FunctionSyntax,
  type Statement,
} from './syntax';
import { is, missing, type Value } from './values';
import { Walker } from './walker';

const PIXELS = 100;
/** A sketch whose lengths are all below this is in units, and not in pixels. */
const MAX_UNITS = 10;
const MAX_READINGS = 4;
const EVENT_HANDLER = /^(mouse|key|touch|window|double)[A-Z]/;

function functionsIn(statement: Statement): FunctionSyntax[] {
  const within = (node: Expression | undefined): FunctionSyntax[] => {
    if (node?.kind === 'function') return [node.definition];
    if (node?.kind === 'call') return [node.callee, ...node.args].flatMap(within);
    return node?.kind === 'new'
      ? node.args.flatMap(within)
      : node?.kind === 'assignment'
        ? within(node.value)
        : [];
  };
  if (statement.kind === 'declaration') return statement.names.flatMap(({ value }) => within(value));
  return statement.kind === 'function'
    ? [statement.definition]
    : statement.kind === 'expression'
      ? within(statement.expression)
      : [];
}

const setsLifecycle = (statement: Statement): boolean =>
  statement.kind === 'expression' &&
  statement.expression.kind === 'assignment' &&
  LIFECYCLE_FUNCTIONS.includes(lastNameOf(statement.expression.target));

/** Unwraps p5's instance mode, which puts the whole sketch into one function. */
function unwrapped(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement): Statement[] => {
    const wrapper = functionsIn(statement).find(
      ({ parameters, body }) => parameters.length === 1 && body.some(setsLifecycle),
    );
    if (!wrapper) return [statement];
    const names = [{ ...wrapper.parameters[0], value: { kind: 'name', name: 'this' } as const }];
    return [{ kind: 'declaration', names, line: statement.line }, ...wrapper.body];
  });
}

/** A variable that each frame adds to, as in `angle += 0.01`, starts `draw` with the sum of all earlier frames. */
function startFrame(reading: Reading): void {
  const { cells, findings, variables } = reading;
  for (const cell of cells) delete cell.drift;
  for (const [index, drift] of findings.drifts ?? []) {
    const cell = cells.at(index);
    const each = variables.knows(drift.text) ? drift : literal(drift.now, drift.type);
    if (cell && is(cell.value, 'number'))
      cell.value = reading.typed(
        combined(cell.value, '+', combined(each, '*', named('frame', 0, LIVE, 'int'))),
        cell.type,
      );
  }
  if (reading.survey.isWhole) reading.restyle({ lights: undefined });
}

function readOnce(statements: readonly Statement[], walker: Walker): Map<number, Quantity> {
  const { reading } = walker;
  const follow = (name: string, args: readonly Value[] = []): void => {
    const closure = walker.callable(name);
    if (!closure) return;
    reading.tree.reset();
    walker.enter(closure, args, name);
  };
  walker.walk(statements);
  for (const name of LIFECYCLE_FUNCTIONS.slice(0, -1)) follow(name);
  const lasting = reading.cells.length;
  if (walker.callable('draw')) startFrame(reading);
  follow('draw');
  const drifts = reading.cells
    .slice(0, walker.callable('draw') && !reading.isStill ? lasting : 0)
    .flatMap(({ drift }, index): [number, Quantity][] =>
      drift && !isExactly(drift, 0) && Number.isFinite(drift.now) ? [[index, drift]] : [],
    );
  // With no `draw`, the functions that nothing calls are read in its place.
  if (!walker.callable('draw') && !reading.shapes.size && !reading.tree.frames.length) {
    const lone = [...walker.functions].flatMap(([definition, isCalled]) => (isCalled ? [] : definition));
    const texts = lone.map(({ body }) => JSON.stringify(body));
    for (const [i, { name, parameters }] of lone.entries())
      if (!texts.some((text, k) => k !== i && text.includes(`"callee":{"kind":"name","name":"${name}"}`)))
        follow(
          name,
          parameters.map((parameter) => missing(parameter.name)),
        );
  }
  for (const [{ name, line }, isCalled] of walker.functions)
    if (!isCalled)
      reading.remark(
        'ignored',
        EVENT_HANDLER.test(name) ? '' : `No line that is read calls “${name}”.`,
        line,
      );
  try {
    endPath(reading, true);
  } catch (error) {
    if (!(error instanceof NotUnderstood)) throw error;
    reading.remark('fault', error.message);
  }
  letterEmptyFrames(reading);
  return new Map(drifts);
}

/** Reads a sketch as its host would run it, and again for as long as a reading finds out something that changes it. */
export function readStatements(parsed: readonly Statement[], project: Project, survey: Survey): Reading {
  const statements = unwrapped(parsed);
  let findings: Findings = { unit: PIXELS, fixed: new Set() };
  for (let count = 1; ; count++) {
    const walker = new Walker(project, survey, findings);
    const drifts = readOnce(statements, walker);
    const { longest, hasGuessed, variables, readsSize } = walker.reading;
    const isInUnits = count === 1 && hasGuessed && !readsSize && longest > 0 && longest < MAX_UNITS;
    if (findings.drifts) return walker.reading;
    if (count < MAX_READINGS && (isInUnits || variables.fixed.size > findings.fixed.size))
      findings = {
        unit: isInUnits ? Number((longest / 2).toPrecision(1)) : findings.unit,
        fixed: variables.fixed,
      };
    else if (drifts.size) findings = { ...findings, drifts };
    else return walker.reading;
  }
}
