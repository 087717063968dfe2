// Prints the milliseconds until a watcher is ready on a tree.
const [name, root] = process.argv.slice(2);
const library = await import(name);
const start = performance.now();
if (name === "chokidar") {
  await new Promise((ready) => library.watch(root, { ignoreInitial: true }).on("ready", ready));
} else {
  await library.default.subscribe(root, () => {});
}
console.log(`ready ${Math.round(performance.now() - start)}`);
process.exit(0);
