import { cachedByText } from '../../base/text-cache';
import {
  diagnosticAt,
  MAX_NESTING,
  MAX_SHADER_SIZE,
  OVER_SIZE_LIMIT,
  type Diagnostic,
  type Span,
  type Stage,
} from '../diagnostic';
import { describeStrayToken, lex, type Comment, type Token } from '../lexer';
import { isSupplied, SUPPLIED, type SourceFile } from '../sources';
import { evaluateCondition } from './condition';
import { CORE_EXTENSIONS, DESKTOP_EXTENSIONS, desktopMacros } from './extensions';
import { SourceFiles } from './files';
import type { DirectiveReader, UniformHints } from './host-directives';
import { MacroExpander, SHADER_TOO_LARGE, type Macro } from './macros';
import { sectionsOf } from './stage-sections';
import { loopToUnroll } from './unroll';

/** The texts of the files that can be included, by name. */
export type Includes = Readonly<Record<string, string>>;

export interface PreprocessOptions {
  includes?: Includes;
  /** Predefined macros, with their values. */
  macros?: Readonly<Record<string, number>>;
  /** A file that is read before the shader. */
  firstFile?: string;
  /** The host's own files, for an `#include <name>` that the project has no file for. Its loops are then unrolled too. */
  chunks?: Includes;
  readDirective?: DirectiveReader;
  hasBothStages?: boolean;
  /** Of a text with a heading above each stage, the stage to read. */
  section?: Stage;
}

export interface Preprocessed {
  /** The tokens, with macros expanded. `#extension` and `#pragma` lines stay, each as one `directive` token. */
  tokens: Token[];
  comments: Comment[];
  files: SourceFile[];
  /** The texts of all files, joined. */
  source: string;
  /** The number after `#version`. */
  version: number | undefined;
  macroNames: ReadonlySet<string>;
  errors: Diagnostic[];
  /** Features of the host that the shader asks for, and runs without. */
  warnings: Diagnostic[];
  uniformHints: ReadonlyMap<string, UniformHints>;
  /** The names in `#include <name>` that are neither a file nor a chunk. */
  missingChunks: string[];
}

export const MISPLACED_VERSION = '#version must come before all other code and directives.';

const DESKTOP_VERSION: RegExp = /^(1[1-5]0|330|4[0-6]0)( core| compatibility)?$/;
const ES_VERSION: RegExp = /^(100|3[0-2]0 es)$/;

interface Conditional {
  opening: Span;
  /** `waiting`: no branch has been taken yet. `done`: a branch was taken earlier, or the whole group is skipped. */
  state: 'taking' | 'waiting' | 'done';
  hasElse: boolean;
}

const textOfTokens = (tokens: readonly Token[]): string => tokens.map((token) => token.text).join(' ');

class Preprocessor {
  readonly output: Token[] = [];
  readonly errors: Diagnostic[] = [];
  readonly warnings: Diagnostic[] = [];
  /** The code that the host's directives stand for. */
  readonly declarations: Token[] = [];
  readonly uniformHints = new Map<string, UniformHints>();
  readonly missingChunks: string[] = [];
  readonly expander = new MacroExpander(this.errors);
  version: number | undefined;
  private readonly conditionals: Conditional[] = [];
  /** `including` has the files being read, outermost first. `once` has those that contain `#pragma once`. */
  private readonly including: string[] = [];
  private readonly once = new Set<string>();
  private readonly lexChunk = cachedByText(Infinity, lex);
  private size = 0;
  private readonly lineCount = { offset: 0, line: 1 };

  constructor(
    private readonly files: SourceFiles,
    private readonly options: PreprocessOptions,
  ) {
    for (const name of ['GL_ES', 'GL_FRAGMENT_PRECISION_HIGH']) this.predefine(name, () => 1);
    for (const name of CORE_EXTENSIONS) this.predefine(name, () => 1);
    this.predefine('__FILE__', () => 0);
    this.predefine('__LINE__', (use) => this.lineAt(use.start));
    this.predefine('__VERSION__', () => this.version ?? 100);
    for (const [name, value] of Object.entries(options.macros ?? {})) this.predefine(name, () => value);
  }

