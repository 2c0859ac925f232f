export const help = {
  keys: "Keyboard help",
  about: "About",
  menu: "Theme and help",
  themes: { system: "System", light: "Light", dark: "Dark" },
  theme: (now: string, next: string): string => `Theme: ${now}. Switch to ${next}`,
};
