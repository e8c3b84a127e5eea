let isAllowed = false;

/** Only the app's own page calls this. An embed runs for whoever framed it, and so never reaches the visitor's storage. */
export const allowStorage = (): void => void (isAllowed = true);

export function requireStorage(): void {
  if (!isAllowed) throw new Error('an embed stores nothing');
}
