import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { isExpected } from '../../explain/expected';
import { parseExpressionText } from '../../expression/parse';
import { useAppState, useProject } from '../state/hooks';
import { EXPRESSION_NAMES } from './expression-names';
import { useMarkedField } from './use-marked-field';
import { useScrubbing } from './use-scrubbing';
import './Menu.css';
import './ExpressionField.css';

interface Props {
  label: string;
  text: string;
  /** The path of this field in the project. It is used to find the field's problem. */
  path: string | undefined;
  onChange: (text: string) => void;
}

const MAX_SUGGESTIONS = 7;

export function Highlighted({ text, faultAt = -1 }: { text: string; faultAt?: number }): ReactNode {
  return parseExpressionText(text).tokens.map(({ kind, text: word, start, end }, i, tokens) => (
    <span key={i}>
      {text.slice(tokens[i - 1]?.end ?? 0, start)}
      <span
        className={start <= faultAt && faultAt < end ? 'fault' : ''}
        data-token={kind === 'number' ? kind : word}
      >
        {word}
      </span>
    </span>
  ));
}

/** A text field for an expression, with syntax colouring and completion. Every keystroke takes effect. */
export function ExpressionField({ label, text, path, onChange }: Props): ReactNode {
  const { variables } = useProject();
  const problem = useAppState(({ problems, history }) =>
    problems.find(
      (other) => path !== undefined && other.path === path && !isExpected(history.present, other),
    ),
  );
  const isFaulty = problem !== undefined && problem.severity !== 'hint';
  const [typing, setTyping] = useState<{ caret: number; chosen: number; input: HTMLTextAreaElement }>();
  const [field, blank] = useMarkedField(path);
  const listId = useId();
  const scrubbing = useScrubbing(text, onChange);
  const word = typing ? (/(?<![.\w])[A-Za-z_]\w*$/.exec(text.slice(0, typing.caret))?.[0] ?? '') : '';
  const known = [...Object.keys(variables).map((name) => [name, 'Variable'] as const), ...EXPRESSION_NAMES];
  const suggestions = known
    .filter(([name]) => word && name.toLowerCase().startsWith(word.toLowerCase()))
    .slice(0, MAX_SUGGESTIONS);
  const accept = (name: string): void => {
    if (!typing) return;
    typing.input.setRangeText(name, typing.caret - word.length, typing.caret, 'end');
    onChange(typing.input.value);
    setTyping(undefined);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') event.preventDefault();
    if (!typing || !suggestions.length) return;
    const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (direction)
      setTyping({ ...typing, chosen: (typing.chosen + direction + suggestions.length) % suggestions.length });
    else if (event.key === 'Enter' || event.key === 'Tab')
      accept(suggestions[typing.chosen % suggestions.length][0]);
    else return setTyping(undefined);
    event.preventDefault();
  };
  return (
    <div className="expression-field" ref={field}>
      <div className={`expression ${blank}`}>
        <div aria-hidden>
          <Highlighted text={text} faultAt={isFaulty ? (problem.column ?? 0) - 1 : -1} />{' '}
        </div>
        <textarea
          {...scrubbing}
          rows={1}
          aria-label={`${label} expression`}
          aria-invalid={isFaulty}
          aria-autocomplete="list"
          aria-activedescendant={suggestions.length ? `${listId}-${typing?.chosen}` : undefined}
          data-path={path}
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          value={text}
          onKeyDown={press}
          onBlur={() => setTyping(undefined)}
          onChange={({ target }) => {
            setTyping({ caret: target.selectionStart, chosen: 0, input: target });
            onChange(target.value);
          }}
        />
      </div>
      {suggestions.length > 0 && (
        <div
          className="menu suggestions"
          role="listbox"
          aria-label="Suggestions"
          onPointerDown={(event) => event.preventDefault()}
        >
          {suggestions.map(([name, summary], i) => (
            <div
              key={i}
              id={`${listId}-${i}`}
              className="menu-item"
              role="option"
              aria-selected={i === typing?.chosen}
              onClick={() => accept(name)}
            >
              <code>{name}</code> <small>{summary}</small>
            </div>
          ))}
        </div>
      )}
      {problem && <p className={problem.severity}>{problem.message}</p>}
    </div>
  );
}
