import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import './IconLabel.css';

interface Props {
  icon: LucideIcon;
  /** The icon's size in pixels. */
  size?: number;
  text: string;
}

/** An icon and a text for a button. The style sheet of the bar around it decides which of the two show. */
export function IconLabel({ icon: Icon, size = 15, text }: Props): ReactNode {
  return (
    <span className="icon-label">
      <Icon size={size} />
      <span>{text}</span>
    </span>
  );
}
