// What a page and a relay say to each other. docs/hosting.md describes it.

const MB = 2 ** 20;

export const RELAY_LIMITS = {
  /** Bytes. A room's document is sent as one message, so the instructor's may be as large as that. */
  document: 8 * MB,
  studentMessage: 2 * MB,
  asset: 64 * MB,
  assetsOfRoom: 128 * MB,
  assetsInAll: 512 * MB,
  rooms: 200,
  roomsOfAddress: 50,
  viewers: 1000,
  connectionsOfAddress: 2000,
  connections: 5000,
  /** Each rate is what comes back in a second, and the most that can be saved up. */
  studentMessages: [20, 60],
  studentBytes: [MB / 4, 6 * MB],
  hostMessages: [100, 400],
  hostBytes: [4 * MB, 32 * MB],
  arrivalsOfAddress: [200, 3000],
  wrongCodes: [2, 600],
  /** Milliseconds without its instructor until a room expires. */
  idle: 2 * 3_600_000,
};

export type RelayLimits = typeof RELAY_LIMITS;

export const PROTOCOL = 'clipspace.1';

/** How often a relay tells its pages that it is there. Milliseconds. */
export const BEAT = 2000;

/** WebSocket close codes. The reason that comes with one is a sentence for the user. */
export const CLOSED = { noRoom: 4404, refused: 4429 } as const;

export const classDocument = (room: string): string => `class.${room}`;
/** It holds nothing. Students' letters are broadcast on it, and only the instructor may open it. */
export const inboxDocument = (room: string): string => `inbox.${room}`;

export type Role = 'host' | 'student';

/** The second subprotocol of the WebSocket. It is a header, which proxies do not log as they do addresses. */
export const ticket = (role: Role, room: string, secret: string): string => `${role}.${room}.${secret}`;

export const MAX_NAME = 40;

interface StudentStatus {
  name: string;
  isFollowing: boolean;
  /** The exercise that they last solved. */
  solved?: string;
}

export interface Student extends StudentStatus {
  id: string;
}

/** A relay keeps a status, and passes any other on to the instructor. Projects are unknown until they have been restored. */
export type StudentMessage =
  | ({ kind: 'status' } & StudentStatus)
  | { kind: 'hand-in'; number: number; project: unknown }
  | { kind: 'typing'; turn: string; project: unknown; view: unknown; caret: unknown };

/** From a relay. `beat` has its time in milliseconds, and `host` says that the instructor is there. */
export type News =
  | { kind: 'beat'; now: number }
  | { kind: 'host' }
  | { kind: 'students'; relay: string; students: Student[] }
  | { kind: 'letter'; from: Student; text: string };

/** One line, with nothing in it that would turn or hide the text around it. */
export const tidyName = (name: string): string =>
  [
    ...name
      .slice(0, 8 * MAX_NAME)
      .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ')
      .trim(),
  ]
    .slice(0, MAX_NAME)
    .join('');
