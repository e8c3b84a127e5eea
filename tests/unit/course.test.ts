import katex from 'katex';
import { readdirSync } from 'node:fs';
import { PRESETS } from 'virtual:course';
import { expect, test } from 'vitest';
import { withValues } from '../../src/notes/live-values';
import { renderMarkdown } from '../../src/notes/markdown';
import { controlFaults } from '../../src/notes/faults';
import { unknownFields } from '../../src/project/unknown-fields';
import { changeContext } from '../fixtures/lessons';
import { lesson } from './lessons/lesson';
import { evaluatorOf } from './projects';

test('the course lists every folder once', () => {
  expect(PRESETS.map(({ id }) => id).sort()).toEqual(readdirSync('presets').sort());
  expect(PRESETS.filter(({ isExercise }) => isExercise).length).toBeGreaterThanOrEqual(15);
});

test.each(PRESETS.filter(({ id }) => id !== 'lit-ring').map(({ id }) => id))(
  'the notes of %s typeset, and every live value, slider, link and button works',
  async (id) => {
    const project = await lesson(id);
    const { notes, exercise } = project;
    const evaluator = evaluatorOf(project);
    expect(unknownFields(project)).toEqual([]);
    if (exercise) expect([exercise.hints.length > 0, exercise.solution !== '']).toEqual([true, true]);
    for (const text of [notes, ...(exercise ? [...exercise.hints, exercise.solution] : [])]) {
      const rendered = renderMarkdown(text);
      const { html, formulas } = rendered;
      expect(html).not.toMatch(/\$|\{\{|:::|\]\(/);
      expect(controlFaults(changeContext(project), rendered)).toEqual([]);
      for (const formula of formulas) {
        const { tex, faults } = withValues(formula.tex, (expression) =>
          evaluator.evaluate(
            expression,
            evaluator.graph.instances.find(({ mesh }) => mesh),
          ),
        );
        expect(faults).toEqual([]);
        expect(() => katex.renderToString(tex)).not.toThrow();
      }
    }
  },
);
