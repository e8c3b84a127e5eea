import { soleCall } from '../expression/calls';
import { constantValue, partOf } from '../expression/edit';
import { parseExpressionText } from '../expression/parse';
import { FLOAT, hasType, isFault } from '../expression/value';
import type { Expression } from '../glsl/parse/syntax-tree';
import { degrees, roundTo, significant } from '../math/scalar';
import { entry } from '../project/dictionary';
import { angleVariables } from '../project/expressions';
import { namer } from '../project/names';
import type { Evaluator } from '../scene/evaluator';
import type { Instance } from '../scene/instances';
import { identifierFor, MATHS, RESERVED, type Language } from './language';

const ARITHMETIC: ReadonlySet<string> = new Set('+-*/');

/** Writes the numbers of expressions in another language, and declares the variables that they need. */
export class ScalarWriter {
  /** The declarations of sliders, which can come before a sketch's functions. */
  readonly constants: string[] = [];
  /** The declarations of values that may change in each frame, each after those that it uses. */
  readonly perFrame: string[] = [];
  /** Set when a part that can change had to be written as its present value. */
  isFrozen = false;
  private readonly freeName = namer(RESERVED, '_');
  private readonly angles: ReadonlySet<string>;
  private readonly names = new Map<string, string | undefined>();

  constructor(
    private readonly evaluator: Evaluator,
    readonly language: Language,
  ) {
    this.angles = angleVariables(evaluator.project);
  }

  identifier(name: string): string {
    return this.freeName(identifierFor(name));
  }

  number(x: number, isDivided: boolean = false): string {
    return this.language.number(significant(roundTo(x, 12), 9), isDivided);
  }

  /** Returns the code for each component of a number or a vector. */
  components(text: string, instance: Instance | undefined): string[] {
    const value = this.evaluator.evaluate(text, instance);
    if (isFault(value)) return [];
    const known = entry(this.language.vectors, text);
    if (known && !entry(this.evaluator.project.variables, text)) return known;
    const call = soleCall(text);
    const isSpelled = call?.name === value.type.name && call.args.length === value.data.length;
    const texts = hasType(value, FLOAT) ? [text] : isSpelled ? call.args.map((arg) => arg.text) : [];
    return value.data.map((x, i) => {
      const code = i < texts.length ? this.translate(texts[i], instance) : undefined;
      if (code === undefined && !constantValue(texts.at(i) ?? text)) this.isFrozen = true;
      return code ?? this.number(x);
    });
  }

  /** Translates an expression into the target language. Returns undefined if it is more than arithmetic on numbers. */
  private translate(text: string, instance?: Instance): string | undefined {
    const parsed = parseExpressionText(text);
    const isDivided = text.includes('/');
    const all = (nodes: readonly Expression[]): string[] | undefined => {
      const codes = nodes.map(visit);
      return codes.every((code) => code !== undefined) ? codes : undefined;
    };
    const visit = (node: Expression): string | undefined => {
      if (node.kind === 'number')
        return this.number(constantValue(partOf(parsed, node).text)?.data[0] ?? 0, isDivided);
      if (node.kind === 'identifier') return this.ofNode(node.name, instance) ?? this.name(node.name);
      if (node.kind === 'group') return all([node.inner])?.map((code) => `(${code})`)[0];
      if (node.kind === 'prefix' && node.operator === '-')
        return all([node.operand])?.map((code) => (code.startsWith('-') ? `-(${code})` : `-${code}`))[0];
      if (node.kind === 'chain' && node.links.every(({ operator }) => ARITHMETIC.has(operator.text)))
        return all([node.head, ...node.links.map(({ operand }) => operand)])?.reduce(
          (code, operand, i) => `${code} ${node.links[i - 1].operator.text} ${operand}`,
        );
      if (node.kind !== 'call' || node.callee.kind !== 'identifier' || !MATHS.has(node.callee.name))
        return undefined;
      const args = all(node.args);
      const isTwoPart = node.callee.name === 'atan' && node.args.length === 2;
      return args && this.language.call(isTwoPart ? 'atan2' : node.callee.name, args);
    };
    return parsed.fault ? undefined : visit(parsed.root);
  }

  /** Returns the code for `index`, or for a variable that differs from node to node. Such a name cannot be declared once. */
  private ofNode(name: string, instance: Instance | undefined): string | undefined {
    const { evaluator } = this;
    const variable = entry(evaluator.project.variables, name);
    if (name === 'index' && variable === undefined) return this.number(instance?.index ?? 0, true);
    if (typeof variable !== 'string' || !instance) return undefined;
    const evaluate = (): boolean => !isFault(evaluator.evaluate(name, instance));
    if (evaluator.ifSameForAll(instance, evaluate) !== undefined || !evaluate()) return undefined;
    const code = this.translate(variable, instance);
    if (code === undefined) this.isFrozen = true;
    const value = evaluator.evaluate(name, instance);
    if (code !== undefined) return `(${code})`;
    return !isFault(value) && hasType(value, FLOAT) ? `(${this.number(value.data[0], true)})` : undefined;
  }

  private name(name: string): string | undefined {
    if (!this.names.has(name)) {
      // The name has no code while it is being translated, which ends a cycle of variables.
      this.names.set(name, undefined);
      this.names.set(name, this.declare(name));
    }
    return this.names.get(name);
  }

  private declare(name: string): string | undefined {
    const { evaluator, language } = this;
    const variable = entry(evaluator.project.variables, name);
    const add = (list: string[], value: string | undefined): string | undefined => {
      if (value === undefined) return undefined;
      const identifier = this.identifier(name);
      list.push(language.declare(identifier, value));
      return identifier;
    };
    if (typeof variable === 'object') {
      const { value } = variable;
      return add(
        this.constants,
        this.angles.has(name)
          ? language.call('radians', [this.number(roundTo(degrees(value), 6))])
          : this.number(value),
      );
    }
    if (variable !== undefined) return add(this.perFrame, this.translate(variable));
    if (name === 'PI' || name === 'TAU')
      return name === 'PI' ? language.pi : `(${this.number(2)} * ${language.pi})`;
    const value = evaluator.evaluate(name);
    if (isFault(value) || !hasType(value, FLOAT)) return undefined;
    return add(
      this.perFrame,
      (name === 'time' || name === 'frame' ? language.clock?.[name] : undefined) ??
        this.number(value.data[0]),
    );
  }
}
