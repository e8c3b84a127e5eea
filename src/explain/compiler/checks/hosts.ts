import { hasBothStages } from '../../../glsl/both-stages';
import { setShader } from '../../../project/program-edits';
import { asWarning, shaderFinding, type Finding } from '../../finding';
import type { CompilerCheck, ShaderContext } from '../check';

// Checks for shaders that compile, but not quite as their hosts would run them.

const unsupportedDirectives = ({ shader }: ShaderContext): Finding[] =>
  shader.warnings.map((warning) =>
    asWarning(shaderFinding(shader, 'unsupported-directive', warning.message, warning)),
  );

function unusedStage({ program, shader, partner }: ShaderContext): Finding[] {
  const { text } = shader.files[0];
  if (!hasBothStages(text) || hasBothStages(partner.files[0].text)) return [];
  const message = `This text also has a ${partner.stage} shader, but the program uses another.`;
  const fix = { title: 'Use this text for both stages', edit: setShader(program, partner.stage, text) };
  return [{ ...shaderFinding(shader, 'both-stages', message, undefined, [fix]), severity: 'hint' }];
}

export default [
  { codes: ['unsupported-directive'], group: 'compiled', run: unsupportedDirectives },
  { codes: ['both-stages'], group: 'compiled', run: unusedStage },
] satisfies CompilerCheck[];
