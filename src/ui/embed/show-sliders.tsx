import type { Viewer } from '../../app/assembly/viewer';
import { Sliders } from '../inspector/Sliders';
import { mount } from '../state/context';

export const showSliders = (viewer: Viewer, host: HTMLElement): void =>
  mount(host, viewer, undefined, <Sliders />);
