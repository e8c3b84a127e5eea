import type { Analysis } from '../../glsl/analysis';
import type { Span } from '../../glsl/diagnostic';
import type { Uniform } from '../../glsl/interface';
import { isMatrix } from '../../glsl/types';
import type { Matrix } from '../../math/matrix';
import { editNode, setBinding, type Edit } from '../../project/edits';
import { isStepOn, stepExpression, withExpression } from '../../project/nodes';
import { setCamera } from '../../project/pass-edits';
import type { Binding } from '../../project/types';
import { findBinding } from '../../scene/bindings';
import type { Draw } from '../../scene/frame';
import type { Finding, Fix } from '../finding';
import type { PassInspector } from '../pass-inspector';
import { nodeProblem } from './time-sampler';

/** A change that may undo a mistake. It is reported only if the vertices then bear it out. */
export interface Suspect {
  finding: Finding;
  /**
   * - `certain`: the text is wrong wherever it matters.
   * - `likely`: it is wrong if the mesh is lost without the change, and sound with it.
   * - `possible`: only the scene's own matrices can tell.
   */
  odds: 'certain' | 'likely' | 'possible';
  /** The uniforms' own meanings are out of order. */
  isOutOfOrder?: boolean;
}

/** A field of the project that holds a matrix on the way from a node to the screen. */
export interface MatrixField {
  /** As a message calls it. */
  name: string;
  place: Pick<Finding, 'path' | 'node'>;
  written: Binding;
  value: Matrix;
  isStep?: boolean;
  set(written: Binding): Edit;
}

function stepFields(
  { evaluator }: PassInspector,
  start: ReturnType<PassInspector['instance']>,
): MatrixField[] {
  const fields: MatrixField[] = [];
  for (let instance: typeof start | undefined = start; instance; instance = instance.parent) {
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
  const found = findBinding(inspector.context(draw), uniform, 0);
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

/** Steps first, then the camera, then uniforms: each may be made of those before it. */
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
    ...draw.uniforms.flatMap(
      ([uniform, value]) => (isMatrix(uniform.type) && uniformField(inspector, draw, uniform, value)) || [],
    ),
  ];
}

export const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

export type Spot = MatrixField | { shader: Analysis; span: Span };

export function problemAt(
  draw: Draw,
  spot: Spot,
  code: Finding['code'],
  message: string,
  fixes: Fix[] = [],
): Finding {
  return 'shader' in spot
    ? nodeProblem(draw, code, message, fixes, spot.shader, spot.span)
    : { ...nodeProblem(draw, code, message, fixes), ...spot.place };
}
