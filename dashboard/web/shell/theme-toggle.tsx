import { useLayoutEffect, useState } from "react";

const KEY = "voidwalk-theme";
const THEMES = ["system", "light", "dark"] as const;
type Theme = (typeof THEMES)[number];

// A browser that blocks site data throws on any use of localStorage. The choice then lasts for one visit.
function recall(): Theme {
  try {
    return THEMES.find((theme) => theme === localStorage.getItem(KEY)) ?? "system";
  } catch {
    return "system";
  }
}

function remember(theme: Theme) {
  try {
    localStorage.setItem(KEY, theme);
  } catch {}
}

export function ThemeToggle() {
  const [theme, setTheme] = useState(recall);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  function choose(choice: Theme) {
    remember(choice);
    setTheme(choice);
  }
  return (
    <fieldset className="themes" aria-label="Theme">
      {THEMES.map((choice) => (
        <button key={choice} type="button" aria-pressed={choice === theme} onClick={() => choose(choice)}>
          {choice}
        </button>
      ))}
    </fieldset>
  );
}
