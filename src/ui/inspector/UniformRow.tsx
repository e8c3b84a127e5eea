import { useState, type ReactNode } from 'react';
import { factorsOf } from '../../expression/edit';
import { isFault } from '../../expression/value';
import type { Uniform } from '../../glsl/interface';
import { isMatrix, sizeOf, type NumericType } from '../../glsl/types';
import { roundTo } from '../../math/scalar';
import type { Binding } from '../../project/types';
import { automaticBinding, findBinding, slotName, type BindingContext } from '../../scene/bindings';
import type { Evaluator } from '../../scene/evaluator';
import { STANDARD_MATRICES } from '../../scene/guess/matrices';
import { startingValue } from '../../scene/uniform-hints';
import { uniformNumbers } from '../../scene/uniform-values';
import { isProjection, uniformLabel } from '../../spaces/labels';
import type { Value } from '../../spaces/value';
import { ExpressionField, Highlighted } from '../controls/ExpressionField';
import { MatrixGrid } from '../controls/MatrixGrid';
import { Menu, type MenuItem } from '../controls/Menu';
import { formatNumber } from '../controls/NumberField';
import { SpaceNote } from '../controls/SpaceNote';
import { useMarkedField } from '../controls/use-marked-field';
import { useViewer } from '../state/context';
import { overrideItems, ownerNote } from './owners';
import { SamplerRow } from './SamplerRow';
import { useBindingTarget } from './use-binding-target';
import { asValue, ValueEditor } from './ValueEditor';
import './UniformRow.css';

interface Props {
  uniform: Uniform;
  context: BindingContext;
  evaluator: Evaluator;
  /** The contexts of all that the program draws in this pass. Empty if that is only the node of `context`. */
  sharers: readonly BindingContext[];
  /** What is known of the uniform's spaces. */
  inferred?: Value;
}

const ELEMENTS_PER_PAGE = 8;
/** The most samplers listed for one array. No graphics card gives a shader more. */
const MAX_SAMPLERS = 32;

function asExpression(type: NumericType, data: readonly number[]): string {
  const list = data.map((x) => (type.base === 'bool' ? x !== 0 : roundTo(x, 4))).join(', ');
  return data.length === 1 ? list : `${type.name}(${list})`;
}

function Factors({ text, context, evaluator }: Omit<Props, 'uniform'> & { text: string }): ReactNode {
  const factors = factorsOf(text);
  if (factors.length < 2) return null;
  return (
    <details>
      <summary>Factors</summary>
      {factors.map((factor, i) => {
        const value = evaluator.evaluate(factor.text, context.instance);
        return (
          <div key={i} className="factor">
            <code>
              <Highlighted text={factor.text} />
            </code>
            {!isFault(value) && (
              <MatrixGrid
                label={factor.text}
                data={value.data}
                rows={value.type.rows}
                isProjection={factor.text === 'projection'}
              />
            )}
          </div>
        );
      })}
    </details>
  );
}

/** The row of one uniform, or of one array element. */
function Slot({
  element,
  type,
  data,
  ...props
}: Props & { element: number; type: NumericType; data: readonly number[] }): ReactNode {
  const { store } = useViewer();
  const { uniform, context, inferred } = props;
  const name = slotName(uniform, element);
  const found = findBinding(context, uniform, element);
  const owner = found?.owner ?? { program: context.name };
  const { bind, resetItem, choice } = useBindingTarget(name, context, uniform, element, props.sharers);
  const choose = (binding: Binding): void => bind(name, binding);
  // The value in a directive is only where its slider starts.
  const isControl = uniform.hints && found?.binding === uniform.initializer && !found?.owner;
  const text = typeof found?.binding === 'string' && !isControl ? found.binding : undefined;
  const [section, blank] = useMarkedField(text === undefined ? found?.place.path : undefined);
  const mode = !found ? 'unset' : !found.owner ? 'auto' : text === undefined ? 'value' : 'expression';
  const items: MenuItem[] = [
    resetItem(
      found?.key ?? name,
      (uniform.length === undefined ? automaticBinding(context.program, uniform) : undefined) ??
        asValue(type, startingValue(uniform, type)),
    ),
    { label: 'Value', run: () => choose(asValue(type, data)) },
    { label: 'Expression', run: () => choose((found?.key === name && text) || asExpression(type, data)) },
    ...overrideItems(
      store,
      choice ? { ...context, instance: undefined } : context,
      props.evaluator,
      owner,
      name,
      (found?.key === name && text) || asValue(type, data),
    ),
    ...(isMatrix(type) ? STANDARD_MATRICES : []).map((matrix) => {
      const expression = matrix.expression(type);
      return {
        label: matrix.name,
        detail: expression === matrix.name ? undefined : expression,
        run: (): void => choose(expression),
      };
    }),
  ];
  const retype = (typed: string): void => bind(found?.key ?? name, typed, `uniform ${name}`);
  const editor = (
    <ValueEditor
      label={name}
      uniform={uniform}
      type={type}
      data={data}
      onChange={(next) => bind(name, asValue(type, next), `uniform ${name}`)}
    />
  );
  const label = uniformLabel(inferred);
  const note = label && <SpaceNote {...label} />;
  const isInline = text === undefined && !isMatrix(type);
  return (
    <section ref={section} className={`${uniform.used ? '' : 'unused'} ${blank}`} aria-label={name}>
      <div className={`row ${isInline ? 'inline-value' : ''}`}>
        <code className="name">
          {name}{' '}
          <small>
            {type.name}
            {uniform.used ? '' : ', unused'}
            {ownerNote(owner, props.evaluator)}
          </small>
        </code>
        {isInline ? editor : note}
        <Menu label={`Source of ${name}`} text={mode} items={items} />
      </div>
      {isInline && note}
      {choice}
      {text === undefined ? (
        isMatrix(type) && editor
      ) : (
        <>
          <ExpressionField label={name} text={text} path={found?.place.path} onChange={retype} />
          {isMatrix(type) ? (
            <MatrixGrid label={name} data={data} rows={type.rows} isProjection={isProjection(inferred)} />
          ) : (
            <code>{data.map((x) => formatNumber(x)).join('  ')}</code>
          )}
          <Factors text={text} {...props} />
        </>
      )}
    </section>
  );
}

export function UniformRow(props: Props): ReactNode {
  const { uniform, context, evaluator } = props;
  const { type, length = 1 } = uniform;
  const [shown, setShown] = useState(ELEMENTS_PER_PAGE);
  if (type.kind === 'sampler')
    return Array.from({ length: Math.min(length, MAX_SAMPLERS) }, (_, i) => (
      <SamplerRow key={i} {...props} element={i} />
    ));
  const numbers = uniformNumbers(evaluator, context, uniform);
  const size = sizeOf(type);
  return (
    <>
      {Array.from({ length: Math.min(length, shown) }, (_, i) => (
        <Slot key={i} {...props} element={i} type={type} data={numbers.slice(i * size, (i + 1) * size)} />
      ))}
      {length > shown && <button onClick={() => setShown(4 * shown)}>Show more of {uniform.name}</button>}
    </>
  );
}
