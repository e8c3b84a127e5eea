import type { Analysis } from '../../../glsl/analysis';
import { covers, rootOf } from '../../../glsl/parse/walk';
import { symbolAt } from '../../../glsl/scope';
import { targetsOf } from '../../../glsl/writes';
import { shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';
import type { CompileError } from '../log';

function whyReadOnly(shader: Analysis, token: number): string | undefined {
  const symbol = symbolAt(shader, token);
  if (symbol?.kind !== 'variable')
    return /^gl_(FragCoord|PointCoord|FrontFacing|\w+ID)$/.test(shader.tokens[token].text)
      ? 'a built-in input'
      : undefined;
  if (symbol.storage === 'uniform')
    return 'a uniform, which is set from outside and is the same for the whole draw';
  if (symbol.storage === 'input')
    return shader.stage === 'vertex'
      ? 'an attribute, which comes from the mesh'
      : 'a varying, which comes from the vertex shader';
  return symbol.storage === 'const' ? 'const' : undefined;
}

function readOnly({ shader }: ShaderContext, { statement }: CompileError): Finding | undefined {
  if (!statement) return undefined;
  const token = targetsOf(shader)
    .map((target) => rootOf(target).first)
    .find((first) => covers(statement, first) && whyReadOnly(shader, first));
  if (token === undefined) return undefined;
  const message = `“${shader.tokens[token].text}” is ${whyReadOnly(shader, token)}, so it can only be read. Copy it into a variable of your own, and change that.`;
  return shaderFinding(shader, 'read-only', message, shader.tokens[token]);
}

export default [
  {
    codes: ['read-only'],
    group: 'compile-error',
    when: /l-value|modify|constant value cannot be passed/i,
    isNeverFollowOn: true,
    run: readOnly,
  },
] satisfies CompilerCheck[];
