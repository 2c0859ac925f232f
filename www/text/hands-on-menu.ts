/** The header's words for the hands-on modes, which the first screen needs. */
export const handsOnMenu = {
  menu: "Hands on",
  modes: {
    buy: { title: "Buy it yourself", about: "Pick the edges, and watch Γ and Δ follow" },
    break: { title: "Break it", about: "Knock out parts of the solution" },
    edit: { title: "Edit", about: "Change this network, or make your own" },
  },
  blank: "New",
  blankHint: "Draw a network on a blank sheet",
};
