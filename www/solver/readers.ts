/** The file readers' thread. */
import * as readers from "./pkg/readers.js";
import { serve } from "./serve";

serve(readers.default, () => readers);
