/** Tasks about sets of profiles, for two colours. The solver follows every colouring of a small purchase. */
import { at, range, subsets } from "../../model/collections";
import { edgeName } from "../../model/network";
import type { Lane } from "../../solver/types";
import { prompts } from "../../text/questions/prompts";
import { verdicts as say } from "../../text/questions/verdicts";
import type { Board } from "../board";
import { setsFigure, type Column, type Triple } from "../figures";
import { bare } from "../pictures";
import { distinctBy, joins, keyOf, only } from "../relations";
import { purchaseScene } from "../scenes";
import { picksOf, type Picks, type Task, type Verdict } from "../task";
import { claimsTask, type Claim } from "./numbers";
import type { InBag } from "./profiles";

const [LEFT, PARENT, RIGHT] = [0, 1, 2];
const LETTERS = "LPR";
const MAX_OPTIONS = 6;

interface Sets {
  /** The left child's, the bag's and the right child's. */
  columns: Column[];
  /** One for each colouring. These are all the triples that keep the local rules. */
  links: { triple: Triple; colouring: Picks }[];
}

/** `whole` says of each column whether it has Δ, or is an outcome. */
async function setsOf(board: Board, { purchase, bag }: InBag, whole = [true, true, true]): Promise<Sets> {
  const bags = [at(board.children(bag), 0), bag, at(board.children(bag), 1)];
  const colourings = subsets([...purchase.keys()]).map(
    (second): Picks => new Map([...picksOf(purchase.keys()), ...picksOf(second, 1)]),
  );
  const seen = await Promise.all(
    colourings.map(async (colouring) =>
      (await board.judge(colouring, { bags })).bags.map(({ local }, column) =>
        whole[column] ? local : local.map((lane) => only(lane, "gamma")),
      ),
    ),
  );
  const key = (column: number) => (profile: Lane[]) => keyOf(board.members(at(bags, column)), profile);
  const columns = bags.map((of, column): Column => ({
    bag: of,
    heading: prompts.column(column, at(whole, column)),
    letter: at(LETTERS, column),
    profiles: distinctBy(
      seen.map((profiles) => at(profiles, column)),
      key(column),
    ),
  }));
  const position = (profile: Lane[], column: number): number =>
    at(columns, column).profiles.map(key(column)).indexOf(key(column)(profile));
  return {
    columns,
    links: seen.map((profiles, rank) => ({
      triple: profiles.map(position) as Triple,
      colouring: at(colourings, rank),
    })),
  };
}

function frame(board: Board, question: InBag): Pick<Task, "prompt" | "given" | "scene"> {
  return {
    prompt: question.prompt,
    given: prompts.bought(board, board.boughtAt(question.bag, question.purchase), null),
    scene: () => purchaseScene(board, question.purchase, { bag: question.bag }),
  };
}

function spoken(
  board: Board,
  question: InBag,
  { triple, colouring }: Sets["links"][0],
  without?: number,
): unknown {
  const names = triple
    .map((row, column) => `${at(LETTERS, column)}${row + 1}`)
    .filter((_, column) => column !== without);
  return say.triple(
    board,
    names,
    board.boughtAt(question.bag, question.purchase).map((edge) => [edge, colouring.get(edge) ?? 0]),
  );
}

/**
 * Choose the profiles that a pass makes. Going up, they are the bag's outcome; coming down, the left child's
 * Ψ. The wrong ones take their two colours from different profiles. Null if that gives none.
 */
export async function passTask(board: Board, question: InBag, pass: "up" | "down"): Promise<Task | null> {
  const column = pass === "up" ? PARENT : LEFT;
  const sets = await setsOf(board, question, [pass === "down", pass === "down", false]);
  const { bag, profiles } = at(sets.columns, column);
  const key = (profile: Lane[]): string => keyOf(board.members(bag), profile);
  const gammas = (profile: Lane[]): string => key(profile.map((lane) => only(lane, "gamma")));
  const rowOf = (profile: Lane[]): number => profiles.map(key).indexOf(key(profile));
  const mixes = distinctBy(
    profiles.flatMap((one) => profiles.map((other) => [at(one, 0), at(other, 1)])),
    key,
  );
  const strangers = mixes.filter(
    (mix) => rowOf(mix) < 0 && (pass === "up" || profiles.map(gammas).includes(gammas(mix))),
  );
  const [stranger] = strangers;
  if (!stranger) return null;
  const related = mixes.filter((mix) => pass === "up" || gammas(mix) === gammas(stranger));
  const offered = related.filter(
    (mix, rank) => rank < MAX_OPTIONS - 1 || mix === stranger || related.length === MAX_OPTIONS,
  );
  // The figure shows only what the pass starts from.
  const shown = await setsOf(board, question, [false, pass === "down", false]);
  const columns = shown.columns.filter((_, rank) => pass === "down" || rank !== PARENT);
  const claims = offered.map((mix, id): Claim => {
    const link = shown.links[sets.links.findIndex(({ triple }) => triple[column] === rowOf(mix))];
    const claim = { label: prompts.wayLetter(id), picture: bare(board, bag, mix), holds: link !== undefined };
    if (!link) return { ...claim, why: say.notMade(claim.label, pass) };
    return {
      ...claim,
      why: say.madeBy(claim.label, spoken(board, question, link, pass === "up" ? PARENT : undefined)),
      scene: purchaseScene(board, link.colouring, { bag: question.bag, coloured: true }),
    };
  });
  const made = say.made(claims.filter(({ holds }) => holds).length, pass);
  return {
    ...claimsTask({ ...question, moral: [made, " ", question.moral] }, claims),
    ...frame(board, question),
    figure: () => setsFigure(board, columns),
  };
}

