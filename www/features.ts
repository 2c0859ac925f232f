/** Features join the page by being imported here; see `registry.ts`. */
import "./views/demands";
