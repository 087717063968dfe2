import { LitElement, html } from "lit";
import { customElement, property } from "lit/decorators.js";

@customElement("hello-card")
export class HelloCard extends LitElement {
  @property() name = "";

  render() {
    return html`<p>Hello, ${this.name}</p>`;
  }
}
