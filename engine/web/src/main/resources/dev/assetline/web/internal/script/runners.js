// In a test script, each Node.js loads this first. It keeps a test runner out of its watch mode, and has it
// write a report in Jest's format. It is also the reporter for Node's own runner.
const { spawnSync } = require("child_process");
const { writeFileSync } = require("fs");
const { pathToFileURL } = require("url");
const report = require("path").join(process.env.ASSETLINE_REPORTS, `${Date.now()}-${process.pid}.json`);
const program = (process.argv[1] || "").replace(/\\/g, "/");
const given = process.argv.slice(2);
const once = (words) => words.filter((word) => !/^--(watch(All|-path)?|ui)(=.*)?$/.test(word));

// A runner that a test starts is the test's own business.
function restate(words) {
  process.argv.splice(2, Infinity, ...words);
  delete process.env.ASSETLINE_RUNNERS;
}

if (!process.env.ASSETLINE_RUNNERS) {
  // Loaded as the reporter.
} else if (process.execArgv.includes("--test")) {
  // Its options were read before this runs, so it takes another process.
  restate(given);
  const words = once(process.execArgv);
  const count = (option) => words.filter((word) => word.split("=")[0] === option).length;
  const more = count("--test-reporter") ? [] : ["--test-reporter=spec"];
  if (!count("--test-reporter-destination")) more.push("--test-reporter-destination=stdout");
  more.push("--test-reporter=" + pathToFileURL(__filename), "--test-reporter-destination=stdout");
  const { status } = spawnSync(process.execPath, [...words, ...more, ...process.argv.slice(1)], { stdio: "inherit" });
  process.exit(status === null ? 1 : status);
} else if (/\/(vitest(\.mjs)?|vitest\/dist\/cli\.js)$/.test(program)) {
  const words = once(given).filter((word, at) => word !== "-w" && (at > 0 || !/^(watch|dev)$/.test(word)));
  const own = words.some((word) => word.startsWith("--reporter")) ? [] : ["--reporter=default"];
  const kept = words.map((word) => word.replace(/^--outputFile(?==|$)/, "--outputFile.junit"));
  restate([...kept, "--run", ...own, "--reporter=json", "--outputFile.json=" + report]);
} else if (/\/(jest(\.js)?|(react-scripts|craco|craco\/dist)\/scripts\/test(\.js)?)$/.test(program)) {
  restate(["--watchAll=false", "--json", "--outputFile=" + report, ...once(given)]);
} else if (/\/ng(\.js)?$/.test(program) && given[0] === "test") {
  restate([...once(given), "--watch=false"]);
} else if (/\/karma$/.test(program) && given[0] === "start") {
  restate([...given, "--single-run"]);
} else if (/\/(_?mocha(\.js)?|ava|vue-cli-service(\.js)?)$/.test(program)) {
  process.argv.splice(2, Infinity, ...once(given).filter((word) => word !== "-w"));
}

module.exports = async function* (events) {
  const files = new Map();
  for await (const { type, data } of events) {
    const { error, type: kind, duration_ms: duration } = (data && data.details) || {};
    const failed = type === "test:fail" && !(data.todo || (error && error.failureType === "subtestsFailed"));
    if (!failed && (type !== "test:pass" || kind === "suite")) continue;
    const cause = (error && error.cause) || error || {};
    const place = `\n    at ${data.file}:${data.line}:${data.column}`;
    files.set(data.file, files.get(data.file) || []);
    files.get(data.file).push({
      fullName: data.name,
      status: failed ? "failed" : data.skip || data.todo ? "skipped" : "passed",
      duration,
      failureMessages: failed ? [(cause.stack || cause.message || cause) + place] : [],
    });
  }
  writeFileSync(report, JSON.stringify({ testResults: [...files].map(([name, assertionResults]) => ({ name, assertionResults })) }));
};
