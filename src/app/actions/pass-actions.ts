import { DIALECTS } from '../../glsl/dialects/index';
import { COMMON_FILE } from '../../glsl/dialects/shadertoy';
import { applied } from '../../project/applying';
import { CUBE_TAB, CUBE_TARGET } from '../../project/cube-tab';
import { entry } from '../../project/dictionary';
import { setBinding, together, type Edit } from '../../project/edits';
import { MAX_PASSES } from '../../project/limits';
import { nameFault } from '../../project/names';
import { addPass, removePass, setPass } from '../../project/pass-edits';
import { cameraOf, mainPass, passesOf } from '../../project/passes';
import { addProgram, setInclude } from '../../project/program-edits';
import { defaultProgramName, dialectOf } from '../../project/programs';
import { textureNames } from '../../project/textures';
import { bufferShader, CUBE_TAB_SHADER, FILTER_SHADER } from '../../scene/guess/starter-shaders';
import { blankProject } from '../state/blank-project';
import type { Store } from '../state/store';
import { programOf, SHADERS } from '../state/view-state';
import { freeProgramName } from './program-actions';

/** Returns true, with a notice, if the project has as many passes as it may. */
export function isAtPassLimit(store: Store): boolean {
  const isAtLimit = passesOf(store.project()).length >= MAX_PASSES;
  if (isAtLimit) store.notify(`A project has at most ${MAX_PASSES} passes.`);
  return isAtLimit;
}

/** Makes a pass the current one, and shows its program if it has one. */
export function showPass(store: Store, index: number): void {
  const project = store.project();
  const { quad, program } = passesOf(project)[index];
  const name =
    program ?? (quad ? defaultProgramName(project.programs) : programOf(project, store.selectedInstance()));
  store.setPass(index);
  if (entry(project.programs, name)) store.showProgram(name);
}

/** Sends a view into a texture, and draws a quad that reads that in its place. `first` is part of the same undo step. */
export function addFilter(store: Store, fragment: string = FILTER_SHADER, first?: Edit): void {
  if (isAtPassLimit(store)) return;
  const project = store.project();
  const passes = passesOf(project);
  const index = passes[store.getState().pass].target ? mainPass(project) : store.getState().pass;
  const { viewport, camera, quad, target } = passes[index];
  const program = freeProgramName(store, 'filter');
  const change = together(
    ...(first ? [first] : []),
    addProgram(program, blankProject({ fragment }).programs.main),
    setPass(index, {
      target: target ?? (quad ? {} : { antialias: true }),
      viewport: undefined,
      ...(!project.passes?.length && { name: 'Scene' }),
    }),
    addPass(
      { name: 'Filter', quad: true, program, ...(viewport && { viewport }), ...(camera && { camera }) },
      index + 1,
    ),
  );
  store.edit(change, undefined, { pass: index + 1, program, codeView: SHADERS, panel: 'Passes' });
}

/** Adds a pass that draws the scene into a texture, before the current pass and through a camera of its own. */
export function addTexturePass(store: Store): void {
  if (isAtPassLimit(store)) return;
  const { pass } = store.getState();
  const camera = structuredClone(cameraOf(store.project(), pass).camera);
  store.edit(addPass({ name: 'Texture', target: {}, camera }, pass), undefined, { pass, panel: 'Passes' });
}

/** Buffer A is read through iChannel0, B through iChannel1 and so on, wherever that channel is still free. */
export function addBuffer(store: Store): void {
  const project = store.project();
  const taken = [...textureNames(project), ...Object.keys(project.programs)];
  const number = [...'ABCD'].findIndex((letter) => !taken.includes(`Buffer ${letter}`));
  if (number < 0)
    return store.notify('Shadertoy has four buffers, and all are in use. Add a pass into a texture instead.');
  if (isAtPassLimit(store)) return;
  const [name, channel, index] = [`Buffer ${'ABCD'[number]}`, `iChannel${number}`, mainPass(project)];
  const readers = Object.entries(project.programs).filter(
    ([, program]) => DIALECTS[dialectOf(program)].hasBufferTabs && !entry(program.uniforms, channel),
  );
  const change = together(
    addProgram(name, blankProject({ fragment: bufferShader(channel) }).programs.main),
    addPass({ name, quad: true, program: name, target: { format: 'float' } }, index),
    ...[name, ...readers.map(([reader]) => reader)].map((program) =>
      setBinding({ program }, channel, { texture: name }),
    ),
  );
  store.edit(change, undefined, { pass: index, program: name, codeView: SHADERS, panel: 'Passes' });
}

/** A channel that is read by a direction, and is not bound to anything else, reads the cube. */
export function addCubeTab(store: Store): void {
  const project = store.project();
  if ([...textureNames(project), ...Object.keys(project.programs)].includes(CUBE_TAB))
    return store.notify('Shadertoy has one cube tab, and it is in use. Add a pass into a texture instead.');
  if (isAtPassLimit(store)) return;
  const index = mainPass(project);
  const change = together(
    addProgram(CUBE_TAB, blankProject({ fragment: CUBE_TAB_SHADER }).programs.main),
    addPass({ name: CUBE_TAB, quad: true, program: CUBE_TAB, target: CUBE_TARGET }, index),
  );
  store.edit(change, undefined, { pass: index, program: CUBE_TAB, codeView: SHADERS, panel: 'Passes' });
}

export function addCommon(store: Store): void {
  const text =
    entry(store.project().includes, COMMON_FILE) ??
    '// This comes before every Shadertoy shader of the project.\n';
  store.edit(setInclude(COMMON_FILE, text));
  store.showCode({ kind: 'file', name: COMMON_FILE });
}

export function changePassName(store: Store, index: number, name: string): void {
  const fault = name.includes('"')
    ? 'A pass’s name cannot hold a quote.'
    : nameFault(
        'pass',
        name,
        passesOf(store.project()).map((pass) => pass.name),
      );
  const clash = textureNames(store.project()).includes(name)
    ? `There is already a texture named “${name}”.`
    : undefined;
  if (fault ?? clash) store.notify(fault ?? clash);
  else store.edit(setPass(index, { name }));
}

export function deletePass(store: Store, index: number): void {
  const change = removePass(index);
  store.edit(change, undefined, { pass: mainPass(applied(store.project(), change)) });
}
