import type { AnalyzedSound } from '../media/analysis';
import type { Content } from '../media/asset-store';
import type { VideoPlayer } from '../media/video';
import { fileAssets } from '../project/assets';
import { madeTextures, type MadeTexture } from '../project/made-textures';
import type { Outcome } from '../project/outcome';
import type { Problem } from '../project/problem';
import { MUSIC } from '../project/signals';
import { hasSurfaces } from '../project/surface-mesh';
import { readsMusic } from '../project/textures';
import type { FileAsset, Project } from '../project/types';
import type { Texels } from '../render/texels';
import type { ImageLookup } from '../render/textures';
import type { InputsWithPasses } from '../scene/evaluate-frame';
import { sourcesOf } from '../scene/frame';
import type { Mesh } from '../scene/meshes/mesh';
import { isRigged, type Rigging } from '../scene/rigging-host';
import type { Surfaces } from '../scene/surfaces/surfaces';
import type { EvaluatedFrame } from './evaluation';
import { PassCodeLoader } from './pass-code-loader';

/** Where an engine gets the bytes of assets, and the webcam's picture. */
export interface MediaSource {
  read: (content: string) => Promise<Content | undefined>;
  webcam?: () => HTMLVideoElement | undefined;
}

/** The screen and shots each have their own player of a video. */
interface Players {
  live: VideoPlayer;
  shot?: VideoPlayer;
  openAnother(): Promise<Outcome<VideoPlayer>>;
}

/** The key under which the code that poses meshes is loaded. If that fails, `keep` lets it be tried again. */
const RIGGING_LOAD = 'rigging';

interface Load {
  done: Promise<void>;
  isDone: boolean;
}

type Loadable = FileAsset | MadeTexture;

const BUILT_IN_MUSIC: [string, Loadable] = [MUSIC, { type: 'sound', content: MUSIC }];

const loadablesOf = (project: Project): [name: string, Loadable][] => [
  ...fileAssets(project),
  ...madeTextures(project),
  ...(readsMusic(project) ? [BUILT_IN_MUSIC] : []),
];

/** Assets in the forms that drawing needs, by their hash. Each is decoded once, and released when it leaves the project. */
export class Media {
  readonly models = new Map<string, readonly Mesh[]>();
  readonly passCode = new PassCodeLoader();
  readonly sounds = new Map<string, AnalyzedSound>();
  /** Undefined until a project has had a surface. */
  surfaces: Surfaces | undefined;
  private surfacesLoad: Load | undefined;
  private readonly bitmaps = new Map<string, ImageBitmap | Texels>();
  private readonly players = new Map<string, Players>();
  /** Why a content could not be decoded. Each text continues the sentence “NAME is …”. */
  private readonly faults = new Map<string, string>();
  private readonly loads = new Map<string, Load>();
  private rigging: Rigging | undefined;

  constructor(private readonly source: MediaSource) {}

  readonly imageOf: ImageLookup = (source) => {
    if (source.kind === 'image') return this.bitmaps.get(source.content);
    return source.kind === 'webcam'
      ? this.source.webcam?.()
      : this.players.get(source.content)?.[source.isShot ? 'shot' : 'live']?.element;
  };

  /** The inputs of a frame that come from media. */
  frameInputs(): Pick<
    InputsWithPasses,
    'expandPass' | 'sorted' | 'webcam' | 'sounds' | 'surfaces' | 'models' | 'rigging'
  > {
    const video = this.source.webcam?.();
    return {
      models: this.models,
      rigging: this.rigging,
      expandPass: this.passCode.code?.expandPass,
      sorted: this.passCode.code?.sorted,
      sounds: this.sounds,
      surfaces: this.surfaces,
      webcam: video && {
        width: video.videoWidth,
        height: video.videoHeight,
        taken: Math.floor(30 * video.currentTime),
      },
    };
  }

  /** Starts to decode a project's assets. Returns undefined when all of them are ready, or have failed. */
  load(project: Project): Promise<unknown> | undefined {
    const loads = loadablesOf(project).map(
      ([, asset]) => this.loads.get(asset.content ?? '') ?? this.start(asset),
    );
    loads.push(...this.passCode.load(project));
    if (!this.rigging && [project, project.exercise?.target].some((own) => own && isRigged(own.scene)))
      loads.push(this.loads.get(RIGGING_LOAD) ?? this.startRigging());
    if (hasSurfaces(project)) loads.push((this.surfacesLoad ??= this.loadSurfaces()));
    return loads.every(({ isDone }) => isDone) ? undefined : Promise.all(loads.map(({ done }) => done));
  }

  /** Settles once the assets are ready. The project is asked for again after each wait, since it may have changed. */
  async ready(project: () => Project): Promise<void> {
    for (let loading = this.load(project()); loading; loading = this.load(project())) await loading;
  }

