import { describeGraphics } from '../../render/graphics-report';
import type { DocumentContext } from './context';
import { linkToShare } from './sharing';

export interface ProblemReport {
  text: string;
  /** False for a project that is too large for a link, and has to be sent as a file. */
  hasLink: boolean;
}

const yesOrNo = (isSo: boolean): string => (isSo ? 'yes' : 'no');

/** Describes the browser, its graphics and the open project, for the user to pass on. */
export async function problemReport(app: DocumentContext): Promise<ProblemReport> {
  const link = await linkToShare(app);
  const lines = [
    `Clipspace at ${location.origin}${location.pathname}`,
    `Browser: ${navigator.userAgent}`,
    `Window: ${innerWidth} × ${innerHeight}, pixel ratio ${devicePixelRatio}`,
    `Touch points: ${navigator.maxTouchPoints}`,
    `Secure context: ${yesOrNo(isSecureContext)}`,
    ...describeGraphics(),
    '',
    link.ok ? `Project: ${link.value}` : `Project: no link. ${link.message}`,
  ];
  return { text: lines.join('\n'), hasLink: link.ok };
}
