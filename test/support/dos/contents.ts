// What two DOSes must agree on in a D64: everything but free blocks and the stale bytes after a file's end.
import { Geometry } from '../../../core/disk/geometry';

const geometry = Geometry.of('1541', 35);

/** The BAM, and the chains and bytes of the directory and of every closed file, one block to a line. */
export function diskContents(image: Uint8Array) {
  const sector = (track: number, sector: number) => {
    const start = geometry.index({ track, sector }) * 256;
    return Buffer.from(image.subarray(start, start + 256));
  };
  const lines = [`BAM ${sector(18, 0).toString('hex')}`];
  const follow = (title: string, [track, number]: Iterable<number>) => {
    const blocks = [];
    while (geometry.has({ track, sector: number }) && blocks.length < geometry.sectorCount) {
      const block = sector(track, number);
      const used = block[0] === 0 && title !== 'directory' ? block.subarray(0, Math.max(2, block[1] + 1)) : block;
      lines.push(`${title} ${track}/${number} ${used.toString('hex')}`);
      blocks.push(block);
      [track, number] = block;
    }
    return blocks;
  };
  follow('directory', [18, 1]).forEach((block, index) => {
    for (let slot = 0; slot < 8; slot++) {
      const entry = block.subarray(slot * 32);
      if (entry[2] < 0x80) continue;
      follow(`file ${index * 8 + slot}`, entry.subarray(3));
      follow(`side sector of file ${index * 8 + slot}`, entry.subarray(21));
    }
  });
  return lines;
}
