import { gzipSync } from 'fflate';

/**
 * A .gz file is a chain of members, each ending with the first row that takes it to this much text. So its bytes follow
 * from the text alone, not from timing or a resumption, and it can be cut back to any member.
 */
const MEMBER_BYTES = 128 * 1024;

/** Node's zlib gives other bytes on other versions and processors. fflate gives the same everywhere. */
export function gzipMember(text: Uint8Array): Uint8Array {
  return gzipSync(text, { level: 4, mtime: 0 });
}

/** Packs the members that this text fills, and returns them with the text left over. */
export function packMembers(text: Buffer): { packed: Buffer; tail: Buffer } {
  const members: Uint8Array[] = [];
  let tail = text;
  while (tail.length >= MEMBER_BYTES) {
    const end = tail.indexOf('\n', MEMBER_BYTES - 1) + 1 || tail.length;
    members.push(gzipMember(tail.subarray(0, end)));
    tail = tail.subarray(end);
  }
  return { packed: Buffer.concat(members), tail };
}
