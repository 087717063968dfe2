import "./app/releases";

const button = document.querySelector("button");
let clicks = 0;

button?.addEventListener("click", () => {
  button.textContent = `Clicks: ${++clicks}`;
});
