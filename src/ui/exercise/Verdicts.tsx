import { Check as Tick, Circle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useApp } from '../state/context';
import './Verdicts.css';

export function VerdictIcon({ isMet }: { isMet: boolean }): ReactNode {
  const Icon = isMet ? Tick : Circle;
  return (
    <Icon className={isMet ? 'met' : 'unmet'} size={15} role="img" aria-label={isMet ? 'Met' : 'Not met'} />
  );
}

export function Verdicts(): ReactNode {
  const { exercise } = useApp();
  const verdicts = useStore(exercise.store, (state) => state.verdicts);
  if (!verdicts) return <small>Checking…</small>;
  return (
    <ul className="plain-list verdicts" aria-label="Checks">
      {verdicts.map(({ title, isMet, detail }, i) => (
        <li key={i}>
          <VerdictIcon isMet={isMet} />
          <span>
            {title} {detail && <small>· {detail}</small>}
          </span>
        </li>
      ))}
    </ul>
  );
}
