import {
  BufferTarget,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type VideoCodec,
} from 'mediabunny';
import { failure, success, type Outcome } from '../project/outcome';
import type { Film } from './film';

/** The codecs for each container, with the most widely supported first. */
const CODECS: Readonly<Record<'mp4' | 'webm', VideoCodec[]>> = {
  mp4: ['avc', 'vp9', 'av1'],
  webm: ['vp9', 'vp8', 'av1'],
};

export async function writeVideo(
  { width, height, rate, frames }: Film,
  container: 'mp4' | 'webm',
): Promise<Outcome<Blob>> {
  if (!('VideoEncoder' in globalThis))
    return failure(
      `${isSecureContext ? 'This browser cannot encode video' : 'Browsers encode video only on https or localhost, and this page is on plain http'}. A GIF works here.`,
    );
  // An encoder may take a size, and yet refuse it at this quality or frame rate.
  const quality = new Quality('very-high');
  const codec = await getFirstEncodableVideoCodec(CODECS[container], {
    width,
    height,
    quality,
    frameRate: rate,
  });
  if (!codec)
    return failure(
      `This browser cannot encode a video of ${width} × ${height} pixels at ${rate} frames a second. Try another size, rate or format.`,
    );
  const output = new Output({
    format: container === 'mp4' ? new Mp4OutputFormat() : new WebMOutputFormat(),
    target: new BufferTarget(),
  });
  const source = new VideoSampleSource({ codec, quality });
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  try {
    let number = 0;
    for await (const { data } of frames) {
      const sample = new VideoSample(data, {
        format: 'RGBX',
        codedWidth: width,
        codedHeight: height,
        timestamp: number++ / rate,
        duration: 1 / rate,
      });
      await source.add(sample).finally(() => sample.close());
    }
    await output.finalize();
  } catch (error) {
    await output.cancel();
    throw error;
  }
  return success(new Blob([output.target.buffer ?? ''], { type: output.format.mimeType }));
}
