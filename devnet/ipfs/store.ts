import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { FsBlockstore } from 'blockstore-fs';
import { NextToLast } from 'blockstore-fs/sharding';
import { exporter } from 'ipfs-unixfs-exporter';
import { type ImporterOptions, importByteStream } from 'ipfs-unixfs-importer';
import { CID } from 'multiformats/cid';
import { prepareSubfolder } from '../../lib/2-clients/system/data-folder';
import { writeAtomically } from '../../lib/2-clients/system/files';
import { HttpError } from '../system/http';

export interface StoredFile {
  cid: CID;
  size: number;
  read(offset?: number, length?: number): AsyncIterable<Uint8Array>;
}

const SHARDING = new NextToLast();

/** The library neither syncs a block nor keeps two writers of one block apart, and silence repeats blocks. */
class DurableBlockstore extends FsBlockstore {
  override async put(cid: CID, bytes: Parameters<FsBlockstore['put']>[1]): Promise<CID> {
    if (await this.has(cid)) return cid;
    const { dir, file } = SHARDING.encode(cid);
    await mkdir(join(this.path, dir), { recursive: true });
    await writeAtomically(join(this.path, dir, file), bytes as Uint8Array);
    return cid;
  }
}

export function parseCid(text: string): CID {
  try {
    return CID.parse(text);
  } catch {
    throw new HttpError(400, `"${text.slice(0, 120)}" is not a CID.`);
  }
}

/** UnixFS files in a blockstore on disk. A root is written after its children, so a file is whole or absent. */
export class IpfsStore {
  /** Adds that will end in a pin. As on Kubo, a garbage collection waits for those and for no others. */
  readonly #pinning = new Set<Promise<unknown>>();
  #collecting: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly blocks: FsBlockstore,
    private readonly pinsFolder: string,
    /** Where the pinning service keeps its requests. */
    readonly requestsFolder: string,
  ) {}

  static async open(folder: string): Promise<IpfsStore> {
    const blocks = new DurableBlockstore(join(folder, 'blocks'), { shardingStrategy: SHARDING });
    await blocks.open();
    for (const shard of await readdir(blocks.path, { withFileTypes: true }))
      if (shard.isDirectory()) await prepareSubfolder(join(blocks.path, shard.name));
    return new IpfsStore(
      blocks,
      await prepareSubfolder(join(folder, 'pins')),
      await prepareSubfolder(join(folder, 'pin-requests')),
    );
  }

  async add(
    content: AsyncIterable<Uint8Array>,
    recipe: ImporterOptions,
    { pin = false } = {},
  ): Promise<{ cid: CID; size: bigint }> {
    if (!pin) return importByteStream(content, this.blocks, recipe);
    const adding = this.#collecting.then(async () => {
      const added = await importByteStream(content, this.blocks, recipe);
      await this.pin(added.cid);
      return added;
    });
    this.#pinning.add(adding);
    return adding.finally(() => this.#pinning.delete(adding));
  }

  /** Removes every block that no pin holds. */
  async collectGarbage(): Promise<void> {
    const collecting = Promise.allSettled([this.#collecting, ...this.#pinning]).then(async () => {
      const kept = new Set<string>();
      const cids = (await this.pins()).map(parseCid);
      for (const cid of cids) {
        kept.add(SHARDING.encode(cid).file);
        const { node } = await exporter(cid, this.blocks);
        if (node && 'Links' in node) cids.push(...node.Links.map(({ Hash }) => Hash as CID));
      }
      for (const entry of await readdir(this.blocks.path, { recursive: true, withFileTypes: true }))
        if (entry.name.endsWith(SHARDING.extension) && !kept.has(entry.name))
          await rm(join(entry.parentPath, entry.name));
    });
    this.#collecting = collecting.catch(() => undefined);
    await collecting;
  }

  async find(cid: CID): Promise<StoredFile | undefined> {
    const isInline = cid.multihash.code === 0;
    if (isInline) {
      const bytes = cid.multihash.digest;
      async function* read(offset = 0, length = bytes.length): AsyncGenerator<Uint8Array> {
        yield bytes.subarray(offset, offset + length);
      }
      return { cid, size: bytes.length, read };
    }
    if (!(await this.blocks.has(cid))) return undefined;
    const entry = await exporter(cid, this.blocks);
    if (entry.type !== 'file' && entry.type !== 'raw') return undefined;
    return { cid, size: Number(entry.size), read: (offset, length) => entry.content({ offset, length }) };
  }

  pin(cid: CID): Promise<void> {
    return writeAtomically(join(this.pinsFolder, cid.toString()), '');
  }

  pins(): Promise<string[]> {
    return readdir(this.pinsFolder).then((names) => names.filter((name) => !name.endsWith('.tmp')));
  }
}
