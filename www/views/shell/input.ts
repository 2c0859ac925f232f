/** Page-wide input: keys, dropped files and pasted text. */
import { goBack } from "../../document";
import { currentMode } from "../../store/feature";
import type { Move } from "../../solver/protocol";
import { openFiles, openText } from "../../document/files";
import { pause, play } from "../../store/player";
import { getState } from "../../store/store";
import { steer } from "./transport";

const MOVES: Record<string, Move | undefined> = {
  ArrowRight: "next",
  ArrowLeft: "back",
  "Shift+ArrowRight": "nextBag",
  Home: 0,
  End: "finish",
};

/** Whether the event's target takes keys and pasted text for itself. */
export function isTyping({ target }: Event): boolean {
  return (
    target instanceof Element &&
    target.closest("input:not([type=file], [type=checkbox]), select, textarea, [contenteditable], dialog") !==
      null
  );
}

function onKey(event: KeyboardEvent): void {
  if (
    event.defaultPrevented ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    isTyping(event) ||
    currentMode(getState())?.footer
  )
    return;
  const move = MOVES[(event.shiftKey ? "Shift+" : "") + event.key];
  if (move !== undefined) steer(move);
  else if (event.key !== " " || event.target !== document.body) return;
  else if (getState().playing) pause();
  else void play();
  event.preventDefault();
}

function onUndo(event: KeyboardEvent): void {
  const undo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
  if (!undo || isTyping(event) || !getState().replaced) return;
  event.preventDefault();
  void goBack();
}

function open(data: DataTransfer | null): void {
  const content = data?.getData("text/plain");
  if (data?.files.length) void openFiles([...data.files]);
  else if (content?.trim()) void openText(content);
}

export function watchInput(): void {
  const carriesFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const showTarget = (on: boolean): boolean => document.body.classList.toggle("dropping", on);
  addEventListener("keydown", onKey);
  addEventListener("keydown", onUndo);
  addEventListener("paste", (event) => {
    if (!isTyping(event)) open(event.clipboardData);
  });
  document.addEventListener("dragover", (event) => {
    if (showTarget(carriesFiles(event))) event.preventDefault();
  });
  document.addEventListener("dragleave", (event) =>
    showTarget(carriesFiles(event) && event.relatedTarget !== null),
  );
  document.addEventListener("drop", (event) => {
    showTarget(false);
    if (!carriesFiles(event)) return;
    event.preventDefault();
    document.querySelector<HTMLElement>(":popover-open")?.hidePopover();
    open(event.dataTransfer);
  });
}
