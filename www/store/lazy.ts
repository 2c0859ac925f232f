/** How a feature joins the page, at the start or when it is first used. */
import { text } from "../text";
import { setMode } from "./actions";
import type { Feature } from "./feature";
import { getState, subscribe, update } from "./store";

export function addFeature(feature: Feature): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(feature.styles ?? "");
  document.adoptedStyleSheets.push(sheet);
  update({ features: [...getState().features, feature] });
  feature.watch?.();
}

/**
 * A module that is downloaded at the first call. If it exports a `feature`, that joins the page.
 * A download that fails is reported and gives undefined, and the next call tries again.
 */
export function lazy<M extends object>(download: () => Promise<M>): () => Promise<M | undefined> {
  let loading: Promise<M | undefined> | undefined;
  const arrive = (module: M): M => {
    if ("feature" in module) addFeature(module.feature as Feature);
    return module;
  };
  const fail = (): undefined => {
    loading = undefined;
    // Chromium remembers a failed import until the page is loaded again.
    const offers = [{ label: text.files.reload, act: () => location.reload() }];
    update({ refusal: { title: text.files.partMissing, message: text.files.partMissingAdvice, offers } });
  };
  return () => (loading ??= download().then(arrive, fail));
}

/** Loads the rest of a feature when one of its modes or panels is opened, in whatever way. */
export function watchRests(): void {
  subscribe(({ features, mode, panel }, before) => {
    const opened = [mode !== before.mode && mode, panel !== before.panel && panel];
    for (const { rest } of features) {
      const id = rest?.ids.find((id) => opened.includes(id));
      if (!rest || id === undefined) continue;
      void rest.load().then((module) => {
        if (!module && getState().mode === id) setMode(null);
        if (!module && getState().panel === id) update({ panel: null });
      });
    }
  });
}
