// What a page and a relay say to each other. docs/hosting.md describes it.

const MB = 2 ** 20;

export const RELAY_LIMITS = {
  /** Sizes are in bytes. A room's document is sent as one message, so this also limits an instructor's messages. */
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
  /** Each rate is a token bucket: the tokens that are added each second, and its capacity. */
  studentMessages: [20, 60],
  studentBytes: [MB / 4, 6 * MB],
  hostMessages: [100, 400],
  hostBytes: [4 * MB, 32 * MB],
  arrivalsOfAddress: [200, 3000],
  wrongCodes: [2, 600],
  /** How many milliseconds a page has to answer a ping, which is also the interval between pings. */
  pong: 15_000,
  /** How many milliseconds a room lasts without its instructor. */
  idle: 2 * 3_600_000,
};

export type RelayLimits = typeof RELAY_LIMITS;

export const PROTOCOL = 'clipspace.1';

/** The interval between a relay's heartbeats, in milliseconds. */
export const HEARTBEAT_INTERVAL = 2000;

/** WebSocket close codes. The reason that comes with one is a sentence for the user. */
export const CLOSED = { noRoom: 4404, refused: 4429 } as const;

export const classDocument = (room: string): string => `class.${room}`;
/** The name of an empty document on which students' messages are broadcast. Only the instructor may open it. */
export const inboxDocument = (room: string): string => `inbox.${room}`;

export type Role = 'host' | 'student';

/**
 * The credentials, sent as the WebSocket's second subprotocol. That is a header, which proxies do not log as they do
 * addresses.
 */
export const ticket = (role: Role, room: string, secret: string): string => `${role}.${room}.${secret}`;

export const MAX_NAME = 40;

interface StudentStatus {
  name: string;
  isFollowing: boolean;
  /** The id of the exercise that the student solved last. */
  solved?: string;
}

export interface Student extends StudentStatus {
  id: string;
}

/**
 * The relay keeps a `status`, and forwards any other message to the instructor. A project has the type `unknown` until
 * it is validated.
 */
export type StudentMessage =
  | ({ kind: 'status' } & StudentStatus)
  | { kind: 'hand-in'; number: number; project: unknown }
  | { kind: 'typing'; turn: string; project: unknown; view: unknown; caret: unknown };

/**
 * A message from the relay. `beat` is a heartbeat with the relay's time in milliseconds, `host` says that the
 * instructor is connected, and `letter` forwards a student's message.
 */
export type RelayMessage =
  | { kind: 'beat'; now: number }
  | { kind: 'host' }
  | { kind: 'students'; relay: string; students: Student[] }
  | { kind: 'letter'; from: Student; text: string };

/** Limits a student's name to one short line, with no characters that would reverse or hide the text around it. */
export const tidyName = (name: string): string =>
  [
    ...name
      .slice(0, 8 * MAX_NAME)
      .replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ')
      .trim(),
  ]
    .slice(0, MAX_NAME)
    .join('');
