import htmx from "htmx.org";

export const label = (name: string): string => `${name} on htmx ${htmx.version}`;