  run(tokens: readonly Token[]): void {
    for (let first = 0, end = 1; first < tokens.length && !this.expander.overflow; first = end++) {
      const isDirective = tokens[first].text === '#';
      while (end < tokens.length && !(tokens[end].startsLine && (isDirective || tokens[end].text === '#')))
        end++;
      const afterLoop = isDirective && this.unroll(tokens, first, end);
      if (afterLoop) end = afterLoop;
      else if (isDirective)
        this.handleDirective(tokens.slice(first, end), first === 0 && !this.including.length);
      else if (this.isActive) this.emit(tokens.slice(first, end));
    }
  }

  /** Reads a file without an `#include` for it, and ignores any later `#include` of it. */
  runOnce(name: string): void {
    const file = this.files.open(name);
    if (typeof file === 'string') return this.fail({ start: 0, end: 1 }, file);
    this.once.add(name);
    this.run(file.tokens);
  }

  finish(): void {
    if (this.expander.overflow) this.errors.unshift(this.expander.overflow);
    else for (const { opening } of this.conditionals) this.fail(opening, 'This is never closed with #endif.');
  }

  private get isActive(): boolean {
    return (this.conditionals.at(-1)?.state ?? 'taking') === 'taking';
  }

  /**
   * Writes out the turns of a loop, if the directive from `first` to `end` asks for that, and returns where the loop
   * ends. The counter is a constant in each turn, so that it can index an array of samplers.
   */
  private unroll(tokens: readonly Token[], first: number, end: number): number | undefined {
    const isAsked = this.options.chunks && this.isActive && tokens[first + 2]?.text === 'unroll_loop_start';
    const loop = isAsked && loopToUnroll(tokens, end, (header) => this.expander.expand(header));
    if (!loop) return undefined;
    for (const turn of loop.turns) {
      const counter = lex(`const int i = ${turn};`).tokens.map((token) => ({ ...token, ...SUPPLIED }));
      this.predefine('UNROLLED_LOOP_INDEX', () => turn);
      this.expander.countWork(tokens[first], loop.body.length);
      this.run(loop.body.toSpliced(1, 0, ...counter));
    }
    return loop.end;
  }

  private fail(place: Span, message: string): void {
    this.errors.push(diagnosticAt(place, message));
  }

  private predefine(name: string, value: (use: Token) => number): void {
    const body = (use: Token): Token[] => [{ ...use, kind: 'number', text: String(value(use)) }];
    this.expander.macros.set(name, { parameters: undefined, body });
  }

  /**
   * Returns the line number of an offset. It counts from the previous offset, so many uses of `__LINE__` take
   * linear time.
   */
  private lineAt(offset: number): number {
    const count = this.lineCount;
    while (count.offset < offset) count.line += Number(this.files.source[count.offset++] === '\n');
    while (count.offset > offset) count.line -= Number(this.files.source[--count.offset] === '\n');
    return count.line;
  }

  private emit(tokens: readonly Token[]): void {
    for (const token of this.expander.expand(tokens)) {
      if (token.kind === 'invalid' || token.kind === 'string') this.fail(token, describeStrayToken(token));
      else if (token.text[0] === '#') this.fail(token, 'A directive must be the first thing on its line.');
      else this.output.push(token);
      this.size += token.text.length;
      if (this.size > MAX_SHADER_SIZE) this.expander.overflow ??= diagnosticAt(token, SHADER_TOO_LARGE);
    }
  }

