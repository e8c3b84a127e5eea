// Bundled for the benchmark, with the production build's settings.
import { analyzeShader } from '../../src/glsl/analysis';
import { interfaceOf } from '../../src/glsl/interface';
import { translate } from '../../src/glsl/translate/translate';

window.frontEnd = (vertexText, fragmentText) => {
  const start = performance.now();
  const [vertex, fragment] = [analyzeShader(vertexText, 'vertex'), analyzeShader(fragmentText, 'fragment')];
  translate({ vertex, fragment }, 100_000);
  interfaceOf(vertex, fragment);
  if (!fragment.isParsed) throw new Error('The shader did not parse.');
  return performance.now() - start;
};
