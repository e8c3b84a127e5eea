import { together } from '../../project/edits';
import { freeName, nameFault } from '../../project/names';
import { setNode } from '../../project/node-edits';
import { addProgram, renameProgram } from '../../project/program-edits';
import { edit } from '../state/editing';
import { currentProject, notify, store } from '../state/store';
import { SHADERS } from '../state/view-state';

export function freeProgramName(wanted: string): string {
  return freeName(wanted, (name) => Object.hasOwn(currentProject().programs, name), '');
}

/** Starts as a copy of the program that is shown. `node` is one that it is to draw. */
export function newProgram(node?: string): void {
  const { programs } = currentProject();
  const shown = store.getState().program;
  const program = freeProgramName(shown);
  const edits = [
    addProgram(program, programs[shown]),
    ...(node === undefined ? [] : [setNode(node, { program })]),
  ];
  edit(together(...edits), undefined, { program, codeView: SHADERS });
}

export function changeProgramName(from: string, to: string): void {
  const fault = nameFault('program', to, Object.keys(currentProject().programs));
  if (fault) notify(fault);
  else edit(renameProgram(from, to), undefined, { program: to });
}
