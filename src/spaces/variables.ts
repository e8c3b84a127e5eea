import type { VariableSymbol } from '../glsl/check/symbols';
import { join, type Value } from './value';

export type Variable = VariableSymbol | 'gl_Position';

/** The values of a shader's variables at one point of its run. */
export class Variables {
  /** Changes whenever a global is set, so that a function's result can be reused until then. */
  globalsVersion = 0;
  private readonly values = new Map<Variable, Value>();
  /** The values that variables had before the innermost branch set them. */
  private overwritten: Map<Variable, Value | undefined> | undefined;

  get(variable: Variable): Value | undefined {
    return this.values.get(variable);
  }

  set(variable: Variable, value: Value): void {
    const old = this.values.get(variable);
    if (old === value) return;
    if (this.overwritten && !this.overwritten.has(variable)) this.overwritten.set(variable, old);
    if (variable === 'gl_Position' || (variable.storage !== 'local' && variable.storage !== 'parameter'))
      this.globalsVersion++;
    this.values.set(variable, value);
  }

  /**
   * Runs each of several paths from the present values, and then keeps what holds whichever was taken. A path returns
   * false if it leaves the function, so that what it set does not reach the code after it.
   */
  branch(paths: readonly (() => boolean)[], isOneAlwaysTaken: boolean): void {
    const outer = this.overwritten;
    const outcomes = new Map<Variable, Value[]>();
    let arriving = 0;
    for (const path of paths) {
      const overwritten = (this.overwritten = new Map<Variable, Value | undefined>());
      const arrives = path();
      arriving += Number(arrives);
      for (const [variable, old] of overwritten) {
        const isLocal = variable !== 'gl_Position' && variable.storage === 'local';
        if (arrives || !isLocal)
          outcomes.set(variable, [...(outcomes.get(variable) ?? []), this.values.get(variable) as Value]);
        if (old) this.values.set(variable, old);
        else this.values.delete(variable);
      }
    }
    this.overwritten = outer;
    for (const [variable, values] of outcomes) {
      const isAlwaysSet = isOneAlwaysTaken && values.length >= arriving;
      this.set(
        variable,
        values.reduce<Value | undefined>(join, isAlwaysSet ? undefined : this.values.get(variable)) as Value,
      );
    }
  }
}