const numbered = ({ letter, profiles }: Column): [number, string][] =>
  profiles.map((_, row) => [row, `${letter}${row + 1}`]);

/** The matching is drawn but for one profile of the left child. Find its partners, and the colours of Y. */
export async function partnerTask(board: Board, question: InBag, row: number): Promise<Task> {
  const { columns, links } = await setsOf(board, question);
  const own = board.boughtAt(question.bag, question.purchase);
  const wanted = links.filter(({ triple }) => triple[LEFT] === row);
  const answers = wanted.map(({ triple, colouring }) => [
    ...own.map((edge) => colouring.get(edge) ?? 0),
    triple[PARENT],
    triple[RIGHT],
  ]);
  const fields = [
    ...own.map((edge) => ({
      label: prompts.colourOf(edgeName(board.network, edge)),
      values: prompts.colours,
    })),
    ...[PARENT, RIGHT].map((column) => ({
      label: prompts.column(column, true),
      values: numbered(at(columns, column)),
    })),
  ].map((field, id) => ({ id, ...field }));
  const grade = (picks: Picks): Verdict => {
    const agrees = (answer: number[], upTo: number): boolean =>
      range(upTo + 1).every((field) => picks.get(field) === answer[field]);
    const wrong = fields.findIndex((_, field) => !answers.some((answer) => agrees(answer, field)));
    const link = wanted[answers.findIndex((answer) => agrees(answer, fields.length - 1))];
    if (link)
      return {
        right: true,
        why: [say.together(spoken(board, question, link)), " ", question.moral],
        scene: purchaseScene(board, link.colouring, { bag: question.bag, coloured: true }),
      };
    if (!picks.has(wrong)) return { right: false, why: say.unanswered(at(fields, wrong).label) };
    return { right: false, why: at(say.noPartner, Math.max(0, wrong - own.length + 1)) };
  };
  const others = links.map(({ triple }) => triple).filter((triple) => triple[LEFT] !== row);
  return {
    ...frame(board, question),
    input: { kind: "figures", fields },
    figure: (picks) =>
      setsFigure(board, columns, others, [
        [row, picks.get(own.length) ?? -1, picks.get(own.length + 1) ?? -1],
      ]),
    grade,
    solution: () => new Map(at(answers, 0).entries()),
  };
}

/** Choose among the left child's profiles. `judge` says of each whether it is wanted, and why. */
function pickProfiles(
  board: Board,
  question: InBag,
  columns: Column[],
  judge: (profile: Lane[], name: string) => Omit<Claim, "label">,
): Task {
  const left = at(columns, LEFT);
  const claims = numbered(left).map(([row, label]) => ({ label, ...judge(at(left.profiles, row), label) }));
  const lit = (picks: Picks): Triple[] => [...picks.keys()].map((row) => [row, -1, -1]);
  return {
    ...claimsTask(question, claims),
    ...frame(board, question),
    figure: (picks) => setsFigure(board, columns, [], lit(picks)),
  };
}

/** The left child's Ψ has one profile too many, that of another colouring, `stranger`. Find it. */
export async function strangerTask(board: Board, question: InBag, stranger: Picks): Promise<Task> {
  const { columns, links } = await setsOf(board, question);
  const left = at(columns, LEFT);
  const { local } = await board.profile(stranger, left.bag);
  const profiles = distinctBy([...left.profiles, local], (profile) =>
    keyOf(board.members(left.bag), profile),
  );
  return pickProfiles(board, question, [{ ...left, profiles }, ...columns.slice(1)], (profile, name) => {
    const link = links.find(({ triple }) => left.profiles[triple[LEFT]] === profile);
    return {
      holds: !link,
      why: link ? say.hasPartners(name, spoken(board, question, link, LEFT)) : say.chooseProfile,
    };
  });
}

/** Choose the left child's profiles in which both colours join a terminal to the root. */
export async function servingTask(
  board: Board,
  question: InBag,
  pair: [root: number, terminal: number],
): Promise<Task> {
  const { columns } = await setsOf(board, question);
  const task = pickProfiles(board, question, columns, (profile, name) => {
    const lacking = profile.findIndex(({ delta }) => !joins(delta ?? [], pair));
    return { holds: lacking < 0, why: say.serves(board, name, pair, lacking) };
  });
  return { ...task, given: undefined };
}
