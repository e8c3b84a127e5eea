import { readTheme } from '../storage/theme';
import { WebStorage } from '../storage/web-storage';

// A separate script that runs before the page is first painted, so that the other theme never flashes.

document.documentElement.dataset.theme = readTheme(new WebStorage(window));
