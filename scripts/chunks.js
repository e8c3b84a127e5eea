const ENTRY = /src[\\/]ui[\\/]main\.ts$/;

/**
 * Puts all that the first picture needs into one file, which compresses better than many and is one request.
 * @type {import('vite').Rolldown.CodeSplittingGroup}
 */
export const firstPictureChunk = {
  debugName: 'core',
  name(id, context) {
    // Embeds share it, and must not start the app or take its outline's style.
    if (ENTRY.test(id) || id.endsWith('first-picture.css')) return null;
    const importers = new Set([id]);
    for (const other of importers)
      for (const importer of context.getModuleInfo(other)?.importers ?? []) importers.add(importer);
    return [...importers].some((other) => ENTRY.test(other)) ? 'core' : null;
  },
};
