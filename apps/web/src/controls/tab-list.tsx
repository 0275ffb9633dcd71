import type { KeyboardEvent, ReactElement } from "react";

interface TabListProps<Id extends string> {
  label: string;
  tabs: readonly { readonly id: Id; readonly label: string }[];
  selected: Id | null;
  onSelect: (id: Id) => void;
}

const STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Arrow keys move between the tabs; Enter or Space opens one. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  if (step === undefined) return;
  event.preventDefault();
  event.stopPropagation();
  const tabs = [...event.currentTarget.querySelectorAll("button")];
  tabs.at((tabs.indexOf(event.target as HTMLButtonElement) + step) % tabs.length)?.focus();
}

export function TabList<Id extends string>({
  label,
  tabs,
  selected,
  onSelect,
}: TabListProps<Id>): ReactElement {
  return (
    <div className="tab-list" role="tablist" aria-label={label} onKeyDown={moveFocus}>
      {tabs.map((tab) => (
        <button
          key={tab.id}
          type="button"
          role="tab"
          aria-selected={tab.id === selected}
          onClick={() => onSelect(tab.id)}
        >
          {tab.label}
        </button>
      ))}
    </div>
  );
}
