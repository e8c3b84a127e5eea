import { shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';

const missingMain = ({ shader }: ShaderContext): Finding =>
  shaderFinding(
    shader,
    'missing-main',
    `The ${shader.stage} shader has no “void main()”, which is where it starts.`,
  );

export default [
  { codes: ['missing-main'], group: 'compile-error', when: /Missing main\(\)/, run: missingMain },
] satisfies CompilerCheck[];
