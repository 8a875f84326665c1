import { latin1 } from '../bytes';
import { loaded } from '../errors';
import { openAiff } from './aiff';
import { inspectMatroska } from './matroska-elements';
import { openMp3 } from './mp3';
import { inspectMp4 } from './mp4-boxes';
import { openOggFlac } from './ogg-flac';
import { inspectOgg } from './ogg-pages';
import { sniff, withoutTrailingTags } from './sniff';
import type { AudioSource, ContainerFacts } from './source';
import { openWav } from './wav';

async function demux(blob: Blob, facts?: ContainerFacts): Promise<AudioSource> {
  const { openDemuxed } = await loaded(import('./demuxed'));
  return openDemuxed(blob, facts);
}

/** Opens a master by what its bytes are, whatever its name or type says. */
export async function openAudio(file: Blob): Promise<AudioSource> {
  const { container, start } = await sniff(file);
  const blob = file.slice(start);
  switch (container) {
    case 'wav':
      return openWav(blob);
    case 'aiff':
      return openAiff(blob);
    case 'mp3':
      return openMp3(await withoutTrailingTags(blob));
    case 'mp4':
      return demux(blob, await inspectMp4(blob));
    case 'ogg': {
      const { firstPacket, finalGranule } = await inspectOgg(blob);
      return latin1(firstPacket, 1, 4) === 'FLAC'
        ? openOggFlac(blob, firstPacket)
        : demux(blob, { finalGranule });
    }
    case 'matroska':
      await inspectMatroska(blob);
      return demux(blob);
    case 'flac':
    case 'adts':
      return demux(await withoutTrailingTags(blob));
  }
}
