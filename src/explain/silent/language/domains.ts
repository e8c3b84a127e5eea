import type { Analysis } from '../../../glsl/analysis';
import { BUILT_IN_FUNCTIONS } from '../../../glsl/built-ins';
import type { ExpressionOf } from '../../../glsl/parse/syntax-tree';
import { allOperands, allStatements, calleeName, expressionsOf } from '../../../glsl/parse/walk';
import { symbolAt } from '../../../glsl/scope';
import { GENERATED_PREFIX } from '../../../glsl/translate/names';
import { typeName } from '../../../glsl/types';
import { numericTypeOf, runningCode } from './code';
import { Ranges, type Range } from './ranges';
import { STRAY_VALUE, type Substitution } from './trial';

/** The arguments for which section 8 of GLSL ES 3.00 leaves a built-in function's result undefined. */
interface Domain {
  arity: number;
  /** GLSL that is true for such arguments, whose components are a, b and c. */
  isOutside: string;
  isSafe: (ranges: readonly Range[]) => boolean;
  /** Says what is wrong, given the arguments in quotes. */
  fault: (args: readonly string[]) => string;
  /** Calls that bring the first argument, `#`, into the domain. */
  guards: readonly string[];
}

const POSITIVE: Domain = {
  arity: 1,
  isOutside: 'a <= 0.0',
  isSafe: ([a]) => a.low > 0,
  fault: ([a]) => `${a} is 0 or negative`,
  guards: ['max(#, 1e-6)'],
};

const SINE: Domain = {
  arity: 1,
  isOutside: 'abs(a) > 1.0',
  isSafe: ([a]) => a.low >= -1 && a.high <= 1,
  fault: ([a]) => `${a} lies outside −1..1`,
  guards: ['clamp(#, -1.0, 1.0)'],
};

const NOT_NEGATIVE: Domain = {
  arity: 1,
  isOutside: 'a < 0.0',
  isSafe: ([a]) => a.low >= 0,
  fault: ([a]) => `${a} is negative`,
  guards: ['max(#, 0.0)', 'abs(#)'],
};

export const ZERO_POWER: Domain = {
  arity: 2,
  isOutside: 'a == 0.0 && b <= 0.0',
  isSafe: ([a, b]) => a.low > 0 || b.low > 0,
  fault: ([a, b]) => `${a} is 0 and ${b} is not above 0`,
  guards: POSITIVE.guards,
};

const DOMAINS: readonly (readonly [name: string, Domain])[] = [
  ['sqrt', NOT_NEGATIVE],
  ['inversesqrt', POSITIVE],
  ['log', POSITIVE],
  ['log2', POSITIVE],
  ['asin', SINE],
  ['acos', SINE],
  [
    'acosh',
    {
      arity: 1,
      isOutside: 'a < 1.0',
      isSafe: ([a]) => a.low >= 1,
      fault: ([a]) => `${a} is below 1`,
      guards: ['max(#, 1.0)'],
    },
  ],
  [
    'atanh',
    {
      arity: 1,
      isOutside: 'abs(a) >= 1.0',
      isSafe: ([a]) => a.low > -1 && a.high < 1,
      fault: ([a]) => `${a} is not between −1 and 1`,
      guards: ['clamp(#, -0.999999, 0.999999)'],
    },
  ],
  ['pow', { ...NOT_NEGATIVE, arity: 2 }],
  ['pow', ZERO_POWER],
  [
    'atan',
    {
      arity: 2,
      isOutside: 'a == 0.0 && b == 0.0',
      isSafe: (ranges) => ranges.some(({ low, high }) => low > 0 || high < 0),
      fault: ([a, b]) => `${a} and ${b} are both 0`,
      guards: [],
    },
  ],
  [
    'clamp',
    {
      arity: 3,
      isOutside: 'b > c',
      isSafe: ([, b, c]) => b.high <= c.low,
      fault: ([, b, c]) => `the lower bound ${b} is above the upper bound ${c}`,
      guards: [],
    },
  ],
  [
    'smoothstep',
    {
      arity: 3,
      isOutside: 'a >= b',
      isSafe: ([a, b]) => a.high < b.low,
      fault: ([a, b]) => `the first edge ${a} is not below the second edge ${b}`,
      guards: [],
    },
  ],
];

const standInFor = (domain: number): string => `${GENERATED_PREFIX}domain${domain}`;

/**
 * Returns the GLSL of a stand-in for a function, in every overload. It passes the real result on, and replaces the
 * components whose arguments are outside the domain.
 */
function standIns(domain: number): string {
  const [[name, { arity, isOutside }], own] = [DOMAINS[domain], standInFor(domain)];
  const letters = [...'abc'.slice(0, arity)];
  const overloads = (BUILT_IN_FUNCTIONS.get(name) ?? []).flatMap(({ returns, parameters }) => {
    if (returns.kind !== 'numeric' || returns.base !== 'float' || parameters.length !== arity) return [];
    const types = parameters.map(typeName);
    const tests = Array.from({ length: returns.rows }, (_, row) => {
      const components = letters.map((letter, i) => (types[i] === 'float' ? letter : `${letter}[${row}]`));
      return `${own}IsOutside(${components.join(', ')})`;
    });
    const declared = letters.map((letter, i) => `highp ${types[i]} ${letter}`).join(', ');
    const outside = returns.rows > 1 ? `bvec${returns.rows}(${tests.join(', ')})` : tests[0];
    return `highp ${returns.name} ${own}(${declared}) { return mix(${name}(${letters.join(', ')}), ${returns.name}(${STRAY_VALUE}), ${outside}); }`;
  });
  const scalars = letters.map((letter) => `highp float ${letter}`).join(', ');
  return [`bool ${own}IsOutside(${scalars}) { return ${isOutside}; }`, ...new Set(overloads)].join('\n');
}

/** A call whose arguments are not known to lie in its function's domain. */
export interface RiskyCall {
  shader: Analysis;
  call: ExpressionOf<'call'>;
  domain: Domain;
  ranges: Range[];
  substitution: Substitution;
}

export function riskyCallsIn(shader: Analysis): RiskyCall[] {
  const bounds = new Ranges(shader);
  // A constant expression cannot call a stand-in.
  const statements = allStatements(runningCode(shader).filter(({ kind }) => kind === 'function')).filter(
    (statement) =>
      statement.kind !== 'declaration' || statement.qualifiers.every(({ text }) => text !== 'const'),
  );
  return allOperands(statements.flatMap(expressionsOf)).flatMap((call) => {
    if (call.kind !== 'call' || symbolAt(shader, call.first) || numericTypeOf(shader, call)?.base !== 'float')
      return [];
    return DOMAINS.flatMap(([name, domain], i) => {
      if (name !== calleeName(call) || domain.arity !== call.args.length) return [];
      const ranges = call.args.map((arg) => bounds.of(arg));
      if (domain.isSafe(ranges)) return [];
      const change = (): string => standInFor(i);
      const substitution = { stage: shader.stage, token: call.first, change, helpers: standIns(i) };
      return { shader, call, domain, ranges, substitution };
    }).slice(0, 1);
  });
}
