// Made by scripts/player-plugin.js.
declare module 'virtual:player' {
  /** src/ui/embed/player.ts with all that it imports. */
  export const SCRIPT: string;
  /** The script's SHA-256, in base64. */
  export const SCRIPT_HASH: string;
  export const STYLE: string;
  /** The licence notices of the packages in the script, as text that is safe inside an HTML comment. */
  export const NOTICES: string;
}
