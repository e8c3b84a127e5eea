// Made by scripts/player-plugin.js.
declare module 'virtual:player' {
  /** src/ui/embed/player.ts with all that it imports. */
  export const SCRIPT: string;
  /** Its SHA-256, in base64. */
  export const SCRIPT_HASH: string;
  export const STYLE: string;
}
