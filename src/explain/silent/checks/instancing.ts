import type { StageInput } from '../../../glsl/interface';
import { isMatrix, sizeOf, type NumericType } from '../../../glsl/types';
import { changeList, setNodeAttribute, writtenMeshOf } from '../../../project/attribute-edits';
import { setNode } from '../../../project/node-edits';
import { allNodes } from '../../../project/nodes';
import { numbersPerElement } from '../../../project/typed-mesh';
import type { TypedAttribute } from '../../../project/types';
import { arrayFor, type Draw } from '../../../scene/frame';
import { instanceExpression, readsInstanceId } from '../../../scene/guess/instanced';
import type { AttributeArray } from '../../../scene/meshes/mesh';
import type { Finding, Fix } from '../../finding';
import { MAX_DRAWS_READ, type PassInspector } from '../../pass-inspector';
import type { FollowUpSubject, PassSubject, SilentCheck } from '../check';
import { drawFinding, quotedName } from '../draw-finding';

// Checks on instanced draws, and on attributes that are fed by name.

/** How many of a program's draws are searched. */
const MAX_DRAWS_SEARCHED = 200;

interface Fed {
  draw: Draw;
  name: string;
  type: NumericType;
  array: AttributeArray;
  /** How many vertices or instances it has data for. */
  values: number;
}

const written = (count: number): string => count.toLocaleString('en');

const usedAttributes = (inspector: PassInspector, draw: Draw): StageInput[] =>
  inspector.runnable(draw).attributes.filter(({ used }) => used);

const supplyOf = ({ attributes }: Draw, name: string): Draw['attributes'][number][1] | undefined =>
  attributes.find(([other]) => other === name)?.[1];

function fedByName(inspector: PassInspector, draw: Draw): Fed[] {
  return usedAttributes(inspector, draw).flatMap(({ name, type }) => {
    const array = arrayFor(draw.mesh, name, supplyOf(draw, name));
    // An array that still has its key is an expression that did not evaluate.
    if (!array || array.key !== undefined || type.kind !== 'numeric') return [];
    return {
      draw,
      name,
      type,
      array,
      values: Math.floor(array.data.length / numbersPerElement(array.size, type)),
    };
  });
}

/** Returns the fix that changes a list, if the list is written in the project. */
function listFix(
  { project }: PassInspector,
  array: AttributeArray,
  title: string,
  changes: Partial<TypedAttribute>,
): Fix[] {
  for (const { node } of allNodes(project.scene))
    for (const [key, list] of [node.attributes, writtenMeshOf(node)?.attributes].flatMap((lists) =>
      Object.entries(lists ?? {}),
    ))
      if (list === array) return [{ title, edit: changeList(node.name, key, changes) }];
  return [];
}

function countFix(inspector: PassInspector, draw: Draw, instances: number): Fix {
  const instance = inspector.instance(draw);
  return {
    title: `Draw ${written(instances)} ${instances === 1 ? 'instance' : 'instances'}`,
    edit: setNode((instance.instancedBy ?? instance).node.name, { instances }),
  };
}

function findingAt(
  inspector: PassInspector,
  { draw, name }: Fed,
  code: Finding['code'],
  message: string,
  fixes: Fix[],
): Finding {
  const { vertex } = inspector.runnable(draw).shaders;
  const token = vertex.globals.find((symbol) => symbol.name === name)?.declarator.name.token;
  return drawFinding(draw, code, message, fixes, vertex, vertex.tokens[token ?? -1]);
}

function wrongType(inspector: PassInspector, fed: Fed): Finding | undefined {
  const { name, type, array } = fed;
  const { size, data } = array;
  const finding = (reason: string, fixes: Fix[]): Finding =>
    findingAt(
      inspector,
      fed,
      'attribute-type',
      `“${name}” is declared as ${type.name}, but ${reason}.`,
      fixes,
    );
  const wanted = sizeOf(type);
  // A matrix's size may be given as that of one column, as in WebGL's own calls.
  if (isMatrix(type) ? size !== wanted && size !== type.rows : size > 4)
    return finding(
      `its data has ${size} numbers for each value, and not ${wanted}`,
      listFix(inspector, array, `Make its size ${wanted}`, { size: wanted }),
    );
  if (type.base === 'float') return undefined;
  const nearest = (x: number): number => Math.max(Math.round(x), type.base === 'uint' ? 0 : -Infinity);
  const numbers = Array.from(data);
  const stray = numbers.find((x) => x !== nearest(x));
  if (stray === undefined) return undefined;
  return finding(
    `its data has ${stray}, which ${Number.isInteger(stray) ? 'wraps around' : 'loses its fraction'}`,
    listFix(inspector, array, 'Round it to what the type can hold', { data: numbers.map(nearest) }),
  );
}

function tooShort(inspector: PassInspector, fed: Fed): Finding | undefined {
  const { draw, name, type, array, values } = fed;
  const { divisor = 0 } = array;
  const { instances = 1, mesh } = draw;
  const [has, needs] = divisor ? [values * divisor, instances] : [values, mesh.vertices];
  if (has >= needs) return undefined;
  const stride = numbersPerElement(array.size, type);
  const isForInstances = !divisor && instances > 1 && values >= instances;
  const fixes = [
    ...(isForInstances ? listFix(inspector, array, 'Give each instance one value', { divisor: 1 }) : []),
    ...(divisor && has ? [countFix(inspector, draw, has)] : []),
    ...(values && !divisor
      ? listFix(inspector, array, 'Repeat the values to the end', {
          data: Array.from({ length: stride * needs }, (_, i) => array.data[i % (stride * values)]),
        })
      : []),
  ];
  const advice = isForInstances ? ' To give each instance a value, set its divisor to 1.' : '';
  const message = `“${name}” has data for ${written(has)} of the ${written(needs)} ${divisor ? 'instances' : 'vertices'} of ${quotedName(draw)}, so the rest read zeros.${advice}`;
  return findingAt(inspector, fed, 'attribute-too-short', message, fixes);
}

