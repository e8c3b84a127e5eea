import { newGlobal } from '../../../glsl/add-code';
import type { Expression } from '../../../glsl/parse/syntax-tree';
import { operandsOf } from '../../../glsl/parse/walk';
import { setBinding, together } from '../../../project/edits';
import { freeName } from '../../../project/names';
import { dialectOf } from '../../../project/programs';
import { uniformsOf } from '../../../scene/uniform-columns';
import { isStandardSpace } from '../../../spaces/value';
import type { Finding, Fix } from '../../finding';
import type { ProgramSubject, SilentCheck } from '../check';
import type { DataFlow, Operation } from '../lighting/data-flow';
import { LOOKUP_NAME, lookupsOf, type Lookup } from '../lighting/lookups';
import { shadingOf, type Shading } from '../lighting/shading';
import {
  around,
  changeBy,
  codeOf,
  editOf,
  findingOn,
  isEditable,
  measure,
  quantile,
  shareOf,
  siteOf,
} from '../lighting/trials';

const MAX_STEPS = 30;
/** Takes clip coordinates to those whose quotients go from 0 to 1. */
const TO_TEXTURE = 'mat4(0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0.5, 0.5, 0.5, 1)';

const operatorsOf = (node: Expression): string =>
  node.kind === 'chain'
    ? node.links.map(({ operator }) => operator.text).join('')
    : node.kind === 'assignment'
      ? node.operator.slice(0, -1)
      : '';

const isComponent = (node: Expression | undefined, names: RegExp): boolean =>
  node?.kind === 'member' && names.test(node.field.text);

const isDivideByW = (flow: DataFlow, node: Expression): boolean =>
  operatorsOf(node) === '/' && isComponent(flow.sourceOf(operandsOf(node)[1]).node, /^[wq]$/);

/** Returns the expression from which another has its x, on the same scale. */
function stepBack(flow: DataFlow, node: Expression): Expression | undefined {
  const leavesX = (origin: Expression): boolean =>
    origin.kind === 'assignment' && isComponent(origin.target, /^[yzwtpq]$/);
  const origins = flow.originsOf(node).filter((origin) => !leavesX(origin));
  if (origins.length) return origins.length === 1 ? origins[0] : undefined;
  const [first] = operandsOf(node);
  if (isComponent(node, /^(x|xy|xyz|s|st|stp)$/) || isDivideByW(flow, node)) return first;
  if (/^(i?vec[234]|float|floor)$/.test(flow.builtInOf(node))) return first;
  // A filter adds an offset to the coordinate.
  return /^[+-]+$/.test(operatorsOf(node)) ? first : undefined;
}

/** Returns a coordinate, and each expression that it comes from in turn. */
function historyOf(flow: DataFlow, coordinate: Expression): Expression[] {
  const history: Expression[] = [];
  for (let node: Expression | undefined = coordinate; node && history.length < MAX_STEPS;) {
    history.push(node);
    node = stepBack(flow, node);
  }
  return history;
}

/** Returns the uniforms that hold the size of the view in pixels. */
const sizeUniforms = ({ inspector: { frame }, draw }: ProgramSubject): { name: string; size: number }[] =>
  uniformsOf(draw).flatMap(([{ name }, value]) =>
    value.length < 5 && value[0] === frame.width && value[1] === frame.height
      ? { name, size: value.length }
      : [],
  );

function isInPixels(subject: ProgramSubject, flow: DataFlow, coordinate: Expression): boolean {
  const startOf = (node: Expression): Expression => historyOf(flow, node).at(-1) ?? node;
  const start = startOf(coordinate);
  if (start.kind === 'identifier') return start.name === 'gl_FragCoord';
  const isSize = (node: Expression): boolean =>
    flow.builtInOf(node) === 'textureSize' ||
    (node.kind === 'identifier' && sizeUniforms(subject).some(({ name }) => name === node.name));
  const factors = operatorsOf(start) === '*' ? operandsOf(start) : [];
  return factors.every((factor) => flow.sizeOf(factor) === 2) && factors.map(startOf).some(isSize);
}

