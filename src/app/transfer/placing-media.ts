import type { Bytes } from '../../base/bytes';
import { declaredBy } from '../../explain/report';
import { STAGES } from '../../glsl/diagnostic';
import type { Uniform } from '../../glsl/interface';
import type { ImportedAsset, ImportedModel, Media } from '../../import/media';
import type { Contents } from '../../media/asset-store';
import { cubeFaces } from '../../media/cube-faces';
import { DEFAULT_CAMERA } from '../../project/defaults';
import { applied } from '../../project/applying';
import { contentsOf } from '../../project/assets';
import { entry } from '../../project/dictionary';
import {
  markUserEdited,
  setBinding,
  setBindingAt,
  together,
  type BindingTarget,
  type Edit,
} from '../../project/edits';
import { isEqual } from '../../project/equality';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../project/limits';
import { namesFile, textureOfFile } from '../../project/named-files';
import { freeName } from '../../project/names';
import { layersOf } from '../../project/new-textures';
import { insertNodes, removeNode, setMaterialTexture, setNode } from '../../project/node-edits';
import { allNodes } from '../../project/nodes';
import { failure, success, type Outcome } from '../../project/outcome';
import { passesOf } from '../../project/passes';
import { setShader } from '../../project/program-edits';
import { defaultProgramName } from '../../project/programs';
import { sceneFault } from '../../project/scene-rules';
import { KEYBOARD, MICROPHONE, MUSIC } from '../../project/signals';
import { isTextureBinding, textureNames } from '../../project/textures';
import {
  PREVIOUS_FRAME,
  type Asset,
  type MaterialMap,
  type Project,
  type TextureBinding,
  type UniformGuess,
} from '../../project/types';
import { reguess } from '../../scene/guess/guesses';
import {
  CUBE_MAP_SHADER,
  IMAGE_SHADER,
  MODEL_SHADERS,
  SOUND_SHADER,
} from '../../scene/guess/starter-shaders';
import { followHosts } from '../../scene/hosts/follow';
import type { DocumentContext } from '../documents/context';
import { CLOSE_CAMERA } from '../../scene/guess/default-scene';
import type { Preview } from '../drawing/preview';
import { modelNode } from './placing-models';

// Where dropped models and pictures go in a project.

export interface Destination {
  /** The program that is shown. */
  program: string;
  /** The sampler, or the element of one, that the files were given to, or else the node whose material was given them. */
  sampler?: (BindingTarget & { key: string }) | { material: string; map?: MaterialMap };
  /** The user has not made the scene their own, so a model replaces its one mesh. */
  isFresh: boolean;
}

export interface Placed {
  project: Project;
  contents: Contents;
  notes: string[];
  /** The first node that was added, or given a texture. */
  node: string | undefined;
}

class Placer {
  readonly contents = new Map<string, Bytes>();
  readonly notes: string[] = [];
  node: string | undefined;
  private readonly given = new Set<string>();

  constructor(
    private readonly preview: Preview,
    public project: Project,
    private readonly destination: Destination,
  ) {}

  addModels(models: readonly ImportedModel[]): void {
    if (!models.length) return;
    const meshes = allNodes(this.project.scene).filter(({ node }) => node.mesh);
    const isGuessed = this.project.auto.includes('scene');
    if (this.hasNoShaders)
      this.change(
        together(...STAGES.map((stage) => setShader(this.destination.program, stage, MODEL_SHADERS[stage]))),
      );
    const old =
      (isGuessed || (this.destination.isFresh && meshes.length === 1)) &&
      allNodes(this.project.scene).find(({ node }) => node.mesh)?.node;
    if (old)
      this.change(old.children?.length ? setNode(old.name, { mesh: undefined }) : removeNode(old.name));
    // A model is fitted to the camera, and has the same size in the world whichever shape it replaces.
    if (isGuessed && this.project.auto.includes('camera') && this.project.camera.view === CLOSE_CAMERA.view)
      this.change((draft) => void (draft.camera.view = DEFAULT_CAMERA.view));
    for (const model of models) {
      const node = modelNode(this.preview, this.project, model, (read) => this.addFile(read));
      const program = old ? old.program : this.destination.program;
      if (program !== undefined && program !== defaultProgramName(this.project.programs))
        node.program = program;
      this.change(insertNodes([node], { parent: undefined, index: old ? 0 : this.project.scene.length }));
      this.node ??= node.name;
    }
    this.change((draft) => markUserEdited(draft, 'camera'));
  }

