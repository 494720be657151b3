import { useEffect, useEffectEvent, useState } from "react";
import { useAddress } from "../data/address.js";

const TYPING_MS = 250;

interface FieldProps {
  /** The query parameter that holds its value. */
  name: string;
  label: string;
}

interface ChoiceProps extends FieldProps {
  /** What choosing nothing means. */
  all: string;
  options: readonly (string | { value: string; label: string })[];
}

export function Choice({ name, label, all, options }: ChoiceProps) {
  const { get, change } = useAddress();
  const chosen = get(name);
  const listed = options.map((option) =>
    typeof option === "string" ? { value: option, label: option } : option,
  );
  if (chosen && !listed.some(({ value }) => value === chosen)) listed.push({ value: chosen, label: chosen });
  return (
    <label className="field" data-set={chosen !== ""}>
      <span>{label}</span>
      <select name={name} value={chosen} onChange={({ target }) => change({ [name]: target.value })}>
        <option value="">{all}</option>
        {listed.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  );
}

/** What is typed reaches the address after a pause. */
export function Typed({ name, label, type }: FieldProps & { type: "search" | "date" }) {
  const { get, change } = useAddress();
  const [draft, setDraft] = useState<string | null>(null);
  const commit = useEffectEvent((value: string) => {
    change({ [name]: value }, { replace: true });
    setDraft(null);
  });
  useEffect(() => {
    // A year passes through 0002 and 0020 while it is typed.
    if (draft === null || (type === "date" && draft.startsWith("0"))) return;
    const timer = setTimeout(() => commit(draft), TYPING_MS);
    return () => clearTimeout(timer);
  }, [draft, type]);
  return (
    <label className={`field ${type}`} data-set={get(name) !== ""}>
      <span>{label}</span>
      <input
        name={name}
        type={type}
        dir="auto"
        max={type === "date" ? "9999-12-31" : undefined}
        value={draft ?? get(name)}
        onChange={({ target }) => setDraft(target.value)}
      />
    </label>
  );
}