function divisionBySize(subject: ProgramSubject, flow: DataFlow, coordinates: Expression[]): Fix {
  const program = subject.draw.program ?? '';
  const shader = flow.shaderOf(coordinates[0]);
  const declared = sizeUniforms(subject).find(({ name }) => shader.globals.some((own) => own.name === name));
  const isToy = /shadertoy|vscode/.test(dialectOf(subject.inspector.project.programs[program]));
  const known = declared ? `${declared.name}${declared.size > 2 ? '.xy' : ''}` : isToy && 'iResolution.xy';
  const name = known || freeName('viewSize', (other) => shader.tokens.some(({ text }) => text === other), '');
  const edit = editOf(subject, flow, coordinates, (node) => [
    ...around(flow, node, '', ` / ${name}`),
    ...(known || node !== coordinates[0] ? [] : [newGlobal(shader, `uniform vec2 ${name};`)]),
  ]);
  return {
    title: `Divide by ${name}`,
    edit: known ? edit : together(edit, setBinding({ program }, name, 'resolution')),
  };
}

/** Returns each `gl_FragCoord.xy` that reaches a coordinate through any arithmetic that never makes it much smaller. */
function unscaledPixels(flow: DataFlow, coordinate: Expression): Expression[] {
  const mayShrink = ({ operator, others: [other], isOnRight }: Operation): boolean => {
    const constant = flow.constantOf(other);
    if (operator === '/') return isOnRight || (constant ?? Infinity) > 4;
    return (
      operator === '*' &&
      (constant === undefined ? flow.sourceOf(other).node.kind === 'identifier' : Math.abs(constant) < 0.25)
    );
  };
  return flow.nodes.filter(
    (node) =>
      isComponent(node, /^(xy|st)$/) &&
      flow.sourceOf(operandsOf(node)[0]).key === 'gl_FragCoord' &&
      flow
        .follow<number>(node, 1, (operand) => (flow.operationsOn(operand).some(mayShrink) ? undefined : 1))
        .has(coordinate),
  );
}

async function pixelCoordinates(
  subject: ProgramSubject,
  flow: DataFlow,
  lookups: readonly Lookup[],
): Promise<Finding | undefined> {
  const all = lookups.map(({ coordinate }) => coordinate).filter((node) => flow.sizeOf(node) === 2);
  const direct = all.filter((node) => isInPixels(subject, flow, node));
  const coordinates = direct.length ? direct : all.filter((node) => unscaledPixels(flow, node).length);
  if (!coordinates.length) return undefined;
  const [samples] = await measure(subject, [siteOf(flow, coordinates[0])]);
  const values = samples.flatMap((value) => (value ? [value] : []));
  if (shareOf(values, ([u, v]) => Math.hypot(u, v) > 4) < 0.8) return undefined;
  const fix = divisionBySize(subject, flow, direct.length ? direct : unscaledPixels(flow, coordinates[0]));
  if ((await changeBy(subject, fix.edit)).either(4) < 0.01) return undefined;
  return findingOn(subject, flow, coordinates[0], {
    code: 'coordinate-range',
    message: `${codeOf(flow, coordinates[0])} counts pixels, but a texture's coordinates go from 0 to 1. So the picture of the texture is lost, and one colour or noise is read. Divide by the size in pixels.`,
    fix,
  });
}

/** Why a coordinate goes from −1 to 1. */
type Centring = 'projected' | 'normal' | 'quad' | 'centred';

const CENTRINGS: Readonly<Record<Centring, string>> = {
  projected: 'comes from a projection, and goes',
  normal: 'is part of a normal, and goes',
  quad: 'is a position on the screen, and goes',
  centred: 'goes',
};

function centringOf(shading: Shading, { coordinate, isProjective, source }: Lookup): Centring | undefined {
  const { flow, spaces } = shading;
  const history = historyOf(flow, coordinate);
  const start = history[history.length - 1];
  const isShifted = history.some(
    (node) =>
      /^[+-]+$/.test(operatorsOf(node)) &&
      operandsOf(node).some((part) => Math.abs(flow.constantOf(part) ?? 0) >= 0.25),
  );
  if (isShifted) return undefined;
  const { space, meaning } = shading.vectorOf(start) ?? {};
  const isDivided = isProjective || history.some((node) => isDivideByW(flow, node));
  const isOwnSpace = space !== undefined && !isStandardSpace(space);
  const isProduct = flow.sizeOf(start) === 4 && /^\*+$/.test(operatorsOf(start));
  if (isProduct && (space === 'clip' || (isOwnSpace && (isDivided || source?.kind === 'pass'))))
    return 'projected';
  if (meaning === 'normal' && space === 'eye') return 'normal';
  if (start.kind === 'identifier' && meaning === 'surface' && spaces.position?.space === 'object')
    return 'quad';
  const constants = operandsOf(start).map((part) => flow.constantOf(part));
  return /\*.*-$/.test(operatorsOf(start)) && constants.includes(2) && constants.at(-1) === 1
    ? 'centred'
    : undefined;
}

