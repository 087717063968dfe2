/** A rule of server.proxy. Its rewrite is followed if it only replaces the start of a path. */
function describeProxy([match, given]) {
  const { target, changeOrigin, rewrite } = typeof given === "string" ? { target: given, changeOrigin: true } : (given ?? {});
  const start = match.startsWith("^") ? /^[\w/-]*/.exec(match.slice(1).replaceAll("\\/", "/"))[0] : match;
  const rest = (start.endsWith("/") ? "" : "/") + "any/thing?a=1";
  const result = typeof rewrite === "function" ? String(rewrite(start + rest)) : start + rest;
  const replaced = result.endsWith(rest) ? { strip: start, add: result.slice(0, -rest.length) } : {};
  return [match, { target: String(target ?? ""), changeOrigin: Boolean(changeOrigin), ...replaced }];
}