  private handleDirective(line: Token[], isFirst: boolean): void {
    if (line.length === 1) return;
    const [hash, name, ...rest] = line;
    const keyword: Span = { start: hash.start, end: name.end };
    if (this.handleConditional(keyword, name, rest) || !this.isActive) return;
    if (this.handleHostDirective(line)) return;
    switch (name.text) {
      case 'version':
        // In a file with both stages, each may have a version of its own.
        if (isFirst || (this.options.hasBothStages && !this.output.length && !this.version))
          this.setVersion(keyword, rest);
        else this.fail(keyword, MISPLACED_VERSION);
        break;
      case 'define':
        this.define(keyword, rest);
        break;
      case 'undef':
        this.expander.macros.delete(this.macroName(keyword, rest) ?? '');
        break;
      case 'error':
        this.fail(keyword, `#error ${textOfTokens(rest)}`);
        break;
      case 'include':
        this.include(keyword, rest);
        break;
      case 'extension':
      case 'pragma': {
        // A shader with no #version shows in this way that it is desktop GLSL.
        if (this.version === undefined && DESKTOP_EXTENSIONS.includes(rest[0]?.text))
          this.predefine(rest[0].text, () => 1);
        if (rest[0]?.text === 'once') this.once.add(this.including.at(-1) ?? '');
        if (rest[0]?.text === 'once' || rest[0]?.text.endsWith('include_directive')) break;
        const end = line[line.length - 1].end;
        this.output.push({ ...hash, kind: 'directive', text: `#${textOfTokens(line.slice(1))}`, end });
        break;
      }
      case 'line':
        // `#line` changes only `__LINE__`. Problems always count the lines of the text as typed.
        this.lineAt(name.end);
        this.lineCount.line = (Number(this.expander.expand(rest)[0]?.text) || 0) - 1;
        break;
      default:
        this.fail(keyword, `#${name.text} is not a directive of GLSL.`);
    }
  }

  private handleHostDirective(line: Token[]): boolean {
    const meaning = this.options.readDirective?.(line.slice(1));
    if (!meaning) return false;
    const { error, warning, declaration = [], uniform } = meaning;
    const place = { start: line[0].start, end: line[line.length - 1].end };
    if (error) this.fail(place, error);
    if (warning) this.warnings.push(diagnosticAt(place, warning));
    if (uniform) this.uniformHints.set(uniform[0], { ...this.uniformHints.get(uniform[0]), ...uniform[1] });
    this.declarations.push(...declaration);
    return true;
  }

  /** Returns the tokens of the host's chunk, or an error message. `otherwise` says that the project has no such file. */
  private openChunk(name: string, includedAt: Span, otherwise: string): ReturnType<SourceFiles['open']> {
    const { chunks } = this.options;
    if (chunks && Object.hasOwn(chunks, name))
      return {
        name,
        tokens: this.lexChunk(chunks[name]).tokens.map((token) => ({ ...token, ...SUPPLIED, includedAt })),
      };
    this.missingChunks.push(name);
    return chunks ? `No chunk of three.js named “${name}” has been loaded. ${otherwise}` : otherwise;
  }

  private include(keyword: Span, rest: Token[]): void {
    const place = { start: rest.at(0)?.start ?? keyword.start, end: rest.at(-1)?.end ?? keyword.end };
    const written = /^(?:"(.*)"|<(.*)>)$/.exec(rest.map(({ text }) => text).join(''));
    if (!written) return this.fail(place, '#include takes the name of a file in quotes.');
    const own = this.files.open(written[1] ?? written[2]);
    const file =
      typeof own === 'string' && /^<\w+>$/.test(written[0])
        ? this.openChunk(written[2], rest[0].includedAt ?? place, own)
        : own;
    if (typeof file === 'string') return this.fail(place, file);
    if (this.once.has(file.name)) return;
    if (this.including.length >= MAX_NESTING) {
      const cause = this.including.includes(file.name)
        ? `“${file.name}” includes itself, which makes includes`
        : 'Includes are';
      this.expander.overflow ??= diagnosticAt(
        place,
        `${cause} nested more than ${MAX_NESTING} deep, which is the limit.`,
      );
    }
    // A file that adds no code still takes time to read.
    this.expander.countWork(place, file.tokens.length + 1);
    this.including.push(file.name);
    this.run(file.tokens);
    this.including.pop();
  }

  private setVersion(keyword: Span, rest: Token[]): void {
    const text = textOfTokens(rest);
    if (ES_VERSION.test(text) || DESKTOP_VERSION.test(text)) this.version = parseInt(text);
    else
      this.fail(rest[0] ?? keyword, `“#version ${text}” cannot run here. WebGL2’s own is “#version 300 es”.`);
    if (this.version === 300) for (const name of CORE_EXTENSIONS) this.expander.macros.delete(name);
    if (!DESKTOP_VERSION.test(text)) return;
    this.expander.macros.delete('GL_ES');
    for (const name of desktopMacros(text)) this.predefine(name, () => 1);
  }

