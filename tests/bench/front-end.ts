// Bundled for the benchmark, with the production build's settings.
import { analyzeShader } from '../../src/glsl/analysis';
import { interfaceOf } from '../../src/glsl/interface';
import { translate } from '../../src/glsl/translate/translate';
import { restoreProject } from '../../src/project/restore';
import { withGuesses } from '../../src/scene/guess/guesses';
import { spacesOf, usualContext } from '../../src/spaces/program-spaces';
import { geometryOf } from '../../src/spaces/value';

window.frontEnd = (vertexText, fragmentText) => {
  const start = performance.now();
  const [vertex, fragment] = [analyzeShader(vertexText, 'vertex'), analyzeShader(fragmentText, 'fragment')];
  translate({ vertex, fragment }, 100_000);
  interfaceOf(vertex, fragment);
  if (!fragment.isParsed) throw new Error('The shader did not parse.');
  return performance.now() - start;
};

window.inference = (vertex, fragment) => {
  const given = restoreProject({ type: 'clipspace', version: 1, programs: { main: { vertex, fragment } } });
  const project = withGuesses(given.value);
  const start = performance.now();
  const spaces = spacesOf(project, usualContext(project, 'main'));
  return {
    time: performance.now() - start,
    known: [...spaces.fragment.declared.values()].filter(geometryOf).length,
  };
};
