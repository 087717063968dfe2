import { label } from "@acme/ui";

document.querySelector("h1")!.textContent = label("Shop");
