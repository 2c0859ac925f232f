/** From a homework and a name to a student's own questions. Stored work depends on all of this, so it never changes. */
import { fnv } from "../questions/draw/dice";
import { recosted } from "../questions/draw/networks";
import type { InstanceJson } from "../solver/types";

/** A name as it counts: capitals, spacing and the way that accents are encoded make no difference. */
export function studentKey(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** 32 bits: FNV-1a of the parts as JSON in UTF-8, then MurmurHash3's last mixing. */
export function hashOf(...parts: unknown[]): number {
  let hash = fnv(parts);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

export function withNewCosts(instance: InstanceJson, seed: number): InstanceJson {
  return recosted(instance, (bound, edge) => hashOf(seed, edge) % bound);
}

export function randomSeed(): number {
  return 1 + Math.floor(Math.random() * 999_999);
}
