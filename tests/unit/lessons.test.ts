import { expect, test } from 'vitest';
import { lessonFor, LESSONS } from '../../src/course/lessons';

test.each(Object.keys(LESSONS))('%s links to a lesson that exists', (code) => {
  expect(lessonFor(code)).toMatchObject({ id: LESSONS[code], isExercise: false });
});
