export const present = {
  title: "Presenter’s view",
  panels: "Panels",
  sides: ["On the left", "On the right"],
  none: "Nothing",
  size: "Type size",
  smaller: "Smaller type",
  larger: "Larger type",
  fullScreen: "Full screen",
  leave: "Stop presenting",
};
