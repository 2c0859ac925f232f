export const BUY_MODE = "buy";
export const BREAK_MODE = "break";
export const EDIT_MODE = "edit";

export const MODES = [BUY_MODE, BREAK_MODE, EDIT_MODE] as const;
