import type { MarkdownIt } from 'markdown-it';

/** Adds the block `::: question`, `::: answer`, `:::`, whose answer is hidden until the reader opens it. */
export function addQuestions(markdown: MarkdownIt): void {
  markdown.block.ruler.before(
    'code',
    'question',
    (state, start, end, isLookahead) => {
      const markAt = (line: number): string | undefined =>
        /^:::\s*(\w*)\s*$/.exec(
          state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]),
        )?.[1];
      const nextMark = (line: number): number => {
        while (line < end && markAt(line) === undefined) line++;
        return line;
      };
      if (markAt(start) !== 'question') return false;
      const middle = nextMark(start + 1);
      const last = middle < end && markAt(middle) === 'answer' ? nextMark(middle + 1) : middle;
      if (last === end || markAt(last) !== '') return false;
      if (isLookahead) return true;
      const { lineMax } = state;
      const readLines = (from: number, to: number): void => {
        // A paragraph runs on to `lineMax`, and would otherwise take in the closing mark.
        state.lineMax = to;
        markdown.block.tokenize(state, from, to);
        state.lineMax = lineMax;
      };
      state.push('question_open', 'div', 1).attrSet('class', 'question');
      readLines(start + 1, middle);
      if (last > middle) {
        state.push('answer_open', 'details', 1);
        readLines(middle + 1, last);
        state.push('answer_close', 'details', -1);
      }
      state.push('question_close', 'div', -1);
      state.line = last + 1;
      return true;
    },
    { alt: ['paragraph'] },
  );
  markdown.renderer.rules.answer_open = () => '<details><summary>Show the answer</summary>';
}
