import { NOTICES, SCRIPT, SCRIPT_HASH, STYLE } from 'virtual:player';
import type { Project } from '../project/types';
import { escapeHtml, PAGE_PROJECT_ID } from './markup';
import { fontRulesOf } from './page-fonts';

/**
 * Returns one HTML file that plays a project, and can load nothing from outside. The project must include its assets'
 * data.
 */
export async function pageOf(project: Project): Promise<string> {
  const fonts = await fontRulesOf(project);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'sha256-${SCRIPT_HASH}'; style-src 'unsafe-inline'; img-src blob: data:; media-src blob:;${fonts && ' font-src data:;'} base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(project.title)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}${fonts}</style>
</head>
<body>
<div id="root"></div>
<script type="application/json" id="${PAGE_PROJECT_ID}">${JSON.stringify(project).replaceAll('<', '\\u003c')}</script>
<script>${SCRIPT}</script>
<!--
${NOTICES}-->
</body>
</html>
`;
}