/** Returns the expression to map to 0..1. It holds the depth too where it can, since a shadow test needs that as well. */
function placeToMap(flow: DataFlow, { coordinate, isProjective, source }: Lookup, why: Centring): Expression {
  if (why !== 'projected' || isProjective) return coordinate;
  const history = historyOf(flow, coordinate).filter((node) => isEditable(flow.shaderOf(node), node));
  const isDepth = source?.kind === 'pass' && source.isDepth;
  const inStage = history.filter(
    (node) =>
      flow.shaderOf(node) === flow.shaderOf(coordinate) &&
      node.kind !== 'assignment' &&
      node.kind !== 'identifier',
  );
  const divide = history.find((node) => isDivideByW(flow, node));
  if (divide) return divide.kind === 'chain' && flow.sizeOf(divide) > 1 ? divide : coordinate;
  return (
    inStage.findLast((node) => flow.sizeOf(node) === 3) ??
    (isDepth ? history.at(-1) : undefined) ??
    coordinate
  );
}

async function centredCoordinates(
  subject: ProgramSubject,
  shading: Shading,
  lookups: readonly Lookup[],
): Promise<Finding | undefined> {
  const { flow } = shading;
  const suspects = lookups.flatMap((lookup) => {
    const why = centringOf(shading, lookup);
    return why ? { lookup, why } : [];
  });
  if (!suspects.length) return undefined;
  const [{ lookup, why }] = suspects;
  const [samples] = await measure(subject, [siteOf(flow, lookup.coordinate)]);
  const points = samples.flatMap((value) =>
    value ? [value.slice(0, 2).map((x) => (lookup.isProjective ? x / value[value.length - 1] : x))] : [],
  );
  if (shareOf(points, (point) => Math.min(...point) < -0.02) < 0.15) return undefined;
  const reach = quantile(
    points.flatMap((point) => point.map(Math.abs)),
    1,
  );
  if (why !== 'projected' && reach > 1.1) return undefined;
  const alike = suspects.filter((suspect) => suspect.why === why);
  const places = [...new Set(alike.map((suspect) => placeToMap(flow, suspect.lookup, why)))];
  const edit = editOf(subject, flow, places, (node) =>
    lookup.isProjective && flow.sizeOf(node) === 4
      ? around(flow, node, `${TO_TEXTURE} * `, '')
      : around(flow, node, '0.5 * ', ' + 0.5'),
  );
  if ((await changeBy(subject, edit)).either(4) < 0.01) return undefined;
  const isShadow = lookup.source?.kind === 'pass' && lookup.source.isDepth;
  const effect = isShadow
    ? 'So shadows are missing or out of place. Map x, y and the depth'
    : 'So the texture fills only a quarter, and repeats or smears over the rest. Map it';
  return findingOn(subject, flow, lookup.coordinate, {
    code: 'coordinate-range',
    message: `${codeOf(flow, lookup.coordinate)} ${CENTRINGS[why]} from −1 to 1, but a texture's coordinates go from 0 to 1. ${effect} with 0.5 * … + 0.5.`,
    fix: { title: 'Map it to 0..1', edit },
    isHint: why === 'centred',
  });
}

async function coordinateRange(subject: ProgramSubject): Promise<Finding | undefined> {
  const shading = shadingOf(subject, LOOKUP_NAME);
  if (!shading) return undefined;
  const { flow } = shading;
  const lookups = lookupsOf(flow, subject.draw).filter(({ coordinate }) =>
    isEditable(flow.shaderOf(coordinate), coordinate),
  );
  return (await pixelCoordinates(subject, flow, lookups)) ?? centredCoordinates(subject, shading, lookups);
}

export default [
  {
    codes: ['coordinate-range'],
    group: 'cause',
    when: ({ draw, needsColor, hasVertexFaults }) =>
      needsColor && !hasVertexFaults && draw.textures.length > 0,
    run: coordinateRange,
  },
] satisfies SilentCheck[];
