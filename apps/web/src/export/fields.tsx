import { useId } from "react";
import type { ReactElement } from "react";

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
}

export function ChoiceField<Value extends string | number>({
  label,
  value,
  onChange,
  choices,
  nameOf,
}: FieldProps<Value> & { choices: readonly Value[]; nameOf: (choice: Value) => string }): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <select id={id} value={value} onChange={({ target }) => onChange(choices[target.selectedIndex])}>
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {nameOf(choice)}
          </option>
        ))}
      </select>
    </div>
  );
}

export function TextField({
  label,
  value,
  onChange,
  placeholder,
}: FieldProps<string> & { placeholder: string }): ReactElement {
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
