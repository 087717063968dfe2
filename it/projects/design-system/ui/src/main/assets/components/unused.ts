export const unused = () => "nobody imports this";
