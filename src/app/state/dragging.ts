let isPointerDown = false;

/** Whether a pointer is down anywhere on the page. */
export const isDragging = (): boolean => isPointerDown;

export const notePointerDown = (isDown: boolean): void => void (isPointerDown = isDown);
