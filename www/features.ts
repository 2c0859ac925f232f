/** Features join the page by being imported here; see `registry.ts`. */
import "./views/demands";
import "./export";
import "./help";
import "./glossary";
import "./lessons";
// Its starter always opens something, so it comes after any other.
import "./share";
import "./hands-on";
