/** From a homework and a name to a student's own questions. Stored work depends on all of this, so it never changes. */
import type { InstanceJson } from "../solver/types";

const MAX_COST = 9;

/** A name as it counts: capitals, spacing and the way that accents are encoded make no difference. */
export function studentKey(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** 32 bits: FNV-1a of the parts as JSON in UTF-8, then MurmurHash3's last mixing. */
export function hashOf(...parts: unknown[]): number {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(JSON.stringify(parts)))
    hash = Math.imul(hash ^ byte, 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** Each edge costs from 1 to 9, and the vertices nothing. */
export function withNewCosts(instance: InstanceJson, seed: number): InstanceJson {
  return {
    ...instance,
    nodes: instance.nodes.map((node) => ({ ...node, cost: undefined })),
    edges: instance.edges.map((edge, id) => ({ ...edge, cost: 1 + (hashOf(seed, id) % MAX_COST) })),
  };
}

export function randomSeed(): number {
  return 1 + Math.floor(Math.random() * 999_999);
}
