/** The header's words for the hands-on modes, which the first screen needs. */
export const handsOnMenu = {
  menu: "Hands on",
  modes: {
    buy: { title: "Buy it yourself", about: "Pick the edges, and watch Γ and Δ follow" },
    break: { title: "Break it", about: "Knock out parts of the solution" },
    edit: { title: "Edit", about: "Change this network, or make your own" },
  },
  practice: { title: "Practise", about: "The lessons’ questions, without end" },
  homework: { title: "Homework", about: "Set one, print it, or mark a class’s work" },
  blank: "New",
  blankHint: "Draw a network on a blank sheet",
};