  private macroName(keyword: Span, rest: Token[]): string | undefined {
    if (rest[0]?.kind === 'identifier') return rest[0].text;
    this.fail(rest[0] ?? keyword, 'Expected the name of a macro.');
    return undefined;
  }

  private define(keyword: Span, rest: Token[]): void {
    const name = this.macroName(keyword, rest);
    if (!name) return;
    let macro: Macro = { parameters: undefined, body: rest.slice(1) };
    if (rest[1]?.text === '(' && !rest[1].spaced) {
      const close = rest.findIndex((token) => token.text === ')');
      const list = rest.slice(2, close);
      const stray = list.find((token, i) => (i % 2 ? token.text !== ',' : token.kind !== 'identifier'));
      if (close < 0 || stray)
        return this.fail(stray ?? rest[1], 'Expected names between commas, and then “)”.');
      macro = {
        parameters: list.filter((_, i) => i % 2 === 0).map(({ text }) => text),
        body: rest.slice(close + 1),
      };
    }
    const earlier = this.expander.macros.get(name);
    const spelling = ({ body }: Macro): string => (typeof body === 'function' ? name : textOfTokens(body));
    if (this.version === 300 && !isSupplied(keyword) && earlier && spelling(earlier) !== spelling(macro)) {
      this.fail(rest[0], `The macro ${name} is already defined as something else.`);
    }
    this.expander.macros.set(name, macro);
  }

  private test(keyword: Span, name: Token, rest: Token[]): Conditional['state'] {
    const result = name.text.endsWith('def')
      ? this.expander.macros.has(this.macroName(keyword, rest) ?? '') === (name.text === 'ifdef')
      : evaluateCondition(name, rest, this.expander, this.version === 300 && !isSupplied(keyword));
    if (typeof result !== 'boolean') this.errors.push(result);
    return result === true ? 'taking' : 'waiting';
  }

  /** Handles `#if`, `#else` and the other conditional directives. Returns false for any other directive. */
  private handleConditional(keyword: Span, name: Token, rest: Token[]): boolean {
    if (['if', 'ifdef', 'ifndef'].includes(name.text)) {
      const state = this.isActive ? this.test(keyword, name, rest) : 'done';
      if (this.conditionals.push({ opening: keyword, state, hasElse: false }) > MAX_NESTING) {
        const message = `#if is nested more than ${MAX_NESTING} deep, which is the limit.`;
        this.expander.overflow = diagnosticAt(keyword, message);
      }
      return true;
    }
    if (!['elif', 'else', 'endif'].includes(name.text)) return false;
    const open = this.conditionals.at(-1);
    if (!open) this.fail(keyword, `#${name.text} has no #if before it.`);
    else if (name.text === 'endif') this.conditionals.pop();
    else if (open.hasElse) this.fail(keyword, `#${name.text} cannot follow #else.`);
    else {
      open.hasElse = name.text === 'else';
      if (open.state !== 'waiting') open.state = 'done';
      else open.state = open.hasElse ? 'taking' : this.test(keyword, name, rest);
    }
    return true;
  }
}

export function preprocess(text: string, options: PreprocessOptions = {}): Preprocessed {
  const { includes = {}, firstFile, section } = options;
  const isTooLarge = text.length > MAX_SHADER_SIZE;
  const files = new SourceFiles(includes);
  const preprocessor = new Preprocessor(files, options);
  const own = files.add(undefined, isTooLarge ? '' : text);
  if (firstFile !== undefined && own[1]?.text !== 'version') preprocessor.runOnce(firstFile);
  preprocessor.run(section ? sectionsOf(own, text, section) : own);
  preprocessor.finish();
  const { output, declarations, errors, warnings, uniformHints, missingChunks, version, expander } =
    preprocessor;
  if (isTooLarge) errors.push({ start: 0, end: 1, message: `This shader is ${OVER_SIZE_LIMIT}.` });
  return {
    tokens: expander.overflow ? [] : declarations.concat(output),
    comments: files.comments,
    files: files.files,
    source: files.source,
    version,
    macroNames: new Set(expander.macros.keys()),
    errors,
    warnings,
    uniformHints,
    missingChunks,
  };
}
