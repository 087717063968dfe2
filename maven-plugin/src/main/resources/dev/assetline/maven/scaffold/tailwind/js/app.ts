import "./app/releases";
import htmx from "htmx.org";

// Its extensions look for it there.
Object.assign(window, { htmx });
