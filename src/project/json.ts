import { failure, success, type Outcome } from './outcome';

export function parseJson(text: string): Outcome<unknown> {
  try {
    return success(JSON.parse(text));
  } catch (error) {
    return failure(`This is not a Clipspace project: it is not valid JSON (${(error as Error).message}).`);
  }
}
