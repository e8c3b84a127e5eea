import { analyzeShader, looksFinished, type Analysis } from '../../glsl/analysis';
import { STAGES, type Stage } from '../../glsl/diagnostic';
import { detectDialect, DIALECTS } from '../../glsl/dialects/index';
import type { Includes } from '../../glsl/preprocess/preprocessor';
import { entry, mapEntries } from '../../project/dictionary';
import { isEqual } from '../../project/equality';
import { defaultProgramName } from '../../project/programs';
import type { ProgramGuesses, Project, UnguessedProgram, UnguessedProject } from '../../project/types';
import { guessAttributes } from './attributes';
import { guessCamera, guessScene, sceneContextOf, type SceneInferenceContext } from './default-scene';
import { defaultFragmentShader, defaultVertexShader } from './default-shaders';
import { inferenceContextOf } from './inference-context';
import { withNamedTextures } from './named-textures';
import { guessUniforms } from './uniforms';

/**
 * Returns the recorded guess, unless the edit changed what a fresh guess would be. Then it returns the fresh
 * guess.
 */
function revise<T>(recorded: T | undefined, fresh: T, beforeEdit: T | undefined): T {
  const isUnaffected = beforeEdit === undefined || isEqual(beforeEdit, fresh) || isEqual(recorded, fresh);
  return recorded !== undefined && isUnaffected ? recorded : fresh;
}

function guessProgram(
  program: UnguessedProgram,
  includes: Includes | undefined,
  recorded?: ProgramGuesses,
  beforeEdit?: ProgramGuesses,
): ProgramGuesses {
  const { vertex, fragment, chunks, defines } = program;
  const written = STAGES.flatMap((stage) =>
    program[stage] === undefined ? [] : analyzeShader(program[stage], stage, { includes, defines }),
  );
  const detected = revise(recorded?.dialect, detectDialect(written), beforeEdit?.dialect);
  const dialect = program.dialect === 'auto' ? detected : program.dialect;
  const analyze = (text: string, stage: Stage): Analysis =>
    analyzeShader(text, stage, { includes, chunks, defines, prelude: DIALECTS[dialect].prelude });
  const vertexText =
    vertex ??
    revise(
      recorded?.vertex,
      defaultVertexShader(
        fragment === undefined ? undefined : analyze(fragment, 'fragment'),
        DIALECTS[dialect],
      ),
      beforeEdit?.vertex,
    );
  const vertexShader = analyze(vertexText, 'vertex');
  const fragmentText =
    fragment ?? revise(recorded?.fragment, defaultFragmentShader(vertexShader), beforeEdit?.fragment);
  const context = inferenceContextOf(vertexShader, analyze(fragmentText, 'fragment'), dialect);
  const uniformGuesses = [...withNamedTextures(context, guessUniforms(context, program.uniforms))].map(
    ([name, fresh]) => {
      const old = entry(recorded?.uniforms, name);
      return [
        name,
        revise(old?.type === fresh.type ? old : undefined, fresh, entry(beforeEdit?.uniforms, name)),
      ] as const;
    },
  );
  const attributeGuesses = [...guessAttributes(context)].map(
    ([name, source]) =>
      [name, revise(entry(recorded?.attributes, name), source, entry(beforeEdit?.attributes, name))] as const,
  );
  // GLSL reserves the name `__proto__`, and a project that has it as a key cannot be opened.
  const isSafe = ([name]: readonly [string, unknown]): boolean => name !== '__proto__';
  return {
    dialect: detected,
    ...(vertex === undefined && { vertex: vertexText }),
    ...(fragment === undefined && { fragment: fragmentText }),
    uniforms: Object.fromEntries(uniformGuesses.filter(isSafe)),
    attributes: Object.fromEntries(attributeGuesses.filter(isSafe)),
  };
}

function mainSceneContext({
  programs,
  includes,
}: Pick<Project, 'programs' | 'includes'>): SceneInferenceContext {
  return sceneContextOf(programs[defaultProgramName(programs)], includes);
}

const isFinished = (context: SceneInferenceContext): boolean =>
  STAGES.every((stage) => looksFinished(context[stage]));

/** Guesses whatever a newly opened project leaves unspecified. Guesses that the project already has are kept. */
export function withGuesses(given: UnguessedProject): Project {
  const { exercise } = given;
  const project = exercise
    ? { ...given, exercise: { ...exercise, target: { ...withGuesses(exercise.target), auto: [] } } }
    : given;
  const programs = mapEntries(project.programs, (program) => ({
    ...program,
    auto: guessProgram(program, project.includes, program.auto),
  }));
  const auto = (['scene', 'camera'] as const).filter((part) => !project[part] || project.auto.includes(part));
  const { scene, camera } = project;
  if (scene && camera) return { ...project, programs, scene, camera, auto };
  const main = mainSceneContext({ ...project, programs });
  return {
    ...project,
    programs,
    scene: scene ?? guessScene(main),
    camera: camera ?? guessCamera(main, scene),
    auto,
  };
}

function reguessScene(before: Project, after: Project): Project {
  if (!after.auto.length) return after;
  const [old, main] = [mainSceneContext(before), mainSceneContext(after)];
  // Half-typed code says nothing about the scene, and the last good program is still drawing in it.
  if (!isFinished(main)) return after;
  const choose = <T>(recorded: T, guess: (context: SceneInferenceContext) => T): T =>
    revise(recorded, guess(main), isFinished(old) ? guess(old) : recorded);
  const ownScene = after.auto.includes('scene') ? undefined : after.scene;
  return {
    ...after,
    scene: ownScene ?? choose(after.scene, guessScene),
    camera: after.auto.includes('camera')
      ? choose(after.camera, (context) => guessCamera(context, ownScene))
      : after.camera,
  };
}

/** Updates the guesses that an edit affects, and keeps all others. */
export function reguess(before: Project, after: Project): Project {
  let shadersChanged = false;
  const programs = mapEntries(after.programs, (program, name) => {
    const old = entry(before.programs, name);
    if (
      old &&
      before.includes === after.includes &&
      ([...STAGES, 'dialect', 'chunks', 'defines'] as const).every((field) => old[field] === program[field])
    )
      return program;
    shadersChanged = true;
    return {
      ...program,
      auto: guessProgram(program, after.includes, program.auto, old && guessProgram(old, before.includes)),
    };
  });
  return shadersChanged ? reguessScene(before, { ...after, programs }) : after;
}
