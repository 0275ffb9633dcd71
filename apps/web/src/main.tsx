import { createRoot } from "react-dom/client";
import "./theme/tokens.css";
import "./theme/elements.css";
import { App } from "./shell/app.tsx";

createRoot(document.getElementById("app") as HTMLElement).render(<App />);
