import type { ReactElement } from "react";

interface TextFieldProps {
  label: string;
  value: string;
  /** What an empty field means. */
  placeholder: string;
  onChange: (value: string) => void;
}

export function TextField({ label, value, placeholder, onChange }: TextFieldProps): ReactElement {
  return (
    <label className="field">
      {label}
      <input
        type="text"
        className="mono"
        value={value}
        placeholder={placeholder}
        autoComplete="off"
        spellCheck={false}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}
