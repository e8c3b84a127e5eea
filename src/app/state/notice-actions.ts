import type { StoreApi } from 'zustand/vanilla';
import type { AppState, DialogName, Offer } from './app-state';

/** The actions that speak to the user: notices and dialogs. */
export interface NoticeActions {
  /** With no notice, the one that shows is dismissed. */
  notify: (notice: string | undefined, offer?: Offer) => void;
  /** Shows a notice that something worked, which goes away by itself. */
  confirmDone: (notice: string) => void;
  showDialog: (dialog: DialogName | undefined) => void;
  /** Closes this dialog, and leaves any other open. */
  closeDialog: (dialog: DialogName) => void;
  /** Opens the dialog that turns a sketch into nodes. */
  pasteSketch: (text: string) => void;
  offerUpdate: (update: () => void) => void;
}

/** How long a confirmation shows. Milliseconds. */
const CONFIRMATION_TIME = 4000;

export function noticeActions({ getState, setState }: StoreApi<AppState>): NoticeActions {
  const notify: NoticeActions['notify'] = (notice, offer) => setState({ notice, offer });
  return {
    notify,
    confirmDone(notice) {
      notify(notice);
      setTimeout(() => getState().notice === notice && notify(undefined), CONFIRMATION_TIME);
    },
    showDialog: (dialog) => setState({ dialog }),
    closeDialog: (dialog) => void (getState().dialog === dialog && setState({ dialog: undefined })),
    pasteSketch: (pastedSketch) => setState({ dialog: 'paste', pastedSketch }),
    offerUpdate: (update) => setState({ update }),
  };
}
