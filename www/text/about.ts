import departures from "./departures.md?raw";

/** The manual links to this table too. Its rows give what the paper says, what is done here, and why. */
const [[inPaper, here], ...changes] = departures
  .split("\n")
  .filter((line) => line.startsWith("| "))
  .map((line) => line.trim().slice(2, -2).split(" | "));

export const about = {
  what: "bagwise runs the algorithms of this paper in your browser, one step at a time.",
  paper: "Survivable Network Design for Group Connectivity in Low-Treewidth Graphs",
  authors: "Parinya Chalermsook, Syamantak Das, Guy Even, Bundit Laekhanukit and Daniel Vaz",
  venue: "APPROX 2018",
  independent: "It is independent of the paper’s authors, and its mistakes are its own.",
  departures: "Where we depart from the paper",
  inPaper,
  here,
  changes,
  networks: "The example networks",
  credits:
    "The real networks come from SNDlib (Orlowski, Wessäly, Pióro and Tomaszewski) and the Internet Topology Zoo (Knight, Nguyen, Falkner, Bowden and Roughan; CC BY 4.0), by way of TopoHub (Jurkiewicz; MIT licence). We made each edge cost its length, and made up the demands.",
  licence: (version: string): string =>
    `bagwise ${version} is yours under the MIT or the Apache 2.0 licence.`,
};
