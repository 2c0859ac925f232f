/** The page's sentences, and those that are loaded with the modes. */
import { text as page } from "../text";
import { editor } from "../text/editor";
import { handsOn } from "../text/hands-on";

export const text = { ...page, editor, handsOn };