/** Returns one finding at most for each attribute. */
function faultyArrays({ inspector, draws }: FollowUpSubject): Finding[] {
  const findings = new Map<string, Finding>();
  const seen = new Set<AttributeArray>();
  for (const fed of draws.slice(0, MAX_DRAWS_SEARCHED).flatMap((draw) => fedByName(inspector, draw))) {
    if (findings.has(fed.name)) continue;
    const finding = (seen.has(fed.array) ? undefined : wrongType(inspector, fed)) ?? tooShort(inspector, fed);
    seen.add(fed.array);
    if (finding) findings.set(fed.name, finding);
  }
  return [...findings.values()];
}

/** A node that is culled by its `instances` is no mistake, unless that leaves the picture empty. */
async function zeroInstances({ inspector, draws }: PassSubject): Promise<Finding | undefined> {
  for (const draw of draws.filter(({ instances }) => instances === 0).slice(0, MAX_DRAWS_READ)) {
    const fix = countFix(inspector, draw, 1);
    const count = inspector.instance(draw).instancedBy?.node.instances;
    const reason = typeof count === 'string' ? `, since “${count}” gives less than 1` : '';
    if (await inspector.isFixedBy(fix.edit))
      return drawFinding(
        draw,
        'no-instances',
        `${quotedName(draw)} has no instances${reason}, so nothing of it is drawn.`,
        [fix],
      );
  }
  return undefined;
}

function notInstanced({ inspector, draws, draw }: FollowUpSubject): Finding | undefined {
  if (inspector.evaluator.quad || draws.some(({ instances }) => instances !== undefined)) return undefined;
  const fed = fedByName(inspector, draw).find(({ array, values }) => array.divisor && values > 1);
  if (!fed && !readsInstanceId(inspector.runnable(draw).shaders.vertex)) return undefined;
  const effect = fed ? `only the first value of “${fed.name}” is read` : 'gl_InstanceID is always 0';
  const message = `${quotedName(draw)} has no “instances”, so it is drawn once, and ${effect}.`;
  const fix = countFix(inspector, draw, fed ? fed.values * (fed.array.divisor ?? 1) : 10);
  return { ...drawFinding(draw, 'no-instances', message, [fix]), severity: 'hint' };
}

async function inOnePlace({ inspector, timeSampler, draws }: FollowUpSubject): Promise<Finding | undefined> {
  for (const draw of draws.filter(({ instances = 0 }) => instances > 1).slice(0, MAX_DRAWS_READ)) {
    if (
      !(await timeSampler.alwaysForDraw(
        draw,
        async (sample, own) => (await sample.clipPositions(own)).instancesCoincide,
      ))
    )
      continue;
    const { instances = 0, mesh, state } = draw;
    const owner = inspector.instance(draw).instancedBy?.node.name ?? '';
    const perVertex = fedByName(inspector, draw).find(
      ({ array, values }) => !array.divisor && values >= instances && values !== mesh.vertices,
    );
    const unfed = usedAttributes(inspector, draw).find(
      ({ name }) => !supplyOf(draw, name) && !arrayFor(mesh, name, undefined),
    );
    const side = Math.ceil(Math.sqrt(instances));
    const [reason, fixes]: [string, Fix[]] = perVertex
      ? [
          `“${perVertex.name}” has no divisor, so it changes with the vertex and not with the instance.`,
          listFix(inspector, perVertex.array, 'Give each instance one value', { divisor: 1 }),
        ]
      : unfed
        ? [
            `Nothing feeds “${unfed.name}”.`,
            [
              {
                title: `Give “${unfed.name}” a value for each instance`,
                edit: setNodeAttribute(
                  owner,
                  unfed.name,
                  instanceExpression(
                    unfed,
                    side,
                    Number((2 / side).toPrecision(2)),
                    Number((1 / side).toPrecision(2)),
                  ),
                ),
              },
            ],
          ]
        : ['Move them apart in the vertex shader, by gl_InstanceID or by an attribute with a divisor.', []];
    const message = `All ${written(instances)} instances of ${quotedName(draw)} are drawn in one place. ${reason}`;
    const finding = drawFinding(draw, 'instances-coincide', message, [
      ...fixes,
      countFix(inspector, draw, 1),
    ]);
    // Blended instances may add up on purpose, with one for each light.
    return state.blend === 'none' ? finding : { ...finding, severity: 'hint' };
  }
  return undefined;
}

export default [
  { codes: ['no-instances'], group: 'empty-pass', run: zeroInstances },
  { codes: ['no-instances'], group: 'input', run: notInstanced },
  {
    codes: ['attribute-type', 'attribute-too-short'],
    group: 'input',
    warningsComeFirst: true,
    isDistinctByMessage: true,
    run: faultyArrays,
  },
  { codes: ['instances-coincide'], group: 'input', run: inOnePlace },
] satisfies SilentCheck[];
