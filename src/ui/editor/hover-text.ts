// Monaco reads a hover as Markdown.

export const asCode = (text: string, language: string): string =>
  `~~~~${language}\n${text.replaceAll('~~~~', '~~~ ~')}\n~~~~`;

/** Escapes punctuation, because a message can contain the user's text. */
export const asPlain = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
