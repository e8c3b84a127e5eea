export const formatDateTime = (time: number): string =>
  time
    ? new Date(time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' })
    : 'At an unknown time';
