/** Narrowing on the network: the best solution, what the bound buys, and the edges that are out. */
import type { Snapshot } from "../../solver/protocol";
import { text } from "../../text";
import { paint, type Scene } from "./scene";

/** For a step of narrowing. */
export function showNarrowing(scene: Scene, { frame: { step, bought }, narrowing }: Snapshot): void {
  const { captions } = text.narrowing;
  const advance = step.kind === "narrow" ? step.advance : null;
  if (narrowing?.shares.length) {
    for (const [edge, share] of narrowing.shares) scene.edges.set(edge, { tone: "current", share });
    scene.caption = text.network.shares;
    scene.legend.push("share");
    return;
  }
  if (advance?.kind === "tables") paint(scene.edges, advance.edges, { tone: "own" });
  paint(scene.edges, bought, { tone: "bought" });
  scene.legend.push("best", ...(advance?.kind === "tables" ? (["offered"] as const) : []));
  if (!advance) scene.caption = captions.left;
  else if (advance.kind === "ruleOut") scene.caption = captions.leaving;
  else scene.caption = advance.kind === "tables" ? captions.part : captions.best;
}

/** For that step and every later one. */
export function fadeRuledOut(scene: Scene, { frame, narrowing }: Snapshot): Scene {
  const ruledOut = narrowing?.ruledOut ?? [];
  for (const { edge, step, reason } of ruledOut) {
    const note = (): string => text.narrowing.ruledOut(step, reason);
    scene.edges.set(edge, { tone: step === frame.index ? "leaving" : "out", note });
  }
  if (ruledOut.some(({ step }) => step === frame.index)) scene.legend.push("leaving");
  if (ruledOut.some(({ step }) => step < frame.index)) scene.legend.push("out");
  return scene;
}
