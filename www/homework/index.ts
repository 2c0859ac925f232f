/** The ways into practice and homework, which load when one is first taken. */
import type { Feature } from "../store/feature";
import { lazy } from "../store/lazy";
import type { Source } from "../store/state";
import { getState } from "../store/store";
import { handsOnMenu as say } from "../text/hands-on-menu";
import { HOMEWORK_MODE, isOn } from "./place";

const rest = lazy(() => import("./rest"));

/** Only tells these files from an instance's; `format.ts` reads them. */
function isHomework({ bytes }: Source["files"][number]): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 2 ** 16));
  return /"bagwise"\s*:\s*"(home)?work"|#(home)?work=[\w-]{20}/.test(start);
}

async function open(key: string, value = ""): Promise<void> {
  await (await rest())?.open(key, value);
}

export const homework: Feature = {
  activities: [
    { ...say.practice, open: () => open("practice") },
    { ...say.homework, open: () => open("set") },
  ],
  rest: { ids: [HOMEWORK_MODE], load: rest },
  fragments: { keys: ["practice", "set", "mark", "homework", "work"], open },
  files: {
    claims: (files) => isOn(getState(), "mark", "review") || files.some(isHomework),
    open: async (files) => (await rest())?.openFiles(files),
  },
};
