/** A rule of server.proxy, with the options that are set. */
function describeProxy([match, given]) {
  if (!given) return [match, undefined];
  const { target, rewrite, ...rest } = typeof given === "string" ? { target: given, changeOrigin: true } : given;
  const url = target?.href ?? (target?.host || target?.hostname ? `${(target.protocol ?? "http").replace(":", "")}://${target.hostname ?? target.host}${target.port ? ":" + target.port : ""}` : target);
  // An object such as an agent may not survive as JSON, and only its presence matters.
  const options = Object.entries(rest).map(([name, value]) => [name, value && typeof value === "object" && !/^(headers|cookie)/.test(name) ? true : value]);
  return [match, { ...Object.fromEntries(options), target: String(url ?? ""), rewrite: rewrite ? rewriteSteps(rewrite) : [] }];
}

/**
 * What a rewrite does to any path, as replacements in Java's notation; undefined if it cannot be told so. A sample path would
 * hide what happens to others, so the function gets a stand-in that notes what is done with it.
 */
function rewriteSteps(rewrite) {
  const literal = (text) => text.replace(/[\\$]/g, "\\$&");
  const replacement = (find, text, all) => {
    const pattern = find instanceof RegExp ? find : new RegExp(find.replace(/[^\w/]/g, "\\$&"));
    const groups = new RegExp(pattern.source + "|").exec("").length - 1;
    const put = text.replace(/\$([$&`']|\d|<\w+>)|[\\$]/g, (whole, name = "") => {
      if (/[`']/.test(name)) throw new Error("Java has no such reference.");
      return name === "&" ? "$0" : name === "$" ? "\\$" : name[0] === "<" ? "${" + name.slice(1, -1) + "}" : name > 0 && name <= groups ? whole : literal(whole);
    });
    return { pattern: (pattern.ignoreCase ? "(?i)" : "") + pattern.source, with: put, all: all || pattern.global };
  };
  const spelled = [];
  const standIn = (steps) => {
    const from = (start, end) => (start >= 0 && end === undefined ? standIn([...steps, { pattern: `^.{0,${start}}`, with: "", all: false }]) : undefined);
    const methods = {
      replace: (find, text) => standIn([...steps, replacement(find, text, false)]),
      replaceAll: (find, text) => standIn([...steps, replacement(find, text, true)]),
      slice: from,
      substring: from,
      substr: from,
      [Symbol.toPrimitive]: () => (spelled.push(steps), "\0"),
    };
    return new Proxy(methods, {
      get(_, name) {
        if (!Object.hasOwn(methods, name)) throw new Error("The result depends on the path in another way.");
        return methods[name];
      },
    });
  };
  try {
    const parts = `${rewrite(standIn([]))}`.split("\0");
    // The stand-in cannot tell that it is compared.
    if (parts.length !== 2 || spelled.length !== 1 || /[!=]==|\s[!=]=\s|\bswitch\b/.test(rewrite)) return undefined;
    return [...spelled[0], { pattern: "^.*", with: literal(parts[0]) + "$0" + literal(parts[1]), all: false }];
  } catch {
    return undefined;
  }
}
