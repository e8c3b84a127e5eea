import { describeConflict } from '../base/conflict-markers';
import { failure, success, type Outcome } from './outcome';

/** `subject` names the text in a message about conflict markers. */
export function parseJson(text: string, subject: string = 'The project'): Outcome<unknown> {
  try {
    return success(JSON.parse(text));
  } catch (error) {
    const conflict = describeConflict(text);
    if (conflict) return failure(`${subject} is ${conflict}.`);
    return failure(`This is not a Clipspace project: it is not valid JSON (${(error as Error).message}).`);
  }
}
