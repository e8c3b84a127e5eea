import type { Stage } from '../diagnostic';
import type { Token } from '../lexer';
import type { DirectiveReader } from '../preprocess/host-directives';
import { globalNames, suppliedTokens, type Declarations, type StageDeclarations } from './declarations';

/** A function that the host's users write in place of `main`. Its first parameter receives the colour. */
interface EntryPoint {
  name: string;
  /** GLSL for the `main` that calls the entry point. */
  main: string;
}

/** The code that a host puts around its users' shaders. */
export interface Prelude {
  declarations: StageDeclarations;
  /** Set when the host has only this stage. A shader of the other stage is analysed without the prelude. */
  onlyStage?: Stage;
  /** Predefined macros, with their values. A shader that declares one of the names itself does not get it. */
  macros?: Readonly<Record<string, number>>;
  /** The name of a project file that is read before the shader, if the project has it. */
  commonFile?: string;
  /** The first of these that the shader defines is called. */
  entryPoints?: readonly EntryPoint[];
  /** Set when a `#version 300 es` shader gets the declarations too: the name of the colour output among them. */
  strictColorOutput?: string;
  /** The host drops a `#version` line, so no shader is held to one. */
  ignoresVersion?: true;
  /** The host has chunks for `#include <name>`, which each program records. */
  hasChunks?: true;
  readDirective?: DirectiveReader;
}

/** Returns the macros whose names the text neither defines nor declares. */
export function undeclaredMacros(macros: Prelude['macros'] = {}, text: string): Record<string, number> {
  const declared = new Set([...text.matchAll(/\b(?:define|int)\s+(\w+)/g)].map(([, name]) => name));
  return Object.fromEntries(Object.entries(macros).filter(([name]) => !declared.has(name)));
}

/**
 * Returns a `main` for a shader that defines only the entry point, and no tokens for any other shader.
 * The call reuses the user's own token for the name, so that an error in the call is shown at the user's function.
 */
export function generatedMain(tokens: readonly Token[], { name, main }: EntryPoint): Token[] {
  const own = tokens.findLast(({ text }) => text === name);
  if (!own) return [];
  const names = globalNames(tokens);
  if (names.has('main') || !names.has(name)) return [];
  return suppliedTokens(main).map((token) => (token.text === name ? own : token));
}

/** Returns the declarations with the named samplers turned into cube maps, or undefined if they have none of the names. */
export function withCubeSamplers(
  declarations: Declarations,
  names: ReadonlySet<string>,
): Declarations | undefined {
  const cubes = [...declarations]
    .filter(([name]) => names.has(name))
    .map(([name, text]) => [name, text.replace('sampler2D', 'samplerCube')] as const);
  return cubes.length ? new Map([...declarations, ...cubes]) : undefined;
}
