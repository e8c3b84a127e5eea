import { deepEqual } from 'fast-equals';
import { analyzeShader, looksFinished } from '../../glsl/analysis';
import { STAGES } from '../../glsl/diagnostic';
import { detectDialect } from '../../glsl/dialects';
import { interfaceOf, uniformTypeName } from '../../glsl/interface';
import { entry, mapEntries } from '../../project/dictionary';
import { analyzeStage, defaultProgramName } from '../../project/programs';
import type {
  Program,
  ProgramGuesses,
  Project,
  UnguessedProgram,
  UnguessedProject,
  UniformGuess,
} from '../../project/types';
import { guessAttributes } from './attributes';
import { defaultFragmentShader, defaultVertexShader } from './default-shaders';
import { guessCamera, guessScene } from './staging';
import { guessUniform } from './uniforms';

/** A recorded guess stays, unless the edit changed what today's guess would be. */
function revise<T>(recorded: T | undefined, fresh: T, beforeEdit: T | undefined): T {
  const isUnaffected = beforeEdit === undefined || deepEqual(beforeEdit, fresh) || deepEqual(recorded, fresh);
  return recorded !== undefined && isUnaffected ? recorded : fresh;
}

function guessProgram(
  { vertex, fragment }: UnguessedProgram,
  recorded?: ProgramGuesses,
  beforeEdit?: ProgramGuesses,
): ProgramGuesses {
  const givenFragment = fragment === undefined ? undefined : analyzeShader(fragment, 'fragment');
  const vertexText =
    vertex ?? revise(recorded?.vertex, defaultVertexShader(givenFragment), beforeEdit?.vertex);
  const vertexShader = analyzeShader(vertexText, 'vertex');
  const fragmentText =
    fragment ?? revise(recorded?.fragment, defaultFragmentShader(vertexShader), beforeEdit?.fragment);
  const fragmentShader = analyzeShader(fragmentText, 'fragment');
  const { uniforms, attributes } = interfaceOf(vertexShader, fragmentShader);
  const uniformGuesses = uniforms.map((uniform): [string, UniformGuess] => {
    const type = uniformTypeName(uniform);
    const old = entry(recorded?.uniforms, uniform.name);
    const expression = guessUniform(uniform);
    return [uniform.name, old?.type === type ? old : { type, ...(expression && { expression }) }];
  });
  const attributeGuesses = [...guessAttributes(attributes)].map(
    ([name, source]) =>
      [name, revise(entry(recorded?.attributes, name), source, entry(beforeEdit?.attributes, name))] as const,
  );
  // GLSL reserves this name, and a project that holds it cannot be opened.
  const isSafe = ([name]: readonly [string, unknown]): boolean => name !== '__proto__';
  return {
    dialect: revise(recorded?.dialect, detectDialect([vertexShader, fragmentShader]), beforeEdit?.dialect),
    ...(vertex === undefined && { vertex: vertexText }),
    ...(fragment === undefined && { fragment: fragmentText }),
    uniforms: Object.fromEntries(uniformGuesses.filter(isSafe)),
    attributes: Object.fromEntries(attributeGuesses.filter(isSafe)),
  };
}

function mainProgram({ programs }: Pick<Project, 'programs'>): Program {
  return programs[defaultProgramName(programs)];
}

function isFinished(program: Program): boolean {
  return STAGES.every((stage) => looksFinished(analyzeStage(program, stage)));
}

/** Guesses whatever a newly opened project leaves open. Guesses that it carries are kept. */
export function withGuesses(project: UnguessedProject): Project {
  const programs = mapEntries(project.programs, (program) => ({
    ...program,
    auto: guessProgram(program, program.auto),
  }));
  const main = mainProgram({ programs });
  return {
    ...project,
    programs,
    scene: project.scene ?? guessScene(main),
    camera: project.camera ?? guessCamera(main, project.scene),
    auto: (['scene', 'camera'] as const).filter((part) => !project[part] || project.auto.includes(part)),
  };
}

function restage(before: Project, after: Project): Project {
  const [old, main] = [mainProgram(before), mainProgram(after)];
  // Half-typed code says nothing about the scene, and the last good program is still drawing in it.
  if (!after.auto.length || !isFinished(main)) return after;
  const choose = <T>(recorded: T, guess: (program: Program) => T): T =>
    revise(recorded, guess(main), isFinished(old) ? guess(old) : recorded);
  const ownScene = after.auto.includes('scene') ? undefined : after.scene;
  return {
    ...after,
    scene: ownScene ?? choose(after.scene, guessScene),
    camera: after.auto.includes('camera')
      ? choose(after.camera, (program) => guessCamera(program, ownScene))
      : after.camera,
  };
}

/** Guesses again for what an edit changed, and only for that. */
export function reguess(before: Project, after: Project): Project {
  let shadersChanged = false;
  const programs = mapEntries(after.programs, (program, name) => {
    const old = entry(before.programs, name);
    if (old && STAGES.every((stage) => old[stage] === program[stage])) return program;
    shadersChanged = true;
    return { ...program, auto: guessProgram(program, program.auto, old && guessProgram(old)) };
  });
  return shadersChanged ? restage(before, { ...after, programs }) : after;
}