  addPictures(pictures: readonly ImportedAsset[]): void {
    if (this.addLayers(pictures)) return;
    const faces = cubeFaces(
      pictures
        .filter(({ asset }) => asset.type === 'image')
        .map((read) => ({ ...read.asset, name: read.name, read })),
    )?.map(({ read }) => read);
    if (faces)
      this.bind(
        this.addAsset('cube map', { type: 'cube', faces: faces.map((face) => this.addFile(face)) }),
        faces[0].name,
      );
    // Pictures that a shader names come first, so that no other takes their samplers.
    const isNamed = ({ name }: ImportedAsset): number => Number(this.readersOf(name).length > 0);
    for (const picture of pictures.toSorted((a, b) => isNamed(b) - isNamed(a))) {
      if (picture.isUnusedByModel && !isNamed(picture)) this.bindUnusedImage(picture);
      else if (!faces?.includes(picture)) this.bind(this.addFile(picture), picture.name);
    }
  }

  /**
   * Makes one texture of images that were given to an array or 3D sampler, or to a program with no other kind. They are
   * stacked in the order of their names. Returns false if they were not.
   */
  private addLayers(pictures: readonly ImportedAsset[]): boolean {
    const { program, sampler } = this.destination;
    if (
      !pictures.length ||
      pictures.some(({ asset, isUnusedByModel }) => asset.type !== 'image' || isUnusedByModel)
    )
      return false;
    const given = sampler && 'key' in sampler ? sampler : undefined;
    const reader = declaredBy(this.project.programs[program], this.project.includes).uniforms.find(
      ({ name, type }) =>
        /^sampler(3D|2DArray)$/.test(type.name) &&
        (sampler ? [given?.key, given?.key.replace(/\[\d+]$/, '')].includes(name) : !this.samplers.length),
    );
    if (!reader) return false;
    const images = pictures
      .toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
      .map((picture) => this.addFile(picture));
    const texture = this.addAsset('layers', layersOf(this.project, images));
    this.change(setBindingAt(given ?? { owner: { program } }, given?.key ?? reader.name, { texture }));
    return true;
  }

  private get hasNoShaders(): boolean {
    return STAGES.every((stage) => this.project.programs[this.destination.program][stage] === undefined);
  }

  private get samplers(): Uniform[] {
    const { programs, includes } = this.project;
    const all = declaredBy(programs[this.destination.program], includes).uniforms.filter(({ type }) =>
      /^sampler(2D|Cube)$/.test(type.name),
    );
    return all.sort((a, b) => Number(b.used) - Number(a.used));
  }

  private change(edit: Edit): void {
    this.project = followHosts(this.project, reguess(this.project, applied(this.project, edit)));
  }

  private addFile({ name, asset, bytes }: ImportedAsset): string {
    this.contents.set(asset.content, bytes);
    return this.addAsset(name, asset);
  }

  /** Returns the asset's name. An asset that the project already has keeps its name. */
  private addAsset(wanted: string, asset: Asset): string {
    const same = Object.entries(this.project.assets ?? {}).find(([, other]) => isEqual(other, asset))?.[0];
    const taken = new Set([...textureNames(this.project), '__proto__', '']);
    const name = same ?? freeName(wanted.replaceAll('"', ''), (other) => taken.has(other));
    if (same === undefined) this.change((draft) => void ((draft.assets ??= {})[name] = asset));
    return name;
  }

