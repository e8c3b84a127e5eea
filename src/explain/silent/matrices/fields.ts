import { weakMemo } from '../../../base/weak-memo';
import type { Analysis } from '../../../glsl/analysis';
import type { Span } from '../../../glsl/diagnostic';
import { flowOf } from '../../../glsl/flow';
import type { Uniform } from '../../../glsl/interface';
import { isMatrix } from '../../../glsl/types';
import { inverse, type Matrix } from '../../../math/matrix';
import { editNode, setBinding, type Edit } from '../../../project/edits';
import { isStepOn, stepExpression, withExpression } from '../../../project/nodes';
import { setCamera } from '../../../project/pass-edits';
import type { ProblemCode } from '../../../project/problem';
import type { Binding } from '../../../project/types';
import { findBinding } from '../../../scene/bindings';
import type { Draw } from '../../../scene/frame';
import type { Instance } from '../../../scene/instances';
import type { RunnableProgram } from '../../../scene/runnable';
import { uniformsOf } from '../../../scene/uniform-columns';
import type { Finding, Fix } from '../../finding';
import type { PassInspector } from '../../pass-inspector';
import type { ProgramSubject } from '../check';
import { drawFinding } from '../draw-finding';
import type { TextField } from './text-fields';

/** A field of the project that holds a matrix on the way from a node to the screen. */
export interface MatrixField {
  /** The field's name in a message. */
  name: string;
  place: Pick<Finding, 'path' | 'node'>;
  written: Binding;
  value: Matrix;
  isStep?: boolean;
  set(written: Binding): Edit;
}

function stepFields({ evaluator }: PassInspector, start: Instance): MatrixField[] {
  const fields: MatrixField[] = [];
  for (let instance: Instance | undefined = start; instance; instance = instance.parent) {
    const { node, path } = instance;
    const values = evaluator.steps(instance);
    node.transform?.forEach((step, i) => {
      if (!isStepOn(step)) return;
      fields.push({
        name: `the step “${stepExpression(step)}” of “${node.name}”`,
        place: { path: `${path}.transform[${i}]`, node: node.name },
        written: stepExpression(step),
        value: values[i],
        isStep: true,
        set: (written) => (draft) =>
          editNode(
            draft,
            node.name,
            ({ transform = [] }) => void (transform[i] = withExpression(step, written as string)),
          ),
      });
    });
  }
  return fields;
}

export function uniformField(
  inspector: PassInspector,
  draw: Draw,
  uniform: Uniform,
  value: Matrix,
): MatrixField | undefined {
  const name = draw.program ?? '';
  const found = findBinding(inspector.bindingContext(draw), uniform, 0);
  if (!found || uniform.length !== undefined) return undefined;
  const { path, node = draw.address } = found.place;
  return {
    name: `the uniform “${uniform.name}”`,
    place: { path, node },
    written: found.binding,
    value,
    set: (written) => setBinding(found.owner ?? { program: name }, uniform.name, written),
  };
}

/**
 * Returns the steps, then the camera's matrices, then the uniforms, because each may be computed from those before it.
 */
export function matrixFields(inspector: PassInspector, draw: Draw): MatrixField[] {
  const { evaluator, pass } = inspector;
  const { camera, cameraPath } = evaluator.view;
  return [
    ...stepFields(inspector, inspector.instance(draw)),
    ...(['view', 'projection'] as const).map((part): MatrixField => ({
      name: `the camera’s ${part}`,
      place: { path: `${cameraPath}.${part}` },
      written: camera[part],
      value: evaluator.matrix(part),
      set: (written) => setCamera(pass, { [part]: written }),
    })),
    ...uniformsOf(draw).flatMap(
      ([uniform, value]) => (isMatrix(uniform.type) && uniformField(inspector, draw, uniform, value)) || [],
    ),
  ];
}

export const holdsText = (field: MatrixField): field is MatrixField & TextField =>
  typeof field.written === 'string';

const positionFactors = weakMemo(
  ({ shaders: { vertex, fragment } }: RunnableProgram) => flowOf(vertex, fragment).position.factors,
);

/** Returns the expressions of the matrix uniforms that lead to `gl_Position`. */
export function positionFields(inspector: PassInspector, draw: Draw): (MatrixField & TextField)[] {
  const factors = positionFactors(inspector.runnable(draw));
  return uniformsOf(draw)
    .flatMap(
      ([uniform, value]) =>
        (factors.includes(uniform.name) && uniformField(inspector, draw, uniform, value)) || [],
    )
    .filter(holdsText);
}

/** All programs of a pass share its camera, so a check of the camera runs for only one of them. */
export const isFirstProgram = ({ inspector, draws }: ProgramSubject): boolean =>
  draws.includes(inspector.draws[0]);

const isSingular = ({ value }: MatrixField): boolean => [4, 9, 16].includes(value.length) && !inverse(value);

export const singularField = (inspector: PassInspector, draw: Draw): MatrixField | undefined =>
  matrixFields(inspector, draw).find(isSingular);

export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Where a finding points: at a field of the project, or into a shader. */
export type Spot = Pick<MatrixField, 'place'> | { shader: Analysis; span: Span };

export function findingAt(
  draw: Draw,
  spot: Spot,
  code: ProblemCode,
  message: string,
  fixes: Fix[] = [],
): Finding {
  return 'shader' in spot
    ? drawFinding(draw, code, message, fixes, spot.shader, spot.span)
    : { ...drawFinding(draw, code, message, fixes), ...spot.place };
}
