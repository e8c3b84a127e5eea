import { COMMON_FILE } from '../../glsl/hosts/shadertoy';
import { applied } from '../../project/applying';
import { entry } from '../../project/dictionary';
import { setBinding, together, type Edit } from '../../project/edits';
import { MAX_PASSES } from '../../project/limits';
import { nameFault } from '../../project/names';
import { addPass, removePass, setPass } from '../../project/pass-edits';
import { cameraOf, mainPass, passesOf } from '../../project/passes';
import { addProgram, setInclude } from '../../project/program-edits';
import { defaultProgramName, dialectOf } from '../../project/programs';
import { textureNames } from '../../project/textures';
import { bufferShader, FILTER_SHADER } from '../../scene/guess/viewers';
import { edit } from '../state/editing';
import { selectedInstance } from '../state/selection';
import { blankProject, currentProject, notify, store } from '../state/store';
import { programOf, SHADERS } from '../state/view-state';
import { freeProgramName } from './program-actions';

/** Says so if it is. */
export function isFull(): boolean {
  const isAtLimit = passesOf(currentProject()).length >= MAX_PASSES;
  if (isAtLimit) notify(`A project has at most ${MAX_PASSES} passes.`);
  return isAtLimit;
}

/** Makes a pass the current one, and shows its program if it has one. */
export function showPass(index: number): void {
  const project = currentProject();
  const { quad, program } = passesOf(project)[index];
  const name =
    program ?? (quad ? defaultProgramName(project.programs) : programOf(project, selectedInstance()));
  store.setState({ pass: index, ...(entry(project.programs, name) && { program: name }) });
}

/** Sends a view into a texture, and draws a quad that reads that in its place. `first` is part of the same undo step. */
export function addFilter(fragment: string = FILTER_SHADER, first?: Edit): void {
  if (isFull()) return;
  const project = currentProject();
  const passes = passesOf(project);
  const index = passes[store.getState().pass].target ? mainPass(project) : store.getState().pass;
  const { viewport, camera, quad, target } = passes[index];
  const program = freeProgramName('filter');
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
  edit(change, undefined, { pass: index + 1, program, codeView: SHADERS, panel: 'Passes' });
}

/** It draws the scene before the current pass, through a camera of its own. */
export function addTexturePass(): void {
  if (isFull()) return;
  const { pass } = store.getState();
  const camera = structuredClone(cameraOf(currentProject(), pass).camera);
  edit(addPass({ name: 'Texture', target: {}, camera }, pass), undefined, { pass, panel: 'Passes' });
}

/** Buffer A is read through iChannel0, B through iChannel1 and so on, wherever that channel is still free. */
export function addBuffer(): void {
  const project = currentProject();
  const taken = [...textureNames(project), ...Object.keys(project.programs)];
  const number = [...'ABCD'].findIndex((letter) => !taken.includes(`Buffer ${letter}`));
  if (number < 0)
    return notify('Shadertoy has four buffers, and all are in use. Add a pass into a texture instead.');
  if (isFull()) return;
  const [name, channel, index] = [`Buffer ${'ABCD'[number]}`, `iChannel${number}`, mainPass(project)];
  const readers = Object.entries(project.programs).filter(
    ([, program]) => dialectOf(program) === 'shadertoy' && !entry(program.uniforms, channel),
  );
  const change = together(
    addProgram(name, blankProject({ fragment: bufferShader(channel) }).programs.main),
    addPass({ name, quad: true, program: name, target: { format: 'float' } }, index),
    ...[name, ...readers.map(([reader]) => reader)].map((program) =>
      setBinding({ program }, channel, { texture: name }),
    ),
  );
  edit(change, undefined, { pass: index, program: name, codeView: SHADERS, panel: 'Passes' });
}

export function addCommon(): void {
  const text =
    entry(currentProject().includes, COMMON_FILE) ??
    '// This comes before every Shadertoy shader of the project.\n';
  edit(setInclude(COMMON_FILE, text));
  store.setState({ codeView: { kind: 'file', name: COMMON_FILE } });
}

export function changePassName(index: number, name: string): void {
  const fault = name.includes('"')
    ? 'A pass’s name cannot hold a quote.'
    : nameFault(
        'pass',
        name,
        passesOf(currentProject()).map((pass) => pass.name),
      );
  const clash = textureNames(currentProject()).includes(name)
    ? `There is already a texture named “${name}”.`
    : undefined;
  if (fault ?? clash) notify(fault ?? clash);
  else edit(setPass(index, { name }));
}

export function deletePass(index: number): void {
  const change = removePass(index);
  edit(change, undefined, { pass: mainPass(applied(currentProject(), change)) });
}