  /** An image that came with a textured model is kept only if it is the normal map that the shader wants. */
  private bindUnusedImage(picture: ImportedAsset): void {
    if (
      NORMAL_MAP.test(picture.name) &&
      this.samplers.some(({ name }) => this.guessFor(name)?.texture === 'normal-map')
    )
      this.bind(this.addFile(picture));
    else
      this.notes.push(
        `“${picture.name}” was left out, since the model does not use it. Drop it alone to add it.`,
      );
  }

  private guessFor(sampler: string): UniformGuess | undefined {
    return entry(this.project.programs[this.destination.program].auto.uniforms, sampler);
  }

  private textureOf(program: string, sampler: string): string | undefined {
    const { uniforms, auto } = this.project.programs[program];
    const own = entry(uniforms, sampler);
    return (isTextureBinding(own) && own.texture) || entry(auto.uniforms, sampler)?.texture;
  }

  private isSound(texture: string = ''): boolean {
    return (
      entry(this.project.assets, texture)?.type === 'sound' || texture === MUSIC || texture === MICROPHONE
    );
  }

  /** A sound replaces the built-in music wherever that stands in. Returns false if it does so nowhere. */
  private replaceMusic(texture: string): boolean {
    const readers = Object.entries(this.project.programs).flatMap(([program, { auto }]) =>
      Object.keys(auto.uniforms).flatMap((key) =>
        this.textureOf(program, key) === MUSIC && !auto.uniforms[key].file ? { program, key } : [],
      ),
    );
    for (const { program, key } of readers) {
      if (program === this.destination.program) this.given.add(key);
      this.change(setBinding({ program }, key, { ...this.settingsOf(program, key), texture }));
    }
    return readers.length > 0;
  }

  /** Returns how well a sampler suits a texture, with the most telling sign first. */
  private fitness({ name, type }: Uniform, texture: string): boolean[] {
    const asset = entry(this.project.assets, texture);
    const { texture: automatic, role, file, buffer } = this.guessFor(name) ?? {};
    const own = entry(this.project.programs[this.destination.program].uniforms, name);
    const readsPass =
      automatic === PREVIOUS_FRAME ||
      this.textureOf(this.destination.program, name)?.startsWith(KEYBOARD) ||
      role === 'depth' ||
      (buffer ?? (file && textureOfFile(this.project, file))) !== undefined ||
      (isTextureBinding(own) && passesOf(this.project).some((pass) => pass.name === own.texture));
    const isRound =
      asset?.type === 'cube' || (asset?.type === 'image' && asset.width === 2 * (asset.height ?? 0));
    return [
      texture.toLowerCase().startsWith(`${name.toLowerCase()}.`),
      !readsPass,
      this.isSound(texture) === this.isSound(this.textureOf(this.destination.program, name)),
      isRound === (type.name === 'samplerCube'),
      NORMAL_MAP.test(texture) === (automatic === 'normal-map'),
      own === undefined,
      role === 'color',
    ];
  }

  /** Returns the samplers whose shaders name a file. */
  private readersOf(fileName: string): { program: string; key: string; file: string }[] {
    return Object.entries(this.project.programs).flatMap(([program, { auto }]) =>
      Object.entries(auto.uniforms).flatMap(([key, { file }]) =>
        file && namesFile(file, fileName) ? { program, key, file } : [],
      ),
    );
  }

  /** Gives a texture to the samplers whose shaders name its file. Returns false if there are none. */
  private bindByName(texture: string, fileName: string): boolean {
    const readers = this.readersOf(fileName);
    for (const { program, key, file } of readers) {
      if (program === this.destination.program) this.given.add(key);
      this.change(
        setBinding({ program }, key, textureOfFile(this.project, file) === texture ? undefined : { texture }),
      );
    }
    return readers.length > 0;
  }

