import { buffersIn, type ShaderBuffer } from '../../glsl/dialects/book';
import { clamp } from '../../math/scalar';
import { entry, type Dictionary } from '../../project/dictionary';
import { changed } from '../../project/edits';
import { isEqual } from '../../project/equality';
import { MAX_PASSES, MAX_TEXTURE_SIDE } from '../../project/limits';
import { namesFile, textureOfBuffer, textureOfFile } from '../../project/named-files';
import { freeName } from '../../project/names';
import { mainPass, passesOf } from '../../project/passes';
import { defaultProgramName } from '../../project/programs';
import { DEFAULT_STATE } from '../../project/render-state/registry';
import { textureNames } from '../../project/textures';
import type { Pass, Program, Project, Target } from '../../project/types';
import { reguess } from '../guess/guesses';
import { FEEDBACK_MACRO } from '../guess/named-textures';
import { drawnBy } from '../program-use';

// Makes the passes that a shader's text asks for: its own buffers, and the other shaders that it reads.

/** Returns the first pass in which a program draws. */
const firstPassOf = (project: Project, name: string): number =>
  drawnBy(project, name).at(0)?.pass.index ?? mainPass(project);

const targetOf = (size: number[] | undefined): Target => ({
  format: 'float',
  ...(size && { size: size.map((side) => clamp(side, 1, MAX_TEXTURE_SIDE)) }),
});

/** Adds a pass that draws a quad into a texture, with a program of the same name. */
function withPass(project: Project, index: number, name: string, program: Program, size?: number[]): Project {
  const passes = passesOf(project);
  const programs = { ...project.programs, [name]: program };
  if (passes.length >= MAX_PASSES) return project;
  const taken = textureNames(project);
  const pass = {
    name: freeName(name, (other) => taken.includes(other)),
    quad: true,
    program: name,
    target: targetOf(size),
  };
  // A new name may come before that of the default program.
  const old = defaultProgramName(project.programs);
  const keep = <T extends { program?: string }>(user: T): T =>
    defaultProgramName(programs) === old ? user : { program: old, ...user };
  return reguess(project, {
    ...project,
    programs,
    ...(defaultProgramName(programs) !== old && {
      scene: project.scene.map(keep),
      auto: project.auto.filter((part) => part !== 'scene'),
    }),
    passes: passes.map((other) => (other.quad ? keep(other) : other)).toSpliced(index, 0, pass),
  });
}

const copiesOf = ({ programs }: Project, original: string, macro: string): string[] =>
  Object.keys(programs).filter(
    (name) => programs[name].copyOf === original && programs[name].defines?.includes(macro),
  );

function withoutPrograms(project: Project, names: readonly string[]): Project {
  if (!names.length) return project;
  const passes = project.passes?.filter(({ program = '' }) => !names.includes(program));
  return changed(project, {
    programs: Object.fromEntries(Object.entries(project.programs).filter(([name]) => !names.includes(name))),
    passes: isEqual(passes, passesOf({ ...project, passes: [] })) ? undefined : passes,
  });
}

/** The screen has 8 bits and no alpha, so a shader that reads its own last frame is drawn into a texture as well. */
const FEEDBACK: ShaderBuffer = { sampler: 'self', macro: FEEDBACK_MACRO };

function buffersOf(program: Program | undefined): ShaderBuffer[] {
  const readsItself = Object.values(program?.auto.uniforms ?? {}).some(
    ({ buffer }) => buffer === FEEDBACK_MACRO,
  );
  return [...buffersIn(program?.fragment ?? ''), ...(readsItself ? [FEEDBACK] : [])];
}

/** Only what an edit has added to the text or taken from it is changed, so a pass that the user deletes stays deleted. */
function withBuffers(given: Project, name: string, old: Program | undefined): Project {
  const [had, wanted] = [buffersOf(old), buffersOf(given.programs[name])];
  const gone = had.filter(({ macro }) => !wanted.some((buffer) => buffer.macro === macro));
  let project = withoutPrograms(
    given,
    gone.flatMap(({ macro }) => copiesOf(given, name, macro)),
  );
  let next: string | undefined;
  for (const buffer of wanted.toReversed()) {
    const { sampler, macro, size } = buffer;
    const [before, drawn] = [
      had.find((other) => other.macro === macro),
      textureOfBuffer(project, name, macro),
    ];
    const [passes, own] = [passesOf(project), firstPassOf(project, name)];
    // A sampler that the user has bound needs no pass, and nor does the feedback of a pass that has a texture.
    const isNeeded =
      buffer === FEEDBACK ? !passes[own].target : !entry(project.programs[name].uniforms, sampler);
    if (before && drawn && !isEqual(before.size, size)) {
      const resized = (pass: Pass): Pass =>
        pass.name === drawn ? { ...pass, target: targetOf(size) } : pass;
      project = { ...project, passes: passes.map(resized) };
    } else if (!before && !drawn && isNeeded) {
      const { programs } = project;
      const program = programs[name];
      const copy =
        copiesOf(project, name, macro).at(0) ?? freeName(sampler, (other) => Object.hasOwn(programs, other));
      // The feedback is drawn last, so that the screen reads the frame before.
      const index =
        buffer === FEEDBACK ? passes.length : next ? passes.findIndex((pass) => pass.name === next) : own;
      const defines = [...(program.defines ?? []), macro];
      project = withPass(
        project,
        index,
        copy,
        { ...program, state: DEFAULT_STATE, copyOf: name, defines },
        size,
      );
    }
    if (buffer !== FEEDBACK) next = textureOfBuffer(project, name, macro) ?? next;
  }
  return project;
}

/** Returns the project's files that a program's samplers name. */
function shadersReadBy(program: Program | undefined, includes: Dictionary<string> = {}): string[] {
  return Object.values(program?.auto.uniforms ?? {}).flatMap(
    ({ file }) => (file && Object.keys(includes).find((name) => namesFile(file, name))) || [],
  );
}

const textFor = (file: string): string => `#include "${file}"\n`;

/** Adds a pass for each file that a program reads, after the passes of the files that this one reads in turn. */
function withShaderFiles(given: Project, name: string, had: readonly string[]): Project {
  let project = given;
  for (const file of shadersReadBy(given.programs[name], given.includes)) {
    if (had.includes(file) || textureOfFile(project, file)) continue;
    const program = entry(project.programs, file) ?? {
      fragment: textFor(file),
      dialect: 'vscode',
      uniforms: {},
      attributes: {},
      state: DEFAULT_STATE,
      auto: { dialect: 'vscode', uniforms: {}, attributes: {} },
    };
    const added = withPass(project, firstPassOf(project, name), file, program);
    if (added !== project) project = withShaderFiles(added, file, []);
  }
  return project;
}

/** Brings the passes up to date with an edit. `before` lacks the programs that are new. */
export function withHostPasses(before: Project, after: Project): Project {
  // When the whole list of passes has been dropped, the shaders' own are made again.
  const known = before.passes && !after.passes ? {} : before.programs;
  let project = after;
  for (const [name, program] of Object.entries(after.programs)) {
    const old = entry(known, name);
    if (program.copyOf !== undefined || old?.auto === program.auto) continue;
    project = withShaderFiles(withBuffers(project, name, old), name, shadersReadBy(old, before.includes));
  }
  const read = ({ programs, includes }: Project): string[] =>
    Object.values(programs).flatMap((program) => shadersReadBy(program, includes));
  const { programs } = project;
  const unread = read(before).filter(
    (file) => !read(project).includes(file) && entry(programs, file)?.fragment === textFor(file),
  );
  return withoutPrograms(project, unread);
}