  problems(project: Project): Problem[] {
    return loadablesOf(project).flatMap(([name, { content = '' }]) => {
      const fault = this.faults.get(content);
      return fault
        ? {
            severity: 'warning',
            code: 'missing-asset',
            message: `“${name}” is ${fault}.`,
            path: `assets.${name}`,
            fixes: [],
          }
        : [];
    });
  }

  /** Releases all but a project's own assets. One that failed is tried again, since its file may have just been dropped. */
  keep(project: Project | undefined): void {
    const { loads, faults, bitmaps, players, models } = this;
    const kept = project && new Set(loadablesOf(project).map(([, { content }]) => content));
    for (const content of loads.keys()) {
      if (kept?.has(content) && !faults.has(content)) continue;
      bitmaps.get(content)?.close();
      players.get(content)?.live.close();
      players.get(content)?.shot?.close();
      for (const table of [this.sounds, loads, faults, bitmaps, players, models]) table.delete(content);
    }
  }

  /** Brings the videos that a frame reads to its time. On the screen, the videos that it does not read are paused. */
  async seekVideos(
    { frame, frameInputs: { time, isShot } }: EvaluatedFrame,
    isPlaying: boolean,
  ): Promise<void> {
    if (!this.players.size) return;
    const read = new Set(
      sourcesOf(frame.passes).flatMap((source) => (source.kind === 'video' ? source.content : [])),
    );
    for (const [content, players] of this.players) {
      if (!isShot && !read.has(content)) players.live.element.pause();
      if (!read.has(content)) continue;
      const another = isShot && !players.shot ? await players.openAnother() : undefined;
      if (another?.ok) players.shot = another.value;
      await players[isShot ? 'shot' : 'live']?.show(time, isPlaying);
    }
  }

  private startRigging(): Load {
    const done = import('../scene/rigging')
      .then(({ RIGGING }) => void (this.rigging = RIGGING))
      .catch(() => undefined)
      .then(() => void (load.isDone = true));
    const load: Load = { isDone: false, done };
    this.loads.set(RIGGING_LOAD, load);
    return load;
  }

  /** If the code cannot be fetched, the page says so, and the rest of the scene is drawn. */
  private loadSurfaces(): Load {
    const load: Load = {
      isDone: false,
      done: import('./surfaces')
        .then(({ surfacesReading }) => void (this.surfaces = surfacesReading(this.bitmaps)))
        .catch(() => undefined)
        .finally(() => (load.isDone = true)),
    };
    return load;
  }

  private start(asset: Loadable): Load {
    const { content = '' } = asset;
    const isWanted = (): boolean => this.loads.get(content) === load;
    const load: Load = {
      isDone: false,
      done: this.decode(asset, isWanted)
        .catch((error: Error) => `unreadable just now (${error.message})`)
        .then((fault): void => {
          if (fault && isWanted()) this.faults.set(content, fault);
          load.isDone = true;
        }),
    };
    this.loads.set(content, load);
    return load;
  }

  /** Returns the fault, if the asset has one. */
  private async decode(asset: Loadable, isWanted: () => boolean): Promise<string | undefined> {
    const { content = '' } = asset;
    const hold = (picture: Outcome<ImageBitmap | Texels>): string | undefined => {
      if (picture.ok && isWanted()) this.bitmaps.set(content, picture.value);
      return picture.ok ? undefined : picture.message;
    };
    if (!('type' in asset))
      return hold(
        await (await import('../media/made/make')).makeTexels(asset, (part) => this.source.read(part)),
      );
    if (content === MUSIC)
      return void this.sounds.set(content, (await import('../media/music')).builtInMusic());
    const { type } = asset;
    const { blob, bytes } = (await this.source.read(content)) ?? {};
    if (!blob || !bytes)
      return 'not in this browser’s storage, nor in the file or link. Drop the file here again';
    if (type === 'model') {
      const parts = (await import('../models/meshes')).meshesOf(bytes);
      if (parts && isWanted()) this.models.set(content, parts);
      return parts ? undefined : 'damaged';
    }
    if (type === 'sound') {
      const sound = await (await import('../media/sound')).readSound(bytes);
      if (sound.ok && isWanted()) this.sounds.set(content, sound.value);
      return sound.ok ? undefined : sound.message;
    }
    if (type === 'image') return hold(await (await import('../media/images')).textureBitmap(bytes));
    const video = await import('../media/video');
    const open = (): Promise<Outcome<VideoPlayer>> => video.VideoPlayer.open(blob);
    const player = await open();
    if (player.ok && isWanted()) this.players.set(content, { live: player.value, openAnother: open });
    else if (player.ok) player.value.close();
    return player.ok ? undefined : player.message;
  }
}
