import { Tooltip } from "bootstrap";
import { recipe } from "./brew/recipe";

const element = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;
const cups = element<HTMLInputElement>("cups");
const strength = element("strength");
let strong = false;

function render(): void {
  const { beans, water, pours } = recipe(cups.valueAsNumber, strong ? 14 : 16);
  element("count").textContent = cups.value;
  element("beans").textContent = `${beans} g`;
  element("water").textContent = `${water} g`;
  element("pours").replaceChildren(
    ...pours.map((textContent) =>
      Object.assign(document.createElement("li"), { className: "list-group-item", textContent }),
    ),
  );
  strength.textContent = strong ? "Make it milder" : "Make it stronger";
}

cups.addEventListener("input", render);
strength.addEventListener("click", () => {
  strong = !strong;
  render();
});
new Tooltip(strength);
render();
