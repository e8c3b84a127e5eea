import { together } from '../../project/edits';
import { freeName, nameFault } from '../../project/names';
import { setNode } from '../../project/node-edits';
import { addProgram, renameProgram } from '../../project/program-edits';
import type { Store } from '../state/store';
import { SHADERS } from '../state/view-state';

export function freeProgramName(store: Store, wanted: string): string {
  return freeName(wanted, (name) => Object.hasOwn(store.project().programs, name), '');
}

/** Adds a copy of the program that is shown. `node` names a node that the copy is to draw. */
export function newProgram(store: Store, node?: string): void {
  const { programs } = store.project();
  const shown = store.getState().program;
  const program = freeProgramName(store, shown);
  const edits = [
    addProgram(program, programs[shown]),
    ...(node === undefined ? [] : [setNode(node, { program })]),
  ];
  store.edit(together(...edits), undefined, { program, codeView: SHADERS });
}

export function changeProgramName(store: Store, from: string, to: string): void {
  const fault = nameFault('program', to, Object.keys(store.project().programs));
  if (fault) store.notify(fault);
  else store.edit(renameProgram(from, to), undefined, { program: to });
}
