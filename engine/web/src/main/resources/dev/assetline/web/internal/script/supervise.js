// Runs a command, and ends it with all that it has started once our own input ends.
// That happens however the build ends, also if it is killed.
const { spawn, spawnSync } = require("child_process");
const { readdirSync, readFileSync } = require("fs");
const windows = process.platform === "win32";
const [program, ...words] = process.argv.slice(2);
const mark = `ASSETLINE_RUN_${process.pid}_${Date.now()}`;
const options = { env: { ...process.env, [mark]: "" }, stdio: ["pipe", 1, 1], detached: !windows };
const child = windows ? spawn([program, ...words].map((word) => `"${word}"`).join(" "), { ...options, shell: true }) : spawn(program, words, options);

function end(status) {
  try {
    if (windows) spawnSync("taskkill", ["/pid", child.pid, "/t", "/f"]);
    else process.kill(-child.pid, "SIGKILL");
  } catch (gone) {
    // Nothing of it is left.
  }
  // A process that has left the group is still known by its variables.
  for (const id of process.platform === "linux" ? readdirSync("/proc").filter(Number) : []) {
    try {
      if (readFileSync(`/proc/${id}/environ`).includes(mark + "=")) process.kill(id, "SIGKILL");
    } catch (gone) {
      // It has ended, or is another user's.
    }
  }
  process.exit(status);
}

// A dev server takes the end of its input for the order to stop. A build must not wait for an answer.
if (!process.env.ASSETLINE_SERVER) child.stdin.end();
child.on("error", (error) => (console.log(error.message), process.exit(127)));
child.on("exit", (status) => end(status === null ? 1 : status));
process.stdin.on("end", () => end(1)).resume();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => end(1));
