import { createRoot } from 'react-dom/client';
import { Sliders } from '../inspector/Sliders';

export const showSliders = (host: HTMLElement): void => createRoot(host).render(<Sliders />);
