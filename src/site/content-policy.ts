/**
 * Returns the site's Content-Security-Policy. Styles may be inline, since Monaco and KaTeX write their own. `relay` is
 * the address of a relay on another origin. Only the model reader `runsWasm`, for the decoders of Draco and meshopt.
 */
export function contentPolicy(relay?: string, runsWasm: boolean = false): string {
  const origin = relay && new URL(relay).origin;
  return [
    "default-src 'none'",
    `script-src 'self'${runsWasm ? " 'wasm-unsafe-eval'" : ''}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' blob: data:",
    'media-src blob:',
    "font-src 'self' data:",
    `connect-src 'self'${origin ? ` ${origin} ${origin.replace(/^http/, 'ws')}` : ''}`,
    "worker-src 'self'",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
