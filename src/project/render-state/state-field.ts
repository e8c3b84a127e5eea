import * as v from 'valibot';

/** A field's control in the inspector. */
export type StateWidget<T> = {
  label: string;
  /** Controls are listed by this number, lowest first. */
  order: number;
} & ({ kind: 'checkbox' } | { kind: 'menu'; options: readonly (T & string)[] });

/** One field of a program's `state`, with everything that belongs to it. */
export interface StateField<T> {
  schema: v.GenericSchema<unknown, T>;
  /** Stored projects may leave the field out, so this is part of the format. */
  default: T;
  widget: StateWidget<T>;
  /** Sets all of the WebGL state that the field controls, whatever that was before. */
  apply(gl: WebGL2RenderingContext, value: T): void;
}

type Definition<T> = Pick<StateField<T>, 'default' | 'apply'> & Pick<StateWidget<T>, 'label' | 'order'>;

/** A field that is true or false, shown as a checkbox. */
export function booleanField({ label, order, ...rest }: Definition<boolean>): StateField<boolean> {
  return { ...rest, schema: v.boolean(), widget: { kind: 'checkbox', label, order } };
}

/** A field that is one of a few words, shown as a menu. */
export function enumField<const T extends string>({
  label,
  order,
  options,
  ...rest
}: Definition<NoInfer<T>> & { options: readonly T[] }): StateField<T> {
  return { ...rest, schema: v.picklist(options), widget: { kind: 'menu', label, order, options } };
}

export function setEnabled(gl: WebGL2RenderingContext, capability: GLenum, isOn: boolean): void {
  if (isOn) gl.enable(capability);
  else gl.disable(capability);
}
