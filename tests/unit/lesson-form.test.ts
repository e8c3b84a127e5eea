import { PRESETS } from 'virtual:course';
import { expect, test } from 'vitest';
import { renderMarkdown } from '../../src/notes/markdown';

const taught = PRESETS.filter(
  ({ id, chapter, isExercise }) => !isExercise && id !== 'lit-ring' && chapter !== 'Showpieces',
);

test.each(taught.map((preset) => [preset.id, preset]))('%s has the parts of a lesson', async (_, preset) => {
  const { html, formulas, controls } = renderMarkdown((await preset.load()).notes);
  const words = html.replace(/<summary>.*?<\/summary>|<[^>]*>/g, ' ').match(/\S*[\p{L}\d]\S*/gu).length;
  const linked = [...html.matchAll(/href="#preset=([\w-]+)"/g)].map(([, id]) =>
    PRESETS.find((other) => other.id === id),
  );
  const has = (...kinds) => controls.some(({ kind }) => kinds.includes(kind));
  expect(words).toBeGreaterThanOrEqual(300);
  expect(words).toBeLessThanOrEqual(500);
  expect(linked).not.toContain(undefined);
  expect({
    opensWithQuestion: /<p>(.*?)<\/p>/s.exec(html)[1].includes('?'),
    hasLiveNumbers: formulas.some(({ tex }) => tex.includes('{{ ')),
    points: has('vertex', 'fragment', 'step', 'cell'),
    hasSlider: has('slider'),
    asksForPrediction: html.includes('<details>'),
    makesMistake: has('set'),
    leadsToExercise: linked.some(({ isExercise }) => isExercise),
  }).toEqual({
    opensWithQuestion: true,
    hasLiveNumbers: true,
    points: true,
    hasSlider: true,
    asksForPrediction: true,
    makesMistake: true,
    leadsToExercise: true,
  });
});

test.each([...new Set(PRESETS.map(({ chapter }) => chapter))])('%s ends in exercises', (name) => {
  const kinds = PRESETS.filter(({ chapter }) => chapter === name).map(({ isExercise }) =>
    isExercise ? 'E' : 'L',
  );
  expect(kinds.join('')).toMatch(/^L+E{3,}$/);
});
