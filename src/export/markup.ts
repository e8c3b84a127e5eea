/** Escapes text for an element's content or an attribute's value. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const EMBED_MODES = {
  picture: 'Picture',
  sliders: 'With sliders',
  editor: 'With the editor',
} as const;

export type EmbedMode = keyof typeof EMBED_MODES;

/** The height of each kind of embed, in pixels. */
const HEIGHTS: Readonly<Record<EmbedMode, number>> = { picture: 360, sliders: 460, editor: 560 };

/** Returns the HTML of an embed. `link` is the project's link in the app. */
export function embedCode(link: string, mode: EmbedMode, title: string): string {
  const { href } = new URL(`embed.html?show=${mode}${new URL(link).hash}`, link);
  return `<iframe src="${escapeHtml(href)}" title="${escapeHtml(title)}" width="100%" height="${HEIGHTS[mode]}" style="border: 0" loading="lazy"></iframe>`;
}

/** The id of the element that holds the project in an exported page. */
export const PAGE_PROJECT_ID = 'clipspace-project';