  private bind(texture: string, fileName: string = texture): void {
    const { program, sampler } = this.destination;
    if (sampler && 'material' in sampler) {
      if (!this.given.size) this.change(setMaterialTexture(sampler.material, { texture }, sampler.map));
      this.given.add(sampler.material);
      this.node ??= sampler.material;
      return;
    }
    if (!sampler && this.bindByName(texture, fileName)) return;
    if (!sampler && this.isSound(texture) && this.replaceMusic(texture)) return;
    const isCube = entry(this.project.assets, texture)?.type === 'cube';
    if (this.hasNoShaders)
      this.change(
        setShader(
          program,
          'fragment',
          isCube ? CUBE_MAP_SHADER : this.isSound(texture) ? SOUND_SHADER : IMAGE_SHADER,
        ),
      );
    const score = (uniform: Uniform): number =>
      this.fitness(uniform, texture).reduce((sum, fits) => 2 * sum + Number(fits), 0);
    const best = this.samplers
      .filter(({ name }) => !this.given.has(name))
      .sort((a, b) => score(b) - score(a))
      .at(0);
    const { key, ...target } =
      sampler && !this.given.size ? sampler : { owner: { program }, key: best?.name };
    const { owner } = target;
    if (key === undefined) {
      this.notes.push(
        `“${texture}” is in the project, but no sampler is free for it. Declare one, as in “uniform ${isCube ? 'samplerCube' : 'sampler2D'} picture;”, and choose it in the Uniforms tab.`,
      );
      return;
    }
    this.given.add(key);
    const sharers = 'program' in owner ? this.sharersOf(key) : [];
    this.change(
      together(
        setBindingAt(target, key, {
          ...('program' in owner && this.settingsOf(owner.program, key)),
          texture,
        }),
        ...sharers.map(([other, name]) => setBinding({ program: other }, name, { texture })),
      ),
    );
  }

  /** A picture takes over the sampler settings of the texture that it replaces, unless that is a pass. */
  private settingsOf(program: string, sampler: string): TextureBinding {
    const own = entry(this.project.programs[program].uniforms, sampler);
    return isTextureBinding(own) &&
      !own.depth &&
      !passesOf(this.project).some(({ name }) => name === own.texture)
      ? own
      : {};
  }

  /** A sky and what mirrors it read one cube map from different programs, and change together. */
  private sharersOf(key: string): [program: string, sampler: string][] {
    const cubes = Object.entries(this.project.programs).flatMap(([program, { auto }]) =>
      Object.keys(auto.uniforms)
        .filter((name) => auto.uniforms[name].type === 'samplerCube')
        .map((name) => ({ program, name, texture: this.textureOf(program, name) })),
    );
    const changed = cubes.find(({ program, name }) => program === this.destination.program && name === key);
    return cubes
      .filter(({ program, texture }) => changed && program !== changed.program && texture === changed.texture)
      .map(({ program, name }) => [program, name]);
  }
}

const NORMAL_MAP: RegExp = /normal|[_-](n|nrm|nor|norm|ddn)[_.-]/i;

/** Returns the project with the models and pictures in it. */
export function withMedia(
  { preview, assets }: DocumentContext,
  project: Project,
  { models, pictures }: Media,
  destination: Destination,
): Outcome<Placed> {
  const placer = new Placer(preview, project, destination);
  placer.addModels(models);
  placer.addPictures(pictures);
  const { contents, notes, node } = placer;
  const size = [...contentsOf(placer.project)].reduce(
    (sum, content) => sum + (contents.get(content)?.length ?? assets.sizeOf(content)),
    0,
  );
  // The project's file must open again, and base64 makes four bytes of three.
  const isTooLarge = (4 * size) / 3 > MAX_FILE_BYTES - 2 ** 20;
  const fault = isTooLarge
    ? `With this, the project would be ${FILE_TOO_LARGE}.`
    : sceneFault(placer.project.scene);
  return fault ? failure(fault) : success({ project: placer.project, contents, notes, node });
}
